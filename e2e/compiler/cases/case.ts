/** What the table of cases is written in. */
import type { Random } from '../../../packages/shader/src/samples/random.fixture.ts';
import type { LaneProgram } from '../lanes.ts';

export type Scalar = 'f32' | 'i32' | 'u32' | 'bool';

/** A scalar, a vector of `rows`, or a matrix. */
export interface Shape {
  readonly scalar: Scalar;
  readonly rows?: number;
  readonly columns?: number;
}

/** The values of an argument: every combination of the arguments' edges is tried as far as lanes last, then others. */
export interface Domain extends Shape {
  readonly edges: readonly number[];
  readonly any: (random: Random) => number;
  /** For floats, the least and the greatest. */
  readonly range?: readonly [number, number];
}

export interface Lane {
  readonly x: number;
  readonly y: number;
  /** The arguments of the lane at some place in the tile. */
  readonly at: (x: number, y: number) => number[][];
}

export interface Case extends Pick<LaneProgram, 'textures' | 'samplers'> {
  readonly name: string;
  /** The body of a function of `a`, `b`, `c` and `d`, and of the pixel's centre `at`. */
  readonly body: string;
  readonly declarations?: string;
  readonly args: readonly Domain[];
  readonly result: Shape;
  /** The scalars of the result, worked out in double precision, or nothing if the lane is discarded. */
  readonly expected: (args: number[][], lane: Lane) => readonly (number | boolean)[] | undefined;
  /** How far each may be from that. Without it, a float must be the nearest `f32`. */
  readonly error?: (args: number[][], expected: readonly number[]) => readonly number[];
  /** It looks at its pixel or its neighbours, so a lane cannot run alone. */
  readonly spatial?: boolean;
  /** GLSL ES cannot express it. */
  readonly notInWebgl?: boolean;
  /** For an operation on constants too: the WGSL, given that of the arguments. */
  readonly expression?: (args: string[]) => string;
}

export const typeOf = ({ scalar, rows = 1, columns }: Shape): string =>
  columns ? `mat${columns}x${rows}f` : rows > 1 ? `vec${rows}<${scalar}>` : scalar;
export const countOf = ({ rows = 1, columns = 1 }: Shape): number => rows * columns;
export const vec = <Of extends Shape>(rows: number, of: Of): Of => ({ ...of, rows });
export const mat = (columns: number, rows: number, of: Domain): Domain => ({ ...of, rows, columns });

export function floats(low: number, high: number, ...edges: number[]): Domain {
  const inside = [0, 1, -1, 0.5].filter((each) => each > low && each < high);
  const any = (random: Random) => Math.fround(low + (high - low) * random.unit());
  return { scalar: 'f32', edges: [low, high, ...inside, ...edges].map(Math.fround), any, range: [low, high] };
}

export const integers = (scalar: Scalar, low: number, high: number, ...edges: number[]): Domain => ({
  scalar,
  edges: [low, high, ...edges],
  any: (random) => low + random.below(high - low + 1),
});

/** Multiples of a quarter, whose sums and products are exact in any order. */
export const QUARTERS: Domain = { scalar: 'f32', edges: [], any: (random) => (random.below(65) - 32) / 4 };
export const F32 = floats(
  -100,
  100,
  -0,
  1.5,
  2.5,
  -2.5,
  -0.5,
  0.49999997,
  8388607.5,
  8388609,
  -4194304.5,
  3e9,
  -1e15,
  1e-15,
);
export const BOOL = integers('bool', 0, 1);
export const U32: Domain = {
  scalar: 'u32',
  edges: [0, 1, 2, 3, 7, 255, 65535, 65536, 2 ** 24 + 1, 2 ** 31 - 1, 2 ** 31, 2 ** 31 + 1, 2 ** 32 - 2, 2 ** 32 - 1],
  any: (random) => random.word() >>> (random.chance(0.5) ? 0 : random.below(32)),
};
export const I32: Domain = {
  scalar: 'i32',
  edges: [...U32.edges.map((each) => each | 0), -7, -65536],
  any: (random) => U32.any(random) ^ -random.below(2),
};

/** The gap between neighbouring `f32` values at a number. */
export const ulp = (value: number): number => 2 ** Math.max(Math.floor(Math.log2(Math.abs(value))) - 23, -126);

type Formula = (...args: number[]) => number | boolean;
/** Of the expected value, and then the arguments. */
export type Accuracy = (expected: number, ...args: number[]) => number;
export const ulps =
  (count: number): Accuracy =>
  (expected) =>
    count * ulp(expected);

const substitute = (wgsl: string) => (args: string[]) =>
  wgsl.replace(/(?<![\w.])[a-d]\b/g, (name) => args['abcd'.indexOf(name)]);

/** An expression of whole values. */
export function whole(
  wgsl: string,
  args: Domain[],
  result: Shape,
  expected: (...args: number[][]) => readonly (number | boolean)[],
  error?: Case['error'],
): Case {
  const name = `${wgsl} of ${args.map(typeOf).join(', ')}`;
  return {
    name,
    body: `return ${wgsl};`,
    args,
    result,
    expected: (values) => expected(...values),
    error,
    expression: substitute(wgsl),
  };
}

export interface ComponentCase extends Case {
  readonly formula: Formula;
  readonly accuracy?: Accuracy;
}

/**
 * An expression that works on each component alone, run on a scalar and on a `vec3`. `T`, `F`, `I` and `U` in it are
 * the result's type, and floats, ints and uints of that size. An argument made with `vec(1, …)` stays a scalar.
 */
export function each(
  wgsl: string,
  domains: Domain[],
  scalar: Scalar,
  formula: Formula,
  accuracy?: Accuracy,
): ComponentCase {
  const args = domains.map((domain) => vec(domain.rows ?? 4, domain));
  const typed = (rows: number) =>
    substitute(
      wgsl.replace(/\b[TFIU]\b/g, (letter) =>
        typeOf({ scalar: letter === 'T' ? scalar : (`${letter.toLowerCase()}32` as Scalar), rows }),
      ),
    );
  const part = (names: string[], swizzle: string) =>
    typed(swizzle.length)(args.map(({ rows }, i) => (rows === 1 ? names[i] : `${names[i]}.${swizzle}`)));
  const both = (names: string[]) => `vec4(${part(names, 'x')}, ${part(names, 'yzw')})`;
  const components = (values: number[][]) => [0, 1, 2, 3].map((i) => values.map((value) => value[i % value.length]));
  return {
    name: `${wgsl} of ${domains.map((domain) => (domain.rows ? `one ${domain.scalar}` : domain.scalar)).join(', ')}`,
    body: `return ${both([...'abcd'])};`,
    args,
    result: { scalar, rows: 4 },
    expected: (values) => components(values).map((operands) => formula(...operands)),
    error:
      accuracy && ((values, expected) => components(values).map((operands, i) => accuracy(expected[i], ...operands))),
    expression: typed(1),
    formula,
    accuracy,
  };
}
