import type { Numbers } from '@tercet/math';

/** A key is two digits: the exponent of a float, and the first 14 bits of its mantissa. */
const DIGIT_BITS = 11;
const DIGIT_MASK = (1 << DIGIT_BITS) - 1;
const KEY_MASK = (1 << (2 * DIGIT_BITS)) - 1;

/** Sorts points from far to near by a radix sort, and keeps the result for as long as the camera keeps still. */
export class DepthOrder {
  readonly #positions: Float32Array;
  readonly #order: Uint32Array;
  readonly #spare: Uint32Array;
  readonly #depths: Float32Array;
  readonly #keys: Uint32Array;
  #plane: number[] = [];

  constructor(positions: Float32Array) {
    const count = positions.length / 3;
    this.#positions = positions;
    this.#order = new Uint32Array(count);
    this.#spare = new Uint32Array(count);
    this.#depths = new Float32Array(count);
    this.#keys = new Uint32Array(this.#depths.buffer);
  }

  /** The points' numbers, farthest first. `plane` gives the depth of a point as a dot product with (x, y, z, 1). */
  along(plane: Numbers): Uint32Array {
    if (this.#plane.length > 0 && this.#plane.every((value, i) => value === plane[i])) return this.#order;
    this.#plane = Array.from(plane);
    const [positions, depths, keys, order, spare] = [
      this.#positions,
      this.#depths,
      this.#keys,
      this.#order,
      this.#spare,
    ];
    const [x, y, z, w] = this.#plane;
    const count = order.length;
    let nearest = Infinity;
    for (let i = 0; i < count; i++) {
      depths[i] = x * positions[3 * i] + y * positions[3 * i + 1] + z * positions[3 * i + 2] + w;
      if (depths[i] < nearest) nearest = depths[i];
    }
    // Keys are finest near the camera, so points far behind the subject cost it no precision.
    const origin = Math.max(0, nearest);
    const low = new Uint32Array(DIGIT_MASK + 1);
    const high = new Uint32Array(DIGIT_MASK + 1);
    for (let i = 0; i < count; i++) {
      depths[i] = Math.abs(depths[i] - origin);
      keys[i] = ~(keys[i] >>> (31 - 2 * DIGIT_BITS)) & KEY_MASK;
      low[keys[i] & DIGIT_MASK]++;
      high[keys[i] >>> DIGIT_BITS]++;
    }
    toEnds(low);
    toEnds(high);
    for (let i = count - 1; i >= 0; i--) spare[--low[keys[i] & DIGIT_MASK]] = i;
    for (let i = count - 1; i >= 0; i--) order[--high[keys[spare[i]] >>> DIGIT_BITS]] = spare[i];
    return order;
  }
}

/** Turns the sizes of consecutive ranges into where each ends. */
function toEnds(sizes: Uint32Array): void {
  for (let i = 1; i < sizes.length; i++) sizes[i] += sizes[i - 1];
}
