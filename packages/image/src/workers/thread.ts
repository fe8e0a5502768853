/**
 * One worker thread, in Node or a browser. Its code travels as text, so there is no worker file for a bundler to
 * lose, and source and built packages behave alike.
 */
import { type SpawnedWorker, spawnWorker } from './spawn.ts';

/** What a task finds in its worker. */
export interface TaskScope {
  /** Kept from one task to the next. */
  readonly state: Record<string, unknown>;
  /** `import()`, out of the reach of bundlers. */
  load(url: string): Promise<Record<string, unknown>>;
  /** The value of a JavaScript expression, compiled once for each text. */
  evaluate(source: string): Promise<unknown>;
}

/**
 * A function that runs in a worker. It is sent as its source, so it may use its arguments and globals only, and may
 * not name inner functions, which some compilers wrap in helpers. An ArrayBuffer in its result's `data` is moved.
 */
export type Task<Input, Output> = (input: Input, scope: TaskScope) => Output | Promise<Output>;

/** Each task is answered before the next starts. `__name` is how esbuild, and so tsx, keeps the names of functions. */
const PROGRAM = `
const port = globalThis.process?.getBuiltinModule?.('node:worker_threads').parentPort;
globalThis.__name = (target) => target;
const load = (url) => import(url);
const compile = async (source) => {
  if (port) {
    const options = { filename: 'tercet-worker' };
    return process.getBuiltinModule('node:vm').runInThisContext("'use strict'; (" + source + '\\n)', options);
  }
  const url = URL.createObjectURL(new Blob(['export default (' + source + '\\n)'], { type: 'text/javascript' }));
  return (await load(url).finally(() => URL.revokeObjectURL(url))).default;
};
const compiled = new Map();
const evaluate = (source) => {
  if (compiled.size > 64) compiled.clear();
  if (!compiled.has(source)) compiled.set(source, compile(source));
  return compiled.get(source);
};
const scope = { state: {}, load, evaluate };
const host = port ?? globalThis;
const answer = async ({ id, source, input }) => {
  try {
    const output = await (await evaluate(source))(input, scope);
    host.postMessage({ id, output }, output?.data?.buffer instanceof ArrayBuffer ? [output.data.buffer] : []);
  } catch (error) {
    host.postMessage({ id, failure: String(error) });
  }
};
let queue = Promise.resolve();
host.onmessage = ({ data }) => {
  queue = queue.then(() => answer(data));
};
`;

interface Reply {
  readonly id: number;
  readonly output?: unknown;
  readonly failure?: string;
}

/** A worker that could not start, crashed or ran out of memory. */
export class WorkerFailure extends Error {}

export class Thread {
  readonly #worker: SpawnedWorker<unknown>;
  readonly #pending = new Map<number, { resolve(output: unknown): void; reject(error: unknown): void }>();
  #nextId = 0;
  #stopped: { reason: unknown } | undefined;

  constructor() {
    const fail = (reason: string) => this.stop(new WorkerFailure(`A worker failed: ${reason}`));
    const receive = ({ id, output, failure }: Reply) => {
      if (failure !== undefined) return fail(failure);
      this.#pending.get(id)?.resolve(output);
      this.#pending.delete(id);
    };
    try {
      this.#worker = spawnWorker(PROGRAM, { onMessage: receive, onFailure: fail });
    } catch (cause) {
      throw new WorkerFailure(`A worker could not start: ${cause}`, { cause });
    }
  }

  get alive(): boolean {
    return !this.#stopped;
  }

  run<Input, Output>(task: Task<Input, Output>, input: Input, transfer: ArrayBuffer[] = []): Promise<Output> {
    return new Promise((resolve, reject) => {
      if (this.#stopped) return reject(this.#stopped.reason);
      const id = this.#nextId++;
      this.#worker.post({ id, source: String(task), input }, transfer);
      this.#pending.set(id, { resolve, reject });
    });
  }

  /** Whether this thread keeps Node from exiting. */
  holdProcess(hold: boolean): void {
    this.#worker.holdProcess(hold);
  }

  /** Ends the thread, even in an endless loop, and rejects its unfinished tasks. */
  stop(reason?: unknown): void {
    if (this.#stopped) return;
    this.#stopped = { reason };
    this.#worker.stop();
    for (const { reject } of this.#pending.values()) reject(reason);
    this.#pending.clear();
  }
}
