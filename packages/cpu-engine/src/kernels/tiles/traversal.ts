/** Two ways to visit the quads of one triangle whose `EDGES` are set up. Neither branches on what a quad covers. */
import {
  bitField,
  clamp,
  type Expr,
  f32x4,
  floatLanes,
  floats,
  i32,
  i32x4,
  intLanes,
  type Procedure,
  roundToInt,
  times,
  v128,
} from '@tercet/wasm/internal';
import { EDGES, SAMPLE_REACH, type SampleCount, SUBPIXELS, THREAD } from '../../layout/records.ts';

/** Subpixels from one quad to the next. */
export const QUAD_STEP = 2 * SUBPIXELS;
/** Each lane's place in its quad. */
export const LANE_X = intLanes(0, SUBPIXELS, 0, SUBPIXELS);
export const LANE_Y = intLanes(0, 0, SUBPIXELS, SUBPIXELS);

export interface Quad {
  /** a·x + b·y for each edge. */
  readonly sums: readonly Expr[];
  /** Of each lane, as floats: subpixels from the tile's first pixel. */
  readonly position: readonly Expr[];
  /** The same as the field of this name in `QUAD`. */
  readonly place: Expr;
}

export interface Traversal {
  readonly p: Procedure;
  readonly thread: Expr;
  /** The address of the triangle's lane of `EDGES`. */
  readonly edges: Expr;
  readonly samples: SampleCount;
  visit(quad: Quad): void;
}

/** Visits the whole bounding box of a tiny triangle in one loop, with x and y packed as two 16-bit integers. */
export function traverseBox({ p, edges, visit }: Traversal): void {
  const [left, top, right, bottom] = times(4, (i) => i32.load(edges, EDGES.low + 16 * i));
  const at = p.let(i32.or(left, i32.shl(top, 16)));
  const [last, lastX] = p.lets([i32.or(right, i32.shl(bottom, 16)), right]);
  const nextRow = p.let(i32.add(i32.sub(left, right), QUAD_STEP << 16));
  const gradients = p.lets(times(3, (edge) => v128.loadSplat(edges, EDGES.ab + 16 * edge)));
  p.repeat(
    () => {
      const xy = p.let(i32x4.add(i32x4.splat(at), intLanes(0, SUBPIXELS, SUBPIXELS << 16, SUBPIXELS * 0x10001)));
      visit({
        sums: gradients.map((gradient) => i32x4.dot(xy, gradient)),
        position: times(2, (axis) => f32x4.convertS(bitField(xy, 16, axis))),
        place: i32.and(i32.or(at, i32.shrU(at, 11)), 0x7fff),
      });
      p.advance(at, i32.select(i32.eq(i32.and(at, 0xffff), lastX), nextRow, QUAD_STEP));
    },
    i32.leU(at, last),
  );
}

/** Writes, for four rows at a time, the first and last quads that each edge may let through. */
function findSpans({ p, thread, edges, samples }: Traversal): void {
  const float = (offset: number) => f32x4.convertS(v128.loadSplat(edges, offset));
  // How far a sample can be from a quad's middle: half a pixel to a pixel's centre, twice `SAMPLE_REACH` because `c` is
  // for the first sample, and one subpixel for rounding.
  const reach = SUBPIXELS / 2 + 2 * SAMPLE_REACH[samples] + 1;
  const lines = times(3, (edge) => {
    const [a, b, c] = [EDGES.a, EDGES.b, EDGES.c].map((field) => float(field + 16 * edge));
    const margin = f32x4.add(
      f32x4.mul(f32x4.add(a, b), SUBPIXELS / 2),
      f32x4.mul(f32x4.add(f32x4.abs(a), f32x4.abs(b)), reach),
    );
    const scale = v128.and(f32x4.div(-1 / QUAD_STEP, a), f32x4.ne(a, 0));
    const start = f32x4.mul(f32x4.add(c, margin), scale);
    return p.lets([
      f32x4.mul(b, scale),
      v128.select(f32x4.gt(a, 0), start, floats(-Infinity)),
      v128.select(f32x4.lt(a, 0), start, floats(Infinity)),
    ]);
  });
  const [left, right] = p.lets([EDGES.low, EDGES.high].map((field) => f32x4.mul(float(field), 1 / QUAD_STEP)));
  const rowAt = (field: number) => i32.add(thread, i32.shrU(i32.load(edges, field + 16), Math.log2(QUAD_STEP / 4)));
  const y = p.let(f32x4.add(float(EDGES.low + 16), floatLanes(0, QUAD_STEP, 2 * QUAD_STEP, 3 * QUAD_STEP)));
  p.for(rowAt(EDGES.low), i32.add(rowAt(EDGES.high), 4), 16, (row) => {
    const crossing = (line: readonly Expr[], side: number) => f32x4.add(f32x4.mul(line[0], y), line[side]);
    const low = lines.reduce((so, line) => f32x4.max(crossing(line, 1), so), left);
    const high = lines.reduce((so, line) => f32x4.min(crossing(line, 2), so), right);
    const subpixels = (quads: Expr) => i32x4.mul(roundToInt(clamp(quads, -1, 64)), QUAD_STEP);
    p.do(
      v128.store(row, THREAD.spanLows, subpixels(f32x4.ceil(low))),
      v128.store(row, THREAD.spanHighs, subpixels(f32x4.floor(high))),
    );
    p.set(y, f32x4.add(y, 4 * QUAD_STEP));
  });
}

/** Visits a larger triangle row by row, between its edges. */
export function traverseSpans(traversal: Traversal): void {
  const { p, thread, edges, visit } = traversal;
  findSpans(traversal);
  const [as, bs] = [EDGES.a, EDGES.b].map((field) => times(3, (edge) => v128.loadSplat(edges, field + 16 * edge)));
  const steps = p.lets(as.map((a) => i32x4.shl(a, Math.log2(QUAD_STEP))));
  p.for(i32.load(edges, EDGES.low + 16), i32.add(i32.load(edges, EDGES.high + 16), 1), QUAD_STEP, (y) => {
    const row = i32.add(thread, i32.shrU(y, Math.log2(QUAD_STEP / 4)));
    const [low, high] = p.lets([i32.load(row, THREAD.spanLows), i32.load(row, THREAD.spanHighs)]);
    p.if(i32.leS(low, high), () => {
      const lanes = p.lets([i32x4.add(i32x4.splat(low), LANE_X), i32x4.add(i32x4.splat(y), LANE_Y)]);
      const sums = p.lets(as.map((a, edge) => i32x4.add(i32x4.mul(a, lanes[0]), i32x4.mul(bs[edge], lanes[1]))));
      const position = p.lets(lanes.map((each) => f32x4.convertS(each)));
      const [place, last] = p.lets([low, high].map((x) => i32.add(x, i32.shl(y, 5))));
      p.repeat(
        () => {
          visit({ sums, position, place });
          for (const [edge, sum] of sums.entries()) p.set(sum, i32x4.add(sum, steps[edge]));
          p.set(position[0], f32x4.add(position[0], QUAD_STEP));
          p.advance(place, QUAD_STEP);
        },
        i32.leU(place, last),
      );
    });
  });
}
