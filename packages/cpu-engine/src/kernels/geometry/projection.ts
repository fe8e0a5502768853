/** From clip positions, as x, y, z and w with a vertex in each lane, to the screen. `state` is a `STATE`. */

import { type Expr, f32x4, i32x4, times, v128 } from '@tercet/wasm/internal';
import { STATE } from '../../layout/records.ts';

/** The right and top edges of the guard band, and the far and near planes. */
export const guardOf = (state: Expr, w: Expr): Expr[] =>
  times(4, (side) => f32x4.mul(v128.loadSplat(state, STATE.guard + 4 * side), w));

/** Whether a vertex can be drawn with no clipping. False if it is not finite. */
export function isInside(state: Expr, [x, y, z, w]: readonly Expr[]): Expr {
  const [right, top, far, near] = guardOf(state, w);
  return [
    f32x4.le(f32x4.abs(x), right),
    f32x4.le(f32x4.abs(y), top),
    f32x4.ge(z, near),
    f32x4.le(z, far),
    f32x4.gt(w, 0),
    f32x4.lt(w, Infinity),
  ].reduce((a, b) => v128.and(a, b));
}

const snap = (steps: Expr): Expr => i32x4.truncS(f32x4.nearest(steps));

/** The fields of `VERTEX`. */
export function project(state: Expr, position: readonly Expr[]): Expr[] {
  const inverseW = f32x4.div(1, position[3]);
  const [x, y, z] = times(3, (axis) => {
    const scaled = f32x4.mul(f32x4.mul(position[axis], inverseW), v128.loadSplat(state, STATE.scale + 4 * axis));
    return f32x4.add(scaled, v128.loadSplat(state, STATE.offset + 4 * axis));
  });
  return [snap(x), snap(y), z, inverseW];
}
