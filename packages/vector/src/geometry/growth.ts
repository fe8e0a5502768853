type Storage = Float64Array | Int32Array | Uint8Array;

/** The array itself if it has `length` elements, and otherwise a copy that is at least twice as long. */
export function withRoom<Kind extends Storage>(array: Kind, length: number): Kind {
  if (length <= array.length) return array;
  const larger = new (array.constructor as new (length: number) => Kind)(Math.max(length, 2 * array.length));
  larger.set(array);
  return larger;
}
