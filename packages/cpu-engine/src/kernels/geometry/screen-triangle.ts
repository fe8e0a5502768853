/** Four triangles on the screen, one in each lane: what culling and rasterising both work out. */

import { type Expr, f32x4, i32x4, LANES, type Operand, transpose, v128 } from '@tercet/wasm/internal';

/** An edge function of a greater magnitude keeps its sign over a whole tile. */
export const FAR = 2 ** 30;

/** The fields of `VERTEX`, from an address in each lane. */
export function loadVertices(addresses: Expr): Expr[] {
  return transpose(LANES.map((lane) => v128.load(i32x4.lane(addresses, lane))));
}

/**
 * `a·b − c·d` can need 47 bits. Where it is `near` 0, its `low` 32 bits are exact. Elsewhere a float is precise enough.
 */
export function crossProduct(a: Expr, b: Expr, c: Expr, d: Expr): { low: Expr; estimate: Expr; near: Expr } {
  const [fa, fb, fc, fd] = [a, b, c, d].map((each) => f32x4.convertS(each));
  const estimate = f32x4.sub(f32x4.mul(fa, fb), f32x4.mul(fc, fd));
  return { low: i32x4.sub(i32x4.mul(a, b), i32x4.mul(c, d)), estimate, near: f32x4.lt(f32x4.abs(estimate), FAR) };
}

/** Twice the area, as a float whose sign is exact: positive if the triangle turns clockwise on the screen. */
export function doubleArea([[x0, y0], [x1, y1], [x2, y2]]: readonly (readonly Expr[])[]): Expr {
  const { sub } = i32x4;
  const { low, estimate, near } = crossProduct(sub(x1, x0), sub(y2, y0), sub(x2, x0), sub(y1, y0));
  return v128.select(near, f32x4.convertS(low), estimate);
}

export interface PixelBox {
  /** The first and last pixels, as x and y. */
  readonly low: readonly Expr[];
  readonly high: readonly Expr[];
}

/**
 * The pixels within `bounds` that may have a sample in the triangle. Right and bottom edges own no samples. `grid` has
 * the fields `gridBits` and `sampleReach` of `PASS`.
 */
export function pixelBox(vertices: readonly (readonly Expr[])[], grid: readonly Operand[], bounds: PixelBox): PixelBox {
  const [a, b, c] = vertices;
  const [bits, reach] = grid;
  const { minS, maxS, add, sub, shrS } = i32x4;
  const first = (i: number) => add(shrS(sub(minS(minS(a[i], b[i]), c[i]), add(reach, 1)), bits), 1);
  const last = (i: number) => shrS(add(maxS(maxS(a[i], b[i]), c[i]), sub(reach, 1)), bits);
  return {
    low: bounds.low.map((bound, axis) => maxS(first(axis), bound)),
    high: bounds.high.map((bound, axis) => minS(last(axis), bound)),
  };
}

export const isEmpty = ({ low, high }: PixelBox): Expr =>
  v128.or(i32x4.gtS(low[0], high[0]), i32x4.gtS(low[1], high[1]));

/** The two words at an offset, each in all lanes. */
export const splatPair = (address: Expr, offset: number): Expr[] =>
  [0, 4].map((axis) => v128.loadSplat(address, offset + axis));
