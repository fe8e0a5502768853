import { type ChildProcess, fork } from 'node:child_process';
import { readdirSync, rmSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type { Progress } from '@tercet/thumbnail/internal';
import { errorOf, type Failure } from '../failure.ts';
import { statOf } from '../paths.ts';
import type { Outcome, Runner, Task } from './task.ts';

export type ChildMessage =
  | { readonly type: 'progress'; readonly done: number; readonly total: number }
  | { readonly type: 'done'; readonly outcome: Outcome }
  | { readonly type: 'failed'; readonly failure: Failure; readonly fatal: boolean };

/** The end of what the child printed, which is where Node says why it aborted. */
const KEPT_LOG_LENGTH = 16_384;

/** A process that was ended while it wrote leaves the temporary file of `writeWhole` behind. */
function removeLeftovers(folder: string, pid: number | undefined): void {
  for (const name of statOf(folder)?.isDirectory() ? readdirSync(folder) : []) {
    if (name.startsWith(`.tercet-${pid}-`) && name.endsWith('.tmp')) rmSync(join(folder, name), { force: true });
  }
}

/**
 * Runs tasks in a child process that lives from one to the next. Nothing else can stop every kind of endless loop, or
 * outlive exhausted memory and a crash in a driver. After any of them, the next task gets a new child.
 */
export class ChildRunner implements Runner {
  readonly capacity = 1;
  #child: ChildProcess | undefined;
  #log = '';

  #start(): ChildProcess {
    const program = new URL('./child.js', import.meta.url);
    const child = fork(program, { stdio: ['inherit', 'inherit', 'pipe', 'ipc'] });
    this.#log = '';
    child.stderr?.on('data', (chunk) => {
      this.#log = (this.#log + chunk).slice(-KEPT_LOG_LENGTH);
      if (process.env.TERCET_DEBUG) process.stderr.write(chunk);
    });
    // A failure to start or to send is followed by `close`.
    child.on('error', (error) => {
      this.#log += error.message;
    });
    child.once('close', () => {
      if (this.#child === child) this.#child = undefined;
    });
    return child;
  }

  #causeOfDeath(ending: string): string {
    if (/out of memory|allocation failed/i.test(this.#log)) return 'the memory ran out';
    return ending === 'SIGKILL'
      ? 'the renderer was killed, perhaps for want of memory'
      : `the renderer crashed (${ending})`;
  }

  run(task: Task, progress?: Progress): Promise<Outcome> {
    this.#child ??= this.#start();
    const child = this.#child;
    const { timeout } = task.settings;
    return new Promise((resolve, reject) => {
      let reason: Error | undefined;
      const end = (error: Error) => {
        reason ??= error;
        child.kill('SIGKILL');
      };
      const tooLong = () => end(new Error(`${task.input}: timed out after ${timeout} s`));
      const timer = timeout === undefined ? undefined : setTimeout(tooLong, timeout * 1000);
      const stopListening = () => {
        clearTimeout(timer);
        child.off('message', onMessage).off('close', onClose);
      };
      const onClose = (status: number | null, signal: string | null) => {
        stopListening();
        removeLeftovers(dirname(task.output), child.pid);
        // A child ignores these signals once it has started, so this one had not begun the task.
        if (!reason && (signal === 'SIGTERM' || signal === 'SIGINT')) return resolve(this.run(task, progress));
        reject(reason ?? new Error(`${task.input}: ${this.#causeOfDeath(signal ?? `status ${status}`)}`));
      };
      const onMessage = (message: ChildMessage) => {
        if (message.type === 'progress') return progress?.(message.done, message.total);
        if (message.type === 'failed' && message.fatal) return end(errorOf(message.failure));
        if (reason) return;
        stopListening();
        if (message.type === 'done') resolve(message.outcome);
        else reject(errorOf(message.failure));
      };
      child.on('message', onMessage).on('close', onClose).send(task);
    });
  }

  async close(): Promise<void> {
    const child = this.#child;
    if (child) await new Promise((resolve) => child.once('close', resolve).kill('SIGKILL'));
  }
}
