/** Operators and built-in functions on constants. */

import { fromHalf, toHalf } from '@tercet/math/internal';
import { fail } from '../errors/shader-error.ts';
import { type CheckedType, countOf, isInteger, type Scalar, scalarOf } from './checked-type.ts';
import { exactly, type Numeric, narrow } from './constant.ts';
import { foldGeometry } from './fold-geometry.ts';
import type { Operation } from './signatures.ts';

export interface Constant {
  readonly type: CheckedType;
  readonly values: readonly Numeric[];
}

type Table<Value> = Partial<Record<Operation, (a: Value, b: Value, c: Value, d: Value) => Numeric | boolean>>;

const clamp = <Value extends Numeric>(x: Value, low: Value, high: Value): Value =>
  x < low ? low : x > high ? high : x;
const binary = (x: bigint): string => BigInt.asUintN(32, x).toString(2).padStart(32, '0');
const highestBit = (x: bigint): number => 31 - Math.clz32(Number(x));
const ones = (count: bigint): bigint => (1n << count) - 1n;

/** These read the same for a `number` and a `bigint`, which the type checker has no way to say. */
const EITHER: Table<number> = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '/': (a, b) => a / b,
  '%': (a, b) => a % b,
  '&': (a, b) => a & b,
  '|': (a, b) => a | b,
  '^': (a, b) => a ^ b,
  '>>': (a, b) => a >> b,
  '==': (a, b) => a === b,
  '!=': (a, b) => a !== b,
  '<': (a, b) => a < b,
  '<=': (a, b) => a <= b,
  '>': (a, b) => a > b,
  '>=': (a, b) => a >= b,
  '&&': (a, b) => a && b,
  '||': (a, b) => a || b,
  'unary-': (a) => -a,
  'unary!': (a) => !a,
  'unary~': (a) => ~a,
  abs: (a) => (a <= 0 ? (a < 0 ? -a : 0) : a),
  sign: (a) => (a < 0 ? -1 : a > 0),
  min: (a, b) => clamp(a, -Infinity, b),
  max: (a, b) => clamp(a, b, Infinity),
  select: (a, b, c) => (c ? b : a),
  clamp,
};

const INTEGER: Table<bigint> = {
  '<<': (a, b) => a << (b > 64n ? 64n : b),
  countLeadingZeros: (a) => Math.clz32(Number(a)),
  countTrailingZeros: (a) => (a ? highestBit(a & -a) : 32),
  countOneBits: (a) => binary(a).replaceAll('0', '').length,
  firstLeadingBit: (a) => highestBit(a < 0 ? ~a : a),
  firstTrailingBit: (a) => highestBit(a & -a),
  reverseBits: (a) => Number.parseInt([...binary(a)].reverse().join(''), 2),
  extractBits: (a, offset, count) => (a >> offset) & ones(count),
  insertBits: (a, b, offset, count) => (a & ~(ones(count) << offset)) | ((b & ones(count)) << offset),
};

/** What is in no table has the same name and meaning in `Math`. */
const FLOAT: Table<number> = {
  degrees: (a) => a * (180 / Math.PI),
  radians: (a) => a * (Math.PI / 180),
  exp2: (a) => 2 ** a,
  fma: (a, b, c) => a * b + c,
  fract: (a) => a - Math.floor(a),
  inverseSqrt: (a) => 1 / Math.sqrt(a),
  ldexp: (a, b) => a * 2 ** b,
  mix: (a, b, t) => a * (1 - t) + b * t,
  pow: (a, b) => (a < 0 || (a === 0 && b <= 0) ? Number.NaN : a ** b),
  quantizeToF16: (a) => fromHalf(halfBits(a)),
  round: roundToEven,
  saturate: (a) => clamp(a, 0, 1),
  step: (edge, a) => edge <= a,
  smoothstep(low, high, a) {
    const t = clamp((a - low) / (high - low), 0, 1);
    return t * t * (3 - 2 * t);
  },
};

/** Rounds to the nearest integer, and a tie to the even one. */
function roundToEven(value: number): number {
  const rounded = Math.round(value);
  return rounded - value === 0.5 && rounded % 2 !== 0 ? rounded - 1 : rounded;
}

const LARGEST_HALF = 65504;
const halfBits = (a: number): number => toHalf(Math.abs(a) > LARGEST_HALF ? Infinity : a);

function foldPacking(name: string, args: readonly Constant[], at: number): Numeric[] {
  const count = name.includes('2x16') ? 2 : 4;
  const bits = 32 / count;
  const signed = /snorm|I8/.test(name);
  const high = 2 ** (signed ? bits - 1 : bits) - 1;
  const [first, second] = args.map(({ values }) => values as number[]);
  const fields = (packed: number): number[] =>
    Array.from({ length: count }, (_, i) => {
      const top = packed << (32 - bits * (i + 1));
      return signed ? top >> (32 - bits) : top >>> (32 - bits);
    });
  if (name.startsWith('dot')) return [fields(first[0]).reduce((sum, a, i) => sum + a * fields(second[0])[i], 0)];
  if (name.startsWith('un')) {
    if (name.endsWith('float')) return fields(first[0]).map(fromHalf);
    return fields(first[0]).map((a) => (name.endsWith('norm') ? Math.max(a / high, -1) : a));
  }
  const encode = (a: number): number => {
    if (name.endsWith('norm')) return Math.floor(0.5 + high * clamp(a, signed ? -1 : 0, 1));
    if (name.endsWith('Clamp')) return clamp(a, signed ? -128 : 0, high);
    if (!name.endsWith('float')) return a;
    return Math.abs(a) > LARGEST_HALF ? fail('constant', at, `${a} is too large for a half float`) : toHalf(a);
  };
  return [first.reduce((packed, a, i) => packed | ((encode(a) & (2 ** bits - 1)) << (bits * i)), 0)];
}

function frexp(value: number): [number, number] {
  let exponent = 0;
  while (value !== 0 && Math.abs(value) < 2 ** (exponent - 1)) exponent--;
  while (Math.abs(value) >= 2 ** exponent) exponent++;
  return [value / 2 ** exponent, exponent];
}

function foldInteger(name: Operation, scalar: Scalar, [a, b, c, d]: readonly bigint[], at: number): Numeric {
  const operate = INTEGER[name] ?? (EITHER as unknown as Table<bigint>)[name];
  const result = operate?.(a, b, c, d) ?? 0;
  if (typeof result === 'boolean') return Number(result);
  if (name === '/' || name === '%') exactly(a / b, scalar, at);
  if (name === '<<') exactly(result, scalar, at);
  return name === 'extractBits' && scalar === 'i32' ? BigInt.asIntN(Number(c), BigInt(result)) : result;
}

/** Refuses arguments that are wrong whatever the others turn out to be at run time. */
export function checkConstantArguments(name: Operation, args: readonly Partial<Constant>[], at: number): void {
  const [, second, third] = args.map(({ values }) => values);
  const scalar = args[0].type && scalarOf(args[0].type);
  const refuse = (wrong: boolean | undefined, cause: string): void => {
    if (wrong) fail('constant', at, cause);
  };
  if (name === '/' || name === '%') {
    refuse(isInteger(scalar) && second?.some((b) => !b), 'integer division by zero');
  } else if (name === '<<' || name === '>>') {
    refuse(scalar !== 'abstract-int' && second?.some((b) => b > 31), 'a shift must be by less than 32 bits');
  } else if (name === 'clamp') {
    refuse(third && second?.some((low, i) => low > third[i]), "clamp's low limit is above its high limit");
  } else if (name === 'smoothstep') {
    refuse(
      args[0].values?.some((low, i) => low === second?.[i]),
      "smoothstep's edges are equal",
    );
  } else if (name === 'ldexp') {
    refuse(
      second?.some((b) => b > (scalar === 'f32' ? 128 : 1024)),
      "ldexp's exponent is too large",
    );
  } else if (name === 'extractBits' || name === 'insertBits') {
    const [offset, count] = args.slice(-2).map(({ values }) => Number(values?.[0]));
    refuse(offset + count > 32, 'offset and count add up to more than 32 bits');
  }
}

export function fold(name: Operation, args: readonly Constant[], result: CheckedType, at: number): Numeric[] {
  const input = scalarOf(args[0].type) ?? 'f32';
  const output = scalarOf(result) ?? 'f32';
  if (name === 'frexp' || name === 'modf') {
    const pairs = (args[0].values as number[]).map(name === 'frexp' ? frexp : (a) => [a % 1, Math.trunc(a)]);
    return [...pairs.map(([a]) => a), ...pairs.map(([, b]) => b)];
  }
  const whole = /pack/i.test(name) ? foldPacking(name, args, at) : foldGeometry(name, args, input, at);
  const lane = (_: unknown, i: number): Numeric => {
    const operands = args.map(({ values }) => values[i % values.length]);
    if (isInteger(input)) return foldInteger(name, input, operands.map(BigInt), at);
    const operate = EITHER[name] ?? FLOAT[name] ?? Math[name as 'atan2'];
    const [a, b, c, d] = operands as number[];
    if (name === '%') return a - b * Math.trunc(Number(narrow(a / b, input, at)));
    return Number(operate(a, b, c, d));
  };
  return (whole ?? Array.from({ length: countOf(result) }, lane)).map((value) => narrow(value, output, at));
}
