export const COLORED_OFF =
  'STCNOFF\n4 3 0\n0 0 0 0 0 1 255 0 0 255 0 0\n1 0 0 0 0 1 0 255 0 255 1 0\n1 1 0 0 0 1 0 0 255 255 1 1\n0 1 0 0 0 1 0 0 0 255 0 1\n4 0 1 2 3\n2 0 2 1 0 0\n1 3\n';

/** A red triangle. */
export function binaryOff() {
  const big = (Type, ...values) => Buffer.from(Type.from(values).buffer).swap32();
  const [counts, vertices] = [big(Int32Array, 3, 1, 0), big(Float32Array, 0, 0, 0, 2, 0, 0, 0, 1, 0)];
  const face = [big(Int32Array, 3, 0, 1, 2, 3), big(Float32Array, 1, 0, 0)];
  return Buffer.concat([Buffer.from('OFF BINARY\n'), counts, vertices, ...face]);
}
