/**
 * Paints a flat colour through one channel of an upright texture, as small text does. Texels and weights are found once
 * for each column and each row of a shape.
 */
import {
  type Expr,
  f32x4,
  i32,
  i32x4,
  interleave,
  type Procedure,
  record,
  roundToInt,
  times,
  v128,
} from '@tercet/wasm/internal';
import { FlowWriter } from '../../flow/flow-writer.ts';
import type { FlowExpr } from '../../flow/graph.ts';
import { SUBPIXEL_BITS, SUBPIXELS, TILE_SIZE } from '../../layout/records.ts';
import { storeSamples } from '../pipeline/color-output.ts';
import { FOUR_PIXELS } from '../spans/span-list.ts';
import { filterMask, mixPixels, paintOf, weightsAcross, weightsDown } from './mask-arithmetic.ts';
import type { PixelGraph } from './pixel-graph.ts';
import type { SampledColor } from './sampled-color.ts';
import { type Blit, type Box, boxOf, type Shape, walkBox } from './shapes.ts';

/**
 * A table in scratch memory, with two words for each pixel along one axis of the tile. A column's place is the offset
 * of its left texel in a row, and a row's is the address of its upper texels.
 */
const AXIS = record({ places: 4 * (TILE_SIZE + 4), weights: 4 * (TILE_SIZE + 4) });

const entryOf = (table: Expr, subpixels: Expr): Expr => i32.add(table, i32.shrU(subpixels, SUBPIXEL_BITS - 2));
const placesAt = (entry: Expr): Expr[] => times(2, (pixel) => i32.load(entry, AXIS.places + 4 * pixel));

/** The locals of one shape. `columns` and `rows` are the addresses of the tables. */
interface Masking extends Shape, Record<'columns' | 'rows' | 'pitch' | 'alpha', Expr> {
  readonly mask: SampledColor;
  readonly color: readonly Expr[];
}

/** Fills a table from one pixel to another, four at a time. `outputs` are a place and weights, made from `input`. */
function fillAxis(p: Procedure, table: Expr, ends: readonly Expr[], input: FlowExpr, outputs: readonly Expr[]): void {
  const position = p.let(f32x4.convertS(i32x4.add(i32x4.splat(ends[0]), FOUR_PIXELS)));
  const [entry, last] = p.lets(ends.map((end) => entryOf(table, end)));
  input.alias = position;
  const writer = new FlowWriter(p, { outputs, quadInputs: [[position]], scratch: table });
  writer.writeOnce();
  const turn = () => {
    const [[places, weights]] = writer.writeEachQuad();
    p.do(v128.store(entry, AXIS.places, places), v128.store(entry, AXIS.weights, weights));
    p.set(position, f32x4.add(position, 4 * SUBPIXELS));
    p.keepRolled();
    p.advance(entry, 16);
  };
  p.repeat(turn, i32.leU(entry, last));
}

function fillAxes({ p, site, mask, columns, rows, pitch, alpha }: Masking, box: Box): void {
  const { request, level, corner, fractions } = mask.sample;
  const { position } = site;
  const [x, y] = corner.map(roundToInt);
  const starts = i32x4.add(
    i32x4.shl(i32x4.add(i32x4.mul(y, pitch), level.origin), 2),
    i32x4.splat(request.texture.texels),
  );
  fillAxis(p, columns, [box.left, box.right], position[0], [i32x4.shl(x, 2), weightsAcross(fractions[0])]);
  fillAxis(p, rows, [box.top, box.bottom], position[1], [starts, weightsDown(fractions[1], alpha)]);
}

/** Visits every quad of the box, since nearly all shapes are rectangles. The spans say which pixels are drawn. */
function drawRows(masking: Masking, box: Box): void {
  const { p, site, mask, color, columns, rows, pitch } = masking;
  const { samples, targets } = site.program;
  const [row, firstColumn, pitchBytes] = p.lets([
    entryOf(rows, box.top),
    entryOf(columns, box.left),
    i32.shl(i32x4.lane(pitch, 0), 2),
  ]);
  walkBox(masking, box, () => {
    const texelRows = p.lets(placesAt(row).flatMap((upper) => [upper, i32.add(upper, pitchBytes)]));
    const both = v128.load64(row, AXIS.weights);
    const [down, column] = p.lets([interleave(both, both, 4, 0), firstColumn]);
    p.body.pin(down);
    p.advance(row, 8);
    return (address, masks) => {
      const weights = [v128.loadSplat64(column, AXIS.weights), down];
      const share = p.let(filterMask(mask.channels[0], texelRows, placesAt(column), weights));
      if (samples === 1) p.do(v128.store(address, 0, mixPixels(v128.load(address), color, v128.and(share, masks[0]))));
      else storeSamples(p, { address, masks }, targets[0], ([stored]) => [mixPixels(stored, color, share)]);
      p.advance(column, 8);
    };
  });
}

export function maskBlit(colors: readonly SampledColor[], graph: PixelGraph): Blit | undefined {
  const mask = colors.find(
    ({ channels, sample: { corner, fractions } }) =>
      new Set(channels).size === 1 && [...corner, ...fractions].every((value, i) => graph.followsAxis(value, i % 2)),
  );
  if (!mask) return undefined;
  const paint = paintOf(mask);
  return {
    // A rectangle may also come as two triangles, as threads happen to divide the work. To look at each shape's own pixels
    // could thus give other bytes.
    needs: 'opaque final pass',
    scratchBytes: 2 * AXIS.bytes,
    fits: paint.fits,
    values: [mask.sample.level.pitch, paint.alpha, ...paint.color],
    draw(shape, [pitch, alpha, ...color]) {
      const { scratch } = shape;
      const masking = { ...shape, mask, color, pitch, alpha, columns: scratch, rows: i32.add(scratch, AXIS.bytes) };
      const box = boxOf(shape);
      fillAxes(masking, box);
      drawRows(masking, box);
      return undefined;
    },
  };
}
