import type { StageValue } from '@tercet/shader';
import { type FlowExpr, placeholder, resolve } from '../../flow/graph.ts';
import { SETUP, VERTEX } from '../../layout/records.ts';
import type { Scalars } from '../../lowering/values/outcomes.ts';
import { constantInt, type Expr } from '../../wasm/expression.ts';
import { f32x4, i32, v128 } from '../../wasm/instructions.ts';
import { dot, times } from '../../wasm/lanes.ts';

/** The scalars that follow a `VERTEX`, as values of the vertex stage. */
export interface VaryingLayout {
  readonly smooth: readonly Expr[];
  readonly flat: readonly Expr[];
}

/**
 * Links the two stages one scalar at a time. Only what the fragment stage reads is computed and stored, and equal
 * values are stored once.
 */
export class Varyings {
  readonly #outputs: ReadonlyMap<StageValue, Scalars>;
  readonly #smooth = new Map<Expr, FlowExpr>();
  readonly #flat = new Map<Expr, FlowExpr>();

  constructor(vertexOutputs: ReadonlyMap<StageValue, Scalars>) {
    this.#outputs = vertexOutputs;
  }

  /** Stands in for an input of the fragment stage until `link`. */
  input({ location, flat }: StageValue): Scalars {
    const known = flat ? this.#flat : this.#smooth;
    const [[, values]] = [...this.#outputs].filter(([output]) => output.location === location);
    return values.map(resolve).map((value) => {
      if (constantInt(value) !== undefined) return value;
      const standIn = known.get(value) ?? placeholder();
      known.set(value, standIn);
      return standIn;
    });
  }

  /** `weights` are those of the second and third vertices of the triangle, which is a lane of a `SETUP`. */
  link(needed: ReadonlySet<Expr>, triangle: Expr, weights: readonly Expr[]): VaryingLayout {
    const vertices = times(3, (k) => i32.load(triangle, SETUP.vertices + 16 * k));
    let offset = VERTEX.bytes;
    const lay = (known: Map<Expr, FlowExpr>, interpolate: (atVertices: Expr[]) => Expr) =>
      [...known]
        .filter(([, standIn]) => needed.has(standIn))
        .map(([value, standIn]) => {
          standIn.alias = interpolate(vertices.map((vertex) => v128.loadSplat(vertex, offset)));
          offset += 4;
          return value;
        });
    return {
      smooth: lay(this.#smooth, ([a, b, c]) => f32x4.add(a, dot([f32x4.sub(b, a), f32x4.sub(c, a)], weights))),
      flat: lay(this.#flat, ([first]) => first),
    };
  }
}
