/** Sampling a level that has several images: layers, the faces of cubes, or the slices of a volume. */

import type { Wrap } from '@tercet/commands';
import { type Expr, f32x4, i32x4, lerp, roundToInt } from '@tercet/wasm/internal';
import type { BilinearFilter } from '../formats/texel-format.ts';
import { LEVEL } from '../layout/texture-layout.ts';
import type { Level } from './levels.ts';
import { filterFraction, indexAt, isNearest, type LevelSampler, type Sample, sampleAt, sampleImage } from './sample.ts';
import { linearTaps, nearestTap } from './taps.ts';
import { loadWords } from './texels.ts';

/** A level whose origin is that of one of its images, which must exist. */
export function imageOf(level: Level, image: Expr): Level {
  const start = i32x4.mul(image, level.field(LEVEL.imagePitch));
  return { ...level, origin: i32x4.add(level.origin, start), biasedOrigin: i32x4.add(level.biasedOrigin, start) };
}

export function inImage(image: Expr, sampleLevel: LevelSampler): LevelSampler {
  return (request, level) => sampleLevel(request, imageOf(level, image));
}

/**
 * Like `sampleImage`, which mirrors and offsets a coordinate before it finds the texel. On the very edge between two
 * texels that may pick the other one, so such nearest samples take the general way.
 */
export const sampleLayer: LevelSampler = (request, level) => {
  const { texture, sampler, uv, offset } = request;
  const wraps = [sampler.wrapU, sampler.wrapV];
  if (!isNearest(sampler) || !(offset || wraps.includes('mirror'))) return sampleImage(request, level);
  const texel = wraps.map((wrap, axis) =>
    nearestTap(uv[axis], { size: level.size[axis], wrap, offset: offset?.[axis] }),
  );
  return texture.format.unpack(loadWords(texture, indexAt(level, texel)));
};

/** The coordinates must be from 0 to 1, and the sampler must repeat, which is what makes it read the border. */
export const sampleFace: LevelSampler = (request, level) =>
  sampleAt(
    request,
    level,
    request.uv.map((x, axis) => f32x4.mul(x, level.size[axis])),
  );

/** The third coordinate chooses the slices. */
export function inVolume(wrap: Wrap): LevelSampler {
  return (request, level) => {
    const axis = { size: f32x4.convertS(level.field(LEVEL.images)), wrap, offset: request.offset?.[2] };
    const inSlice = (slice: Expr) => sampleLayer(request, imageOf(level, roundToInt(slice)));
    if (isNearest(request.sampler)) return inSlice(nearestTap(request.uv[2], axis));
    const { texels, fraction } = linearTaps(request.uv[2], axis);
    const [near, far] = texels.map(inSlice);
    return near.map((channel, i) => lerp(channel, far[i], filterFraction(request, fraction)));
  };
}

/** The four texels of a bilinear sample, row by row and in the format's scale, and the fractions between them. */
export function gatherTexels(
  { texture, sampler, uv, offset }: Omit<Sample, 'lod' | 'active'>,
  level: Level,
  isFace: boolean,
): { texels: Expr[][]; fractions: Expr[] } {
  const [across, down] = [sampler.wrapU, sampler.wrapV].map((wrap, axis) =>
    linearTaps(uv[axis], { size: level.size[axis], wrap: isFace ? undefined : wrap, offset: offset?.[axis] }),
  );
  const texelAt = (x: Expr, y: Expr) => texture.format.unpack(loadWords(texture, indexAt(level, [x, y])));
  return {
    texels: down.texels.flatMap((y) => across.texels.map((x) => texelAt(x, y))),
    fractions: [across.fraction, down.fraction],
  };
}

/** Like `sampleLayer`, for an image whose border belongs to a cube. */
export const sampleWithoutBorder: LevelSampler = (request, level) => {
  const { sampler, texture } = request;
  if (isNearest(sampler) || (sampler.wrapU !== 'repeat' && sampler.wrapV !== 'repeat')) {
    return sampleLayer(request, level);
  }
  const { texels, fractions } = gatherTexels(request, level, false);
  const [across, down] = fractions.map((fraction) => filterFraction(request, fraction));
  const scale = (texture.format.filter as BilinearFilter).one / texture.format.one;
  return texels[0].map((_, i) => {
    const [top, bottom] = [0, 2].map((left) => lerp(texels[left][i], texels[left + 1][i], across));
    return f32x4.mul(lerp(top, bottom, down), scale);
  });
};
