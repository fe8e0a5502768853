import { errorOf } from '@tercet/files/internal';
import type { Progress } from '../drawing/subject.ts';
import { timedOut } from '../error.ts';
import { Child, type ChildOptions } from './child.ts';

export interface RunOptions {
  /** What to call the input in an error. */
  readonly name: string;
  /** In seconds, from when the child has started. */
  readonly timeout?: number;
  readonly signal?: AbortSignal;
  readonly progress?: Progress;
}

/** A child ignores these signals once it has started. So one that they have ended had not begun its work. */
const GROUP_SIGNALS = ['SIGINT', 'SIGTERM'];

/**
 * Runs requests one at a time in a child process that lives from one to the next. Nothing else can stop every kind of
 * endless loop, or outlive exhausted memory and a crash in a driver. The next request then gets a new child.
 */
export class WorkerProcess<Request extends object, Result> {
  readonly #options: ChildOptions;
  #child: Child<Result> | undefined;

  constructor(options: ChildOptions) {
    this.#options = options;
  }

  /** Starts a child if there is none, so that the next request need not wait for it. */
  warmUp(): Child<Result> {
    if (!this.#child?.usable) this.#child = new Child(this.#options);
    return this.#child;
  }

  async run(request: Request, options: RunOptions): Promise<Result> {
    const { name, timeout, signal, progress } = options;
    signal?.throwIfAborted();
    const child = this.warmUp();
    let timer: ReturnType<typeof setTimeout> | undefined;
    let abort = () => {};
    // Work that is ended is reported once its process is gone, so that its memory is free for the next request.
    let stoppedFor: { reason: unknown } | undefined;
    const stop = (reason: unknown) => {
      stoppedFor ??= { reason };
      void child.kill();
    };
    child.holdParent(true);
    try {
      return await new Promise<Result>((resolve, reject) => {
        abort = () => stop(signal?.reason);
        signal?.addEventListener('abort', abort);
        child.onMessage = (message) => {
          if (stoppedFor || message.type === 'ready') return;
          if (message.type === 'progress') return progress?.(message.done, message.total);
          if (message.worn) void child.kill();
          if (message.type === 'done') resolve(message.result);
          else reject(errorOf(message.failure));
        };
        child.onEnd = (ending) => {
          if (stoppedFor) reject(stoppedFor.reason);
          else if (GROUP_SIGNALS.includes(ending)) resolve(this.run(request, options));
          else reject(child.causeOfDeath(ending, name));
        };
        const begin = () => {
          if (timeout !== undefined) timer = setTimeout(() => stop(timedOut(name, timeout)), timeout * 1000);
          child.send(request);
        };
        child.ready.then(begin).catch(reject);
      });
    } finally {
      clearTimeout(timer);
      signal?.removeEventListener('abort', abort);
      child.onMessage = child.onEnd = () => {};
      if (child.usable) child.holdParent(false);
    }
  }

  async close(): Promise<void> {
    await this.#child?.kill();
  }
}
