import { type Box, box, type Vec3 } from '@tercet/math';
import type { Evaluator } from '../field/field.ts';

/** Points are stored in bricks of 4×4×4, which are made when first touched. */
const BRICK_BITS = 2;
const BRICK_MASK = 3;
const BRICK_POINTS = 64;
/**
 * How far off the middle the lattice lies, in cells. These are no round numbers, so that flat faces do not pass through
 * points.
 */
const SKEW = [0.2137, 0.2719, 0.1823];

/**
 * Each point has four links: to the crossings on the edges that start there along x, y and z, and to its cell's first
 * vertex.
 */
export const CELL_LINK = 3;
const LINKS = 4;

export function grown<Numbers extends Float32Array | Float64Array | Int32Array>(
  array: Numbers,
  length: number,
): Numbers {
  if (length <= array.length) return array;
  const larger = new (array.constructor as new (length: number) => Numbers)(2 * length);
  larger.set(array);
  return larger;
}

/** A field sampled on a cubic grid, only where it is asked for. The outermost points always count as outside. */
export class Lattice {
  readonly field: Evaluator;
  /** The side of a cell. */
  readonly step: number;
  readonly origin: Vec3;
  /** Cells along each axis. */
  readonly counts: Vec3;
  /** The links of each point, plus one, so that 0 means none. */
  #links = new Int32Array(0);
  /** The distance at each point, or 0 before it is known. */
  #values = new Float32Array(0);
  /** The index of each brick's storage, plus one, or 0 if it has none yet. */
  readonly #bricks: Int32Array;
  readonly #across: number;
  readonly #down: number;
  #used = 0;

  constructor(field: Evaluator, bounds: Box, cells: number) {
    const [size, center] = [box.size(bounds), box.center(bounds)];
    this.field = field;
    this.step = Math.max(...size) / cells;
    this.counts = size.map((side) => Math.ceil(side / this.step - 1e-9) + 2) as Vec3;
    this.origin = center.map((middle, i) => middle - (this.counts[i] / 2 + SKEW[i]) * this.step) as Vec3;
    const [across, down, deep] = this.counts.map((count) => (count >> BRICK_BITS) + 1);
    this.#across = across;
    this.#down = down;
    this.#bricks = new Int32Array(across * down * deep);
  }

  /** The field at a place given in cells. */
  sample(x: number, y: number, z: number): number {
    const { origin, step } = this;
    return this.field(origin[0] + x * step, origin[1] + y * step, origin[2] + z * step) / step;
  }

  /** The distance at a point, in cells. It is never 0. */
  value(i: number, j: number, k: number): number {
    const slot = this.#slot(i, j, k);
    if (this.#values[slot] === 0) {
      const { counts } = this;
      const distance = this.sample(i, j, k);
      const outermost = i * j * k === 0 || i === counts[0] || j === counts[1] || k === counts[2];
      this.#values[slot] = distance < 0 && !outermost ? Math.min(distance, -1e-9) : Math.max(distance || 0, 1e-9);
    }
    return this.#values[slot];
  }

  /** What `setLink` was given, or -1. */
  link(i: number, j: number, k: number, which: number): number {
    const slot = this.#slot(i, j, k);
    return this.#links[LINKS * slot + which] - 1;
  }

  setLink(i: number, j: number, k: number, which: number, link: number): void {
    const slot = this.#slot(i, j, k);
    this.#links[LINKS * slot + which] = link + 1;
  }

  /** Visits the cells that the surface may pass through, skipping each cube whose middle is too far from it. */
  visitNearSurface(visit: (i: number, j: number, k: number) => void): void {
    const [across, down, deep] = this.counts;
    const descend = (i: number, j: number, k: number, side: number): void => {
      if (i >= across || j >= down || k >= deep) return;
      const half = side >> 1;
      if (side === 1) visit(i, j, k);
      else if (!(Math.abs(this.sample(i + half, j + half, k + half)) > Math.sqrt(3) * half)) {
        for (let n = 0; n < 8; n++) descend(i + (n & 1) * half, j + ((n >> 1) & 1) * half, k + (n >> 2) * half, half);
      }
    };
    descend(0, 0, 0, 1 << Math.ceil(Math.log2(Math.max(across, down, deep))));
  }

  #slot(i: number, j: number, k: number): number {
    const at = (i >> BRICK_BITS) + this.#across * ((j >> BRICK_BITS) + this.#down * (k >> BRICK_BITS));
    if (this.#bricks[at] === 0) {
      this.#bricks[at] = ++this.#used;
      this.#values = grown(this.#values, BRICK_POINTS * this.#used);
      this.#links = grown(this.#links, LINKS * BRICK_POINTS * this.#used);
    }
    const within = (i & BRICK_MASK) | ((j & BRICK_MASK) << BRICK_BITS) | ((k & BRICK_MASK) << (2 * BRICK_BITS));
    return BRICK_POINTS * (this.#bricks[at] - 1) + within;
  }
}
