import type { ChildProcess } from 'node:child_process';
import type { Socket } from 'node:net';
import { ThumbnailError } from '../error.ts';
import { type ChildMessage, OVER_MEMORY } from './messages.ts';

export interface ChildOptions {
  /** A module that calls `serveParent`. */
  readonly program: URL;
  /** How many bytes it may hold. */
  readonly memory?: number;
  /** Whether it has this process's standard input and output, and Node's options. A command's child needs them. */
  readonly inherits?: boolean;
  /** Called when one has ended, before its request is settled. */
  onExit?(pid: number | undefined): void;
}

/** How much is kept of the end of what a child prints, which is where Node says why it aborted. */
const KEPT_LOG_LENGTH = 16_384;
const MIB = 2 ** 20;

/** One child process, from its start to its end. */
export class Child<Result> {
  /** Resolves once it takes requests. It never does if it dies first. */
  readonly ready: Promise<void>;
  onMessage: (message: ChildMessage<Result>) => void = () => {};
  /** Gets the signal that ended it, or its exit status in words. */
  onEnd: (ending: string) => void = () => {};
  /** False once it has ended or has been told to. */
  usable = true;
  readonly #process: ChildProcess;
  readonly #memory: number;
  readonly #ended: Promise<void>;
  #log = '';

  constructor({ program, memory = Infinity, inherits, onExit }: ChildOptions) {
    const shared = inherits ? 'inherit' : 'ignore';
    const child = process.getBuiltinModule('node:child_process').fork(program, [String(memory)], {
      stdio: [shared, shared, 'pipe', 'ipc'],
      serialization: 'advanced',
      // An application's own options, such as --inspect or --watch, are not meant for its workers.
      execArgv: inherits ? process.execArgv : [],
    });
    this.#process = child;
    this.#memory = memory;
    child.stderr?.on('data', (chunk) => this.#note(String(chunk)));
    // A failure to start or to send is followed by `close`.
    child.on('error', ({ message }) => this.#note(message));
    child.on('message', (message: ChildMessage<Result>) => this.onMessage(message));
    this.ready = new Promise((resolve) => child.once('message', () => resolve()));
    this.#ended = new Promise((resolve) => {
      child.once('close', (status, signal) => {
        this.usable = false;
        onExit?.(child.pid);
        this.onEnd(signal ?? `status ${status}`);
        resolve();
      });
    });
    this.holdParent(false);
  }

  send(request: object): void {
    this.#process.send(request);
  }

  /** Whether it keeps this process from exiting, which an idle child must not. */
  holdParent(hold: boolean): void {
    const child = this.#process;
    // Under Bun, not all of them have these methods.
    for (const handle of [child, child.channel, child.stderr as Socket | null]) handle?.[hold ? 'ref' : 'unref']?.();
  }

  async kill(): Promise<void> {
    this.usable = false;
    this.holdParent(true);
    this.#process.kill('SIGKILL');
    await this.#ended;
  }

  /** Explains an end that the parent did not ask for, to the caller who wanted a picture of `file`. */
  causeOfDeath(ending: string, file: string): ThumbnailError {
    if (this.#log.includes(OVER_MEMORY)) {
      return new ThumbnailError('memory', file, `needs more than ${Math.round(this.#memory / MIB)} MiB of memory`);
    }
    if (/out of memory|allocation failed/i.test(this.#log))
      return new ThumbnailError('memory', file, 'the memory ran out');
    if (ending === 'SIGKILL')
      return new ThumbnailError('crashed', file, 'the renderer was killed, perhaps for want of memory');
    const missing = /Cannot find (module|package) .*/.exec(this.#log);
    return new ThumbnailError('crashed', file, `the renderer crashed (${missing?.[0] ?? ending})`);
  }

  #note(text: string): void {
    this.#log = (this.#log + text).slice(-KEPT_LOG_LENGTH);
    if (process.env.TERCET_DEBUG) process.stderr.write(text);
  }
}
