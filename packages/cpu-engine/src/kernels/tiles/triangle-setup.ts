/** Four triangles at a time, relative to one tile: their edge functions (Pineda) and their planes. */
import { dot, type Expr, f32x4, i32x4, packFields, SIGN_BIT, v128 } from '@tercet/wasm/internal';
import { SAMPLE_POSITIONS, type SampleCount, SUBPIXEL_BITS } from '../../layout/records.ts';
import { crossProduct, FAR } from '../geometry/screen-triangle.ts';

export interface Edge {
  readonly a: Expr;
  readonly b: Expr;
  readonly ab: Expr;
  /** For each sample. */
  readonly c: readonly Expr[];
}

/** The grid that vertices snap to. */
export interface VertexGrid {
  /** A pixel has 2 to this power of steps on a side. */
  readonly bits: number;
  /** Gives a, b and c for positions in subpixels, from an edge's gradient and one of its ends, which are in steps. */
  edge(gradient: readonly Expr[], end: readonly Expr[]): Expr[];
}

/** The top-left rule: other edges do not own the samples that lie on them. */
export const ownsSamples = (a: Expr, b: Expr): Expr => i32x4.gtS(i32x4.sub(i32x4.add(a, a), i32x4.gtS(b, 0)), 0);

export const farValue = (sign: Expr): Expr => v128.or(v128.and(sign, SIGN_BIT), FAR);

export const SUBPIXEL_GRID: VertexGrid = {
  bits: SUBPIXEL_BITS,
  edge([a, b], [x, y]) {
    const { low, estimate, near } = crossProduct(i32x4.neg(a), x, b, y);
    return [a, b, i32x4.add(v128.select(near, low, farValue(estimate)), v128.not(ownsSamples(a, b)))];
  },
};

/** A triangle that touches a tile and spans fewer steps than this has edge functions whose products fit in 32 bits. */
export const SHORT_EDGE = 1 << 13;

/** The same grid for such triangles alone, which takes a quarter of the instructions. */
export const forShortEdges = ({ bits }: VertexGrid): VertexGrid => ({
  bits,
  edge([a, b], [x, y]) {
    const c = i32x4.sub(v128.not(ownsSamples(a, b)), i32x4.add(i32x4.mul(a, x), i32x4.mul(b, y)));
    return [a, b, i32x4.shrS(c, bits - SUBPIXEL_BITS)];
  },
});

/** a·x + b·y + c is negative outside the edge. Being exact, it leaves no gap or overlap between neighbours. */
export function edgeFunction(
  [from, to]: readonly (readonly Expr[])[],
  area: Expr,
  samples: SampleCount,
  grid: VertexGrid,
): Edge {
  const flip = i32x4.shrS(area, 31);
  const oriented = (value: Expr) => i32x4.sub(v128.xor(value, flip), flip);
  const [a, b, c] = grid.edge([i32x4.sub(from[1], to[1]), i32x4.sub(to[0], from[0])].map(oriented), from);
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
export function planesOf(vertices: readonly (readonly Expr[])[], area: Expr, { bits }: VertexGrid): Planes {
  const step = 2 ** (SUBPIXEL_BITS - bits);
  const inSubpixels = (steps: Expr) => f32x4.mul(f32x4.convertS(steps), step);
  const [first, ...others] = vertices;
  const [[x1, y1], [x2, y2]] = others.map((vertex) => [0, 1].map((i) => inSubpixels(i32x4.sub(vertex[i], first[i]))));
  const inverse = f32x4.div(1 / (step * step), area);
  const negative = f32x4.neg(inverse);
  const weights = [
    [f32x4.mul(y2, inverse), f32x4.mul(x2, negative)],
    [f32x4.mul(y1, negative), f32x4.mul(x1, inverse)],
  ];
  const gradient = (field: number) => {
    const steps = others.map((vertex) => f32x4.sub(vertex[field], first[field]));
    return [0, 1].map((axis) => dot(steps, [weights[0][axis], weights[1][axis]]));
  };
  const origin = first.slice(0, 2).map(inSubpixels);
  return {
    origin,
    weights: weights.flatMap((weight, k) => weight.map((each) => f32x4.mul(each, others[k][3]))),
    inverseW: [first[3], ...gradient(3)],
    depth: [f32x4.sub(first[2], dot(gradient(2), origin)), ...gradient(2)],
  };
}
