import { type SpawnedWorker, spawnWorker } from '@tercet/image/internal';
import { CONTROL } from '../layout/records.ts';
import type { Link } from './function-table.ts';

export type WorkerMessage =
  /** The first message, which gives the worker the shared memory. */
  | { readonly memory: WebAssembly.Memory }
  /**
   * Touches each page of a range, so that the worker takes the page faults. It starts at the end, while the host fills
   * the range from its start.
   */
  | { readonly touch: readonly [start: number, end: number] }
  /** Links new modules, and runs the kernel in a slot on the addresses of a `THREAD` and of the kernel's own record. */
  | { readonly links: readonly Link[]; readonly slot: number; readonly thread: number; readonly record: number };

/**
 * The worker's whole program. It is text, so that a bundler has no file to lose and the worker nothing to import. It
 * posts a message when it has started, and again whenever it is the last to finish a kernel.
 */
const SOURCE = `
const port = globalThis.process?.getBuiltinModule?.('node:worker_threads').parentPort ?? self;
const env = { table: new WebAssembly.Table({ element: 'anyfunc', initial: 0 }) };
let working;
port.onmessage = ({ data: { memory, touch, links, slot, thread, record } }) => {
  env.memory ??= memory;
  if (touch) {
    const bytes = new Uint8Array(env.memory.buffer);
    for (let at = Math.min(touch[1], bytes.length) - 1; at >= touch[0]; at -= 4096) Atomics.or(bytes, at, 0);
  }
  if (!links) return;
  working ??= new Int32Array(env.memory.buffer, ${CONTROL.working}, 1);
  for (const { module, slots } of links) {
    const { exports } = new WebAssembly.Instance(module, { env });
    for (const name in slots) {
      env.table.grow(Math.max(0, slots[name] + 1 - env.table.length));
      env.table.set(slots[name], exports[name]);
    }
  }
  env.table.get(slot)(thread, record);
  if (Atomics.sub(working, 0, 1) > 1) return;
  Atomics.notify(working, 0);
  port.postMessage(0);
};
port.postMessage(0);`;

export type DrawingWorker = SpawnedWorker<WorkerMessage>;

/**
 * Whether this thread may block. A page's main thread may not, and a browser's worker that does can stall the workers
 * that it started.
 */
export const mayBlock = (): boolean => globalThis.process?.getBuiltinModule?.('node:worker_threads') !== undefined;

export function startWorker(events: { onMessage(): void; onFailure(reason: string): void }): DrawingWorker {
  return spawnWorker(SOURCE, { ...events, selfContained: true });
}
