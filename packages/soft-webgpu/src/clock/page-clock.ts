import type { FrameClock, Presenter } from './frame-clock.ts';
import { nextTask } from './next-task.ts';

/**
 * The browser's own animation frames, held back while a canvas is being drawn, as a browser holds them back for a slow
 * GPU. Otherwise a render loop would submit frames faster than they are drawn, without end.
 */
export class PageClock implements FrameClock {
  readonly #request = requestAnimationFrame.bind(globalThis);
  readonly #cancel = cancelAnimationFrame.bind(globalThis);
  /** For each request that was put off, the id that the browser now knows it by. */
  readonly #renewed = new Map<number, number>();
  readonly #presenters = new Set<Presenter>();
  #presenting = 0;
  #frame = { time: Number.NaN, isHeld: false };

  request(callback: FrameRequestCallback): number {
    const attempt = (time: number) => {
      this.#renewed.delete(id);
      if (this.#holds(time)) this.#renewed.set(id, this.#request(attempt));
      else callback(time);
    };
    const id = this.#request(attempt);
    return id;
  }

  cancel(id: number): void {
    this.#cancel(this.#renewed.get(id) ?? id);
    this.#renewed.delete(id);
  }

  afterFrame(present: Presenter): void {
    this.#presenters.add(present);
    nextTask().then(async () => {
      if (!this.#presenters.delete(present)) return;
      this.#presenting++;
      await present().finally(() => this.#presenting--);
    });
  }

  forget(present: Presenter): void {
    this.#presenters.delete(present);
  }

  step(): Promise<void> {
    return new Promise((resolve) => this.request(() => resolve()));
  }

  /** It is decided once for each frame, or a callback that draws would hold back those after it for ever. */
  #holds(time: number): boolean {
    if (time !== this.#frame.time) this.#frame = { time, isHeld: this.#presenting + this.#presenters.size > 0 };
    return this.#frame.isHeld;
  }
}
