/** From clip positions, as x, y, z and w with a vertex in each lane, to the screen. */

import { PASS } from '../../layout/records.ts';
import type { Expr } from '../../wasm/expression.ts';
import { f32x4, v128 } from '../../wasm/instructions.ts';
import { roundToInt } from '../../wasm/lanes.ts';

/** The edge of the guard band in x and in y. */
export const guardOf = (pass: Expr, w: Expr): Expr[] =>
  [0, 4].map((axis) => f32x4.mul(v128.loadSplat(pass, PASS.guard + axis), w));

/** Whether a vertex can be drawn with no clipping. False if it is not finite. */
export function isInside(pass: Expr, [x, y, z, w]: readonly Expr[]): Expr {
  const [right, top] = guardOf(pass, w);
  return [
    f32x4.le(f32x4.abs(x), right),
    f32x4.le(f32x4.abs(y), top),
    f32x4.ge(z, 0),
    f32x4.le(z, w),
    f32x4.gt(w, 0),
    f32x4.lt(w, Infinity),
  ].reduce((a, b) => v128.and(a, b));
}

/** The fields of `VERTEX`. */
export function project(pass: Expr, [x, y, z, w]: readonly Expr[]): Expr[] {
  const inverseW = f32x4.div(1, w);
  const snapped = [x, y].map((value, axis) => {
    const scaled = f32x4.mul(f32x4.mul(value, inverseW), v128.loadSplat(pass, PASS.scale + 4 * axis));
    return roundToInt(f32x4.add(scaled, v128.loadSplat(pass, PASS.offset + 4 * axis)));
  });
  return [...snapped, f32x4.mul(z, inverseW), inverseW];
}
