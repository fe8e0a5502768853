/** Lines become rectangles one pixel wide, and points become squares. Each is then two triangles that turn clockwise. */
import {
  acrossLanes,
  type Expr,
  f32x4,
  floatLanes,
  floats,
  i32,
  i32x4,
  intLanes,
  lerp,
  ModuleBuilder,
  type Procedure,
  pickLanes,
  roundToInt,
  v128,
} from '@tercet/wasm/internal';
import { DRAW, FINE_GRID_BITS, STATE, THREAD } from '../../layout/records.ts';
import { classify, clipPositionOf, planeDistance, writeCorners, writeVertex } from './clip.ts';

const HALF_WIDTH = 2 ** FINE_GRID_BITS / 2;

/** The locals of the kernel. */
interface Widening {
  readonly p: Procedure;
  readonly thread: Expr;
  readonly draw: Expr;
  readonly vertices: Expr;
  readonly vertexBytes: Expr;
  readonly out: Expr;
}

/** Adds the two triangles of a rectangle. Its corners are copies of two vertices, each moved by two `offsets`. */
function addRectangle(widening: Widening, ends: readonly Expr[], offsets: readonly Expr[]): void {
  const { p, thread, draw, vertices, vertexBytes, out } = widening;
  const cursor = p.let(i32.load(thread, THREAD.cursor));
  const first = p.let(i32.shl(i32.divU(i32.sub(cursor, vertices), vertexBytes), 2));
  const flatOffset = i32.load(draw, DRAW.flatOffset);
  offsets.forEach((offset, corner) => {
    const end = ends[corner >> 1];
    p.do(v128.store(cursor, 0, i32x4.add(v128.load(end), offset)));
    p.for(16, vertexBytes, 16, (at) => p.do(v128.store(i32.add(cursor, at), 0, v128.load(i32.add(end, at)))));
    // Both triangles must find the first end's flat varyings in their first corner.
    if (corner === 2) {
      p.for(flatOffset, vertexBytes, 4, (at) =>
        p.do(i32.store(i32.add(cursor, at), 0, i32.load(i32.add(ends[0], at)))),
      );
    }
    p.advance(cursor, vertexBytes);
  });
  p.do(i32.store(thread, THREAD.cursor, cursor));
  for (const corners of [
    [0, 1, 2],
    [2, 1, 3],
  ])
    writeCorners(
      p,
      out,
      corners.map((corner) => i32.add(first, 4 * corner)),
    );
}

function addLine(widening: Widening, ends: readonly Expr[]): void {
  const { p } = widening;
  const along = p.let(f32x4.convertS(i32x4.sub(v128.load64(ends[1]), v128.load64(ends[0]))));
  p.if(v128.anyTrue(along), () => {
    const length = f32x4.sqrt(acrossLanes(f32x4.mul(along, along), f32x4.add));
    const across = f32x4.mul(pickLanes(along, along, [1, 0, 2, 3]), floatLanes(-HALF_WIDTH, HALF_WIDTH, 0, 0));
    const side = p.let(roundToInt(f32x4.div(across, length)));
    addRectangle(widening, ends, [side, i32x4.neg(side), side, i32x4.neg(side)]);
  });
}

/** Cuts a line to the planes (Liang and Barsky), and if some is left, makes vertices for its new ends and goes on. */
function clipLine(widening: Widening, corners: readonly Expr[], ends: readonly Expr[]): void {
  const { p, thread, draw } = widening;
  const [from, to] = p.lets(corners.slice(0, 2).map((corner) => clipPositionOf(thread, corner)));
  const [enter, leave] = p.lets([floats(0), floats(1)]);
  const planes = p.let(i32.add(i32.load(draw, DRAW.state), STATE.planes));
  p.for(planes, i32.add(planes, 6 * 16), 16, (plane) => {
    const [before, after] = p.lets([from, to].map((position) => planeDistance(position, plane)));
    const crossing = p.let(f32x4.div(before, f32x4.sub(before, after)));
    p.set(enter, v128.select(f32x4.lt(before, 0), f32x4.max(crossing, enter), enter));
    p.set(leave, v128.select(f32x4.lt(after, 0), f32x4.min(crossing, leave), leave));
  });
  p.if(v128.anyTrue(f32x4.lt(enter, leave)), () => {
    const corner = p.let(i32.add(thread, THREAD.polygons));
    const cut = [enter, leave].map((t) => {
      const vertex = p.let(i32.load(thread, THREAD.cursor));
      p.do(v128.store(corner, 0, lerp(from, to, t)), v128.store(corner, 16, v128.and(t, intLanes(0, -1, 0, 0))));
      writeVertex(p, thread, draw, corner, [...ends, ends[0]]);
      return vertex;
    });
    addLine(widening, cut);
  });
}

/** Exports `widen`, which takes the place of `clipTriangles` for primitives with so many corners. */
export function wideningKernel(corners: number): ModuleBuilder {
  const module = new ModuleBuilder();
  const p = module.add('widen', 5);
  const [thread, draw, vertices] = p.body.parameters;
  const [vertexBytes, out] = p.lets([i32.load(draw, DRAW.vertexBytes), thread]);
  const widening = { p, thread, draw, vertices, vertexBytes, out };
  const endsOf = (listed: readonly Expr[]) =>
    p.lets(listed.slice(0, 2).map((corner) => i32.add(vertices, i32.mul(i32.shrU(corner, 2), vertexBytes))));
  const square = [-HALF_WIDTH, HALF_WIDTH].flatMap((x) => [HALF_WIDTH, -HALF_WIDTH].map((y) => intLanes(x, y, 0, 0)));
  classify(
    p,
    (_, listed) => (corners === 1 ? addRectangle(widening, endsOf(listed), square) : addLine(widening, endsOf(listed))),
    (_, listed) => corners === 2 && clipLine(widening, listed, endsOf(listed)),
  );
  p.return(i32.shrU(i32.sub(out, thread), 2));
  return module;
}
