/** Accuracies are those of the WGSL specification. Where it says "inherited from" a formula, the bound follows it. */
import {
  type Accuracy,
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

const { abs, max, min, PI } = Math;
const clamp = (a: number, low: number, high: number) => min(max(a, low), high);
export const roundToEven = (a: number) => (abs(a % 1) === 0.5 ? 2 * Math.round(a / 2) : Math.round(a));

const EPSILON = 2 ** -23;
const SINE = 2 ** -11;
const exponential: Accuracy = (expected, a) => (3 + 2 * abs(a)) * ulp(expected);
const logarithm: Accuracy = (expected, a) => (a >= 0.5 && a <= 2 ? 2 ** -21 : 3 * ulp(expected));
/** Of `log(x)`, where `x` has some relative error. */
const logarithmOf = (x: number, relative: number) => logarithm(Math.log(x), x) + relative;
const hyperbolic: Accuracy = (_, a) => (4 + 2 * abs(a)) * ulp(Math.cosh(a));
/** Of `atan2`, at 4096 ULP. */
const inverseSine: Accuracy = (expected) => max(6.81e-5, 4100 * ulp(expected));
const power: Accuracy = (expected, a, b) =>
  exponential(expected, b * Math.log2(a)) +
  expected * Math.LN2 * (abs(b) * logarithm(Math.log2(a), a) + ulp(b * Math.log2(a)));

const ANGLES = floats(-PI, PI, PI / 2, -PI / 2, PI / 4, 1e-4);
const POSITIVE = floats(0.001, 100, 2, 4, 1e-30, 1e30, 0.99999, 1.00001, Math.SQRT2, Math.SQRT1_2);
const UNIT = floats(-1, 1, 0.9999, 1e-4);
const MODEST = floats(-10, 10);

/** Continuous, and so fit to be nested in random programs. */
export const SMOOTH = [
  each('sin(a)', [ANGLES], 'f32', Math.sin, () => SINE),
  each('cos(a)', [ANGLES], 'f32', Math.cos, () => SINE),
  each(
    'tan(a)',
    [floats(-1.4, 1.4)],
    'f32',
    Math.tan,
    (tan, a) => (SINE * (1 + abs(tan))) / (Math.cos(a) - SINE) + 2.5 * ulp(tan),
  ),
  each('asin(a)', [UNIT], 'f32', Math.asin, inverseSine),
  each('acos(a)', [UNIT], 'f32', Math.acos, inverseSine),
  each('atan(a)', [floats(-10, 10, 1e20, -1e20, 1e-4)], 'f32', Math.atan, ulps(4096)),
  each(
    'atan2(a, b)',
    [floats(0.01, 10, -1, -5), { ...floats(-10, 10), edges: [-10, -1, -0.125, 0.125, 1, 10] }],
    'f32',
    Math.atan2,
    ulps(4096),
  ),
  each('sinh(a)', [floats(-5, 5, 40)], 'f32', Math.sinh, hyperbolic),
  each('cosh(a)', [floats(-5, 5, -40)], 'f32', Math.cosh, hyperbolic),
  each('tanh(a)', [floats(-5, 5, 30, -30)], 'f32', Math.tanh, () => 1e-5),
  each('asinh(a)', [floats(-5, 50)], 'f32', Math.asinh, (expected, a) =>
    logarithmOf(Math.exp(expected), (7 * EPSILON * Math.hypot(a, 1)) / Math.exp(expected)),
  ),
  each('acosh(a)', [floats(1.1, 50, 1)], 'f32', Math.acosh, (expected) => logarithmOf(Math.exp(expected), 7 * EPSILON)),
  each(
    'atanh(a)',
    [floats(-0.99, 0.99)],
    'f32',
    Math.atanh,
    (expected) => logarithmOf(Math.exp(2 * expected), 4.5 * EPSILON) / 2,
  ),
  each('exp(a)', [floats(-5, 5, 80, -80)], 'f32', Math.exp, exponential),
  each('exp2(a)', [floats(-8, 8, 127, -120, 10.5)], 'f32', (a) => 2 ** a, exponential),
  each('log(a)', [POSITIVE], 'f32', Math.log, logarithm),
  each('log2(a)', [POSITIVE], 'f32', Math.log2, logarithm),
  each('pow(a, b)', [floats(0.01, 10, 2), floats(-3, 3, 2.4, 5)], 'f32', Math.pow, power),
  each('sqrt(a)', [floats(0, 100, 2, 1e-30, 1e30)], 'f32', Math.sqrt, ulps(6.5)),
  each('inverseSqrt(a)', [POSITIVE], 'f32', (a) => 1 / Math.sqrt(a), ulps(2)),
  each('degrees(a)', [MODEST], 'f32', (a) => (a * 180) / PI, ulps(2)),
  each('radians(a)', [floats(-720, 720)], 'f32', (a) => (a * PI) / 180, ulps(2)),
  each(
    'fma(a, b, c)',
    [MODEST, MODEST, MODEST],
    'f32',
    (a, b, c) => a * b + c,
    (expected, a, b) => ulp(a * b) + ulp(expected),
  ),
  each(
    'mix(a, b, c)',
    [MODEST, MODEST, floats(-1, 2)],
    'f32',
    (a, b, c) => a + (b - a) * c,
    (_, a, b) => 6 * ulp(abs(a) + abs(b)),
  ),
  each('smoothstep(a, b, c)', [floats(-2, 0), floats(1, 3), floats(-3, 4)], 'f32', smoothstep, () => 16 * EPSILON),
];

function smoothstep(low: number, high: number, a: number): number {
  const t = clamp((a - low) / (high - low), 0, 1);
  return 3 * t ** 2 - 2 * t ** 3;
}

const exponentOf = (a: number) => (a === 0 ? 0 : Math.floor(Math.log2(abs(a))) + 1);
/** To 11 significant bits, as a normal half float has. */
export const halfStep = (a: number) => 2 ** (exponentOf(a) - 11);

const ordered = (domain: Domain): Case[] => [
  each('abs(a)', [domain], domain.scalar, abs),
  each('min(a, b)', [domain, domain], domain.scalar, min),
  each('max(a, b)', [domain, domain], domain.scalar, max),
  // For floats alone, WGSL leaves open what limits in the wrong order give.
  domain === F32
    ? each('clamp(a, min(b, c), max(b, c))', [F32, F32, F32], 'f32', (a, b, c) => clamp(a, min(b, c), max(b, c)))
    : each('clamp(a, b, c)', [domain, domain, domain], domain.scalar, clamp),
];

const EXACT = [
  ...[F32, I32, U32].flatMap(ordered),
  ...[F32, I32].map((domain) => each('sign(a)', [domain], domain.scalar, Math.sign)),
  each('floor(a)', [F32], 'f32', Math.floor),
  each('ceil(a)', [F32], 'f32', Math.ceil),
  each('trunc(a)', [F32], 'f32', Math.trunc),
  each('round(a)', [F32], 'f32', roundToEven),
  each('fract(a)', [F32], 'f32', (a) => a - Math.floor(a)),
  each('saturate(a)', [floats(-1, 2)], 'f32', (a) => clamp(a, 0, 1)),
  each('step(a, b)', [F32, F32], 'f32', (a, b) => a <= b),
  each('modf(a).fract', [F32], 'f32', (a) => a % 1),
  each('modf(a).whole', [F32], 'f32', Math.trunc),
  each('frexp(a).fract', [F32], 'f32', (a) => a / 2 ** exponentOf(a)),
  each('frexp(a).exp', [F32], 'i32', exponentOf),
  each('ldexp(a, b)', [floats(0.5, 1.5, -1, 0), integers('i32', -120, 127, 0, 1, -1)], 'f32', (a, b) => a * 2 ** b),
  each(
    'quantizeToF16(a)',
    [floats(0.01, 100, 0, -1, 65504, -2049)],
    'f32',
    (a) => a,
    (a) => (a % halfStep(a) ? halfStep(a) : 0),
  ),
  each('mix(a, b, c)', [QUARTERS, QUARTERS, vec(1, QUARTERS)], 'f32', (a, b, c) => a + (b - a) * c),
  each(
    'smoothstep(T(1), T(-1), a)',
    [floats(-2, 2)],
    'f32',
    (a) => smoothstep(1, -1, a),
    () => 16 * EPSILON,
  ),
  ...[1, 2, 3, 5, 0.5, -1, 2.2].map((b) =>
    each(
      `pow(a, T(${b}))`,
      [floats(0.01, 10)],
      'f32',
      (a) => a ** b,
      (expected, a) => power(expected, a, b),
    ),
  ),
  ...[F32, I32, BOOL].map((domain) =>
    each('select(a, b, c)', [domain, domain, BOOL], domain.scalar, (a, b, c) => (c ? b : a)),
  ),
  each('select(a, b, c)', [U32, U32, vec(1, BOOL)], 'u32', (a, b, c) => (c ? b : a)),
  whole('vec4(all(a), any(a), all(a.x), any(a.yz))', [vec(3, BOOL)], vec(4, BOOL), (a) => [
    min(...a),
    max(...a),
    a[0],
    a[1] | a[2],
  ]),
];

const dot = (a: number[], b: number[]) => a.reduce((sum, each, i) => sum + each * b[i], 0);
const relative = (count: number) => (_: unknown, expected: readonly number[]) =>
  expected.map((each) => count * ulp(each));
const vector = (rows: number) => vec(rows, QUARTERS);

/** Leibniz's sum over permutations. */
function determinant(values: number[], size: number, rows: number[] = []): number {
  if (rows.length === size) return 1;
  const terms = [...Array(size).keys()].filter((row) => !rows.includes(row));
  const sign = (row: number) => (-1) ** rows.filter((earlier) => earlier > row).length;
  return terms.reduce(
    (sum, row) => sum + sign(row) * values[rows.length * size + row] * determinant(values, size, [...rows, row]),
    0,
  );
}

function refract(a: number[], b: number[], [ratio]: number[]): number[] {
  const k = 1 - ratio ** 2 * (1 - dot(a, b) ** 2);
  return a.map((each, i) => (k < 0 ? 0 : ratio * each - (ratio * dot(a, b) + Math.sqrt(k)) * b[i]));
}

const SMALL: Domain = { ...QUARTERS, any: (random) => (random.below(9) - 4) / 4 };

const GEOMETRY = [
  ...[2, 3, 4].flatMap((size) => [
    whole('dot(a, b)', [vector(size), vector(size)], F32, (a, b) => [dot(a, b)]),
    whole('determinant(a)', [mat(size, size, QUARTERS)], F32, (a) => [determinant(a, size)]),
  ]),
  ...[I32, U32].map((domain) =>
    whole('dot(a, b)', [vec(3, domain), vec(3, domain)], domain, (a, b) => [
      a.reduce((sum, each, i) => sum + Math.imul(each, b[i]), 0),
    ]),
  ),
  ...[1, 3].flatMap((size) => [
    whole('length(a)', [vector(size)], F32, (a) => [Math.hypot(...a)], relative(6.5)),
    whole(
      'distance(a, b)',
      [vector(size), vector(size)],
      F32,
      (a, b) => [Math.hypot(...a.map((each, i) => each - b[i]))],
      relative(6.5),
    ),
  ]),
  whole(
    'normalize(a + 0.125)',
    [vector(3)],
    vector(3),
    (a) => a.map((each) => (each + 0.125) / Math.hypot(...a.map((part) => part + 0.125))),
    relative(16),
  ),
  whole('cross(a, b)', [vector(3), vector(3)], vector(3), ([x, y, z], [u, v, w]) => [
    y * w - z * v,
    z * u - x * w,
    x * v - y * u,
  ]),
  whole('faceForward(a, b, c)', [vector(2), vec(2, SMALL), vec(2, SMALL)], vector(2), (a, b, c) =>
    a.map((each) => (dot(b, c) < 0 ? each : -each)),
  ),
  whole('reflect(a, b)', [vector(4), vector(4)], vector(4), (a, b) => a.map((each, i) => each - 2 * dot(a, b) * b[i])),
  whole('refract(a, b, c)', [vec(3, SMALL), vec(3, SMALL), QUARTERS], vector(3), refract, ([, , [ratio]]) =>
    Array(3).fill(16 * ulp(1 + 3 * abs(ratio))),
  ),
  whole('transpose(a)', [mat(2, 3, QUARTERS)], mat(3, 2, QUARTERS), (a) => [a[0], a[3], a[1], a[4], a[2], a[5]]),
];

export const NUMERIC: Case[] = [...SMOOTH, ...EXACT, ...GEOMETRY];
