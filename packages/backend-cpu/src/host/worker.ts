import { CONTROL, SLOT } from '../layout/records.ts';
import type { Link } from './function-table.ts';

export type WorkerMessage =
  /** The first. */
  | { readonly memory: WebAssembly.Memory }
  /** Has the system back a range with pages, from its end, while the host fills it from its start. */
  | { readonly touch: readonly [start: number, end: number] }
  /** With the addresses of a `THREAD` and a `FRAME`. */
  | { readonly links: readonly Link[]; readonly thread: number; readonly frame: number };

/**
 * All that a worker runs. It is text, so that no bundler has a file to lose and a worker has nothing to import. It
 * speaks once when it has started, and again whenever it is the last to finish a frame.
 */
const SOURCE = `
const port = globalThis.process?.getBuiltinModule?.('node:worker_threads').parentPort ?? self;
const env = { table: new WebAssembly.Table({ element: 'anyfunc', initial: 0 }) };
let working;
port.onmessage = ({ data: { memory, touch, links, thread, frame } }) => {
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
  env.table.get(${SLOT.drawFrame})(thread, frame);
  if (Atomics.sub(working, 0, 1) > 1) return;
  Atomics.notify(working, 0);
  port.postMessage(0);
};
port.postMessage(0);`;

export interface DrawingWorker {
  post(message: WorkerMessage): void;
  /** Whether it keeps a Node process from ending. */
  hold(held: boolean): void;
  /** Ends it at once, even in an endless loop. */
  stop(): void;
}

export interface WorkerEvents {
  message(): void;
  failure(reason: string): void;
}

const nodeThreads = () => globalThis.process?.getBuiltinModule?.('node:worker_threads');

/** A page's thread may not wait, and a browser's worker that does may hold up its own workers. */
export const mayBlock = (): boolean => nodeThreads() !== undefined;

export function coreCount(): number {
  return globalThis.process?.getBuiltinModule?.('node:os').availableParallelism() ?? navigator.hardwareConcurrency ?? 1;
}

export function startWorker({ message, failure }: WorkerEvents): DrawingWorker {
  const threads = nodeThreads();
  if (threads) {
    const worker = new threads.Worker(SOURCE, { eval: true, execArgv: [], env: {} });
    worker.on('message', message);
    worker.on('error', (error) => failure(error.message));
    worker.on('exit', () => failure('it ended'));
    return {
      post: (data) => worker.postMessage(data),
      hold: (held) => (held ? worker.ref() : worker.unref()),
      stop: () => void worker.terminate(),
    };
  }
  const url = URL.createObjectURL(new Blob([SOURCE], { type: 'text/javascript' }));
  const worker = new Worker(url);
  worker.onmessage = message;
  worker.onmessageerror = () => failure('a message could not be read');
  worker.onerror = (event) => {
    event.preventDefault();
    failure(event.message ?? 'it could not start');
  };
  return {
    post: (data) => worker.postMessage(data),
    hold() {},
    stop() {
      worker.terminate();
      URL.revokeObjectURL(url);
    },
  };
}
