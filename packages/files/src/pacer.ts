/** Milliseconds of work between two turns of the event loop. */
const TURN_MS = 10;

/** Resolves after timers and input have had their turn. `setTimeout` would wait for 4 ms, and longer in a hidden tab. */
function nextTurn(): Promise<void> {
  return new Promise((resolve) => {
    if (typeof setImmediate === 'function') return void setImmediate(resolve);
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => resolve(port1.close());
    port2.postMessage(null);
  });
}

/** Runs long computations so that a signal can stop them. A signal can only be aborted while the event loop turns. */
export class Pacer {
  readonly #signal: AbortSignal | undefined;
  #pauseAt = performance.now() + TURN_MS;

  constructor(signal: AbortSignal | undefined) {
    this.#signal = signal;
  }

  /** Lets the event loop turn, if it has not for a while. Throws if the signal is aborted. */
  async pause(): Promise<void> {
    if (performance.now() >= this.#pauseAt) {
      await nextTurn();
      this.#pauseAt = performance.now() + TURN_MS;
    }
    this.#signal?.throwIfAborted();
  }

  /** `steps` yields between short pieces of work. Without a signal, it is run to its end with no pause. */
  async run<Result>(steps: Generator<void, Result, void>): Promise<Result> {
    for (;;) {
      if (this.#signal && performance.now() >= this.#pauseAt) await this.pause();
      this.#signal?.throwIfAborted();
      const step = steps.next();
      if (step.done) return step.value;
    }
  }
}
