/** Single numbers at compile time: literals, ranges and conversions. */
import { fail } from '../errors/shader-error.ts';
import { isInteger, type Scalar } from './checked-type.ts';

/** An `abstract-int` is a `bigint`, since it has 64 bits. All else is a `number`. */
export type Numeric = number | bigint;

const LARGEST_F32 = 3.4028234663852886e38;

function outOfRange(value: Numeric, scalar: Scalar, at: number): never {
  const what = typeof value === 'bigint' || Number.isFinite(value) ? value : 'the result';
  fail('constant', at, `${what} cannot be represented as ${scalar}`);
}

/** The result of arithmetic as a `scalar`. Concrete integers wrap; other overflow is an error. */
export function narrow(value: Numeric, scalar: Scalar, at: number): Numeric {
  if (scalar === 'i32') return Number(BigInt.asIntN(32, BigInt(value)));
  if (scalar === 'u32') return Number(BigInt.asUintN(32, BigInt(value)));
  if (scalar === 'abstract-int') {
    const integer = BigInt(value);
    return BigInt.asIntN(64, integer) === integer ? integer : outOfRange(value, scalar, at);
  }
  const real = Number(value);
  if (!(Math.abs(real) <= (scalar === 'f32' ? LARGEST_F32 : Number.MAX_VALUE))) outOfRange(value, scalar, at);
  return scalar === 'f32' ? Math.fround(real) : real;
}

/** Like `narrow`, but an integer that does not fit is an error. */
export function exactly(value: Numeric, scalar: Scalar, at: number): Numeric {
  const result = narrow(value, scalar, at);
  return isInteger(scalar) && BigInt(result) !== BigInt(value) ? outOfRange(value, scalar, at) : result;
}

export function convertScalar(value: Numeric, from: Scalar | undefined, to: Scalar, at: number): Numeric {
  if (to === 'bool') return value ? 1 : 0;
  if (from === 'abstract-int') return exactly(value, to, at);
  if (!isInteger(to) || isInteger(from)) return narrow(value, to, at);
  // A float saturates at the last integer that its own type can also hold.
  const [low, end] = to === 'i32' ? [-(2 ** 31), 2 ** 31] : [0, 2 ** 32];
  const high = end - (from === 'f32' ? end / 2 ** 24 : 1);
  return Math.trunc(Math.min(Math.max(Number(value), low), high)) + 0;
}

/** Reads any literal but a hexadecimal float or an `f16`. */
export function readLiteral(text: string, at: number): [Scalar, Numeric] {
  if (text === 'true' || text === 'false') return ['bool', text === 'true' ? 1 : 0];
  const real = !/x/i.test(text) && /[.ef]/i.test(text);
  const suffix = (real ? /f$/ : /[iu]$/).exec(text)?.[0];
  const digits = suffix ? text.slice(0, -1) : text;
  const scalar = suffix ? (`${suffix}32` as Scalar) : real ? 'abstract-float' : 'abstract-int';
  return [scalar, exactly(real ? Number(digits) : BigInt(digits), scalar, at)];
}
