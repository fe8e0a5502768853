import type { TargetFormat } from '@tercet/commands';

/** A target that has not been borrowed for this many frames is destroyed. */
const IDLE_FRAMES = 60;
const SMALLEST_SIDE = 16;

export interface PooledTarget {
  readonly width: number;
  readonly height: number;
  readonly format: TargetFormat;
  dispose(): void;
}

const powerOfTwo = (size: number) => 2 ** (32 - Math.clz32(Math.max(SMALLEST_SIDE, Math.ceil(size)) - 1));

/**
 * Lends render targets. Their sides are rounded up, by default to powers of two, so that they can be reused as sizes
 * change.
 */
export class TargetPool<Target extends PooledTarget> {
  readonly #create: (width: number, height: number, format: TargetFormat) => Target;
  readonly #entries: { target: Target; lent: boolean; usedAt: number }[] = [];
  #frame = 0;

  constructor(create: (width: number, height: number, format: TargetFormat) => Target) {
    this.#create = create;
  }

  get size(): number {
    return this.#entries.length;
  }

  /** Lends a target of at least this size. It is not cleared, and holds whatever its last user drew. */
  acquire(leastWidth: number, leastHeight: number, format: TargetFormat, roundUp = powerOfTwo): Target {
    const width = roundUp(leastWidth);
    const height = roundUp(leastHeight);
    for (const entry of this.#entries) {
      const { target } = entry;
      if (entry.lent || target.width !== width || target.height !== height || target.format !== format) continue;
      entry.lent = true;
      entry.usedAt = this.#frame;
      return target;
    }
    const target = this.#create(width, height, format);
    this.#entries.push({ target, lent: true, usedAt: this.#frame });
    return target;
  }

  release(target: Target): void {
    for (const entry of this.#entries) if (entry.target === target) entry.lent = false;
  }

  /** Takes back every target, and destroys those long unused. */
  endFrame(): void {
    this.#frame++;
    let kept = 0;
    for (const entry of this.#entries) {
      entry.lent = false;
      if (this.#frame - entry.usedAt > IDLE_FRAMES) entry.target.dispose();
      else this.#entries[kept++] = entry;
    }
    this.#entries.length = kept;
  }
}
