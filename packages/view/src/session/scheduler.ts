/** Milliseconds for which a render that is out of date may still run. Drafts get longer, so that some finish. */
const GRACE = { draft: 1000, full: 100 };
/** Milliseconds without a move after which a drag is at rest. */
const REST = 160;
/** Milliseconds that a frame may take during a drag. */
const BUDGET = 20;
/** The resolutions of drafts. There are few, so that render targets are not made again for each frame. */
const DRAFT_SCALES = [1, 0.7, 0.5, 0.35, 0.25, 0.16];

export interface SchedulerHost {
  /** Draws the present state at a share of the full resolution. It does not reject. */
  draw(scale: number, signal: AbortSignal): Promise<void>;
  /** Resolves when the screen can take another frame. */
  nextFrame(): Promise<void>;
}

/** One render at a time, and the newest request wins. */
export class Scheduler {
  /** The share of the resolution to draw at during a drag. `'auto'` picks one that fits `BUDGET`. */
  dragResolution: number | 'auto' = 'auto';
  readonly #host: SchedulerHost;
  #wanted = false;
  #stopped = false;
  #loop: Promise<void> | undefined;
  #frame: Promise<void> | undefined;
  #running: { readonly expires: number; readonly controller: AbortController } | undefined;
  #expiry: ReturnType<typeof setTimeout> | undefined;
  #rest: { readonly timer: ReturnType<typeof setTimeout>; readonly over: Promise<void>; end(): void } | undefined;
  #scale = 1;
  #fullMilliseconds = 0;

  constructor(host: SchedulerHost) {
    this.#host = host;
  }

  /** Asks for a render. With `afterCurrent`, as for the next frame of an animation, a running render may finish. */
  request(afterCurrent = false): void {
    if (this.#stopped) return;
    this.#wanted = true;
    const running = this.#running;
    if (running && !afterCurrent)
      this.#expiry ??= setTimeout(() => running.controller.abort(), Math.max(0, running.expires - performance.now()));
    this.#loop ??= this.#run();
  }

  /** Notes that a drag is in progress. Until it pauses, renders are drafts at a lower resolution. */
  moving(): void {
    if (this.#stopped) return;
    const earlier = this.#rest;
    clearTimeout(earlier?.timer);
    let end = earlier?.end ?? (() => {});
    const over = earlier?.over ?? new Promise<void>((resolve) => (end = resolve));
    const timer = setTimeout(() => {
      this.#rest = undefined;
      if (this.#scale < 1) this.request(true);
      end();
    }, REST);
    this.#rest = { timer, over, end };
  }

  /** Resolves when nothing is left to draw. */
  async idle(): Promise<void> {
    while (this.#loop || this.#rest) await (this.#loop ?? this.#rest?.over);
  }

  stop(): void {
    this.#stopped = true;
    this.#running?.controller.abort();
    clearTimeout(this.#rest?.timer);
    this.#rest?.end();
    this.#rest = undefined;
  }

  #draftScale(): number {
    if (this.dragResolution !== 'auto') return this.dragResolution;
    return DRAFT_SCALES.find((scale) => this.#fullMilliseconds * scale ** 2 <= BUDGET) ?? Math.min(...DRAFT_SCALES);
  }

  async #run(): Promise<void> {
    do {
      await this.#frame;
      if (this.#stopped) break;
      this.#wanted = false;
      this.#frame = this.#host.nextFrame();
      this.#scale = this.#rest ? this.#draftScale() : 1;
      const [start, controller] = [performance.now(), new AbortController()];
      this.#running = { controller, expires: start + (this.#scale < 1 ? GRACE.draft : GRACE.full) };
      await this.#host.draw(this.#scale, controller.signal);
      clearTimeout(this.#expiry);
      this.#running = this.#expiry = undefined;
      const least = controller.signal.aborted ? this.#fullMilliseconds : 0;
      if (this.#scale === 1) this.#fullMilliseconds = Math.max(least, performance.now() - start);
    } while (this.#wanted);
    this.#loop = undefined;
  }
}
