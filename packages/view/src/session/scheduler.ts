/** Milliseconds for which a render that is out of date may still run. Drafts get longer, so that some finish. */
const GRACE = { draft: 1000, full: 100 };
/** Milliseconds without a move after which a drag is at rest. */
const REST = 160;
/** In milliseconds. */
const PAUSE_AFTER_FAILURE = 250;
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
  /** The share of the resolution of the first picture after a change. Each that follows has twice as much, up to all. */
  firstResolution = 1;
  readonly #host: SchedulerHost;
  #wanted = false;
  #stopped = false;
  #loop: Promise<void> | undefined;
  /** Resolves when the source is free. */
  #turn: Promise<unknown> = Promise.resolve();
  #frame: Promise<void> | undefined;
  #running: { readonly expires: number; readonly controller: AbortController } | undefined;
  #expiry: ReturnType<typeof setTimeout> | undefined;
  #rest: { readonly timer: ReturnType<typeof setTimeout>; readonly over: Promise<void>; end(): void } | undefined;
  #scale = 1;
  /** The share of the resolution of the next picture, unless a drag is in progress. */
  #nextScale = 1;
  #later: ReturnType<typeof setTimeout> | undefined;
  #fullMilliseconds = 0;

  constructor(host: SchedulerHost) {
    this.#host = host;
  }

  /** Asks for a render. With `afterCurrent`, as for the next frame of an animation, a running render may finish. */
  request(afterCurrent = false): void {
    if (this.#stopped) return;
    this.#wanted = true;
    if (!afterCurrent) this.#nextScale = this.firstResolution;
    const running = this.#running;
    if (running && !afterCurrent)
      this.#expiry ??= setTimeout(() => running.controller.abort(), Math.max(0, running.expires - performance.now()));
    this.#loop ??= this.#run();
  }

  /** Asks for a render after a pause, so that an animation whose frames all fail does not spin. */
  requestLater(): void {
    clearTimeout(this.#later);
    if (!this.#stopped) this.#later = setTimeout(() => this.request(true), PAUSE_AFTER_FAILURE);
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

  /** Runs other work on the source when the render under way has ended. No render starts until that work has. */
  between<Result>(work: () => Promise<Result>): Promise<Result> {
    const result = this.#turn.then(work);
    this.#turn = result.catch(() => {});
    return result;
  }

  /** Resolves when nothing is left to draw. */
  async idle(): Promise<void> {
    while (this.#loop || this.#rest) await (this.#loop ?? this.#rest?.over);
  }

  stop(): void {
    this.#stopped = true;
    this.#running?.controller.abort();
    clearTimeout(this.#later);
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
      this.#frame = this.#host.nextFrame();
      this.#scale = this.#rest ? this.#draftScale() : this.#nextScale;
      this.#nextScale = this.firstResolution < 1 ? Math.min(1, 2 * this.#scale) : 1;
      this.#wanted = !this.#rest && this.#scale < 1;
      const [start, controller] = [performance.now(), new AbortController()];
      this.#running = { controller, expires: start + (this.#rest && this.#scale < 1 ? GRACE.draft : GRACE.full) };
      await this.between(() => this.#host.draw(this.#scale, controller.signal));
      clearTimeout(this.#expiry);
      this.#running = this.#expiry = undefined;
      const least = controller.signal.aborted ? this.#fullMilliseconds : 0;
      if (this.#scale === 1) this.#fullMilliseconds = Math.max(least, performance.now() - start);
    } while (this.#wanted);
    this.#loop = undefined;
  }
}
