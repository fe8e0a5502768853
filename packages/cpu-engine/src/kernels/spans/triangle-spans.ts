/** Finds exactly where each row of pixels enters and leaves a triangle, four rows at a time. */
import {
  clamp,
  type Expr,
  f32x4,
  i32,
  i32x4,
  intLanes,
  LANES,
  roundToInt,
  times,
  transpose,
  v128,
} from '@tercet/wasm/internal';
import {
  EDGES,
  ENTRY,
  SETUP,
  SUBPIXEL_BITS,
  SUBPIXELS,
  sampleReachOn,
  THREAD,
  TILE_SIZE,
} from '../../layout/records.ts';
import { doubleArea, isEmpty, loadVertices, pixelBox } from '../geometry/screen-triangle.ts';
import { QUAD_STEP } from '../tiles/traversal.ts';
import { edgeFunction, planesOf } from '../tiles/triangle-setup.ts';
import { FOUR_PIXELS } from './span-list.ts';
import { addShape, eachLaneOf, type SpanWriter } from './span-writer.ts';

/** Stands in for the gradient of a level edge, which thus crosses a row far to the left or far to the right. */
const NEARLY_LEVEL = 2 ** -40;

/** Fills the `SETUP` and the `EDGES` of four triangles, and gives the mask of those that touch the tile. */
function setUp(writer: SpanWriter, addresses: readonly Expr[], interpolates: boolean): Expr {
  const { p, thread, draw, origin, bounds, setup, samples, grid } = writer;
  const storeAll = (address: Expr, offset: number, values: readonly Expr[], step = 16) =>
    values.map((value, i) => v128.store(address, offset + step * i, value));
  const vertices = addresses.map((address) =>
    p.lets(loadVertices(address).map((field, i) => (i < 2 ? i32x4.sub(field, origin[i]) : field))),
  );
  const area = p.let(doubleArea(vertices));
  const box = pixelBox(vertices, [grid.bits, sampleReachOn(grid.bits, samples)], bounds);
  const corners = [...box.low, ...box.high].map((pixel) => i32x4.shl(pixel, SUBPIXEL_BITS));
  const touching = p.letThen(v128.not(isEmpty(box)), ...storeAll(thread, THREAD.edges + EDGES.low, corners));
  for (const k of [0, 1, 2]) {
    const { a, b, c } = edgeFunction([vertices[k], vertices[(k + 1) % 3]], area, samples, grid);
    const at = THREAD.edges + 16 * k;
    const gradient = f32x4.add(f32x4.convertS(a), NEARLY_LEVEL);
    p.do(
      v128.store(thread, at + EDGES.a, a),
      v128.store(thread, at + EDGES.b, b),
      // Spans have no use for the field `ab`. It holds the pixels to the right for each unit that the function rises by.
      v128.store(thread, at + EDGES.ab, f32x4.div(-1 / SUBPIXELS, gradient)),
      ...storeAll(thread, at + EDGES.c, c, 48),
    );
  }
  p.do(...storeAll(setup, SETUP.vertices, [...addresses, i32x4.splat(draw)]));
  if (!interpolates) return touching;
  const planes = planesOf(vertices, area, grid);
  p.do(
    ...(['origin', 'weights', 'inverseW', 'depth'] as const).flatMap((name) =>
      storeAll(setup, SETUP[name], planes[name]),
    ),
    v128.store(setup, SETUP.clockwise, f32x4.gt(area, 0)),
  );
  return touching;
}

function addTriangle(writer: SpanWriter, lane: Expr): void {
  const { p, thread, setup, samples } = writer;
  const edges = p.let(i32.add(thread, lane));
  const field = (offset: number) => v128.loadSplat(edges, THREAD.edges + offset);
  const top = p.let(i32.and(i32.load(edges, THREAD.edges + EDGES.low + 16), -QUAD_STEP));
  const [left, right, bottom] = [EDGES.low, EDGES.high, EDGES.high + 16].map((at) =>
    i32.load(edges, THREAD.edges + at),
  );
  const y = p.let(i32x4.add(i32x4.splat(top), FOUR_PIXELS));

  const narrow = ([first, last]: readonly Expr[], edge: number, sample: number): Expr[] => {
    const [a, b, scale] = [EDGES.a, EDGES.b, EDGES.ab].map((offset) => field(offset + 16 * edge));
    const atLeft = i32x4.add(i32x4.mul(b, y), field(EDGES.c + 16 * edge + 48 * sample));
    // Floats find the pixel that is nearest to the edge, and the exact function tells which side of it that is on.
    const pixel = roundToInt(clamp(f32x4.mul(f32x4.convertS(atLeft), scale), -1, TILE_SIZE));
    const nearest = i32x4.shl(pixel, SUBPIXEL_BITS);
    const inwards = v128.and(i32x4.shrS(i32x4.add(i32x4.mul(a, nearest), atLeft), 31), SUBPIXELS);
    const isRightEdge = i32x4.shrS(a, 31);
    return [
      i32x4.maxS(first, v128.or(i32x4.add(nearest, inwards), isRightEdge)),
      i32x4.minS(last, v128.select(isRightEdge, i32x4.sub(nearest, inwards), last)),
    ];
  };
  addShape(writer, { triangle: i32.add(setup, lane), left, top, right, bottom }, () => {
    const isOutside = v128.or(i32x4.gtS(field(EDGES.low + 16), y), i32x4.gtS(y, field(EDGES.high + 16)));
    const box = [field(EDGES.low), v128.or(field(EDGES.high), isOutside)];
    const rows = times(samples, (sample) => p.lets([0, 1, 2].reduce((ends, edge) => narrow(ends, edge, sample), box)));
    p.set(y, i32x4.add(y, 4 * SUBPIXELS));
    return rows;
  });
}

/** Adds the next triangles of the bin that belong to the draw, up to `most`, which is at most four. */
export function addTriangles(writer: SpanWriter, most: Expr, interpolates: boolean): void {
  const { p, draw, entry, binEnd } = writer;
  const fields = p.lets(transpose(LANES.map((lane) => v128.load(entry, lane * ENTRY.bytes))));
  const bytes = i32.minU(i32.sub(binEnd, entry), i32.mul(most, ENTRY.bytes));
  const inBin = i32x4.gtS(i32x4.splat(bytes), intLanes(0, ENTRY.bytes, 2 * ENTRY.bytes, 3 * ENTRY.bytes));
  const valid = p.let(v128.and(inBin, i32x4.eq(fields[3], i32x4.splat(draw))));
  const addresses = p.lets(fields.slice(0, 3).map((field) => v128.and(field, valid)));
  const touching = p.let(i32x4.bitmask(v128.and(setUp(writer, addresses, interpolates), valid)));
  eachLaneOf(p, touching, (lane) => addTriangle(writer, lane));
  p.advance(entry, i32.mul(i32.popcnt(i32x4.bitmask(valid)), ENTRY.bytes));
}
