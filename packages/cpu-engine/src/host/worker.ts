import { type RowProgram, runRows, type SpawnedWorker, spawnWorker } from '@tercet/image/internal';
import { CONTROL } from '../layout/records.ts';
import type { Link } from './function-table.ts';

/** An image to decode into the heap. The word at `status` is set to 1 if all went well. */
export interface Decoding {
  readonly program: RowProgram;
  readonly origin: number;
  readonly pitchBytes: number;
  readonly status: number;
}

export type WorkerMessage =
  /** The first message, which gives the worker the shared memory and links the modules that there are. */
  | { readonly memory: WebAssembly.Memory; readonly links: readonly Link[] }
  /**
   * Touches each page of a range, so that the worker takes the page faults. It starts at the end, while the host fills
   * the range from its start. `compareExchange` writes at once, where other atomic operations read first and fault twice.
   */
  | { readonly touch: readonly [start: number, end: number] }
  /** Links new modules. */
  | { readonly links: readonly Link[] }
  /** The same, and then runs the kernel in a slot on the addresses of a `THREAD` and of the kernel's own record. */
  | {
      readonly links: readonly Link[];
      readonly slot: number;
      readonly thread: number;
      readonly record: number;
      readonly decoding?: Decoding;
    };

/** Workers are sent its source, so it may use nothing but its arguments and globals. */
export function decodeInto(
  heap: Uint8Array,
  { program, origin, pitchBytes, status }: Decoding,
  run: typeof runRows,
): void {
  const [strips, rowBytes] = [run(program), 4 * program.width];
  let strip = strips.next();
  for (let to = origin; !strip.done; strip = strips.next()) {
    const { value } = strip;
    for (let at = 0; at < value.length; at += rowBytes, to += pitchBytes)
      heap.set(value.subarray(at, at + rowBytes), to);
  }
  heap[status] = Number(strip.value);
}

/**
 * The worker's whole program. It is text, so that a bundler has no file to lose and the worker nothing to import. It
 * posts a message when it has started, and again whenever it is the last to finish a kernel.
 */
const SOURCE = `
const port = globalThis.process?.getBuiltinModule?.('node:worker_threads').parentPort ?? self;
const env = { table: new WebAssembly.Table({ element: 'anyfunc', initial: 0 }) };
let working;
port.onmessage = ({ data: { memory, touch, links, slot, thread, record, decoding } }) => {
  env.memory ??= memory;
  if (touch) {
    const bytes = new Uint8Array(env.memory.buffer);
    for (let at = Math.min(touch[1], bytes.length) - 1; at >= touch[0]; at -= 4096) Atomics.compareExchange(bytes, at, 0, 0);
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
  if (slot === undefined) return;
  if (decoding) {
    // This thread may not have heard yet that the memory has grown.
    env.memory.grow(0);
    (${decodeInto})(new Uint8Array(env.memory.buffer), decoding, ${runRows});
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
