/** Operators and the common built-in functions on constants. */

import { type CheckedType, countOf, isInteger, type Scalar, scalarOf } from './checked-type.ts';
import { exactly, type Numeric, narrow } from './constant.ts';
import type { Constant, Operation } from './dialect.ts';
import { foldGeometry } from './fold-geometry.ts';

export type Table<Value> = Partial<Record<Operation, (a: Value, b: Value, c: Value, d: Value) => Numeric | boolean>>;

export const clamp = <Value extends Numeric>(x: Value, low: Value, high: Value): Value =>
  x < low ? low : x > high ? high : x;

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

/** What is in no table has the same name and meaning in `Math`. */
const FLOAT: Table<number> = {
  exp2: (a) => 2 ** a,
  fract: (a) => a - Math.floor(a),
  inverseSqrt: (a) => 1 / Math.sqrt(a),
  mix: (a, b, t) => a * (1 - t) + b * t,
  pow: (a, b) => (a < 0 || (a === 0 && b <= 0) ? Number.NaN : a ** b),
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

function foldInteger(name: Operation, scalar: Scalar, [a, b, c, d]: readonly bigint[], at: number): Numeric {
  if (name === '<<') return exactly(a << (b > 64n ? 64n : b), scalar, at);
  // The most negative integer has no opposite, so `abs` and negation leave it as it is.
  if (a === -(2n ** 63n) && (name === 'abs' || name === 'unary-')) return a;
  if (name === '/' || name === '%') exactly(a / b, scalar, at);
  const result = (EITHER as unknown as Table<bigint>)[name]?.(a, b, c, d) ?? 0;
  return typeof result === 'boolean' ? Number(result) : result;
}

/** Applies `operate` to each component of the result. A scalar argument stands for all the components of a vector. */
export const componentwise = (
  args: readonly Constant[],
  result: CheckedType,
  operate: (operands: Numeric[]) => Numeric,
): Numeric[] =>
  Array.from({ length: countOf(result) }, (_, i) => operate(args.map(({ values }) => values[i % values.length])));

export function foldCommon(name: Operation, args: readonly Constant[], result: CheckedType, at: number): Numeric[] {
  const input = scalarOf(args[0].type) as Scalar;
  const component = (operands: Numeric[]): Numeric => {
    if (isInteger(input)) return foldInteger(name, input, operands.map(BigInt), at);
    const operate = EITHER[name] ?? FLOAT[name] ?? Math[name as 'atan2'];
    const [a, b, c, d] = operands as number[];
    if (name === '%') return a - b * Math.trunc(Number(narrow(a / b, input, at)));
    return Number(operate(a, b, c, d));
  };
  const values = foldGeometry(name, args, input, at) ?? componentwise(args, result, component);
  return values.map((value) => narrow(value, scalarOf(result) as Scalar, at));
}
