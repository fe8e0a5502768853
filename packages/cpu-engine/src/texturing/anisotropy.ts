/** Anisotropic filtering as Vulkan describes it: the mean of several samples along the footprint's longer side. */
import { clamp, type Expr, f32x4, floats, NONE, v128 } from '@tercet/wasm/internal';
import { Loop } from '../flow/graph.ts';
import { lodFromSquare } from './sample.ts';

const { add, sub, mul, div } = f32x4;

export interface Stretch {
  /** The level of detail of each sample. */
  readonly lod: Expr;
  /** How many samples to take, as a float. */
  readonly count: Expr;
  /** The longer side, in texture coordinates. */
  readonly side: readonly Expr[];
}

/** At most one sample is taken for this many texels of the footprint. Bilinear filtering already covers so much. */
const LEAST_SPACING = 0.5;

/**
 * `steps` are those of the coordinates, across and down. `squares` are the squared lengths in texels of the two steps and
 * of their sum. A pixel's footprint is an ellipse, whose axes need not lie along the screen's. As in Direct3D, the ratio
 * and the level come from those axes: their squares are the eigenvalues of the steps' Gram matrix.
 */
export function stretchOf(
  [across, down]: readonly (readonly Expr[])[],
  [a, b, diagonal]: readonly Expr[],
  most: number,
): Stretch {
  const [mean, halfGap] = [mul(add(a, b), 0.5), mul(sub(a, b), 0.5)];
  const skew = sub(mul(diagonal, 0.5), mean);
  const spread = f32x4.sqrt(add(mul(halfGap, halfGap), mul(skew, skew)));
  const longer = add(mean, spread);
  // Rounding may take the shorter axis below zero when the steps are parallel.
  const squaredRatio = clamp(div(longer, f32x4.abs(sub(mean, spread))), 1, most * most);
  return {
    lod: lodFromSquare(div(longer, squaredRatio)),
    count: f32x4.ceil(f32x4.sqrt(clamp(mul(longer, 1 / (LEAST_SPACING * LEAST_SPACING)), 1, squaredRatio))),
    side: across.map((each, axis) => v128.select(f32x4.gt(a, b), each, down[axis])),
  };
}

/** `loopDepth` counts the loops that the sample is in. */
export function sampleAlong(
  { count, side }: Stretch,
  center: readonly Expr[],
  { active, loopDepth }: { readonly active: Expr; readonly loopDepth: number },
  sampleAt: (coordinates: readonly Expr[]) => Expr[],
): Expr[] {
  const loop = new Loop(loopDepth + 1);
  const taken = loop.carry(floats(0));
  const along = sub(mul(add(taken, 1), div(1, add(count, 1))), 0.5);
  const counts = f32x4.lt(taken, count);
  const channels = sampleAt(center.map((x, axis) => add(x, mul(side[axis], along))));
  loop.close(taken, add(taken, 1));
  loop.proceed = v128.and(active, f32x4.lt(add(taken, 1), count));
  return channels.map((channel) => {
    const sum = loop.carry(NONE);
    const next = add(sum, v128.and(channel, counts));
    loop.close(sum, next);
    return div(loop.after(next), count);
  });
}
