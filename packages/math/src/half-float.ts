// Two views of the same four bytes, for reading a float as bits. Nothing is kept in them between calls.
const float = /* @__PURE__ */ new Float32Array(1);
const floatBits = /* @__PURE__ */ new Uint32Array(float.buffer);

/** The bits of the nearest IEEE 754 half-precision number, with ties to even. */
export function toHalf(value: number): number {
  float[0] = value;
  const sign = (floatBits[0] >>> 16) & 0x8000;
  const magnitude = floatBits[0] & 0x7fffffff;
  if (magnitude >= 0x47800000) return sign | (magnitude > 0x7f800000 ? 0x7e00 : 0x7c00);
  if (magnitude >= 0x38800000) return sign | ((magnitude - 0x38000000 + 0xfff + ((magnitude >>> 13) & 1)) >>> 13);
  // Subnormal: beside 0.5 a float's steps are 2⁻²⁴, as a half's are here, so the addition does the rounding.
  float[0] = Math.abs(float[0]) + 0.5;
  return sign | (floatBits[0] - 0x3f000000);
}

export function fromHalf(bits: number): number {
  const exponent = (bits >> 10) & 31;
  const fraction = bits & 1023;
  if (!exponent) return fraction * (bits & 0x8000 ? -(2 ** -24) : 2 ** -24);
  floatBits[0] = ((bits & 0x8000) << 16) | ((exponent === 31 ? 255 : exponent + 112) << 23) | (fraction << 13);
  return float[0];
}

export function toHalves(values: ArrayLike<number>): Uint16Array {
  const halves = new Uint16Array(values.length);
  for (let i = 0; i < halves.length; i++) halves[i] = toHalf(values[i]);
  return halves;
}

/** `fromHalf(toHalf(value))`, in far less code. */
export function nearestHalf(value: number): number {
  const magnitude = Math.min(Math.abs(Math.fround(value)), 65536);
  // Veltkamp's splitting keeps 11 bits. Below the normal range, a sum rounds to a multiple of 2⁻²⁴.
  const spread = magnitude * (2 ** 42 + 1);
  const rounded = magnitude < 2 ** -14 ? magnitude + 2 ** 28 - 2 ** 28 : spread - (spread - magnitude);
  return Math.sign(value) * (rounded > 65504 ? Infinity : rounded);
}
