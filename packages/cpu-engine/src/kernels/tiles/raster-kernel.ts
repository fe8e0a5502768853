/** Finds the quads that triangles cover and that pass the early tests, and lists them for shading. */
import {
  callSlot,
  type Expr,
  f32x4,
  i32,
  i32x4,
  intLanes,
  LANES,
  ModuleBuilder,
  NONE,
  type Procedure,
  times,
  transpose,
  v128,
} from '@tercet/wasm/internal';
import {
  DRAW,
  EDGES,
  ENTRY,
  MAX_WAITING_QUADS,
  MAX_WAITING_TRIANGLES,
  QUAD,
  QUAD_BYTES,
  type SampleCount,
  SETUP,
  SLOT,
  SUBPIXEL_BITS,
  sampleReachOn,
  THREAD,
  TILE_QUADS,
  TILE_SIZE,
} from '../../layout/records.ts';
import { doubleArea, isEmpty, loadVertices, type PixelBox, pixelBox, splatPair } from '../geometry/screen-triangle.ts';
import { depthAt, sampleDepths } from './depth.ts';
import type { DepthBias, SampleTest } from './sample-test.ts';
import { QUAD_STEP, type Quad, traverseBox, traverseSpans } from './traversal.ts';
import { edgeFunction, forShortEdges, planesOf, SHORT_EDGE, type VertexGrid } from './triangle-setup.ts';

/** A bounding box of at most this many quads is visited whole, without finding the span of each row. */
const MOST_IN_TINY_BOX = 24;

export interface RasterTraits {
  readonly samples: SampleCount;
  readonly grid: VertexGrid;
  /** The test that is done before shading. */
  readonly test?: SampleTest;
  readonly bias?: DepthBias;
  /**
   * For each time that a quad is shaded, the bits of `QUAD.coverage` that it is shaded for. That is once for all the
   * samples, once for each, or never.
   */
  readonly invocations: readonly number[];
  /** Whether quads must be shaded before those of later draws are tested, or could hide them. */
  readonly shadesAtOnce: boolean;
  /** Whether an edge of the scissor cuts through quads. */
  readonly splitsQuads: boolean;
}

/** The locals of the kernel. */
interface Raster extends RasterTraits {
  readonly p: Procedure;
  readonly thread: Expr;
  readonly draw: Expr;
  /** The tile's first pixel, and the pixels of it that the draw may touch. */
  readonly tile: readonly Expr[];
  readonly bounds: PixelBox;
  /** The ends of the lists. */
  readonly setup: Expr;
  readonly quad: Expr;
}

function storeAll(address: Expr, offset: number, values: readonly Expr[]): Expr[] {
  return values.map((value, i) => v128.store(address, offset + 16 * i, value));
}

/**
 * Sets up four triangles, one in each lane. Returns two bit masks: the triangles that touch the tile, and the tiny
 * ones.
 */
function setUp(
  { p, thread, draw, tile, bounds, setup, samples, grid, bias }: Raster,
  addresses: readonly Expr[],
): Expr[] {
  const vertices = addresses.map((address) =>
    p.lets(loadVertices(address).map((field, i) => (i < 2 ? i32x4.sub(field, i32x4.shl(tile[i], grid.bits)) : field))),
  );
  const area = p.let(doubleArea(vertices));
  const box = pixelBox(vertices, [grid.bits, sampleReachOn(grid.bits, samples)], bounds);
  const [empty, ...pixels] = p.lets([isEmpty(box), ...box.low, ...box.high]);
  const corners = p.lets(pixels.map((pixel) => i32x4.shl(v128.and(pixel, -2), SUBPIXEL_BITS)));
  p.do(...storeAll(thread, THREAD.edges + EDGES.low, corners));

  const steepest = p.let(NONE);
  const storeEdges = (on: VertexGrid) => {
    for (const k of [0, 1, 2]) {
      const { a, b, ab, c } = edgeFunction([vertices[k], vertices[(k + 1) % 3]], area, samples, on);
      const at = THREAD.edges + 16 * k;
      const gradient = p.lets([a, b]);
      p.do(
        v128.store(thread, at + EDGES.a, gradient[0]),
        v128.store(thread, at + EDGES.b, gradient[1]),
        v128.store(thread, at + EDGES.ab, ab),
        ...c.map((each, sample) => v128.store(thread, at + EDGES.c + 48 * sample, each)),
      );
      p.set(steepest, v128.or(steepest, v128.or(i32x4.abs(gradient[0]), i32x4.abs(gradient[1]))));
    }
  };
  storeEdges(forShortEdges(grid));
  p.if(i32x4.bitmask(i32x4.gtU(steepest, SHORT_EDGE - 1)), () => {
    p.set(steepest, NONE);
    storeEdges(grid);
  });

  const planes = planesOf(vertices, area, grid);
  const depth = bias?.apply(planes.depth, vertices) ?? planes.depth;
  p.do(
    ...storeAll(setup, SETUP.vertices, [...addresses, i32x4.splat(draw)]),
    ...storeAll(setup, SETUP.origin, planes.origin),
    ...storeAll(setup, SETUP.weights, planes.weights),
    ...storeAll(setup, SETUP.inverseW, planes.inverseW),
    ...storeAll(setup, SETUP.depth, depth),
    ...storeAll(thread, THREAD.edges + EDGES.depth, sampleDepths(depth, samples)),
    v128.store(setup, SETUP.clockwise, f32x4.gt(area, 0)),
  );
  const [across, down] = times(2, (axis) => i32x4.add(i32x4.sub(corners[2 + axis], corners[axis]), QUAD_STEP));
  const tiny = v128.and(
    i32x4.leS(i32x4.mul(across, down), MOST_IN_TINY_BOX * QUAD_STEP ** 2),
    i32x4.ltS(steepest, 1 << 15),
  );
  return p.lets([i32x4.bitmask(v128.not(empty)), i32x4.bitmask(tiny)]);
}

/** Gives the code for one quad of the triangle in one lane. */
function visitor(raster: Raster, triangle: Expr, edges: Expr): (quad: Quad) => void {
  const { p, thread, draw, bounds, quad, samples, test, invocations, splitsQuads } = raster;
  // With one sample these values fit in registers. With four they are better left in memory.
  const keep = (values: Expr[]) => (samples === 1 ? p.lets(values) : values);
  const constants = keep(times(3 * samples, (i) => v128.loadSplat(edges, EDGES.c + 16 * i)));
  const origins = keep(times(samples, (sample) => v128.loadSplat(edges, EDGES.depth + 16 * sample)));
  const gradient = p.lets([16, 32].map((offset) => v128.loadSplat(triangle, SETUP.depth + offset)));
  const [depthBuffer, opaque] = p.lets([i32.load(thread, THREAD.depth), i32.load(draw, DRAW.opaque)]);
  const testSample = test?.prepare(p, { thread, draw, triangle });

  return ({ sums, position, place }) => {
    const [low, high] = [bounds.low, bounds.high].map((corner) =>
      corner.map((pixel) => f32x4.convertS(i32x4.shl(pixel, SUBPIXEL_BITS))),
    );
    const cut = splitsQuads ? position.map((x, i) => v128.or(f32x4.lt(x, low[i]), f32x4.gt(x, high[i]))) : [];
    const address = i32.add(depthBuffer, samples === 1 ? i32.shrU(place, 1) : i32.shl(place, 1));
    const writes: Expr[] = [];
    const masks = times(samples, (sample) => {
      const signs = [...sums.map((sum, edge) => i32x4.add(sum, constants[3 * sample + edge])), ...cut];
      const outside = signs.reduce((a, b) => v128.or(a, b));
      if (!testSample) return i32.xor(i32x4.bitmask(outside), 15);
      const depth = depthAt(origins[sample], gradient, position);
      const covered = v128.not(test?.writes ? i32x4.shrS(outside, 31) : outside);
      const { passed, stores } = testSample({ address, sample, depth, covered });
      writes.push(...stores);
      return i32x4.bitmask(passed);
    });
    const mask = masks.map((bits, sample) => i32.shl(bits, 4 * sample)).reduce((a, b) => i32.or(a, b));
    const coverage = p.letThen(mask, ...writes);
    for (const bits of invocations) {
      const shaded = i32.and(coverage, bits);
      p.do(
        i32.store(quad, QUAD.triangle, triangle),
        i32.store(quad, QUAD.coverage, i32.or(shaded, i32.shl(i32.or(place, opaque), 16))),
      );
      p.advance(quad, i32.mul(i32.ne(shaded, 0), QUAD_BYTES));
    }
  };
}

function rasterizeFour(raster: Raster, entry: Expr, end: Expr, count: Expr): void {
  const { p, thread, draw, setup, quad, samples } = raster;
  const fields = p.lets(transpose(LANES.map((lane) => v128.load(entry, lane * ENTRY.bytes))));
  const inBin = i32x4.gtS(i32x4.splat(i32.sub(end, entry)), intLanes(0, 16, 32, 48));
  const valid = p.let(v128.and(inBin, i32x4.eq(fields[3], i32x4.splat(draw))));
  const addresses = p.lets(fields.slice(0, 3).map((field) => v128.and(field, valid)));
  const [touching, tiny] = setUp(raster, addresses);
  p.set(count, i32.popcnt(i32x4.bitmask(valid)));
  p.set(touching, i32.and(touching, i32x4.bitmask(valid)));

  const before = p.let(quad);
  p.while(touching, () => {
    const lane = p.let(i32.ctz(touching));
    p.set(touching, i32.and(touching, i32.sub(touching, 1)));
    const [triangle, edges] = p.lets([setup, i32.add(thread, THREAD.edges)].map((at) => i32.add(at, i32.shl(lane, 2))));
    // Each way loads what it needs for itself, so that nothing has to be spilled across the branch.
    const traversal = () => ({ p, thread, edges, samples, visit: visitor(raster, triangle, edges) });
    p.if(
      i32.and(i32.shrU(tiny, lane), 1),
      () => traverseBox(traversal()),
      () => traverseSpans(traversal()),
    );
  });
  p.advance(setup, i32.select(i32.ne(quad, before), SETUP.bytes, 0));
}

/**
 * `rasterize(thread, entry, end)` rasterises a bin's entries until one belongs to another draw, and returns that entry.
 */
export function rasterKernel(traits: RasterTraits): ModuleBuilder {
  const module = new ModuleBuilder();
  module.define('rasterize', (p, thread, entry, end) => {
    const draw = p.let(i32.load(entry, ENTRY.draw));
    const tile = p.lets(splatPair(thread, THREAD.tile));
    const inTile = (field: number) => splatPair(draw, field).map((pixel, axis) => i32x4.sub(pixel, tile[axis]));
    const bounds = {
      low: p.lets(inTile(DRAW.low).map((pixel) => i32x4.maxS(pixel, 0))),
      high: p.lets(inTile(DRAW.high).map((pixel) => i32x4.minS(pixel, TILE_SIZE - 1))),
    };
    const [setup, quad] = p.lets([i32.load(thread, THREAD.setupsEnd), i32.load(thread, THREAD.quadsEnd)]);
    const count = p.let(0);
    const full = i32.or(
      i32.geU(i32.sub(setup, thread), THREAD.setups + (MAX_WAITING_TRIANGLES / 4) * SETUP.bytes),
      i32.gtU(i32.sub(quad, thread), THREAD.quads + (MAX_WAITING_QUADS - 4 * TILE_QUADS) * QUAD_BYTES),
    );
    const more = i32.and(i32.ltU(entry, end), i32.eq(i32.load(entry, ENTRY.draw), draw));
    p.repeat(
      () => {
        rasterizeFour({ ...traits, p, thread, draw, tile, bounds, setup, quad }, entry, end, count);
        p.advance(entry, i32.mul(count, ENTRY.bytes));
      },
      i32.and(more, i32.eqz(full)),
    );

    p.do(
      i32.store(thread, THREAD.setupsEnd, setup),
      i32.store(thread, THREAD.quadsEnd, quad),
      i32.store(thread, THREAD.anyOpaque, i32.or(i32.load(thread, THREAD.anyOpaque), i32.load(draw, DRAW.opaque))),
    );
    p.if(i32.or(full, Number(traits.shadesAtOnce)), () => p.do(callSlot(SLOT.shadeQuads, thread)));
    p.return(entry);
  });
  return module;
}
