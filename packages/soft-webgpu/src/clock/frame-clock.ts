/** A canvas presents itself in such a function. The promise settles when the frame's work is done. */
export type Presenter = () => Promise<unknown>;

/** What decides when a frame ends. The `requestAnimationFrame` that `install` supplies carries one. */
export interface FrameClock {
  /** Calls `present` once, when the frame that is being drawn ends. The next frame waits for it. */
  afterFrame(present: Presenter): void;
  /** Takes that back. A server may never step the clock, which must not keep its canvases alive. */
  forget(present: Presenter): void;
  step(milliseconds: number): Promise<void>;
}

interface AnimationFrames {
  request(callback: FrameRequestCallback): number;
  cancel(id: number): void;
}

const CLOCK = Symbol('clock');

/** The two global functions of a clock. */
export function animationGlobals(clock: FrameClock & AnimationFrames) {
  const requestAnimationFrame = (callback: FrameRequestCallback) => {
    if (typeof callback !== 'function') throw new TypeError('requestAnimationFrame needs a function.');
    return clock.request(callback);
  };
  return {
    requestAnimationFrame: Object.assign(requestAnimationFrame, { [CLOCK]: clock }),
    cancelAnimationFrame: (id: number) => clock.cancel(id),
  };
}

export function installedClock(): FrameClock | undefined {
  return (globalThis.requestAnimationFrame as { [CLOCK]?: FrameClock } | undefined)?.[CLOCK];
}
