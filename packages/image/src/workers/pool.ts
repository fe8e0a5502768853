/** The threads that per-pixel functions, stitching and decoding share. Idle ones do not keep Node alive. */
import { coreCount } from './spawn.ts';
import { Thread } from './thread.ts';

export interface ParallelOptions {
  /** How many threads to use. The default is the number of cores. */
  readonly workers?: number | undefined;
  /** Stops the work at once. The promise is rejected with the signal's reason. */
  readonly signal?: AbortSignal | undefined;
}

const MAX_WORKERS = 256;
/** An idle thread gives its memory back after this long. */
const IDLE_MS = 30_000;

const idle = /* @__PURE__ */ new Map<Thread, ReturnType<typeof setTimeout>>();
/** Jobs that want more threads, oldest first. */
const waiting = /* @__PURE__ */ new Set<() => void>();
let busy = 0;

export function workerCount({ workers = Math.min(coreCount(), MAX_WORKERS) }: ParallelOptions): number {
  if (Number.isInteger(workers) && workers >= 1 && workers <= MAX_WORKERS) return workers;
  throw new RangeError(`workers must be a whole number from 1 to ${MAX_WORKERS}, not ${workers}`);
}

function take(): Thread {
  for (const [thread, timer] of idle) {
    idle.delete(thread);
    clearTimeout(timer);
    thread.holdProcess(true);
    if (thread.alive) return thread;
  }
  return new Thread();
}

function giveBack(thread: Thread): void {
  if (!thread.alive) return;
  const timer = setTimeout(() => {
    idle.delete(thread);
    thread.stop();
  }, IDLE_MS);
  timer.unref?.();
  thread.holdProcess(false);
  idle.set(thread, timer);
}

/** Ends the idle threads, and with them the modules that they have imported: the next job reads those afresh. */
export function closeIdleWorkers(): void {
  for (const [thread, timer] of idle) {
    clearTimeout(timer);
    thread.stop();
  }
  idle.clear();
}

/**
 * Runs `drain` on up to `count` threads at once. Each should take work from one queue until that is empty, so no
 * more are started once one has returned. Jobs together use no more threads than there are cores, unless one asks
 * for more. An error or an abort ends all of the job's threads.
 */
export function onWorkers(count: number, signal: AbortSignal | undefined, drain: (thread: Thread) => Promise<void>) {
  return new Promise<void>((resolve, reject) => {
    signal?.throwIfAborted();
    const threads = new Set<Thread>();
    const ceiling = Math.max(count, coreCount());
    const abort = () => fail(signal?.reason);

    function fail(error: unknown): void {
      waiting.delete(grow);
      signal?.removeEventListener('abort', abort);
      reject(error);
      for (const thread of threads) thread.stop(error);
    }

    async function work(thread: Thread): Promise<void> {
      threads.add(thread);
      busy++;
      await drain(thread).catch(fail);
      busy--;
      threads.delete(thread);
      giveBack(thread);
      waiting.delete(grow);
      for (const next of waiting) next();
      if (threads.size > 0) return;
      signal?.removeEventListener('abort', abort);
      resolve();
    }

    function grow(): void {
      try {
        while (threads.size < count && busy < ceiling) work(take());
      } catch (error) {
        fail(error);
      }
    }

    signal?.addEventListener('abort', abort);
    waiting.add(grow);
    grow();
  });
}
