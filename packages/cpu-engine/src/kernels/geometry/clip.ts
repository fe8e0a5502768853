/** Clipping against near, far and the guard band (Sutherland and Hodgman). Few triangles come here. */

import {
  acrossLanes,
  type Callable,
  clamp,
  type Expr,
  f32x4,
  floatLanes,
  floats,
  i32,
  interleave,
  LANES,
  lerp,
  loadLanes,
  type ModuleBuilder,
  type Procedure,
  times,
  v128,
} from '@tercet/wasm/internal';
import { CORNER_PITCH, DRAW, MAX_POLYGON, POSITION_PITCH, STATE, THREAD, VERTEX } from '../../layout/records.ts';
import { guardOf, isInside, project } from './projection.ts';

/** A polygon's corner is a clip position, then the weights of the triangle's three vertices. */
export const CORNER_BYTES = 32;
const POLYGON_BYTES = (MAX_POLYGON + 1) * CORNER_BYTES;
/** An outcode has a bit for each clipping plane that a vertex is outside, and these two bits besides. */
const NEEDS_CLIPPING = 1 << 6;
const NOT_FINITE = 1 << 7;

function outcodeOf(state: Expr, position: readonly Expr[]): Expr {
  const [x, y, z, w] = position;
  const [right, top, far, near] = guardOf(state, w);
  const finite = position.map((each) => f32x4.lt(f32x4.abs(each), Infinity)).reduce((a, b) => v128.and(a, b));
  return [
    f32x4.gt(z, far),
    f32x4.lt(z, near),
    f32x4.gt(x, right),
    f32x4.gt(f32x4.neg(x), right),
    f32x4.gt(y, top),
    f32x4.gt(f32x4.neg(y), top),
    v128.not(isInside(state, position)),
    v128.not(finite),
  ]
    .map((outside, bit) => v128.and(outside, 1 << bit))
    .reduce((a, b) => v128.or(a, b));
}

/** In all lanes. The position is one vector. */
export const planeDistance = (position: Expr, plane: Expr): Expr =>
  acrossLanes(f32x4.mul(position, v128.load(plane)), f32x4.add);

/** The position of a listed vertex, as one vector. */
export const clipPositionOf = (thread: Expr, vertex: Expr): Expr =>
  loadLanes(
    LANES.map((lane) => i32.add(i32.add(thread, vertex), lane * POSITION_PITCH)),
    THREAD.clipPositions,
  );

/** `cutPolygon(from, end, to, plane)` writes the part of a polygon inside a plane, and returns its end. */
function defineCutPolygon(module: ModuleBuilder): Callable {
  return module.define('cutPolygon', (p, from, end, to, plane) => {
    const distance = (corner: Expr) => planeDistance(v128.load(corner), plane);
    const isIn = (corner: Expr) => p.let(v128.anyTrue(f32x4.ge(distance(corner), 0)));
    const full = p.let(i32.add(to, MAX_POLYGON * CORNER_BYTES));
    const emit = (half: (offset: number) => Expr) => {
      p.do(v128.store(to, 0, half(0)), v128.store(to, 16, half(16)));
      p.set(to, i32.minU(i32.add(to, CORNER_BYTES), full));
    };
    const previous = p.let(i32.sub(end, CORNER_BYTES));
    p.for(from, end, CORNER_BYTES, (corner) => {
      const inside = isIn(corner);
      p.if(i32.ne(inside, isIn(previous)), () => {
        // Always from inside to outside, so that two triangles cut their shared edge at the same point.
        const [inner, outer] = p.lets([i32.select(inside, corner, previous), i32.select(inside, previous, corner)]);
        const t = p.let(f32x4.div(distance(inner), f32x4.sub(distance(inner), distance(outer))));
        emit((offset) => lerp(v128.load(inner, offset), v128.load(outer, offset), t));
      });
      p.if(inside, () => emit((offset) => v128.load(corner, offset)));
      p.set(previous, corner);
    });
    p.return(to);
  });
}

/** Makes a vertex at the thread's cursor from a polygon's corner. */
export function writeVertex(p: Procedure, thread: Expr, draw: Expr, corner: Expr, sources: readonly Expr[]): void {
  const [state, vertex] = p.lets([i32.load(draw, DRAW.state), i32.load(thread, THREAD.cursor)]);
  const [x, y, z, rawW] = LANES.map((lane) => v128.loadSplat(corner, 4 * lane));
  // Rounding can leave a corner just outside.
  const w = clamp(rawW, 1e-30, 1e30);
  const [right, top, far, near] = guardOf(state, w);
  const bounded = [clamp(x, f32x4.neg(right), right), clamp(y, f32x4.neg(top), top), clamp(z, near, far), w];
  const [a, b, c, d] = project(state, bounded);
  p.do(v128.store(vertex, 0, interleave(interleave(a, b, 4, 0), interleave(c, d, 4, 0), 8, 0)));

  const [flat, bytes] = p.lets([i32.load(draw, DRAW.flatOffset), i32.load(draw, DRAW.vertexBytes)]);
  p.for(VERTEX.bytes, flat, 16, (offset) => {
    const [first, ...others] = sources.map((source) => v128.load(i32.add(source, offset)));
    const steps = others.map((other, k) => f32x4.mul(f32x4.sub(other, first), v128.loadSplat(corner, 20 + 4 * k)));
    p.do(v128.store(i32.add(vertex, offset), 0, f32x4.add(first, f32x4.add(steps[0], steps[1]))));
  });
  p.for(flat, bytes, 4, (offset) => p.do(i32.store(i32.add(vertex, offset), 0, i32.load(i32.add(sources[0], offset)))));
  p.do(i32.store(thread, THREAD.cursor, i32.add(vertex, bytes)));
}

export function writeCorners(p: Procedure, out: Expr, corners: readonly Expr[]): void {
  p.do(...corners.map((corner, k) => i32.store(out, THREAD.clippedCorners + k * CORNER_PITCH, corner)));
  p.advance(out, 4);
}

const cornersAt = (triangle: Expr) => times(3, (k) => i32.load(triangle, THREAD.corners + k * CORNER_PITCH));

/** `clipTriangle(thread, draw, vertices, triangle, out)` lists a fan of new triangles, and returns the list's end. */
function defineClipTriangle(module: ModuleBuilder): Callable {
  const cutPolygon = defineCutPolygon(module);
  return module.define('clipTriangle', (p, thread, draw, vertices, triangle, out) => {
    const corners = p.lets(cornersAt(triangle));
    const polygon = p.let(i32.add(thread, THREAD.polygons));
    const spare = p.let(i32.add(polygon, POLYGON_BYTES));
    corners.forEach((corner, k) => {
      p.do(v128.store(polygon, k * CORNER_BYTES, clipPositionOf(thread, corner)));
      p.do(v128.store(polygon, k * CORNER_BYTES + 16, k ? floatLanes(0, 2 - k, k - 1, 0) : floats(0)));
    });
    const end = p.let(i32.add(polygon, 3 * CORNER_BYTES));
    const planes = p.let(i32.add(i32.load(draw, DRAW.state), STATE.planes));
    p.for(planes, i32.add(planes, 6 * 16), 32, (plane) => {
      p.set(end, cutPolygon(spare, cutPolygon(polygon, end, spare, plane), polygon, i32.add(plane, 16)));
    });

    const quarter = p.let(i32.shrU(i32.load(draw, DRAW.vertexBytes), 2));
    const sources = p.lets(corners.map((corner) => i32.add(vertices, i32.mul(corner, quarter))));
    const hub = p.let(i32.divU(i32.sub(i32.load(thread, THREAD.cursor), vertices), quarter));
    const rim = p.let(hub);
    p.for(polygon, end, CORNER_BYTES, (corner) => {
      writeVertex(p, thread, draw, corner, sources);
      p.if(i32.geU(rim, i32.add(hub, 8)), () => writeCorners(p, out, [hub, i32.sub(rim, 4), rim]));
      p.advance(rim, 4);
    });
    p.return(out);
  });
}

/** What is done with a primitive, given the position of its corners in `THREAD.corners`, and those corners. */
type Visit = (triangle: Expr, corners: readonly Expr[]) => void;

/**
 * Sorts the primitives of a kernel with the parameters of `clipTriangles` into those that need no clipping, those that
 * cross a plane, and the rest, which it drops.
 */
export function classify(p: Procedure, whole: Visit, crossing: Visit): void {
  const [thread, draw, , verticesEnd, count] = p.body.parameters;
  const state = p.let(i32.load(draw, DRAW.state));
  p.for(thread, i32.add(thread, verticesEnd), 16, (at) => {
    const position = LANES.map((lane) => v128.load(at, THREAD.clipPositions + lane * POSITION_PITCH));
    p.do(v128.store(at, THREAD.outcodes, outcodeOf(state, position)));
  });
  p.for(thread, i32.add(thread, i32.shl(count, 2)), 4, (triangle) => {
    const corners = p.lets(cornersAt(triangle));
    const [a, b, c] = p.lets(corners.map((corner) => i32.load(i32.add(thread, corner), THREAD.outcodes)));
    const any = p.let(i32.or(i32.or(a, b), c));
    const dropped = i32.or(i32.and(i32.and(i32.and(a, b), c), NEEDS_CLIPPING - 1), i32.and(any, NOT_FINITE));
    p.if(
      i32.eqz(any),
      () => whole(triangle, corners),
      () => p.if(i32.eqz(dropped), () => crossing(triangle, corners)),
    );
  });
}

/**
 * `clipTriangles(thread, draw, vertices, verticesEnd, count)` copies `corners` to `clippedCorners`, in order, dropping or
 * cutting the triangles that need it. It returns the new count.
 */
export function defineClipTriangles(module: ModuleBuilder): void {
  const clipTriangle = defineClipTriangle(module);
  const p = module.add('clipTriangles', 5);
  const [thread, draw, vertices] = p.body.parameters;
  const out = p.let(thread);
  classify(
    p,
    (_, corners) => writeCorners(p, out, corners),
    (triangle) => p.set(out, clipTriangle(thread, draw, vertices, triangle, out)),
  );
  p.return(i32.shrU(i32.sub(out, thread), 2));
}
