/** A longer array than this is not kept. */
const MAX_KEPT = 2 ** 17;

/**
 * Working memory for making glyph images. Allocating a new array for each glyph would cost more than its field does.
 */
export class ScratchBuffer {
  #numbers = new Float64Array(0);

  /** Lends an array that is filled with `value`. It is valid until the next call. */
  filled(length: number, value: number): Float64Array {
    if (length > MAX_KEPT) return new Float64Array(length).fill(value);
    if (length > this.#numbers.length) this.#numbers = new Float64Array(2 * length);
    return this.#numbers.subarray(0, length).fill(value);
  }
}
