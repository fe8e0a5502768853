/**
 * Shares the decoding of images between the calling thread and workers. A worker takes about as long to start as a
 * large image takes to decode, so the calling thread starts at once, and workers are called in only for a backlog.
 */
import { Pacer } from '@tercet/files/internal';
import { onWorkers } from './pool.ts';
import { coreCount } from './spawn.ts';
import type { Thread } from './thread.ts';

export interface SharedTaskScope {
  /** Only on the calling thread. Await it often: it lets the event loop turn, and throws if the work is to stop. */
  readonly pause?: () => Promise<void>;
}

interface Job {
  readonly pixels: number;
  /** Settles the job's promise, and never rejects. */
  run(thread?: Thread): Promise<void>;
}

/** A worker is called in for each time that so many pixels wait. */
const PIXELS_PER_WORKER = 2 ** 22;

/** Like the pool of threads, the line belongs to the process, since its cores do. */
const line = { waiting: [] as Job[], isRunningHere: false, workers: 0 };

async function drain(thread?: Thread): Promise<void> {
  while (line.waiting.length > 0 && thread?.alive !== false) await line.waiting.shift()?.run(thread);
}

async function drainHere(): Promise<void> {
  line.isRunningHere = true;
  await drain();
  line.isRunningHere = false;
}

/** A worker takes no job until it has started, as the calling thread may get there first. */
async function drainOnWorker(thread: Thread): Promise<void> {
  await thread.run(() => 0, undefined);
  await drain(thread);
}

function callWorkers(): void {
  if (!globalThis.process?.getBuiltinModule) return;
  const backlog = line.waiting.reduce((sum, { pixels }) => sum + pixels, 0);
  const wanted = Math.min(coreCount() - 1, line.waiting.length, Math.floor(backlog / PIXELS_PER_WORKER));
  for (; line.workers < wanted; line.workers++) {
    const leave = () => void line.workers--;
    // Where workers are not allowed or fail, the calling thread does their work.
    onWorkers(1, undefined, drainOnWorker).then(leave, leave);
  }
}

/** Runs a task, which is written as `Task` describes, on whichever thread is free first. */
export function shareOut<Input, Output>(
  task: (input: Input, scope: SharedTaskScope) => Promise<Output>,
  input: Input,
  pixels: number,
  signal: AbortSignal | undefined,
): Promise<Output> {
  const runHere = async () => {
    const pacer = new Pacer(signal);
    signal?.throwIfAborted();
    return task(input, { pause: () => pacer.pause() });
  };
  const runOn = async (thread: Thread) => {
    signal?.throwIfAborted();
    const stop = () => thread.stop(signal?.reason);
    signal?.addEventListener('abort', stop);
    const output = thread.run(task as (input: Input) => Promise<Output>, input);
    return output.finally(() => signal?.removeEventListener('abort', stop));
  };
  return new Promise((resolve, reject) => {
    const run = (thread?: Thread) => (thread ? runOn(thread).catch(runHere) : runHere()).then(resolve, reject);
    line.waiting.push({ pixels, run });
    if (line.isRunningHere) callWorkers();
    else void drainHere();
  });
}
