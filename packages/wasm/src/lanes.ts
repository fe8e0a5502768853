/** Small idioms on four 32-bit lanes, shared by shaders and kernels. */
import { bitsOfFloat, type Expr, floats, ints, type Operand } from './expression.ts';
import { bytesOfLanes, f32x4, i32x4, v128 } from './instructions.ts';

export const LANES = [0, 1, 2, 3] as const;
export const SIGN_BIT = 0x80000000;

/** Adding 1.5·2²³ rounds a float below 2²² to an integer, which is then the low bits of the sum. */
export const ROUNDER = 0xc00000;
export const ROUNDER_BITS = bitsOfFloat(ROUNDER);

export function times<T>(count: number, make: (index: number) => T): T[] {
  const made: T[] = [];
  for (let i = 0; i < count; i++) made.push(make(i));
  return made;
}

/** Alternates the `size`-byte elements of the low or the high halves of two vectors: one instruction everywhere. */
export function interleave(a: Expr, b: Expr, size: 1 | 2 | 4 | 8, half: 0 | 1): Expr {
  const bytes: number[] = [];
  for (let i = 0; i < 16; i++) bytes.push((i & size ? 16 : 0) + half * 8 + ((i >> 1) & -size) + (i & (size - 1)));
  return v128.shuffle(a, b, bytes);
}

/** A constant with two 16-bit values in each 32-bit lane, or with one in all eight halves. */
export const shorts = (low: number, high = low): Expr => ints((low & 0xffff) | (high << 16));

/** Four of the eight lanes of `a` and `b`. */
export function pickLanes(a: Expr, b: Expr, lanes: readonly number[]): Expr {
  return v128.shuffle(a, b, bytesOfLanes(lanes));
}

/** Lane `j` of result `i` is lane `i` of row `j`. */
export function transpose([a, b, c, d]: readonly Expr[]): Expr[] {
  return ([0, 1] as const).flatMap((half) => {
    const ab = interleave(a, b, 4, half);
    const cd = interleave(c, d, 4, half);
    return [interleave(ab, cd, 8, 0), interleave(ab, cd, 8, 1)];
  });
}

/** Combines the four lanes, leaving the result in each. */
export function acrossLanes(vector: Expr, combine: (a: Operand, b: Operand) => Expr): Expr {
  return LANES.map((lane) => v128.broadcast(vector, lane)).reduce((a, b) => combine(a, b));
}

/** Applies a scalar operation to each lane in turn, for operations that SIMD lacks. */
export function eachLane(operation: (...lanes: Expr[]) => Expr, ...vectors: Expr[]): Expr {
  const results = LANES.map((lane) => operation(...vectors.map((vector) => i32x4.lane(vector, lane))));
  return results.slice(1).reduce((vector, value, i) => i32x4.withLane(vector, i + 1, value), i32x4.splat(results[0]));
}

/** One word from each of four addresses. */
export function loadLanes(addresses: readonly Expr[], offset = 0): Expr {
  let vector = v128.load32(addresses[0], offset);
  for (let lane = 1; lane < 4; lane++) vector = v128.load32Lane(addresses[lane], offset, vector, lane);
  return vector;
}

/** Two words from each of four addresses: the first words, and the second. */
export function loadLanePairs(addresses: readonly Expr[], offset = 0): Expr[] {
  const [low, high] = [0, 2].map((i) =>
    v128.load64Lane(addresses[i + 1], offset, v128.load64(addresses[i], offset), 1),
  );
  return [pickLanes(low, high, [0, 2, 4, 6]), pickLanes(low, high, [1, 3, 5, 7])];
}

/** The `index`th field of `bits` bits in each lane. */
export function bitField(word: Expr, bits: number, index: number, signed = false): Expr {
  const above = 32 - bits * (index + 1);
  if (signed) return i32x4.shrS(i32x4.shl(word, above), 32 - bits);
  return v128.and(i32x4.shrU(word, bits * index), above ? 2 ** bits - 1 : -1);
}

/** Joins the low bits of two or four values into one word, the first lowest. */
export function packFields(fields: readonly Expr[]): Expr {
  const bits = 32 / fields.length;
  const low = (field: Expr, i: number) => (i < fields.length - 1 ? v128.and(field, 2 ** bits - 1) : field);
  return fields.map((field, i) => i32x4.shl(low(field, i), bits * i)).reduce((a, b) => v128.or(a, b));
}

/** NaN becomes `low`. */
export function clamp(x: Operand, low: Operand, high: Operand): Expr {
  return f32x4.min(f32x4.max(x, low), high);
}

export function lerp(a: Expr, b: Expr, t: Expr): Expr {
  return f32x4.add(a, f32x4.mul(f32x4.sub(b, a), t));
}

export function dot(a: readonly Expr[], b: readonly Expr[]): Expr {
  return a.map((x, i) => f32x4.mul(x, b[i])).reduce((sum, term) => f32x4.add(sum, term));
}

/** To the nearest integer, ties to even, for magnitudes below 2²². */
export function roundToInt(x: Expr): Expr {
  return i32x4.sub(f32x4.add(x, ROUNDER), ROUNDER_BITS);
}

/** `magnitude`, negated where `sign` is negative. */
export function withSignOf(magnitude: Expr, sign: Expr): Expr {
  return v128.xor(magnitude, v128.and(sign, SIGN_BIT));
}

/** The nearest value that a half-precision float holds. */
export function roundToHalf(x: Expr): Expr {
  const magnitude = f32x4.min(65536, f32x4.abs(x));
  // Adding 2¹³ times the value's power of two pushes all but 10 bits out of the mantissa.
  const rounder = f32x4.mul(f32x4.max(v128.and(magnitude, 0x7f800000), 2 ** -14), 2 ** 13);
  const rounded = f32x4.sub(f32x4.add(magnitude, rounder), rounder);
  return withSignOf(v128.select(f32x4.gt(rounded, 65504), floats(Infinity), rounded), x);
}

/** Masks, which are also WGSL's `true` and `false`. */
export const ALL = ints(-1);
export const NONE = ints(0);

/** A field as a fraction of its largest value. For 8 and 16 bits, the largest gives exactly 1. */
export function unpackNormalized(word: Expr, bits: number, index: number, signed = false): Expr {
  const largest = 2 ** (signed ? bits - 1 : bits) - 1;
  const value = f32x4.convertS(bitField(word, bits, index, signed));
  return signed ? f32x4.max(f32x4.div(value, largest), -1) : f32x4.mul(value, 1 / largest);
}
