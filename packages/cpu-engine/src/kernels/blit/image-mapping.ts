/** Says how a triangle maps a texture to its pixels, in flat values. */
import { clamp, type Expr, f32x4, floats, i32x4, v128 } from '@tercet/wasm/internal';
import { SUBPIXELS, TILE_SIZE } from '../../layout/records.ts';
import { allOf, type PixelGraph } from './pixel-graph.ts';
import { NEARLY_ONE, type SampledColor } from './sampled-color.ts';

/** Coordinates in the tile must stay within this many texels of zero, to fit their words. */
const MOST_TEXELS = 32000;
/** A clamp that is meant to end at the middle of an outer texel may pass it by this much. */
const SLACK = 2 ** -8;

/** One coordinate, in texels: its value at the tile's first pixel, its steps for a pixel, and its limits. */
export type AxisMapping = Record<'start' | 'across' | 'down' | 'low' | 'high', Expr>;

export interface ImageMapping {
  /** The address of the level's first texel, and the texels from one row to the next. */
  readonly origin: Expr;
  readonly pitch: Expr;
  readonly tint: readonly Expr[];
  readonly axes: readonly AxisMapping[];
}

/** An `ImageMapping` as a list, with the mask of the triangles that it is right for. */
export interface ListedMapping {
  readonly fits: Expr;
  readonly values: readonly Expr[];
}

function mapAxis(
  { level, request }: SampledColor['sample'],
  axis: number,
  graph: PixelGraph,
): ListedMapping | undefined {
  const found = graph.asPlane(request.uv[axis]);
  const wraps = request.sampler[axis === 0 ? 'wrapU' : 'wrapV'] !== 'clamp';
  if (!found || (wraps && !found.limits)) return undefined;
  const [size, last] = [level.size[axis], level.last[axis]];
  const inTexels = (value: Expr) => f32x4.sub(f32x4.mul(value, size), 0.5);
  const start = inTexels(found.plane[0]);
  const steps = found.plane.slice(1).map((each) => f32x4.mul(each, f32x4.mul(size, SUBPIXELS)));
  const limits = found.limits?.map(inTexels) ?? [floats(0), last];
  const reach = f32x4.mul(f32x4.add(f32x4.abs(steps[0]), f32x4.abs(steps[1])), TILE_SIZE);
  // A coordinate that is kept inside the texture never wraps.
  const isInside = wraps ? [f32x4.ge(limits[0], -SLACK), f32x4.le(limits[1], f32x4.add(last, SLACK))] : [];
  return {
    fits: allOf([found.holds, f32x4.lt(f32x4.add(f32x4.abs(start), reach), MOST_TEXELS), ...isInside]),
    values: [start, ...steps, ...limits.map((limit) => clamp(limit, 0, last))],
  };
}

function mapImage({ sample, channels, tint, applies }: SampledColor, graph: PixelGraph): ListedMapping | undefined {
  const { level, request } = sample;
  const { sampler, texture, offset } = request;
  if (offset || sampler.minFilter !== sampler.magFilter || channels.some((each, i) => each !== i)) return undefined;
  const [u, v] = [0, 1].map((axis) => mapAxis(sample, axis, graph));
  if (!u || !v) return undefined;
  const isInRange = tint.flatMap((each) => [f32x4.ge(each, 0), f32x4.le(each, NEARLY_ONE)]);
  const origin = i32x4.add(i32x4.shl(level.origin, 2), i32x4.splat(texture.texels));
  return {
    fits: allOf([applies, u.fits, v.fits, ...isInRange]),
    values: [origin, level.pitch, ...tint, ...u.values, ...v.values],
  };
}

/** Joins the sides of a shader that chooses among textures. */
export function mapImages(colors: readonly SampledColor[], graph: PixelGraph): ListedMapping | undefined {
  const sides = colors.flatMap((color) => mapImage(color, graph) ?? []);
  if (sides.length === 0) return undefined;
  return sides.reduce((others, { fits, values }) => ({
    fits: v128.or(fits, others.fits),
    values: values.map((value, i) => v128.select(fits, value, others.values[i])),
  }));
}

export function fromList([origin, pitch, ...rest]: readonly Expr[]): ImageMapping {
  const axisAt = ([start, across, down, low, high]: readonly Expr[]) => ({ start, across, down, low, high });
  return { origin, pitch, tint: rest.slice(0, 4), axes: [axisAt(rest.slice(4)), axisAt(rest.slice(9))] };
}
