/** Sampler state, compiled in: the level of detail, wrapping and the choice of filter. */

import type { SamplerState, Wrap } from '@tercet/commands';
import {
  bitsOfFloat,
  clamp,
  constantFloat,
  dot,
  type Expr,
  f32x4,
  floats,
  i32x4,
  interleave,
  lerp,
  NONE,
  pickLanes,
  ROUNDER,
  v128,
} from '@tercet/wasm/internal';
import { Guard, ofQuad } from '../flow/graph.ts';
import { RGBA8 } from '../formats/rgba8.ts';
import type { BilinearFilter } from '../formats/texel-format.ts';
import { TEXTURE } from '../layout/texture-layout.ts';
import { type Level, levelAt, type TextureSource } from './levels.ts';
import { bilinear, loadWords } from './texels.ts';

const { add, sub, mul, floor } = f32x4;

export interface Sample {
  readonly texture: TextureSource;
  readonly sampler: SamplerState;
  readonly uv: readonly Expr[];
  /** Whole texels. */
  readonly offset?: readonly Expr[];
  readonly lod: Expr;
  /** The lanes that need a result. */
  readonly active: Expr;
}

/**
 * The bits of a float, read as an integer, approximate its logarithm. Applied to the footprint's fourth power, that
 * gives a level of detail within 0.02.
 */
export function lodFromSquare(square: Expr): Expr {
  return mul(f32x4.convertS(i32x4.sub(mul(square, square), bitsOfFloat(1))), 2 ** -25);
}

/** One level of detail for the quad, with its four differences side by side in one vector. */
export function lodFromQuad({ shape }: TextureSource, [u, v]: readonly Expr[]): Expr {
  const upper = interleave(u, v, 4, 0);
  const steps = sub(pickLanes(upper, interleave(u, v, 4, 1), [2, 3, 4, 5]), pickLanes(upper, upper, [0, 1, 0, 1]));
  const texels = mul(steps, v128.load(shape, TEXTURE.sizes));
  const squares = mul(texels, texels);
  const lengths = add(squares, pickLanes(squares, squares, [1, 0, 3, 2]));
  return lodFromSquare(ofQuad(f32x4.max(v128.broadcast(lengths, 0), v128.broadcast(lengths, 2))));
}

/** The square of a step's length in texels. */
export function squaredLength(step: readonly Expr[], size: readonly Expr[]): Expr {
  const texels = step.map((each, axis) => mul(each, size[axis]));
  return dot(texels, texels);
}

export function lodFromGradients(texture: TextureSource, across: readonly Expr[], down: readonly Expr[]): Expr {
  const { size } = levelAt(texture, NONE);
  return lodFromSquare(f32x4.max(squaredLength(across, size), squaredLength(down, size)));
}

/** Brings a repeating or mirrored coordinate into 0..1. Clamping is left until it is in texels. */
function wrapCoordinate(x: Expr, wrap: Wrap): Expr {
  if (wrap === 'clamp') return x;
  if (wrap === 'repeat') return f32x4.max(sub(x, floor(x)), 0);
  return f32x4.abs(sub(x, mul(f32x4.nearest(mul(x, 0.5)), 2)));
}

export const isNearest = ({ magFilter, minFilter }: SamplerState) => magFilter === 'nearest' && minFilter === 'nearest';

/** The index of the texel at a position in whole floats. */
export const indexAt = (level: Level, [x, y]: readonly Expr[]): Expr =>
  i32x4.add(i32x4.mul(add(y, ROUNDER), level.pitch), i32x4.add(add(x, ROUNDER), level.biasedOrigin));

/** If only one of the filters is linear, the fraction is rounded in the lanes that take the other. */
export function filterFraction({ sampler: { magFilter, minFilter }, lod }: Sample, fraction: Expr): Expr {
  if (magFilter === minFilter) return fraction;
  const snaps = magFilter === 'nearest' ? f32x4.le(lod, 0) : f32x4.gt(lod, 0);
  return v128.select(snaps, v128.and(f32x4.ge(fraction, 0.5), floats(1)), fraction);
}

/** Samples one level. The channels are in the scale of the format if the sampler is nearest, and else of its filter. */
export type LevelSampler = (request: Sample, level: Level) => Expr[];

/** Where a channel of a bilinear sample comes from. */
export interface FilteredChannel {
  readonly level: Level;
  readonly channel: number;
  readonly request: Sample;
  /** Set in the lanes where the value is not this channel after all, since it is mixed with the next level's. */
  readonly isMixed?: Expr;
  /** The top left texel in whole floats, and how far the sample is towards the next, both as x and y. */
  readonly corner: readonly Expr[];
  readonly fractions: readonly Expr[];
}

/** A channel that is filtered from 8-bit RGBA says so, for kernels that have a shorter way to it. */
export interface Filtered extends Expr {
  filtered?: FilteredChannel;
}

/** Like a `LevelSampler`, at a position in texels. Along an axis that repeats, it must be within the level. */
export function sampleAt(request: Sample, level: Level, position: readonly Expr[]): Expr[] {
  const { texture, sampler } = request;
  if (isNearest(sampler)) {
    const texel = position.map((x, axis) => floor(clamp(x, 0, level.last[axis])));
    return texture.format.unpack(loadWords(texture, indexAt(level, texel)));
  }
  const centered = [sampler.wrapU, sampler.wrapV].map((wrap, axis) => {
    const x = sub(position[axis], 0.5);
    return wrap === 'repeat' ? x : clamp(x, 0, level.last[axis]);
  });
  const corner = centered.map((x) => floor(x));
  const fractions = centered.map((x, axis) => filterFraction(request, sub(x, corner[axis])));
  const channels = bilinear(texture, { index: indexAt(level, corner), pitch: level.pitch, fractions });
  const origin = { request, level, corner, fractions };
  return channels.map((value: Filtered, channel) => {
    if (texture.format === RGBA8) value.filtered = { ...origin, channel };
    return value;
  });
}

export const sampleImage: LevelSampler = (request, level) => {
  const { sampler, uv, offset } = request;
  const position = [sampler.wrapU, sampler.wrapV].map((wrap, axis) => {
    const moved = offset ? add(uv[axis], f32x4.div(f32x4.convertS(offset[axis]), level.size[axis])) : uv[axis];
    return mul(wrapCoordinate(moved, wrap), level.size[axis]);
  });
  return sampleAt(request, level, position);
};

function sampleMips(request: Sample, sampleLevel: LevelSampler): Expr[] {
  const { texture, sampler, active } = request;
  if (!texture.mipped || sampler.mipFilter === 'none' || constantFloat(request.lod) === 0) {
    return sampleLevel(request, levelAt(texture, NONE));
  }
  const lod = clamp(request.lod, 0, v128.loadSplat(texture.shape, TEXTURE.lastLevel));
  const whole = sampler.mipFilter === 'linear' ? floor(lod) : f32x4.ceil(sub(lod, 0.5));
  const at = (beyond: number) => sampleLevel(request, levelAt(texture, add(whole, ROUNDER), beyond));
  const finer = at(0);
  if (sampler.mipFilter === 'nearest') return finer;
  const fraction = sub(lod, whole);
  const isMixed = f32x4.gt(fraction, 0);
  const between = new Guard(v128.and(active, isMixed));
  return at(1).map((coarser, i) => {
    const value: Filtered = between.result(lerp(finer[i], coarser, fraction), finer[i]);
    const { filtered } = finer[i] as Filtered;
    if (filtered) value.filtered = { ...filtered, isMixed };
    return value;
  });
}

export function sample(request: Sample, sampleLevel = sampleImage): Expr[] {
  const { format } = request.texture;
  const { one } = isNearest(request.sampler) ? format : (format.filter as BilinearFilter);
  return sampleMips(request, sampleLevel).map((channel) => mul(channel, 1 / one));
}
