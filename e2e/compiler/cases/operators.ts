import { bitsToFloat, floatToBits } from '../lanes.ts';
import {
  BOOL,
  type Case,
  type Domain,
  each,
  F32,
  floats,
  I32,
  integers,
  mat,
  QUARTERS,
  U32,
  ulp,
  ulps,
  vec,
  whole,
} from './case.ts';

const MIN_I32 = -(2 ** 31);
export const SHIFTS = integers('u32', 0, 40, 1, 31, 32, 33, 2 ** 32 - 1);
const NONZERO: Domain = { ...floats(0.01, 100, -1, -3, 7, 1e-10, -1e10), range: [0.5, 100] };

/** Division by zero, and the one that overflows, give the dividend and no remainder. */
const divisor = (a: number, b: number) => (b === 0 || (a === MIN_I32 && b === -1) ? 1 : b);
const quotient = (a: number, b: number) => Math.trunc(a / divisor(a, b));
const remainder = (a: number, b: number) => a % divisor(a, b);

function integerOperators(domain: Domain): Case[] {
  const { scalar } = domain;
  const pair = [domain, domain];
  const shiftRight = (a: number, b: number) => Math.floor(a / 2 ** (b % 32));
  // A backend may have shorter code for a constant operand.
  const constants = [
    1,
    2,
    7,
    64,
    1000,
    2 ** 31 - 1,
    ...(scalar === 'i32' ? [-1, -8, MIN_I32] : [2 ** 31, 2 ** 32 - 1]),
  ];
  const byConstants = (operator: string, formula: (a: number, b: number) => number, list: number[]) =>
    Array.from({ length: Math.ceil(list.length / 4) }, (_, i) => {
      const four = [0, 1, 2, 3].map((j) => list[(4 * i + j) % list.length]);
      return whole(`vec4(${four.map((b) => `a ${operator} ${b}`).join(', ')})`, [domain], vec(4, domain), ([a]) =>
        four.map((b) => formula(a, b)),
      );
    });
  return [
    each('a + b', pair, scalar, (a, b) => a + b),
    each('a - b', pair, scalar, (a, b) => a - b),
    each('a * b', pair, scalar, Math.imul),
    each('a / b', pair, scalar, quotient),
    each('a % b', pair, scalar, remainder),
    each('a / b', [domain, vec(1, domain)], scalar, quotient),
    each('a % b', [vec(1, domain), domain], scalar, remainder),
    each('a & b', pair, scalar, (a, b) => a & b),
    each('a | b', pair, scalar, (a, b) => a | b),
    each('a ^ b', pair, scalar, (a, b) => a ^ b),
    each('~a', [domain], scalar, (a) => -a - 1),
    each('a << b', [domain, SHIFTS], scalar, (a, b) => a * 2 ** (b % 32)),
    each('a >> b', [domain, SHIFTS], scalar, shiftRight),
    ...byConstants('/', quotient, constants),
    ...byConstants('%', remainder, constants),
    ...byConstants('*', Math.imul, [0, 1, 8, 1000]),
    ...byConstants('<<', (a, b) => a * 2 ** b, [0, 1, 16, 31]),
    ...byConstants('>>', shiftRight, [0, 1, 16, 31]),
  ];
}

const comparisons = (domain: Domain): Case[] => [
  each('a == b', [domain, domain], 'bool', (a, b) => a === b),
  each('a != b', [domain, domain], 'bool', (a, b) => a !== b),
  each('(a < b)', [domain, domain], 'bool', (a, b) => a < b),
  each('a <= b', [domain, domain], 'bool', (a, b) => a <= b),
  each('(a > b)', [domain, domain], 'bool', (a, b) => a > b),
  each('a >= b', [domain, domain], 'bool', (a, b) => a >= b),
];

const CONVERTIBLE = floats(
  -1000,
  1000,
  -0.99,
  0.99,
  2147483520,
  2 ** 31,
  -(2 ** 31),
  -2147483904,
  3e9,
  4294967040,
  2 ** 32,
  1e30,
  -1e30,
);
const NORMAL_BITS: Domain = {
  ...U32,
  edges: F32.edges.map(floatToBits),
  any: (random) => floatToBits(F32.any(random)),
};

const CONVERSIONS = [
  // Out of range, the result is the nearest integer that an f32 can hold too.
  each('T(a)', [CONVERTIBLE], 'i32', (a) => Math.trunc(Math.min(Math.max(a, MIN_I32), 2147483520))),
  each('U(a)', [CONVERTIBLE], 'u32', (a) => Math.trunc(Math.min(Math.max(a, 0), 4294967040))),
  ...[I32, U32, BOOL].map((domain) =>
    each(
      'F(a)',
      [domain],
      'f32',
      (a) => a,
      (a) => (Math.fround(a) === a ? 0 : ulp(a)),
    ),
  ),
  ...[U32, BOOL].map((domain) => each('I(a)', [domain], 'i32', (a) => a)),
  ...[I32, BOOL].map((domain) => each('U(a)', [domain], 'u32', (a) => a)),
  ...[I32, U32].map((domain) => each('T(a)', [domain], 'bool', (a) => a !== 0)),
  each('(T(a))', [F32], 'bool', (a) => a !== 0),
  each('bitcast<U>(a)', [F32], 'u32', floatToBits),
  each('bitcast<I>(a)', [F32], 'i32', floatToBits),
  each('bitcast<U>(a)', [I32], 'u32', (a) => a),
  each('bitcast<I>(a)', [U32], 'i32', (a) => a),
  each('bitcast<F>(a)', [NORMAL_BITS], 'f32', bitsToFloat),
  each('bitcast<F>(I(a))', [NORMAL_BITS], 'f32', bitsToFloat),
];

/** Column-major, with `inner` columns in `a` and rows in `b`. */
function product(a: number[], b: number[], inner: number): number[] {
  const rows = a.length / inner;
  const result = new Array((rows * b.length) / inner).fill(0);
  for (let i = 0; i < result.length; i++) {
    for (let k = 0; k < inner; k++) result[i] += a[k * rows + (i % rows)] * b[Math.floor(i / rows) * inner + k];
  }
  return result;
}

const matrix = (columns: number, rows: number) => mat(columns, rows, QUARTERS);
const vector = (rows: number) => vec(rows, QUARTERS);

const MATRICES = [
  whole('a + b', [matrix(2, 3), matrix(2, 3)], matrix(2, 3), (a, b) => a.map((each, i) => each + b[i])),
  whole('a - b', [matrix(4, 2), matrix(4, 2)], matrix(4, 2), (a, b) => a.map((each, i) => each - b[i])),
  whole('a * b', [matrix(3, 3), QUARTERS], matrix(3, 3), (a, [b]) => a.map((each) => each * b)),
  whole('a * b', [QUARTERS, matrix(2, 4)], matrix(2, 4), ([a], b) => b.map((each) => a * each)),
  whole('a * b', [matrix(4, 3), vector(4)], vector(3), (a, b) => product(a, b, 4)),
  whole('a * b', [vector(2), matrix(3, 2)], vector(3), (a, b) => product(a, b, 2)),
  whole('a * b', [matrix(3, 2), matrix(4, 3)], matrix(4, 2), (a, b) => product(a, b, 3)),
  whole('a * b', [matrix(4, 4), matrix(4, 4)], matrix(4, 4), (a, b) => product(a, b, 4)),
];

export const OPERATORS: Case[] = [
  ...[I32, U32].flatMap(integerOperators),
  ...[I32, U32, F32].flatMap(comparisons),
  ...comparisons(BOOL).slice(0, 2),
  each('-a', [I32], 'i32', (a) => -a),
  each('-a', [F32], 'f32', (a) => -a),
  each('a + b', [F32, F32], 'f32', (a, b) => a + b),
  each('a - b', [F32, F32], 'f32', (a, b) => a - b),
  each('a * b', [F32, F32], 'f32', (a, b) => a * b),
  each('a / b', [F32, NONZERO], 'f32', (a, b) => a / b, ulps(2.5)),
  each('a - b', [vec(1, F32), F32], 'f32', (a, b) => a - b),
  each('a / b', [F32, vec(1, NONZERO)], 'f32', (a, b) => a / b, ulps(2.5)),
  // No quotient is near a whole number, where the allowed error of division would change the answer.
  each('(a + 0.125) % (abs(b) + 0.25)', [QUARTERS, QUARTERS], 'f32', (a, b) => (a + 0.125) % (Math.abs(b) + 0.25)),
  each('a % -2.5', [floats(-2.4, 2.4, 3, -6, 101)], 'f32', (a) => a % 2.5),
  each('!a', [BOOL], 'bool', (a) => !a),
  each('a & b', [BOOL, BOOL], 'bool', (a, b) => a && b),
  each('a | b', [BOOL, BOOL], 'bool', (a, b) => a || b),
  whole('vec2(a && b, a || b)', [BOOL, BOOL], vec(2, BOOL), ([a], [b]) => [a && b, a || b]),
  whole('vec4(a.wx, b, a.y).wzxy', [vec(4, I32), I32], vec(4, I32), (a, [b]) => [a[1], b, a[3], a[0]]),
  whole('mat2x2(a.xy, vec2(b))', [vector(3), QUARTERS], matrix(2, 2), (a, [b]) => [a[0], a[1], b, b]),
  ...CONVERSIONS,
  ...MATRICES,
];
