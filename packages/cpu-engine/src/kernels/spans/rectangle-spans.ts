/**
 * Finds pairs of triangles that make a rectangle along the axes, as llvmpipe does. Where nothing is interpolated, such a
 * pair needs no edge functions, and the quads on its diagonal are shaded once and not twice.
 */
import { type Expr, i32, i32x4, intLanes, LANES, times, transpose, v128 } from '@tercet/wasm/internal';
import {
  DRAW,
  ENTRY,
  SAMPLE_POSITIONS,
  SETUP,
  SUBPIXEL_BITS,
  SUBPIXELS,
  THREAD,
  VERTEX,
} from '../../layout/records.ts';
import { isEmpty, loadVertices, type PixelBox } from '../geometry/screen-triangle.ts';
import { QUAD_STEP } from '../tiles/traversal.ts';
import { FOUR_PIXELS } from './span-list.ts';
import { addShape, eachLaneOf, type SpanWriter } from './span-writer.ts';

const PAIR_BYTES = 2 * ENTRY.bytes;
/** The boxes of four rectangles wait where the `EDGES` of triangles do: for each sample, left, top, right and bottom. */
const boxAt = (sample: number, side: number) => THREAD.edges + 16 * (4 * sample + side);

/**
 * Takes one coordinate of six vertices. Two triangles with an area make a rectangle if, along both axes, each vertex is
 * at one of two ends, three at each. Each then lacks the corner opposite to the one that the other lacks.
 */
function extentOf(values: readonly Expr[]): { low: Expr; high: Expr; fits: Expr } {
  const [low, high] = [i32x4.minS, i32x4.maxS].map((pick) => pick(pick(values[0], values[1]), values[2]));
  const [lows, highs] = [low, high].map((end) =>
    values.map((value) => i32x4.eq(value, end)).reduce((a, b) => i32x4.add(a, b)),
  );
  return { low, high, fits: v128.and(i32x4.eq(lows, -3), i32x4.eq(highs, -3)) };
}

/** The pixels whose sample lies in each rectangle. Right and bottom edges own no samples. */
function pixelsOf(writer: SpanWriter, rectangle: PixelBox, sample: readonly number[]): PixelBox {
  const { grid, origin, bounds } = writer;
  const before = (edge: Expr, axis: number) => {
    const offset = (sample[axis] << (grid.bits - SUBPIXEL_BITS)) + 1;
    return i32x4.shrS(i32x4.sub(i32x4.sub(edge, origin[axis]), offset), grid.bits);
  };
  return {
    low: rectangle.low.map((edge, axis) => i32x4.maxS(i32x4.add(before(edge, axis), 1), bounds.low[axis])),
    high: rectangle.high.map((edge, axis) => i32x4.minS(before(edge, axis), bounds.high[axis])),
  };
}

/** Clears the bits of the pairs whose first vertices differ in a flat value. */
function compareFlatValues({ p, draw, entry }: SpanWriter, pairs: Expr): void {
  const vertexBytes = p.let(i32.load(draw, DRAW.vertexBytes));
  eachLaneOf(p, p.let(pairs), (lane) => {
    const pair = i32.add(entry, i32.mul(lane, PAIR_BYTES / 4));
    const vertices = p.lets([i32.load(pair), i32.load(pair, ENTRY.bytes)]);
    p.for(VERTEX.bytes, vertexBytes, 16, (offset) => {
      const [one, other] = vertices.map((vertex) => v128.load(i32.add(vertex, offset)));
      p.if(v128.anyTrue(v128.xor(one, other)), () =>
        p.set(pairs, i32.and(pairs, i32.xor(i32.shl(1, i32.shrU(lane, 2)), -1))),
      );
    });
  });
}

function addRectangle(writer: SpanWriter, lane: Expr): void {
  const { p, thread, setup, samples } = writer;
  const boxes = p.let(i32.add(thread, lane));
  // The box after the samples' is the one around them all.
  const around = samples === 1 ? 0 : samples;
  const top = p.let(i32.and(i32.load(boxes, boxAt(around, 1)), -QUAD_STEP));
  const y = p.let(i32x4.add(i32x4.splat(top), FOUR_PIXELS));
  const [left, right, bottom] = [0, 2, 3].map((side) => i32.load(boxes, boxAt(around, side)));
  addShape(writer, { triangle: i32.add(setup, lane), left, top, right, bottom }, () => {
    const rows = times(samples, (sample) => {
      const [first, upper, last, lower] = times(4, (side) => v128.loadSplat(boxes, boxAt(sample, side)));
      return p.lets([first, v128.or(last, v128.or(i32x4.gtS(upper, y), i32x4.gtS(y, lower)))]);
    });
    p.set(y, i32x4.add(y, 4 * SUBPIXELS));
    return rows;
  });
}

/** Adds the rectangles, up to four, that the bin goes on with. */
export function addRectangles(writer: SpanWriter): void {
  const { p, thread, draw, entry, binEnd, setup, samples } = writer;
  const [first, second] = times(2, (half) =>
    p.lets(transpose(LANES.map((lane) => v128.load(entry, lane * PAIR_BYTES + half * ENTRY.bytes)))),
  );
  const inBin = i32x4.geS(
    i32x4.splat(i32.sub(binEnd, entry)),
    intLanes(PAIR_BYTES, 2 * PAIR_BYTES, 3 * PAIR_BYTES, 4 * PAIR_BYTES),
  );
  // A bin's entries are in the order of their draws, so the first of a pair is of this draw if the second is.
  const valid = p.let(v128.and(inBin, i32x4.eq(second[3], i32x4.splat(draw))));
  const vertices = [...first.slice(0, 3), ...second.slice(0, 3)].map((address) =>
    p.lets(loadVertices(v128.and(address, valid)).slice(0, 2)),
  );
  const [across, down] = times(2, (axis) => extentOf(vertices.map((vertex) => vertex[axis])));
  const [fits, ...sides] = p.lets([v128.and(across.fits, down.fits), across.low, down.low, across.high, down.high]);
  const pairs = p.let(i32x4.bitmask(v128.and(fits, valid)));
  p.if(i32.and(pairs, 1), () => {
    compareFlatValues(writer, pairs);
    const count = p.let(i32.ctz(i32.xor(pairs, -1)));
    const rectangle = { low: sides.slice(0, 2), high: sides.slice(2) };
    const boxes = SAMPLE_POSITIONS[samples].map((sample) => pixelsOf(writer, rectangle, sample));
    const around = boxes.reduce((a, b) => ({
      low: a.low.map((pixel, axis) => i32x4.minS(pixel, b.low[axis])),
      high: a.high.map((pixel, axis) => i32x4.maxS(pixel, b.high[axis])),
    }));
    const stores = [...new Set([...boxes, around])].flatMap(({ low, high }, i) =>
      [...low, ...high].map((pixel, side) => v128.store(thread, boxAt(i, side), i32x4.shl(pixel, SUBPIXEL_BITS))),
    );
    const touching = p.letThen(
      i32.and(i32x4.bitmask(v128.not(isEmpty(around))), i32.sub(i32.shl(1, count), 1)),
      ...stores,
      v128.store(setup, SETUP.vertices, first[0]),
      v128.store(setup, SETUP.draw, i32x4.splat(draw)),
    );
    eachLaneOf(p, touching, (lane) => addRectangle(writer, lane));
    p.advance(entry, i32.mul(count, PAIR_BYTES));
  });
}
