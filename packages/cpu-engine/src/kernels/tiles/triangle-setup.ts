/** Four triangles at a time, relative to one tile: their edge functions (Pineda) and their planes. */
import { SAMPLE_POSITIONS, type SampleCount } from '../../layout/records.ts';
import type { Expr } from '../../wasm/expression.ts';
import { f32x4, i32x4, v128 } from '../../wasm/instructions.ts';
import { dot, packFields, SIGN_BIT } from '../../wasm/lanes.ts';
import { crossProduct, FAR } from '../geometry/screen-triangle.ts';

export interface Edge {
  readonly a: Expr;
  readonly b: Expr;
  readonly ab: Expr;
  /** For each sample. */
  readonly c: readonly Expr[];
}

/** a·x + b·y + c is negative outside the edge. Being exact, it leaves no gap or overlap between neighbours. */
export function edgeFunction(from: readonly Expr[], to: readonly Expr[], area: Expr, samples: SampleCount): Edge {
  const flip = i32x4.shrS(area, 31);
  const oriented = (value: Expr) => i32x4.sub(v128.xor(value, flip), flip);
  const a = oriented(i32x4.sub(from[1], to[1]));
  const b = oriented(i32x4.sub(to[0], from[0]));
  const { low, estimate, near } = crossProduct(i32x4.neg(a), from[0], b, from[1]);
  const exact = v128.select(near, low, v128.or(v128.and(estimate, SIGN_BIT), FAR));
  // The top-left rule: other edges do not own the samples that lie on them.
  const owns = i32x4.gtS(i32x4.sub(i32x4.add(a, a), i32x4.gtS(b, 0)), 0);
  const c = i32x4.add(exact, v128.not(owns));
  const atSample = ([x, y]: readonly number[]) => i32x4.add(c, i32x4.add(i32x4.mul(a, x), i32x4.mul(b, y)));
  return { a, b, ab: packFields([a, b]), c: SAMPLE_POSITIONS[samples].map(atSample) };
}

export interface Planes {
  readonly origin: readonly Expr[];
  readonly weights: readonly Expr[];
  readonly inverseW: readonly Expr[];
  readonly depth: readonly Expr[];
}

/** The fields of `SETUP` with these names. */
export function planesOf(vertices: readonly (readonly Expr[])[], area: Expr): Planes {
  const [first, ...others] = vertices;
  const [[x1, y1], [x2, y2]] = others.map((vertex) =>
    [0, 1].map((i) => f32x4.convertS(i32x4.sub(vertex[i], first[i]))),
  );
  const inverse = f32x4.div(1, area);
  const negative = f32x4.neg(inverse);
  const weights = [
    [f32x4.mul(y2, inverse), f32x4.mul(x2, negative)],
    [f32x4.mul(y1, negative), f32x4.mul(x1, inverse)],
  ];
  const gradient = (field: number) => {
    const steps = others.map((vertex) => f32x4.sub(vertex[field], first[field]));
    return [0, 1].map((axis) => dot(steps, [weights[0][axis], weights[1][axis]]));
  };
  const origin = [f32x4.convertS(first[0]), f32x4.convertS(first[1])];
  return {
    origin,
    weights: weights.flatMap((weight, k) => weight.map((each) => f32x4.mul(each, others[k][3]))),
    inverseW: [first[3], ...gradient(3)],
    depth: [f32x4.sub(first[2], dot(gradient(2), origin)), ...gradient(2)],
  };
}
