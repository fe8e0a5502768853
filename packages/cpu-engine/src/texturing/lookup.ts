/** Sampling and gathering on a view of any dimension. */

import type { TextureDimension } from '@tercet/shader/internal';
import { clamp, constantFloat, type Expr, f32x4, floats, i32x4, NONE, v128 } from '@tercet/wasm/internal';
import { ofQuad } from '../flow/graph.ts';
import type { SamplerTraits } from '../layout/binding-layout.ts';
import { CUBE_FACES, LEVEL } from '../layout/texture-layout.ts';
import { sampleAlong, stretchOf } from './anisotropy.ts';
import { evenFace, faceIndex, faceOf, placeOnFace, project, projectStep } from './cube.ts';
import { gatherTexels, imageOf, inImage, inVolume, sampleFace, sampleLayer, sampleWithoutBorder } from './images.ts';
import { levelAt, type TextureSource } from './levels.ts';
import { type LevelSampler, lodFromQuad, lodFromSquare, sample, squaredLength } from './sample.ts';

export interface ViewSource extends TextureSource {
  readonly dimension: TextureDimension;
  readonly hasCubeBorders: boolean;
}

export interface Lookup {
  readonly texture: ViewSource;
  readonly sampler: SamplerTraits;
  /** Two, or three for a volume or a cube. */
  readonly coordinates: readonly Expr[];
  /** A layer, or a cube of an array. It must exist. */
  readonly layer?: Expr;
  readonly offset?: readonly Expr[];
  /** The lanes that need a result, and how many loops they are in. */
  readonly active: Expr;
  readonly loopDepth: number;
}

/** Where the level of detail comes from. */
export type Detail =
  | { readonly from: 'level'; readonly level: Expr }
  | { readonly from: 'gradients'; readonly steps: readonly (readonly Expr[])[] }
  | { readonly from: 'quad'; readonly bias?: Expr };

export const isCube = ({ dimension }: ViewSource): boolean => dimension.startsWith('cube');

/** The size of the first level in floats, with a depth if it is a volume. */
function sizeOf(texture: ViewSource): readonly Expr[] {
  const { size, field } = levelAt(texture, NONE);
  return texture.dimension === '3d' ? [...size, f32x4.convertS(field(LEVEL.images))] : size;
}

/** The image that a lookup falls in, and its coordinates there. */
function placeOf({ texture, coordinates, layer = NONE }: Lookup): { image: Expr; uv: readonly Expr[] } {
  if (!isCube(texture)) return { image: layer, uv: coordinates };
  const face = faceOf(coordinates);
  return { image: i32x4.add(i32x4.mul(layer, CUBE_FACES), faceIndex(face)), uv: placeOnFace(face, coordinates) };
}

/** The coarse derivatives, across and down. */
const quadSteps = (coordinates: readonly Expr[]): Expr[][] =>
  [1, 2].map((lane) => coordinates.map((x) => ofQuad(f32x4.sub(v128.broadcast(x, lane), v128.broadcast(x, 0)))));

/** The squared length in texels of each step of the coordinates. */
function squaredLengths({ texture, coordinates }: Lookup, steps: readonly (readonly Expr[])[]): Expr[] {
  const projected = (step: readonly Expr[]) =>
    isCube(texture) ? projectStep(faceOf(coordinates), coordinates, step) : step;
  return steps.map((step) => squaredLength(projected(step), sizeOf(texture)));
}

function unbiasedLod(lookup: Lookup, detail: Detail): Expr {
  const { texture, coordinates } = lookup;
  if (detail.from === 'level') return detail.level;
  if (detail.from === 'quad' && texture.dimension !== '3d') {
    // A quad that lies over an edge of a cube is measured on the plane of one face.
    return lodFromQuad(texture, isCube(texture) ? project(evenFace(faceOf(coordinates)), coordinates) : coordinates);
  }
  const [across, down] = squaredLengths(lookup, detail.from === 'quad' ? quadSteps(coordinates) : detail.steps);
  return lodFromSquare(f32x4.max(across, down));
}

/** The range that WGSL gives a bias. */
const BIAS_RANGE = [-16, 15.99] as const;

function adjustLod(lod: Expr, detail: Detail, { lodRange }: SamplerTraits): Expr {
  const biased = detail.from === 'quad' && detail.bias ? f32x4.add(lod, clamp(detail.bias, ...BIAS_RANGE)) : lod;
  if (!lodRange) return biased;
  const [least, most] = lodRange;
  return least === most || constantFloat(biased) === 0 ? floats(least) : clamp(biased, least, most);
}

function levelSamplerOf({ texture, sampler }: Lookup, image: Expr): LevelSampler {
  if (texture.dimension === '3d') return inVolume(sampler.wrapW);
  return inImage(image, isCube(texture) ? sampleFace : texture.hasCubeBorders ? sampleWithoutBorder : sampleLayer);
}

function sampleOnce(lookup: Lookup, lod: Expr): Expr[] {
  const { image, uv } = placeOf(lookup);
  const sampler = {
    ...lookup.sampler,
    ...(isCube(lookup.texture) && ({ wrapU: 'repeat', wrapV: 'repeat' } as const)),
    ...(constantFloat(lod) === 0 && { minFilter: lookup.sampler.magFilter }),
  };
  return sample({ ...lookup, sampler, uv, lod }, levelSamplerOf(lookup, image));
}

export function sampleView(lookup: Lookup, detail: Detail): Expr[] {
  const { texture, sampler, coordinates } = lookup;
  if (sampler.anisotropy === 1 || detail.from === 'level' || texture.dimension === '3d') {
    return sampleOnce(lookup, adjustLod(unbiasedLod(lookup, detail), detail, sampler));
  }
  const steps = detail.from === 'quad' ? quadSteps(coordinates) : detail.steps;
  const diagonal = steps[0].map((each, axis) => f32x4.add(each, steps[1][axis]));
  const squares = squaredLengths(lookup, [...steps, diagonal]).map((square) =>
    detail.from === 'quad' ? ofQuad(v128.broadcast(square, 0)) : square,
  );
  const stretch = stretchOf(steps, squares, sampler.anisotropy);
  const lod = adjustLod(stretch.lod, detail, sampler);
  return sampleAlong(stretch, coordinates, lookup, (moved) => sampleOnce({ ...lookup, coordinates: moved }, lod));
}

/** One channel of the four texels of a bilinear sample: lower left, lower right, upper right and upper left. */
export function gatherView(lookup: Lookup, channel: number): Expr[] {
  const { texture } = lookup;
  const { image, uv } = placeOf(lookup);
  const { texels } = gatherTexels({ ...lookup, uv }, imageOf(levelAt(texture, NONE), image), isCube(texture));
  return [2, 3, 1, 0].map((corner) => f32x4.mul(texels[corner][channel], 1 / texture.format.one));
}
