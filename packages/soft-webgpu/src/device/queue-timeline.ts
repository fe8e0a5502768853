import { type Command, CommandQueue, type Engine, inNextTask, type Span } from '@tercet/cpu-engine/internal';
import { cancelWhenCollected, whenCollected } from './finalizer.ts';

export interface Loss {
  readonly reason: GPUDeviceLostReason;
  readonly message: string;
}

export interface Memory {
  free(): void;
}

export interface Block extends Memory {
  readonly address: number;
}

/**
 * A device's engine and the work that waits for it. The engine's threads keep this object alive, so it must not refer
 * to the device or to its resources: those could never be collected.
 */
export class QueueTimeline {
  readonly engine: Engine;
  readonly lost: Promise<Loss>;
  isLost = false;
  readonly #commands: CommandQueue;
  /** The callbacks of `afterWork` whose turn has not come. */
  readonly #waiting = new Set<() => void>();
  readonly #tasks: (() => void)[] = [];
  #spare?: WeakRef<ArrayBuffer>;
  #settleLost: (loss: Loss) => void = () => {};

  /** `timeout` is in seconds. */
  constructor(engine: Engine, timeout: number) {
    this.engine = engine;
    this.#commands = new CommandQueue(engine, { timeout, onLost: (message) => this.#fail(message) });
    this.lost = new Promise((resolve) => {
      this.#settleLost = resolve;
    });
  }

  /** If so, a write is done before `add` returns, and needs no copy of its data. */
  get idle(): boolean {
    return this.#commands.idle;
  }

  add(command: Command): void {
    this.#commands.add(command);
  }

  /** Calls back in a task of its own, so that a program that awaits in a loop does not starve the event loop. */
  later(callback: () => void): void {
    if (this.#tasks.push(callback) > 1) return;
    inNextTask(() => {
      for (const task of this.#tasks.splice(0)) task();
    });
  }

  /** Calls back, in order, when the work so far is done or the device is lost. */
  afterWork(callback: () => void): void {
    if (this.isLost) {
      this.later(callback);
      return;
    }
    this.#waiting.add(callback);
    this.#inTurn(() => {
      this.#waiting.delete(callback);
      this.later(callback);
    });
  }

  /** A block of zeros in the heap. */
  allocate(size: number): Block {
    const { heap } = this.engine;
    const address = heap.allocateZeros(size, 'a buffer');
    return { address, free: () => heap.free(address) };
  }

  /** A copy of a part of the heap, for a program to map. */
  copyOf({ address, size }: Span): ArrayBuffer {
    const spare = this.#spare?.deref();
    const copy = spare?.byteLength === size ? spare : new ArrayBuffer(size);
    if (copy === spare) this.#spare = undefined;
    new Uint8Array(copy).set(this.engine.heap.bytes.subarray(address, address + size));
    return copy;
  }

  /**
   * Offers memory that nothing else refers to for the next copy of its size. A program that reads each frame would
   * otherwise fault in new pages every time, and bring on full garbage collections.
   */
  recycle(memory: ArrayBuffer): void {
    this.#spare = new WeakRef(memory);
  }

  /** Frees memory once `owner` has been collected and the work that was submitted by then is done. */
  freeWith(owner: object, memory: Memory): void {
    this.#afterCollection(owner, () => memory.free());
  }

  /** Does not wait for `owner` to be collected. */
  free(owner: object, memory: Memory): void {
    cancelWhenCollected(owner);
    this.#inTurn(() => memory.free());
  }

  releaseWith(owner: object, kernels: { release(): void }): void {
    this.#afterCollection(owner, () => kernels.release());
  }

  /** Ends the threads once `device` has been collected. That does not count as a loss. */
  stopWith(device: object): void {
    this.#afterCollection(device, () => this.#commands.stop());
  }

  lose(loss: Loss): void {
    if (this.isLost) return;
    this.isLost = true;
    this.#commands.stop();
    this.#settleLost(loss);
    for (const callback of this.#waiting) this.later(callback);
    this.#waiting.clear();
  }

  #fail(message: string): void {
    console.warn(`The GPUDevice was lost. ${message}`);
    this.lose({ reason: 'unknown', message });
  }

  #afterCollection(owner: object, callback: () => void): void {
    whenCollected(owner, () => this.#inTurn(callback));
  }

  #inTurn(callback: () => void): void {
    this.#commands.add({ kind: 'call', callback });
  }
}
