import type { FrameClock, Presenter } from './frame-clock.ts';
import { nextTask } from './next-task.ts';

/** Animation frames that come only when they are asked for, so a render loop does not keep a process alive. */
export class SteppedClock implements FrameClock {
  /** In milliseconds. */
  time = 0;
  readonly #callbacks = new Map<number, FrameRequestCallback>();
  readonly #presenters = new Set<Presenter>();
  #lastId = 0;

  request(callback: FrameRequestCallback): number {
    this.#callbacks.set(++this.#lastId, callback);
    return this.#lastId;
  }

  cancel(id: number): void {
    this.#callbacks.delete(id);
  }

  afterFrame(present: Presenter): void {
    this.#presenters.add(present);
  }

  forget(present: Presenter): void {
    this.#presenters.delete(present);
  }

  /** As in a browser, a callback that throws does not stop the others. The first error is thrown at the end. */
  async step(milliseconds: number): Promise<void> {
    // What was drawn between two steps is a frame of its own.
    const earlier = this.#present();
    this.time += milliseconds;
    const { time } = this;
    const errors: unknown[] = [];
    for (const [id, callback] of [...this.#callbacks]) {
      if (!this.#callbacks.delete(id)) continue;
      try {
        callback(time);
      } catch (error) {
        errors.push(error);
      }
    }
    // A callback may be asynchronous, and draw after an `await`. The frame ends when those steps have run too.
    await nextTask();
    await Promise.all([earlier, this.#present()]);
    if (errors.length > 0) throw errors[0];
  }

  #present(): Promise<unknown> {
    const presenters = [...this.#presenters];
    this.#presenters.clear();
    return Promise.all(presenters.map((present) => present()));
  }
}
