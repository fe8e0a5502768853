/**
 * Draws a tinted texture under any transform without perspective, as sprites do. One loop walks a triangle's spans and lists
 * its quads, with their texels and weights. It leaves out each row that has a pixel under half opaque. A second loop
 * filters and blends.
 */
import {
  ALL,
  type Expr,
  f32x4,
  i32,
  i32x4,
  intLanes,
  LANES,
  type Procedure,
  record,
  times,
  v128,
} from '@tercet/wasm/internal';
import { SUBPIXEL_BITS, TILE_QUADS, TILE_SIZE } from '../../layout/records.ts';
import { storeSamples } from '../pipeline/color-output.ts';
import type { BlitSite } from '../pipeline/program.ts';
import { addressOfQuad, quadsOf, rowBytes, SHAPE } from '../spans/span-list.ts';
import { LANE_X, LANE_Y, QUAD_STEP } from '../tiles/traversal.ts';
import { blendOver, filterImage, indexOf, TEXEL_ONE, tintFactors, weightsOf } from './image-arithmetic.ts';
import { type AxisMapping, fromList, type ImageMapping, mapImages } from './image-mapping.ts';
import { allOf, type PixelGraph } from './pixel-graph.ts';
import type { SampledColor } from './sampled-color.ts';
import { type Blit, type Shape, walkSpans } from './shapes.ts';

/** A listed quad. With four samples, a mask for each follows. With one, the weights are 0 where it is not covered. */
const LISTED = record({ address: 4, indices: 16, weights: 32 });
const listedBytes = (samples: number): number => LISTED.bytes + (samples === 1 ? 0 : 16 * samples);

const NO_SPANS = intLanes(TILE_SIZE << SUBPIXEL_BITS, TILE_SIZE << SUBPIXEL_BITS, -1, -1);

/** The locals of one coordinate, in fixed point. `row` is its value at the first quad of the tile's present row. */
type AxisWalk = Record<'row' | 'quadStep' | 'rowStep' | 'low' | 'high', Expr>;

/** The locals of the walk. `top` is the y of the present row, and `spans` its address. */
interface Walk extends Shape, Record<'top' | 'spans' | 'listEnd' | 'pitch', Expr> {
  readonly axes: readonly AxisWalk[];
}

/** The steps are rounded, so they count from the shape's corner and not from the tile's. */
function startAxis(p: Procedure, { start, across, down, low, high }: AxisMapping, corner: readonly Expr[]): AxisWalk {
  const [left, top] = corner.map((each) => f32x4.convertS(i32x4.shrU(each, SUBPIXEL_BITS)));
  const atCorner = f32x4.add(start, f32x4.add(f32x4.mul(across, left), f32x4.mul(down, top)));
  const toFixed = (texels: Expr) => i32x4.truncS(f32x4.nearest(f32x4.mul(texels, TEXEL_ONE)));
  const [first, step, rise, ...limits] = p.lets([atCorner, across, down, low, high].map(toFixed));
  const columns = i32x4.shrS(i32x4.sub(LANE_X, corner[0]), SUBPIXEL_BITS);
  const [row, quadStep, rowStep] = p.lets([
    i32x4.add(first, i32x4.add(i32x4.mul(step, columns), v128.and(rise, i32x4.gtS(LANE_Y, 0)))),
    i32x4.add(step, step),
    i32x4.add(rise, rise),
  ]);
  for (const each of [quadStep, rowStep, ...limits]) p.body.pin(each);
  return { row, quadStep, rowStep, low: limits[0], high: limits[1] };
}

/** Lists the quads from the one at `address`, whose x is `left`, to the one at `last`. Returns the `and` of their pixels. */
function listRow(walk: Walk, left: Expr, [address, last]: readonly Expr[]): Expr {
  const { p, site, axes, spans, listEnd, pitch } = walk;
  const { samples } = site.program;
  const x = p.let(i32x4.splat(left));
  const places = p.lets(axes.map(({ row, quadStep }) => i32x4.add(row, i32x4.mul(quadStep, i32x4.shrU(x, 5)))));
  const { masks, advance } = walkSpans(p, spans, i32x4.add(x, LANE_X), samples);
  const pixels = p.let(ALL);
  const listQuad = () => {
    const texel = axes.map(({ low, high }, axis) => i32x4.minS(i32x4.maxS(places[axis], low), high));
    const vectors = samples === 1 ? weightsOf(texel, masks[0]) : [...weightsOf(texel, ALL), ...masks];
    p.do(
      i32.store(listEnd, LISTED.address, address),
      ...[indexOf(texel, pitch), ...vectors].map((each, i) => v128.store(listEnd, LISTED.indices + 16 * i, each)),
    );
    p.set(pixels, allOf([pixels, ...times(samples, (sample) => v128.load(address, 16 * sample))]));
    for (const [axis, place] of places.entries()) p.set(place, i32x4.add(place, axes[axis].quadStep));
    advance();
    p.advance(address, 16 * samples);
    p.keepRolled();
    p.advance(listEnd, listedBytes(samples));
  };
  p.repeat(listQuad, i32.leU(address, last));
  return pixels;
}

/** The top bit of a pixel is that of its alpha. */
const areHalfOpaque = (pixels: Expr): Expr => i32.eq(i32x4.bitmask(pixels), 15);

/** Lists the rows that can be blitted, and empties their spans. Returns whether any other is left. */
function listRows(walk: Walk): Expr {
  const { p, site, axes, top, spans, end, buffer, listEnd } = walk;
  const { samples } = site.program;
  const rowsLeft = p.let(0);
  const tryRow = (ends: readonly Expr[]) => {
    const addresses = p.lets(ends.map((x) => addressOfQuad(buffer, x, top, 16 * samples)));
    const rowStart = p.let(listEnd);
    p.advance(rowsLeft, 1);
    // On a clear target, this first look saves the walk.
    p.if(areHalfOpaque(v128.load(addresses[0])), () =>
      p.if(
        areHalfOpaque(listRow(walk, ends[0], addresses)),
        () => {
          p.do(...times(samples, (sample) => v128.store(spans, 16 * sample, NO_SPANS)));
          p.advance(rowsLeft, -1);
        },
        () => p.set(listEnd, rowStart),
      ),
    );
  };
  const turn = () => {
    const ends = p.lets(quadsOf(spans, samples));
    p.if(i32.leS(ends[0], ends[1]), () => tryRow(ends));
    for (const { row, rowStep } of axes) p.set(row, i32x4.add(row, rowStep));
    p.advance(top, QUAD_STEP);
    p.advance(spans, rowBytes(samples));
  };
  p.repeat(turn, i32.ne(spans, end));
  return rowsLeft;
}

function drawListed({ p, site, scratch, listEnd }: Walk, { origin, pitch, tint }: ImageMapping): void {
  const { samples, targets } = site.program;
  const [texels, pitchBytes, ...factors] = p.lets([
    i32x4.lane(origin, 0),
    i32.shl(i32x4.lane(pitch, 0), 2),
    ...tintFactors(tint),
  ]);
  for (const factor of factors) p.body.pin(factor);
  p.for(scratch, listEnd, listedBytes(samples), (quad) => {
    const upper = LANES.map((lane) => i32.add(texels, i32.shl(i32.load(quad, LISTED.indices + 4 * lane), 2)));
    const weights = times(2, (row) => v128.load(quad, LISTED.weights + 16 * row));
    const color = p.lets(filterImage(upper, pitchBytes, weights, factors));
    const address = p.let(i32.load(quad, LISTED.address));
    const masks = times(samples, (sample) => v128.load(quad, LISTED.bytes + 16 * sample));
    if (samples === 1) p.do(v128.store(address, 0, blendOver(v128.load(address), color)));
    else storeSamples(p, { address, masks }, targets[0], ([stored]) => [blendOver(stored, color)]);
    p.keepRolled();
  });
}

function drawTriangle(at: Shape, mapping: ImageMapping): Expr {
  const { p, shape, scratch } = at;
  const [left, top] = p.lets([i32.load16(shape, SHAPE.left), i32.load(shape, SHAPE.top)]);
  const axes = mapping.axes.map((axis) => startAxis(p, axis, [i32x4.splat(left), i32x4.splat(top)]));
  const [spans, listEnd, pitch] = p.lets([
    i32.add(shape, SHAPE.bytes),
    scratch,
    v128.or(i32x4.shl(mapping.pitch, 16), 1),
  ]);
  p.body.pin(pitch);
  const walk = { ...at, axes, top, spans, listEnd, pitch };
  const rowsLeft = listRows(walk);
  drawListed(walk, mapping);
  return rowsLeft;
}

export function imageBlit(colors: readonly SampledColor[], graph: PixelGraph, site: BlitSite): Blit | undefined {
  // Only a shader that interpolates always has the same shapes, however threads divide the work.
  const mapping = site.interpolates ? mapImages(colors, graph) : undefined;
  return (
    mapping && {
      ...mapping,
      needs: 'final pass',
      scratchBytes: TILE_QUADS * listedBytes(site.program.samples),
      draw: (shape, values) => drawTriangle(shape, fromList(values)),
    }
  );
}
