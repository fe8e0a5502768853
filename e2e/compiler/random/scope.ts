/** The types and names of a random program. */
import type { Random } from '../../../packages/shader/src/samples/random.fixture.ts';
import type { Scalar } from '../cases/case.ts';

export interface Type {
  readonly name: string;
  /** Of a scalar or a vector. */
  readonly scalar?: Scalar;
  /** Of a vector, a matrix or an array. */
  readonly element?: Type;
  readonly count?: number;
  readonly members?: readonly { name: string; type: Type }[];
}

export const numeric = (scalar: Scalar, count = 1): Type =>
  count === 1 ? { name: scalar, scalar } : { name: `vec${count}<${scalar}>`, scalar, element: numeric(scalar), count };
export const matrix = (columns: number, rows: number): Type => ({
  name: `mat${columns}x${rows}f`,
  element: numeric('f32', rows),
  count: columns,
});
export const arrayOf = (element: Type, count: number): Type => ({
  name: `array<${element.name}, ${count}>`,
  element,
  count,
});

export const partsOf = ({ members, element, count = 0 }: Type): Type[] =>
  members?.map(({ type }) => type) ?? Array(count).fill(element);
export const holds = (type: Type, wanted: Type): boolean =>
  type.name === wanted.name || partsOf(type).some((part) => holds(part, wanted));

export interface Variable {
  /** For a pointer, `(*name)`. */
  readonly text: string;
  readonly type: Type;
  readonly writable?: boolean;
  /** For what a function-space pointer may point into, the variable at its root. */
  readonly root?: string;
}

export interface Callee {
  readonly name: string;
  readonly parameters: readonly { type: Type; pointer: boolean }[];
  readonly result?: Type;
  readonly cost: number;
}

export interface Scope {
  readonly random: Random;
  readonly name: () => string;
  readonly structs: readonly Type[];
  readonly callees: readonly Callee[];
  readonly variables: Variable[];
  /** Statements left to the function, shared by all its scopes. A call costs as many as its callee has. */
  readonly budget: { left: number };
  /** A compute shader has no `discard`, and keeps its indices in range, since drivers differ in buffers. */
  readonly isCompute?: boolean;
  readonly result?: Type;
  readonly canBreak?: boolean;
  readonly canContinue?: boolean;
  readonly canReturn?: boolean;
}

export const inner = (scope: Scope, changes: Partial<Scope> = {}): Scope => ({
  ...scope,
  variables: [...scope.variables],
  ...changes,
});

/** Fine in WGSL, but keywords, built-ins or reserved in GLSL, or like the names that our GLSL makes up. */
const AWKWARD_NAMES =
  `main float int uint void in out inout flat centroid invariant input output half fixed long short double unsigned
  superp sample buffer vec ivec2 uvec3 bvec4 mat2 mat4 dmat2 hvec2 sampler2D image2D texture texelFetch mod_ dFdx inversesqrt
  lessThan equal not roundEven gl_Position gl_FragCoord gl_x webgl_a _webgl_b GL_ES a__b _u defined result again v0 v1 v2_x
  rows0 color0 m0 Uniforms0 größe Δ 名 ${'long'.repeat(80)}`.split(/\s+/);

export function nameSource(random: Random): () => string {
  const unused = [...AWKWARD_NAMES];
  let count = 0;
  return () =>
    unused.length > 0 && random.chance(0.5) ? unused.splice(random.below(unused.length), 1)[0] : `n${count++}`;
}

export function randomType({ random, structs }: Pick<Scope, 'random' | 'structs'>, depth = 2): Type {
  const scalar = random.pick(['i32', 'i32', 'u32', 'u32', 'f32', 'f32', 'bool'] as const);
  const roll = random.below(depth > 0 ? 16 : 11);
  if (roll < 7) return numeric(scalar);
  if (roll < 11) return numeric(scalar, 2 + random.below(3));
  if (roll < 12) return matrix(2 + random.below(2), 2 + random.below(2));
  if (roll < 14 && structs.length > 0 && depth > 1) return random.pick(structs);
  return arrayOf(
    structs.length > 0 && depth > 1 && random.chance(0.2)
      ? random.pick(structs)
      : randomType({ random, structs }, depth - 1),
    1 + random.below(3),
  );
}
