/**
 * Elementary functions from additions, multiplications and divisions alone, so that every machine gives the same bits.
 * The coefficients are minimax fits, good to about one unit in the last place on the ranges named.
 */
import {
  clamp,
  constantFloat,
  type Expr,
  f32x4,
  floats,
  i32x4,
  ROUNDER,
  SIGN_BIT,
  v128,
  withSignOf,
} from '@tercet/wasm/internal';

const { add, sub, mul, div } = f32x4;

/** 2ˣ on [0, 1). */
const EXP2 = [1, 0.693151312, 0.24016445, 0.0557999132, 0.00901703028, 0.00186713009];
/** A fraction this close to 1 is taken as a small negative one, since the fit's error at 1 is over WGSL's bound. */
const EXP2_LEAD = 2 ** -7;
/** log₂ m ÷ s in s², where s = (m − 1) ÷ (m + 1) and m is in [√½, √2). */
const LOG2 = [2.88539129, 0.961470754, 0.598975754];
/** sin x ÷ x and cos x in x², on ±π/2. */
const SINE = [1, -0.166666596, 0.00833306625, -0.000198096029, 0.00000260578065];
const COSINE = [1, -0.499999323, 0.0416639895, -0.00138559272, 0.0000231943866];
/** atan x ÷ x in x², on [0, 1]. */
const ARCTANGENT = [
  1, -0.333323916, 0.199742141, -0.140413277, 0.0996847295, -0.0602031281, 0.0247340619, -0.00482253386,
];
/** Parts of π whose products with small integers are exact (Cody and Waite). */
const PI_PARTS = [3.140625, 0.0009677410125732422, -8.742278012618954e-8];
const SQRT_HALF_BITS = 0x3f3504f3;
/** Whole exponents up to this are done by multiplying. */
const LARGEST_MULTIPLIED = 64;

/** Horner's rule, from the constant term up. */
function polynomial(x: Expr, coefficients: readonly number[]): Expr {
  return coefficients.map(floats).reduceRight((sum, coefficient) => add(mul(sum, x), coefficient));
}

export function exp2(x: Expr): Expr {
  const bounded = f32x4.max(x, -127);
  // The whole part stops at 127. Beyond it the fraction grows, and the product overflows.
  const biased = add(f32x4.min(sub(bounded, 0.5 - EXP2_LEAD), 127), ROUNDER + 127);
  const fraction = sub(bounded, sub(biased, ROUNDER + 127));
  return mul(polynomial(fraction, EXP2), i32x4.shl(biased, 23));
}

function log2OfPositive(x: Expr): Expr {
  const exponent = i32x4.shrS(i32x4.sub(x, SQRT_HALF_BITS), 23);
  const mantissa = i32x4.sub(x, i32x4.shl(exponent, 23));
  const s = div(sub(mantissa, 1), add(mantissa, 1));
  return add(f32x4.convertS(exponent), mul(s, polynomial(mul(s, s), LOG2)));
}

export const log2 = (x: Expr): Expr => v128.select(f32x4.gt(x, 0), log2OfPositive(x), floats(-Infinity));
export const exp = (x: Expr): Expr => exp2(mul(x, Math.LOG2E));
export const log = (x: Expr): Expr => mul(log2(x), Math.LN2);

function wholePower(x: Expr, exponent: number): Expr {
  if (exponent <= 1) return exponent ? x : floats(1);
  const half = wholePower(x, exponent >> 1);
  return mul(mul(half, half), wholePower(x, exponent & 1));
}

/** WGSL leaves a negative base open. Here it counts as 0, unless the exponent is a small whole constant. */
export function pow(x: Expr, y: Expr): Expr {
  const known = constantFloat(y) ?? Number.NaN;
  if (Number.isInteger(known) && known >= 0 && known <= LARGEST_MULTIPLIED) return wholePower(x, known);
  if (known === 0.5) return f32x4.sqrt(f32x4.max(x, 0));
  const positive = f32x4.gt(x, 0);
  if (known > 0) return v128.and(exp2(mul(y, log2OfPositive(x))), positive);
  return exp2(mul(y, v128.select(positive, log2OfPositive(x), floats(-1e30))));
}

/** What is left after taking out whole half turns, and the sign bit that their number gives. */
function reduceAngle(x: Expr): { rest: Expr; sign: Expr } {
  const biased = add(mul(x, 1 / Math.PI), ROUNDER);
  const halfTurns = sub(biased, ROUNDER);
  const rest = PI_PARTS.reduce((left, part) => sub(left, mul(halfTurns, part)), x);
  // Huge angles cannot be reduced, but their results should still be bounded.
  return { rest: clamp(rest, -1.6, 1.6), sign: i32x4.shl(biased, 31) };
}

export function sin(x: Expr): Expr {
  const { rest, sign } = reduceAngle(x);
  return v128.xor(mul(rest, polynomial(mul(rest, rest), SINE)), sign);
}

export function cos(x: Expr): Expr {
  const { rest, sign } = reduceAngle(x);
  return v128.xor(polynomial(mul(rest, rest), COSINE), sign);
}

export function atan2(y: Expr, x: Expr): Expr {
  const across = f32x4.abs(x);
  const up = f32x4.abs(y);
  const ratio = clamp(div(f32x4.min(across, up), f32x4.max(across, up)), 0, 1);
  const octant = mul(ratio, polynomial(mul(ratio, ratio), ARCTANGENT));
  const quadrant = v128.select(f32x4.gt(up, across), sub(Math.PI / 2, octant), octant);
  return withSignOf(v128.select(f32x4.lt(x, 0), sub(Math.PI, quadrant), quadrant), y);
}

const otherSide = (x: Expr): Expr => f32x4.sqrt(f32x4.max(mul(sub(1, x), add(1, x)), 0));
const odd = (ofMagnitude: (x: Expr) => Expr) => (x: Expr) => withSignOf(ofMagnitude(v128.and(x, ~SIGN_BIT)), x);

export const tan = (x: Expr): Expr => div(sin(x), cos(x));
export const atan = (x: Expr): Expr => atan2(x, floats(1));
export const asin = (x: Expr): Expr => atan2(x, otherSide(x));
export const acos = (x: Expr): Expr => atan2(otherSide(x), x);
export const sinh = (x: Expr): Expr => mul(sub(exp(x), exp(f32x4.neg(x))), 0.5);
export const cosh = (x: Expr): Expr => mul(add(exp(x), exp(f32x4.neg(x))), 0.5);
export const tanh = odd((x) => sub(1, div(2, add(exp(add(x, x)), 1))));
export const asinh = odd((x) => log(add(x, f32x4.sqrt(add(mul(x, x), 1)))));
export const acosh = (x: Expr): Expr => log(add(x, f32x4.sqrt(mul(sub(x, 1), add(x, 1)))));
export const atanh = (x: Expr): Expr => mul(log(div(add(1, x), sub(1, x))), 0.5);
