/**
 * Draws the spans of a `MaskedColor` over opaque 8-bit pixels, in integers. The mask's texels and weights are found once
 * for each column and each row of a shape, and blending takes two channels at a time, in 16-bit lanes.
 *
 * A byte may differ by 1 from what `shade` gives. That is why the pixels must be opaque: dividing by a low alpha would
 * magnify the difference.
 */
import {
  type Callable,
  type Expr,
  f32x4,
  i32,
  i32x4,
  interleave,
  intLanes,
  type ModuleBuilder,
  type Procedure,
  record,
  roundToInt,
  times,
  v128,
} from '@tercet/wasm/internal';
import { FlowWriter } from '../../flow/flow-writer.ts';
import type { FlowExpr } from '../../flow/graph.ts';
import { SUBPIXEL_BITS, SUBPIXELS, THREAD, TILE_SIZE } from '../../layout/records.ts';
import { rowBytes, SHAPE } from '../spans/span-list.ts';
import { drawOfQuad } from '../tiles/shade-quads.ts';
import { LANE_X, QUAD_STEP } from '../tiles/traversal.ts';
import { filterMask, mixPixels, paintOf, weightsAcross, weightsDown } from './blit-arithmetic.ts';
import { storeSamples } from './color-output.ts';
import type { MaskedColor } from './masked-color.ts';
import type { PipelineProgram } from './program.ts';

/**
 * A table in scratch memory, with two words for each pixel along one axis of the tile. A column's place is the offset
 * of its left texel in a row, and a row's is the address of its upper texels.
 */
const AXIS = record({ places: 4 * (TILE_SIZE + 4), weights: 4 * (TILE_SIZE + 4) });
const FOUR_PIXELS = intLanes(0, SUBPIXELS, 2 * SUBPIXELS, 3 * SUBPIXELS);

const entryOf = (table: Expr, subpixels: Expr): Expr => i32.add(table, i32.shrU(subpixels, SUBPIXEL_BITS - 2));
const placesAt = (entry: Expr): Expr[] => times(2, (pixel) => i32.load(entry, AXIS.places + 4 * pixel));

/** The values of `shade` that the graph is built on. Each is given an alias in the blit. */
export interface BlitInputs {
  readonly draw: FlowExpr;
  readonly triangle: FlowExpr;
  readonly position: readonly FlowExpr[];
}

/** One shape, with the locals of the kernel. `columns` and `rows` are the addresses of the tables. */
interface Blit extends Record<'shape' | 'end' | 'buffer' | 'columns' | 'rows' | 'pitch' | 'alpha', Expr> {
  readonly p: Procedure;
  readonly program: PipelineProgram;
  readonly mask: MaskedColor['mask'];
  readonly color: readonly Expr[];
}

/** In subpixels from the tile's first pixel. `left` and `top` are those of a quad. */
type Box = Record<'left' | 'top' | 'right' | 'bottom', Expr>;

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

function fillAxes({ p, mask, columns, rows, pitch, alpha }: Blit, box: Box, position: readonly FlowExpr[]): void {
  const { texture, level, corner, fractions } = mask;
  const [x, y] = corner.map(roundToInt);
  const starts = i32x4.add(i32x4.shl(i32x4.add(i32x4.mul(y, pitch), level.origin), 2), i32x4.splat(texture.texels));
  fillAxis(p, columns, [box.left, box.right], position[0], [i32x4.shl(x, 2), weightsAcross(fractions[0])]);
  fillAxis(p, rows, [box.top, box.bottom], position[1], [starts, weightsDown(fractions[1], alpha)]);
}

/** Visits every quad of the box, since nearly all shapes are rectangles. The spans say which pixels are drawn. */
function drawRows(blit: Blit, { left, top, right }: Box): void {
  const { p, program, mask, color, shape, end, buffer, columns, rows, pitch } = blit;
  const { samples, targets } = program;
  const quadBytes = 16 * samples;
  const [spans, row, firstColumn, lastColumn, pitchBytes, firstX, firstAddress] = p.lets([
    i32.add(shape, SHAPE.bytes),
    entryOf(rows, top),
    entryOf(columns, left),
    entryOf(columns, right),
    i32.shl(i32x4.lane(pitch, 0), 2),
    i32x4.add(i32x4.splat(left), LANE_X),
    i32.add(buffer, i32.mul(i32.add(top, i32.shrU(left, 5)), quadBytes)),
  ]);
  const forLanes = (words: Expr, half: 0 | 1) => p.let(interleave(words, words, 4, half));
  const drawRow = () => {
    const texelRows = p.lets(placesAt(row).flatMap((upper) => [upper, i32.add(upper, pitchBytes)]));
    const down = forLanes(v128.load64(row, AXIS.weights), 0);
    const ends = times(samples, (i) => ([0, 1] as const).map((half) => forLanes(v128.load(spans, 16 * i), half)));
    for (const each of [down, ...ends.flat()]) p.body.pin(each);
    const [column, address, x] = p.lets([firstColumn, firstAddress, firstX]);
    const drawQuad = () => {
      const weights = [v128.loadSplat64(column, AXIS.weights), down];
      const share = p.let(filterMask(mask.channel, texelRows, placesAt(column), weights));
      const masks = ends.map(([first, last]) => v128.not(v128.or(i32x4.gtS(first, x), i32x4.gtS(x, last))));
      if (samples === 1) p.do(v128.store(address, 0, mixPixels(v128.load(address), color, v128.and(share, masks[0]))));
      else storeSamples(p, { address, masks }, targets[0], ([stored]) => [mixPixels(stored, color, share)]);
      p.set(x, i32x4.add(x, QUAD_STEP));
      p.advance(address, quadBytes);
      p.keepRolled();
      p.advance(column, 8);
    };
    p.repeat(drawQuad, i32.leU(column, lastColumn));
    p.advance(row, 8);
    p.advance(firstAddress, (TILE_SIZE / 2) * quadBytes);
    p.advance(spans, rowBytes(samples));
  };
  p.repeat(drawRow, i32.ne(spans, end));
}

function boxOf({ p, program, shape, end }: Blit): Box {
  const quadRows = i32.divU(i32.sub(i32.sub(end, shape), SHAPE.bytes), rowBytes(program.samples));
  const [left, right, top] = p.lets([
    i32.and(i32.load16(shape, SHAPE.left), -QUAD_STEP),
    i32.load16(shape, SHAPE.right),
    i32.load(shape, SHAPE.top),
  ]);
  return { left, top, right, bottom: i32.add(top, i32.sub(i32.mul(quadRows, QUAD_STEP), SUBPIXELS)) };
}

/**
 * Defines `blit(thread, shape)`, which takes the place of `shade`, and calls that for each shape that it cannot draw. It
 * needs less scratch memory than `shade` does.
 */
export function defineBlit(
  module: ModuleBuilder,
  program: PipelineProgram,
  masked: MaskedColor,
  { shade, ...inputs }: BlitInputs & { shade: Callable },
): void {
  module.define('blit', (p, thread, shape) => {
    const fields = [THREAD.scratch, THREAD.color, THREAD.quadsEnd].map((field) => i32.load(thread, field));
    const [draw, columns, buffer, listEnd] = p.lets([drawOfQuad(shape), ...fields]);
    const triangle = p.body.local('i32');
    inputs.draw.alias = draw;
    inputs.triangle.alias = triangle;
    const { mask } = masked;
    const paint = paintOf(masked);
    const outputs = [paint.fits, mask.level.pitch, paint.alpha, ...paint.color];
    const writer = new FlowWriter(p, { outputs, quadInputs: [[triangle]], scratch: columns });
    writer.writeOnce();
    const drawShape = () => {
      const end = p.let(i32.load(shape, SHAPE.end));
      p.set(triangle, i32.load(shape, SHAPE.triangle));
      const [[fits, pitch, alpha, ...color]] = writer.writeEachQuad();
      const rows = i32.add(columns, AXIS.bytes);
      const blit = { p, program, mask, color, shape, end, buffer, columns, rows, pitch, alpha };
      p.if(
        i32x4.bitmask(fits),
        () => {
          const box = boxOf(blit);
          fillAxes(blit, box, inputs.position);
          drawRows(blit, box);
        },
        () => p.do(i32.store(thread, THREAD.quadsEnd, end), shade(thread, shape)),
      );
      p.set(shape, end);
    };
    p.repeat(drawShape, i32.ne(shape, listEnd));
  });
}
