import {
  bitField,
  clamp,
  dot,
  type Expr,
  f32x4,
  floats,
  i32x4,
  roundToHalf,
  SIGN_BIT,
  times,
  v128,
} from '@tercet/wasm/internal';
import { componentwise, scalarKindOf } from '../values/operators.ts';
import type { Scalars } from '../values/outcomes.ts';
import { type Builtins, each, eachByKind } from './builtin.ts';
import * as elementary from './transcendental.ts';

const { add, sub, mul, div, sqrt } = f32x4;

const length = (v: Scalars): Expr => (v.length === 1 ? f32x4.abs(v[0]) : sqrt(dot(v, v)));
const sizeOfSquare = (matrix: Scalars): number => Math.round(Math.sqrt(matrix.length));

/** By cofactors along the first column. Minors that repeat are shared as they are built. */
function determinant(matrix: Scalars): Expr {
  const size = sizeOfSquare(matrix);
  if (size === 1) return matrix[0];
  const minor = (row: number) => determinant(matrix.filter((_, i) => i >= size && i % size !== row));
  return times(size, (row) => mul(matrix[row], minor(row))).reduce((sum, term, row) =>
    (row & 1 ? sub : add)(sum, term),
  );
}

/** In two steps, since the exponent may be beyond that of any one float. As WGSL allows, the lowest exponents give 0. */
function ldexp(x: Expr, exponent: Expr): Expr {
  const bounded = i32x4.minS(i32x4.maxS(exponent, -254), 254);
  const half = i32x4.shrS(bounded, 1);
  const power = (whole: Expr) => i32x4.shl(i32x4.add(whole, 127), 23);
  return mul(mul(x, power(half)), power(i32x4.sub(bounded, half)));
}

/** As WGSL allows, subnormal numbers count as 0. */
function frexp(x: Expr): [fraction: Expr, exponent: Expr] {
  const field = bitField(i32x4.shl(x, 1), 8, 3);
  const normal = i32x4.ne(field, 0);
  const fraction = v128.or(v128.and(x, SIGN_BIT | 0x7fffff), floats(0.5));
  return [v128.and(fraction, normal), v128.and(i32x4.sub(field, 126), normal)];
}

function refract([incident, normal, [ratio]]: readonly Scalars[]): Scalars {
  const cosine = dot(normal, incident);
  const k = sub(1, mul(mul(ratio, ratio), sub(1, mul(cosine, cosine))));
  const along = add(mul(ratio, cosine), sqrt(k));
  return incident.map((x, i) => v128.and(sub(mul(ratio, x), mul(along, normal[i])), f32x4.ge(k, 0)));
}

export const NUMERIC: Builtins<'numeric'> = {
  abs: eachByKind({ f32: f32x4.abs, i32: i32x4.abs, u32: (x) => x }),
  acos: each(elementary.acos),
  acosh: each(elementary.acosh),
  asin: each(elementary.asin),
  asinh: each(elementary.asinh),
  atan: each(elementary.atan),
  atan2: each(elementary.atan2),
  atanh: each(elementary.atanh),
  ceil: each(f32x4.ceil),
  clamp: eachByKind({
    f32: clamp,
    i32: (x, low, high) => i32x4.minS(i32x4.maxS(x, low), high),
    u32: (x, low, high) => i32x4.minU(i32x4.maxU(x, low), high),
  }),
  cos: each(elementary.cos),
  cosh: each(elementary.cosh),
  cross: ([a, b]) => times(3, (i) => sub(mul(a[(i + 1) % 3], b[(i + 2) % 3]), mul(a[(i + 2) % 3], b[(i + 1) % 3]))),
  degrees: each((x) => mul(x, 180 / Math.PI)),
  determinant: ([matrix]) => [determinant(matrix)],
  distance: (args) => [length(componentwise(sub, args))],
  dot: ([a, b], type) => [
    scalarKindOf(type) === 'f32' ? dot(a, b) : componentwise(i32x4.mul, [a, b]).reduce((x, y) => i32x4.add(x, y)),
  ],
  exp: each(elementary.exp),
  exp2: each(elementary.exp2),
  faceForward: ([v, a, b]) => v.map((x) => v128.xor(x, v128.andNot(SIGN_BIT, f32x4.lt(dot(a, b), 0)))),
  floor: each(f32x4.floor),
  fma: each((a, b, c) => add(mul(a, b), c)),
  fract: each((x) => sub(x, f32x4.floor(x))),
  frexp: ([v]) => [0, 1].flatMap((part) => v.map((x) => frexp(x)[part])),
  inverseSqrt: each((x) => div(1, sqrt(x))),
  ldexp: each(ldexp),
  length: ([v]) => [length(v)],
  log: each(elementary.log),
  log2: each(elementary.log2),
  max: eachByKind({ f32: f32x4.max, i32: i32x4.maxS, u32: i32x4.maxU }),
  min: eachByKind({ f32: f32x4.min, i32: i32x4.minS, u32: i32x4.minU }),
  mix: each((a, b, t) => add(mul(a, sub(1, t)), mul(b, t))),
  modf: ([v]) => [...v.map((x) => sub(x, f32x4.trunc(x))), ...v.map((x) => f32x4.trunc(x))],
  normalize: ([v]) => v.map((x) => mul(x, div(1, length(v)))),
  pow: each(elementary.pow),
  quantizeToF16: each(roundToHalf),
  radians: each((x) => mul(x, Math.PI / 180)),
  reflect: ([incident, normal]) => incident.map((x, i) => sub(x, mul(mul(dot(normal, incident), 2), normal[i]))),
  refract,
  round: each(f32x4.nearest),
  saturate: each((x) => clamp(x, 0, 1)),
  sign: eachByKind({
    f32: (x) => v128.or(v128.and(f32x4.gt(x, 0), floats(1)), v128.and(f32x4.lt(x, 0), floats(-1))),
    i32: (x) => i32x4.minS(i32x4.maxS(x, -1), 1),
  }),
  sin: each(elementary.sin),
  sinh: each(elementary.sinh),
  smoothstep: each((low, high, x) => {
    const t = clamp(div(sub(x, low), sub(high, low)), 0, 1);
    return mul(mul(t, t), sub(3, add(t, t)));
  }),
  sqrt: each(sqrt),
  step: each((edge, x) => v128.and(f32x4.le(edge, x), floats(1))),
  tan: each(elementary.tan),
  tanh: each(elementary.tanh),
  transpose: ([matrix], type) => {
    const rows = type.kind === 'matrix' ? type.rows : 1;
    return times(rows, (row) => matrix.filter((_, i) => i % rows === row)).flat();
  },
  trunc: each(f32x4.trunc),
};

export const LOGICAL: Builtins<'logical'> = {
  all: ([v]) => [v.reduce((a, b) => v128.and(a, b))],
  any: ([v]) => [v.reduce((a, b) => v128.or(a, b))],
  select: each((otherwise, then, condition) => v128.select(condition, then, otherwise)),
};
