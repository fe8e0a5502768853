import type { StageVariable } from '@tercet/shader/internal';
import { constantFloat, constantInt, dot, type Expr, f32x4, floats, i32, times, v128 } from '@tercet/wasm/internal';
import { type FlowExpr, placeholder, resolve } from '../../flow/graph.ts';
import { SETUP, VERTEX } from '../../layout/records.ts';
import type { Scalars } from '../../lowering/values/outcomes.ts';

/** The scalars that follow a `VERTEX`, as values of the vertex stage. */
export interface VaryingLayout {
  readonly smooth: readonly Expr[];
  readonly flat: readonly Expr[];
}

/** What a triangle's planes give at a point in each lane. */
export interface Weights {
  /** Those of the second and third vertices, corrected for perspective. */
  readonly weights: readonly Expr[];
  readonly inverseW: Expr;
}

/** Finds an output by its location, or by the name of its built-in value. */
export const outputOf = (outputs: ReadonlyMap<StageVariable, Scalars>, key?: number | string): Scalars | undefined =>
  [...outputs].find(([{ builtin, location }]) => (builtin ?? location) === key)?.[1];

/** Fields of a triangle, which is a lane of a `SETUP`, each in all lanes. */
export const fieldsOf = (triangle: Expr, offset: number, count: number): Expr[] =>
  times(count, (i) => v128.loadSplat(triangle, offset + 16 * i));

/**
 * Links the two stages one scalar at a time. Only what the fragment stage reads is computed and stored, and equal
 * values are stored once.
 */
export class Varyings {
  /** The vertex stage's w. */
  readonly w: Expr;
  /** Of the centres of the quad's pixels, in subpixels from the tile's first pixel. */
  readonly centers: readonly Expr[];
  readonly #outputs: ReadonlyMap<StageVariable, Scalars>;
  readonly #triangle: Expr;
  /** For each value, what stands in for it at the three vertices until `link`. */
  readonly #smooth = new Map<Expr, FlowExpr[]>();
  readonly #flat = new Map<Expr, FlowExpr[]>();

  constructor(vertexOutputs: ReadonlyMap<StageVariable, Scalars>, triangle: Expr, centers: readonly Expr[]) {
    this.#outputs = vertexOutputs;
    this.#triangle = triangle;
    this.centers = centers;
    this.w = (outputOf(vertexOutputs, 'position') as Scalars)[3];
  }

  weightsAt(position: readonly Expr[]): Weights {
    const fields = (offset: number, count: number) => fieldsOf(this.#triangle, offset, count);
    const fromOrigin = fields(SETUP.origin, 2).map((origin, axis) => f32x4.sub(position[axis], origin));
    const [atOrigin, ...gradient] = fields(SETUP.inverseW, 3);
    const inverseW = constantFloat(this.w) === 1 ? floats(1) : f32x4.add(atOrigin, dot(gradient, fromOrigin));
    const weight = (k: number) => f32x4.mul(dot(fields(SETUP.weights + 32 * k, 2), fromOrigin), f32x4.div(1, inverseW));
    return { weights: times(2, weight), inverseW };
  }

  /** An input of the fragment stage. `interpolate` takes each scalar that varies, as a value of the vertex stage. */
  input({ location, flat }: StageVariable, interpolate: (value: Expr) => Expr): Scalars {
    return (outputOf(this.#outputs, location) as Scalars).map(resolve).map((value) => {
      if (constantInt(value) !== undefined) return value;
      return flat ? this.#atVertices(this.#flat, value)[0] : interpolate(value);
    });
  }

  interpolate(value: Expr, { weights }: Weights): Expr {
    const [a, b, c] = this.#atVertices(this.#smooth, value);
    return f32x4.add(a, dot([f32x4.sub(b, a), f32x4.sub(c, a)], weights));
  }

  #atVertices(known: Map<Expr, FlowExpr[]>, value: Expr): FlowExpr[] {
    const standIns = known.get(value) ?? times(3, placeholder);
    known.set(value, standIns);
    return standIns;
  }

  /** Gives a place in the vertices to each value that is `needed`. */
  link(needed: ReadonlySet<Expr>): VaryingLayout {
    let offset = VERTEX.bytes;
    const lay = (known: Map<Expr, FlowExpr[]>) =>
      [...known]
        .filter(([, [first]]) => needed.has(first))
        .map(([value, standIns]) => {
          for (const [k, standIn] of standIns.entries()) {
            standIn.alias = v128.loadSplat(i32.load(this.#triangle, SETUP.vertices + 16 * k), offset);
          }
          offset += 4;
          return value;
        });
    return { smooth: lay(this.#smooth), flat: lay(this.#flat) };
  }
}
