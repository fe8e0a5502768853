/**
 * Shares row programs between the calling thread and workers. A worker takes about as long to start as a large image
 * takes to decode, so the calling thread starts at once, and workers are called in only for a backlog.
 */
import { Pacer } from '@tercet/files/internal';
import type { Pixmap } from '../pixmap.ts';
import { type RowProgram, runRows } from '../row-program.ts';
import { onWorkers } from '../workers/pool.ts';
import { coreCount } from '../workers/spawn.ts';
import type { TaskScope, Thread } from '../workers/thread.ts';

interface Job {
  readonly pixels: number;
  /** Settles the job's promise, and never rejects. */
  run(thread?: Thread): Promise<void>;
}

interface Scope extends Pick<TaskScope, 'evaluate'> {
  /** Only the calling thread has one. */
  readonly pacer?: Pacer;
}

/** A worker is called in for each time that so many pixels wait. */
const PIXELS_PER_WORKER = 2 ** 22;

/** Like the pool of threads, the line belongs to the process, since its cores do. */
const line = { waiting: [] as Job[], isRunningHere: false, workers: 0 };

/** A task. `runner` is the source of `runRows`. It gives no data if the program fails. */
async function gatherRows({ program, runner }: { program: RowProgram; runner: string }, { evaluate, pacer }: Scope) {
  const strips = ((await evaluate(runner)) as typeof runRows)(program);
  const data = new Uint8Array(4 * program.width * program.height);
  for (let offset = 0; ; ) {
    const { done, value } = strips.next();
    if (done) return { data: value ? data : undefined };
    data.set(value, offset);
    offset += value.length;
    if (pacer) await pacer.pause();
  }
}

async function drain(thread?: Thread): Promise<void> {
  while (line.waiting.length > 0 && thread?.alive !== false) await line.waiting.shift()?.run(thread);
}

async function drainHere(): Promise<void> {
  line.isRunningHere = true;
  while (line.waiting.length > 0) await drain();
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

/** Runs a program on whichever thread is free first. Gives nothing if it fails. */
export async function decodeRows(program: RowProgram, signal: AbortSignal | undefined): Promise<Pixmap | undefined> {
  const [{ width, height }, input] = [program, { program, runner: String(runRows) }];
  const runHere = async () => {
    signal?.throwIfAborted();
    return gatherRows(input, { evaluate: async () => runRows, pacer: new Pacer(signal) });
  };
  const runOn = async (thread: Thread) => {
    signal?.throwIfAborted();
    const stop = () => thread.stop(signal?.reason);
    signal?.addEventListener('abort', stop);
    return thread.run(gatherRows, input).finally(() => signal?.removeEventListener('abort', stop));
  };
  const { data } = await new Promise<{ data: Uint8Array | undefined }>((resolve, reject) => {
    const run = (thread?: Thread) => (thread ? runOn(thread).catch(runHere) : runHere()).then(resolve, reject);
    line.waiting.push({ pixels: width * height, run });
    if (line.isRunningHere) callWorkers();
    else void drainHere();
  });
  return data && { width, height, data };
}
