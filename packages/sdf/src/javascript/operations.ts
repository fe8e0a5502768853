/** WGSL's operators and built-in functions as JavaScript expressions. Floats are doubles; whole numbers wrap. */
import type { BinaryOperator, BuiltinName, ScalarKind } from '@tercet/shader/internal';

/** An expression for each scalar of a value. Those that are passed in are names or literals, and may be repeated. */
export type Scalars = readonly string[];

export const wrap = (code: string, scalar: ScalarKind): string =>
  scalar === 'i32' ? `(${code}) | 0` : scalar === 'u32' ? `(${code}) >>> 0` : code;

export function binary(operator: BinaryOperator, a: string, b: string, scalar: ScalarKind): string {
  if (scalar === 'f32' || scalar === 'bool' || /^(==|!=|[<>]=?)$/.test(operator)) return `${a} ${operator} ${b}`;
  if (operator === '*') return wrap(`Math.imul(${a}, ${b})`, scalar);
  if (operator === '/') return wrap(`${a} / (${b} || 1)`, scalar);
  return wrap(`${a} ${operator === '>>' && scalar === 'u32' ? '>>>' : operator} ${b}`, scalar);
}

export function convert(a: string, from: ScalarKind, to: ScalarKind): string {
  if (to === 'bool') return `${a} != 0`;
  if (from !== 'f32') return wrap(`+${a}`, to);
  return wrap(to === 'i32' ? clamp(a, '-2147483648', '2147483520') : clamp(a, '0', '4294967040'), to);
}

export const dot = (a: Scalars, b: Scalars): string => a.map((each, i) => `${each} * ${b[i]}`).join(' + ');

const clamp = (x: string, low: string, high: string) => `Math.min(Math.max(${x}, ${low}), ${high})`;

const IN_MATH =
  'abs acos acosh asin asinh atan atan2 atanh ceil cos cosh exp floor log log2 max min pow sign sin sinh sqrt tan tanh trunc';

/** The built-in functions that work on each component alone. */
export const COMPONENTWISE: Partial<Record<BuiltinName, (...args: string[]) => string>> = {
  ...Object.fromEntries(IN_MATH.split(' ').map((name) => [name, (...args: string[]) => `Math.${name}(${args})`])),
  clamp,
  fract: (x) => `${x} - Math.floor(${x})`,
  inverseSqrt: (x) => `1 / Math.sqrt(${x})`,
  mix: (a, b, t) => `${a} * (1 - ${t}) + ${b} * ${t}`,
  // Adding 1.5 × 2⁵² rounds ties to even.
  round: (x) => `${x} + 6755399441055744 - 6755399441055744`,
  saturate: (x) => clamp(x, '0', '1'),
  select: (a, b, condition) => `${condition} ? ${b} : ${a}`,
  step: (edge, x) => `${edge} <= ${x} ? 1 : 0`,
};

const length = (a: Scalars) => `Math.sqrt(${dot(a, a)})`;

/** The functions that mix components. */
export const GEOMETRIC: Partial<Record<BuiltinName, (...args: Scalars[]) => Scalars>> = {
  all: (a) => [a.join(' && ')],
  any: (a) => [a.join(' || ')],
  cross: (a, b) => [1, 2, 0].map((i) => `${a[i]} * ${b[(i + 1) % 3]} - ${a[(i + 1) % 3]} * ${b[i]}`),
  distance: (a, b) => [length(a.map((each, i) => `(${each} - ${b[i]})`))],
  dot: (a, b) => [dot(a, b)],
  length: (a) => [length(a)],
  normalize: (a) => a.map((each) => `${each} / ${length(a)}`),
};
