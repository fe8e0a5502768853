/** Sampler state, compiled in: the level of detail, wrapping and the choice of filter. */
import type { SamplerState, Wrap } from '@tercet/commands';
import { Guard } from '../flow/graph.ts';
import type { BilinearFilter } from '../formats/texel-format.ts';
import { TEXTURE } from '../layout/texture-layout.ts';
import { bitsOfFloat, constantFloat, type Expr, floats } from '../wasm/expression.ts';
import { f32x4, i32x4, v128 } from '../wasm/instructions.ts';
import { clamp, dot, interleave, lerp, NONE, pickLanes, ROUNDER } from '../wasm/lanes.ts';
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
  /** Whether the level of detail is known to be the same in all lanes. */
  readonly lodIsEven?: boolean;
  /** The lanes that need a result. */
  readonly active: Expr;
}

/**
 * The bits of a float, read as an integer, approximate its logarithm. Applied to the footprint's fourth power, that
 * gives a level of detail within 0.02.
 */
function lodFromSquare(square: Expr): Expr {
  return mul(f32x4.convertS(i32x4.sub(mul(square, square), bitsOfFloat(1))), 2 ** -25);
}

/** One level of detail for the quad, with its four differences side by side in one vector. */
export function lodFromQuad({ shape }: TextureSource, [u, v]: readonly Expr[]): Expr {
  const upper = interleave(u, v, 4, 0);
  const steps = sub(pickLanes(upper, interleave(u, v, 4, 1), [2, 3, 4, 5]), pickLanes(upper, upper, [0, 1, 0, 1]));
  const texels = mul(steps, v128.load(shape, TEXTURE.sizes));
  const squares = mul(texels, texels);
  const lengths = add(squares, pickLanes(squares, squares, [1, 0, 3, 2]));
  return lodFromSquare(f32x4.max(v128.broadcast(lengths, 0), v128.broadcast(lengths, 2)));
}

export function lodFromGradients(texture: TextureSource, across: readonly Expr[], down: readonly Expr[]): Expr {
  const { size } = levelAt(texture, NONE);
  const [a, b] = [across, down].map((step) => step.map((each, axis) => mul(each, size[axis])));
  return lodFromSquare(f32x4.max(dot(a, a), dot(b, b)));
}

/** Brings a repeating or mirrored coordinate into 0..1. Clamping is left until it is in texels. */
function wrapCoordinate(x: Expr, wrap: Wrap): Expr {
  if (wrap === 'clamp') return x;
  if (wrap === 'repeat') return f32x4.max(sub(x, floor(x)), 0);
  return f32x4.abs(sub(x, mul(f32x4.nearest(mul(x, 0.5)), 2)));
}

function sampleLevel(request: Sample, level: Level, pitchIsEven: boolean): Expr[] {
  const { texture, sampler, uv, offset, lod } = request;
  const { magFilter, minFilter } = sampler;
  const wraps = [sampler.wrapU, sampler.wrapV];
  const inTexels = uv.map((x, axis) => {
    const moved = offset ? add(x, f32x4.div(f32x4.convertS(offset[axis]), level.size[axis])) : x;
    return mul(wrapCoordinate(moved, wraps[axis]), level.size[axis]);
  });
  const indexOf = ([x, y]: readonly Expr[]) =>
    i32x4.add(i32x4.mul(add(y, ROUNDER), level.pitch), i32x4.add(add(x, ROUNDER), level.biasedOrigin));
  if (isNearest(sampler)) {
    return texture.format.unpack(
      loadWords(texture, indexOf(inTexels.map((x, i) => floor(clamp(x, 0, level.last[i]))))),
    );
  }

  const centered = inTexels.map((x, i) => (wraps[i] === 'repeat' ? sub(x, 0.5) : clamp(sub(x, 0.5), 0, level.last[i])));
  const corner = centered.map((x) => floor(x));
  let fractions = centered.map((x, axis) => sub(x, corner[axis]));
  if (magFilter !== minFilter) {
    const snaps = magFilter === 'nearest' ? f32x4.le(lod, 0) : f32x4.gt(lod, 0);
    fractions = fractions.map((fraction) => v128.select(snaps, v128.and(f32x4.ge(fraction, 0.5), floats(1)), fraction));
  }
  return bilinear(texture, { index: indexOf(corner), pitch: level.pitch, pitchIsEven, fractions });
}

const isNearest = ({ magFilter, minFilter }: SamplerState) => magFilter === 'nearest' && minFilter === 'nearest';

function sampleMips(request: Sample): Expr[] {
  const { texture, sampler, active, lodIsEven = false } = request;
  if (!texture.mipped || sampler.mipFilter === 'none' || constantFloat(request.lod) === 0) {
    return sampleLevel(request, levelAt(texture, NONE), true);
  }
  const lod = clamp(request.lod, 0, v128.loadSplat(texture.shape, TEXTURE.lastLevel));
  const whole = sampler.mipFilter === 'linear' ? floor(lod) : f32x4.ceil(sub(lod, 0.5));
  const at = (beyond: number) => sampleLevel(request, levelAt(texture, add(whole, ROUNDER), beyond), lodIsEven);
  const finer = at(0);
  if (sampler.mipFilter === 'nearest') return finer;
  const fraction = sub(lod, whole);
  const between = new Guard(v128.and(active, f32x4.gt(fraction, 0)));
  return at(1).map((coarser, i) => between.result(lerp(finer[i], coarser, fraction), finer[i]));
}

export function sample(request: Sample): Expr[] {
  const { format } = request.texture;
  const { one } = isNearest(request.sampler) ? format : (format.filter as BilinearFilter);
  return sampleMips(request).map((channel) => mul(channel, 1 / one));
}
