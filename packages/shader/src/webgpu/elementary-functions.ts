/**
 * The elementary functions, in integer arithmetic. ECMAScript lets each engine approximate `Math.sin` and its kin in
 * its own way, and a constant folded with them could change a result from one machine to the next. These work in fixed
 * point with far more bits than a double has, and round once at the end.
 */
import type { Table } from '../check/fold.ts';
import { frexp, ldexp } from '../rare/fold.ts';

/** Bits after the point. */
const BITS = 160n;
const ONE = 1n << BITS;
/** Below this, the odd functions here equal their argument to the last bit of a double. */
const TINY = 2 ** -30;
/** Beyond this, `exp` is infinite or zero. */
const LARGEST_EXPONENT = 800n * ONE;

const magnitude = (a: bigint): bigint => (a < 0n ? -a : a);
const times = (a: bigint, b: bigint): bigint => (a * b) >> BITS;
const over = (a: bigint, b: bigint): bigint => (a << BITS) / b;
const toNumber = (a: bigint, exponent = 0): number => ldexp(Number(a), exponent - Number(BITS));

function toFixed(value: number, bits = BITS): bigint {
  const [fraction, exponent] = frexp(value);
  return BigInt(fraction * 2 ** 53) << (BigInt(exponent - 53) + bits);
}

/** Adds up a series, in which `next` gives term `n` from the one before, until the terms vanish. */
function sum(first: bigint, next: (term: bigint, n: bigint) => bigint): bigint {
  let total = 0n;
  for (let term = first, n = 1n; term !== 0n; term = next(term, n++)) total += term;
  return total;
}

/** Newton's method, from above. */
function root(a: bigint): bigint {
  const square = a << BITS;
  let guess = 1n << BigInt(2 * square.toString(16).length);
  while (guess * guess > square) guess = (guess + square / guess) >> 1n;
  return guess;
}

/** Euler's series for the arctangent of 1. */
const pi = (bits = BITS): bigint => sum(2n << bits, (term, n) => (term * n) / (2n * n + 1n));

/** The series of the inverse hyperbolic tangent. It converges quickly for `a` from 1/2 to 2. */
function logNearOne(a: bigint): bigint {
  const ratio = over(a - ONE, a + ONE);
  const square = times(ratio, ratio);
  return 2n * sum(ratio, (term, n) => (times(term, square) * (2n * n - 1n)) / (2n * n + 1n));
}

/** The natural logarithm of `a` times 2 to the `exponent`. */
function log(a: bigint, exponent = 0): bigint {
  const shift = BigInt(a.toString(2).length - 1) - BITS;
  return logNearOne(a >> shift) + (shift + BigInt(exponent)) * logNearOne(2n * ONE);
}

function logOf(value: number): bigint {
  const [fraction, exponent] = frexp(value);
  return log(toFixed(fraction), exponent);
}

/** As a significand and a power of two. */
function exp(a: bigint): [significand: bigint, exponent: number] {
  const bounded = magnitude(a) < LARGEST_EXPONENT ? a : a < 0n ? -LARGEST_EXPONENT : LARGEST_EXPONENT;
  const ln2 = logNearOne(2n * ONE);
  return [sum(ONE, (term, n) => times(term, bounded % ln2) / n), Number(bounded / ln2)];
}

/** The hyperbolic sine and cosine of a number that is not negative, over a shared power of two. */
function hyperbolic(value: number): [sinh: bigint, cosh: bigint, exponent: number] {
  const [rising, exponent] = exp(toFixed(value));
  const falling = over(ONE, rising) >> BigInt(2 * exponent);
  return [rising - falling, rising + falling, exponent - 1];
}

function circular(value: number): [sin: bigint, cos: bigint] {
  // A large angle needs as many more bits of pi as it has before the point.
  const extra = BigInt(Math.max(frexp(value)[1], 0));
  const reduced = (toFixed(value, BITS + extra) % (2n * pi(BITS + extra))) >> extra;
  const square = times(reduced, reduced);
  const series = (first: bigint, odd: bigint): bigint =>
    sum(first, (term, n) => -times(term, square) / ((2n * n + odd) * (2n * n + odd - 1n)));
  return [series(reduced, 1n), series(ONE, 0n)];
}

/** The angle of a point other than the origin, by Euler's series for the arctangent. */
function angle(y: bigint, x: bigint): bigint {
  if (y < 0n) return -angle(-y, x);
  if (x < 0n) return pi() - angle(y, -x);
  if (y > x) return pi() / 2n - angle(x, y);
  const square = over(y * y, x * x + y * y);
  return sum(over(x * y, x * x + y * y), (term, n) => (times(term, square) * 2n * n) / (2n * n + 1n));
}

function atan2(y: number, x: number): number {
  if (x > 0 && Math.abs(y / x) < TINY) return y / x;
  if (x === 0 && y === 0) return 0;
  const bits = BITS - BigInt(frexp(Math.max(Math.abs(x), Math.abs(y)))[1]);
  return (y < 0 ? -1 : 1) * toNumber(angle(toFixed(Math.abs(y), bits), toFixed(x, bits)));
}

/** The other leg of a right triangle whose hypotenuse is 1. */
const otherLeg = (a: bigint): bigint => root(ONE - times(a, a));

/** Extends a function of positive numbers whose slope at 0 is 1 to an odd function. */
const odd =
  (positive: (value: number) => number) =>
  (value: number): number =>
    Math.abs(value) < TINY ? value : Math.sign(value) * positive(Math.abs(value));

/** Each gives NaN outside its domain. */
export const elementaryFunctions = (): Table<number> => ({
  sin: odd((a) => toNumber(circular(a)[0])),
  cos: (a) => toNumber(circular(Math.abs(a))[1]),
  tan: odd((a) => toNumber(over(...circular(a)))),
  asin: odd((a) => (a > 1 ? Number.NaN : toNumber(angle(toFixed(a), otherLeg(toFixed(a)))))),
  acos: (a) => (Math.abs(a) > 1 ? Number.NaN : toNumber(angle(otherLeg(toFixed(a)), toFixed(a)))),
  atan: (a) => atan2(a, 1),
  atan2,
  sinh: odd((a) => {
    const [sinh, , exponent] = hyperbolic(a);
    return toNumber(sinh, exponent);
  }),
  cosh(a) {
    const [, cosh, exponent] = hyperbolic(Math.abs(a));
    return toNumber(cosh, exponent);
  },
  tanh: odd((a) => {
    const [sinh, cosh] = hyperbolic(a);
    return toNumber(over(sinh, cosh));
  }),
  asinh: odd((a) => toNumber(log(toFixed(a) + root(times(toFixed(a), toFixed(a)) + ONE)))),
  acosh: (a) => (a < 1 ? Number.NaN : toNumber(log(toFixed(a) + root(times(toFixed(a), toFixed(a)) - ONE)))),
  atanh: odd((a) => (a >= 1 ? Number.NaN : toNumber(log(over(ONE + toFixed(a), ONE - toFixed(a))), -1))),
  exp: (a) => toNumber(...exp(toFixed(a))),
  exp2: (a) => toNumber(...exp(times(toFixed(a), logOf(2)))),
  log: (a) => (a > 0 ? toNumber(logOf(a)) : Number.NaN),
  log2: (a) => (a > 0 ? toNumber(over(logOf(a), logOf(2))) : Number.NaN),
  pow: (a, b) => (a > 0 ? toNumber(...exp(times(toFixed(b), logOf(a)))) : a === 0 && b > 0 ? 0 : Number.NaN),
});
