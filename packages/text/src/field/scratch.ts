const MOST_KEPT = 2 ** 17;

/** Gives a function that lends a filled array until its next call. New arrays for each glyph cost more than its field does. */
export function scratchNumbers(): (length: number, value: number) => Float64Array {
  let numbers = new Float64Array(0);
  return (length, value) => {
    if (length > MOST_KEPT) return new Float64Array(length).fill(value);
    if (length > numbers.length) numbers = new Float64Array(2 * length);
    return numbers.subarray(0, length).fill(value);
  };
}
