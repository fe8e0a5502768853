import { type ChildProcess, fork } from 'node:child_process';
import { errorOf, type Failure } from '@tercet/files/internal';
import type { Pixmap } from '@tercet/image';
import type { FrameRequest, Job, Remarks, Values } from '@tercet/view/internal';
import type { PlainInfo } from '../live/live.ts';
import type { RenderSettings } from '../settings.ts';

export type HostCall =
  | { readonly type: 'open' }
  | { readonly type: 'draw' | 'frame'; readonly request: FrameRequest }
  | { readonly type: 'normalize'; readonly name: string; readonly text: string }
  | { readonly type: 'react'; readonly name: string; readonly values: Values };

export type HostMessage =
  | { readonly type: 'read'; readonly path: string; readonly stamp: string }
  | { readonly type: 'stale' }
  | { readonly type: 'thrown'; readonly failure: Failure }
  | { readonly type: 'partial'; readonly id: number; readonly image: Pixmap }
  | { readonly type: 'remark'; readonly id: number; readonly remarks: Remarks }
  | { readonly type: 'done'; readonly id: number; readonly result: unknown }
  | { readonly type: 'failed'; readonly id: number; readonly failure: Failure };

export interface Opened {
  readonly info: PlainInfo;
  readonly warnings: readonly string[];
}

export interface HostEvents {
  /** A file is about to be read, and this is its stamp. */
  read(path: string, stamp: string): void;
  stale(): void;
  /** The user's code threw outside of any call. */
  thrown(error: Error): void;
  /** Receives what the user's code prints. Without it, the text goes to this process's own output. */
  printed?: ((text: string) => void) | undefined;
}

interface Pending {
  readonly job: Job | undefined;
  resolve(result: unknown): void;
  reject(error: unknown): void;
}

/** A cancelled draw that goes on for this many milliseconds is taken for an endless loop, and its process is killed. */
const ABORT_GRACE_MS = 5000;

/** A child process for one version of a file. Ending it stops any loop, and drops the modules that it imported. */
export class HostProcess {
  readonly #child: ChildProcess;
  readonly #pending = new Map<number, Pending>();
  #nextId = 0;
  #ended: Error | undefined;

  constructor(input: string, settings: RenderSettings, events: HostEvents) {
    const output = events.printed ? 'pipe' : 'inherit';
    const child = fork(new URL('./host.js', import.meta.url), [input, JSON.stringify(settings)], {
      stdio: ['ignore', output, output, 'ipc'],
      serialization: 'advanced',
    });
    this.#child = child;
    for (const stream of [child.stdout, child.stderr]) stream?.on('data', (text) => events.printed?.(String(text)));
    child.on('error', (error) => this.end(error));
    child.on('exit', (status, signal) => this.end(new Error(`${input}: its process ended (${signal ?? status})`)));
    child.on('message', (message: HostMessage) => {
      if (this.#ended) return;
      if (message.type === 'read') events.read(message.path, message.stamp);
      else if (message.type === 'stale') events.stale();
      else if (message.type === 'thrown') events.thrown(errorOf(message.failure));
      else if (message.type === 'partial') this.#pending.get(message.id)?.job?.partial(message.image);
      else if (message.type === 'remark') this.#pending.get(message.id)?.job?.remark?.(message.remarks);
      else if (message.type === 'done') this.#pending.get(message.id)?.resolve(message.result);
      else if (message.type === 'failed') this.#pending.get(message.id)?.reject(errorOf(message.failure));
    });
  }

  get alive(): boolean {
    return !this.#ended;
  }

  async call<Result>(call: HostCall, job?: Job): Promise<Result> {
    if (this.#ended) throw this.#ended;
    job?.signal.throwIfAborted();
    const id = this.#nextId++;
    let timer: NodeJS.Timeout | undefined;
    const abort = () => {
      this.#child.send({ id });
      timer = setTimeout(() => this.end(), ABORT_GRACE_MS);
    };
    job?.signal.addEventListener('abort', abort);
    try {
      return (await new Promise((resolve, reject) => {
        this.#pending.set(id, { job, resolve, reject });
        this.#child.send({ id, call });
      })) as Result;
    } finally {
      clearTimeout(timer);
      job?.signal.removeEventListener('abort', abort);
      this.#pending.delete(id);
    }
  }

  end(reason = new Error('the renderer was stopped')): void {
    this.#ended ??= reason;
    this.#child.kill('SIGKILL');
    for (const { reject } of this.#pending.values()) reject(this.#ended);
  }
}
