/** The general way to find the texels round a place: each is wrapped on its own, and no border is read. */

import type { Wrap } from '@tercet/commands';
import { clamp, type Expr, f32x4 } from '@tercet/wasm/internal';

const { add, sub, mul, floor } = f32x4;

/** One direction of a level. */
export interface Axis {
  readonly size: Expr;
  /** Absent for a face of a cube, whose border is read. */
  readonly wrap?: Wrap;
  /** Whole texels. */
  readonly offset?: Expr;
}

/** Half a texel is added before dividing, so that rounding cannot put a multiple on the wrong side. */
const modulo = (texel: Expr, period: Expr): Expr => sub(texel, mul(floor(f32x4.div(add(texel, 0.5), period)), period));

/** Brings a whole float into the level, whatever it is. */
function wrapTexel(texel: Expr, { size, wrap }: Axis): Expr {
  if (!wrap) return texel;
  const last = sub(size, 1);
  if (wrap === 'clamp') return clamp(texel, 0, last);
  if (wrap === 'repeat') return clamp(modulo(texel, size), 0, last);
  const inPair = modulo(texel, add(size, size));
  return clamp(f32x4.min(inPair, sub(add(size, last), inPair)), 0, last);
}

function inTexels(coordinate: Expr, { size, offset }: Axis): Expr {
  return offset ? add(mul(coordinate, size), f32x4.convertS(offset)) : mul(coordinate, size);
}

/** The texel that a coordinate is in, as a float. */
export const nearestTap = (coordinate: Expr, axis: Axis): Expr => wrapTexel(floor(inTexels(coordinate, axis)), axis);

/** The texels on each side of a coordinate, as floats, and how far it is towards the second. */
export function linearTaps(coordinate: Expr, axis: Axis): { texels: Expr[]; fraction: Expr } {
  const centered = sub(inTexels(coordinate, axis), 0.5);
  const first = floor(centered);
  return { texels: [first, add(first, 1)].map((texel) => wrapTexel(texel, axis)), fraction: sub(centered, first) };
}
