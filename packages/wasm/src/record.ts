/** Offsets in bytes, and the `bytes` of the whole, which is a multiple of 16. */
export type Layout<Field extends string> = Readonly<Record<Field | 'bytes', number>>;

/** Lays out fields of the given sizes in order. Those of 16 bytes or more start at a multiple of 16. */
export function record<Field extends string>(sizes: Readonly<Record<Field, number>>): Layout<Field> {
  const offsets: Record<string, number> = {};
  let bytes = 0;
  for (const [field, size] of Object.entries<number>(sizes)) {
    offsets[field] = size < 16 ? bytes : roundUp(bytes, 16);
    bytes = offsets[field] + size;
  }
  return { ...offsets, bytes: roundUp(bytes, 16) } as Layout<Field>;
}

export function roundUp(value: number, multiple: number): number {
  return Math.ceil(value / multiple) * multiple;
}
