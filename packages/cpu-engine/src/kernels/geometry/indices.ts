import { type Expr, i32, i32x4, type ModuleBuilder, type Procedure, times, v128 } from '@tercet/wasm/internal';
import { CORNER_PITCH, DRAW, THREAD, VERTEX_CACHE_SLOTS } from '../../layout/records.ts';
import { LEAST_RANGE_TRIANGLES, returnIfRange } from './index-range.ts';

/** The lists of `THREAD`, as they are filled. Positions in them are kept in bytes, four to an element. */
export interface Lists {
  readonly thread: Expr;
  readonly instance: Expr;
  /** The end of the vertices, and where this instance's began. */
  readonly end: Expr;
  readonly instanceStart: Expr;
  /** How many primitives of this instance belong to earlier jobs. */
  readonly skipped: Expr;
}

function append(p: Procedure, { thread, instance, end }: Lists, index: Expr): void {
  const at = i32.add(thread, end);
  p.do(i32.store(at, THREAD.vertexIndices, index), i32.store(at, THREAD.instanceIndices, instance));
}

/**
 * Finds a vertex or adds it, with no branch. The cache is a sparse set (Briggs and Torczon): an entry counts only if
 * the list agrees with it, so it never needs clearing.
 */
export function findOrAppend(p: Procedure, lists: Lists, index: Expr): Expr {
  const { thread, end, instanceStart } = lists;
  const bucket = p.let(i32.add(thread, i32.shl(i32.and(index, VERTEX_CACHE_SLOTS - 1), 2)));
  const cached = p.let(i32.load(bucket, THREAD.vertexCache));
  const current = i32.ltU(i32.sub(cached, instanceStart), i32.sub(end, instanceStart));
  const hit = p.let(i32.and(current, i32.eq(i32.load(i32.add(thread, cached), THREAD.vertexIndices), index)));
  const found = p.let(i32.select(hit, cached, end));
  append(p, lists, index);
  p.do(i32.store(bucket, THREAD.vertexCache, found));
  p.advance(end, i32.shl(i32.xor(hit, 1), 2));
  return found;
}

/** For a kernel with the parameters of `listVertices`, as is `listPrimitives`. */
export function startLists(p: Procedure): Lists {
  const [thread, draw, first] = p.body.parameters;
  const perInstance = i32.load(draw, DRAW.instanceTriangles);
  const [instance, skipped] = p.lets([i32.divU(first, perInstance), i32.remU(first, perInstance)]);
  return { thread, instance, skipped, end: p.let(0), instanceStart: p.let(0) };
}

/** Gives the positions in the list of a primitive's three corners. `source` is its first index's address, or vertex. */
export type ListCorners = (source: Expr) => Expr[];

/**
 * Lists as many whole instances as `count` has room for, as copies of the one that has just been listed, whose corners end
 * at `corner`. Most of a draw of sprites or glyphs is listed here. What is copied past an instance's end is written over.
 */
function repeatInstance(p: Procedure, lists: Lists, corner: Expr, primitives: Expr, count: Expr): void {
  const { thread, instance, end, instanceStart } = lists;
  const [vertexBytes, cornerBytes] = p.lets([i32.sub(end, instanceStart), i32.shl(primitives, 2)]);
  const [vertices, corners] = p.lets([i32.add(thread, instanceStart), i32.sub(corner, cornerBytes)]);
  p.while(i32.geU(count, primitives), () => {
    p.advance(instance, 1);
    p.for(0, vertexBytes, 16, (offset) => {
      const to = i32.add(i32.add(thread, end), offset);
      p.do(
        v128.store(to, THREAD.vertexIndices, v128.load(i32.add(vertices, offset), THREAD.vertexIndices)),
        v128.store(to, THREAD.instanceIndices, i32x4.splat(instance)),
      );
    });
    const shift = p.let(i32x4.splat(i32.sub(end, instanceStart)));
    p.for(0, cornerBytes, 16, (offset) => {
      const fields = times(3, (k) => THREAD.corners + k * CORNER_PITCH);
      const moved = (field: number) => i32x4.add(v128.load(i32.add(corners, offset), field), shift);
      p.do(...fields.map((field) => v128.store(i32.add(corner, offset), field, moved(field))));
    });
    p.advance(end, vertexBytes);
    p.advance(corner, cornerBytes);
    p.set(count, i32.sub(count, primitives));
  });
}

/** Lists all the primitives, which are `step` apart. `begin` is called where the job enters an instance. */
export function listPrimitives(p: Procedure, lists: Lists, step: number, begin: (source: Expr) => ListCorners): void {
  const [thread, draw, , count] = p.body.parameters;
  const { instance, skipped, end, instanceStart } = lists;
  const corner = p.let(thread);
  p.repeat(() => {
    const primitives = p.let(i32.minU(i32.sub(i32.load(draw, DRAW.instanceTriangles), skipped), count));
    const source = p.let(i32.add(i32.load(draw, DRAW.first), i32.mul(skipped, step)));
    const last = p.let(i32.add(corner, i32.shl(primitives, 2)));
    const listCorners = begin(source);
    p.repeat(
      () => {
        p.do(...listCorners(source).map((vertex, k) => i32.store(corner, THREAD.corners + k * CORNER_PITCH, vertex)));
        p.advance(source, step);
        p.advance(corner, 4);
      },
      i32.ne(corner, last),
    );
    p.set(count, i32.sub(count, primitives));
    p.if(i32.eqz(skipped), () => repeatInstance(p, lists, corner, primitives, count));
    p.set(skipped, 0);
    p.set(instanceStart, end);
    p.advance(instance, 1);
  }, count);

  // Lanes past the end of the list repeat the last vertex.
  const tail = i32.add(thread, end);
  for (const field of [THREAD.vertexIndices, THREAD.instanceIndices]) {
    p.do(v128.store(tail, field, i32x4.splat(i32.load(tail, field - 4))));
  }
  p.return(end);
}

/** The `k`th index after the one at `source`. */
export const indexAt = (source: Expr, indexBytes: number, k: number): Expr =>
  (indexBytes === 4 ? i32.load : i32.load16)(source, indexBytes * k);

/**
 * `listVertices(thread, draw, first, count)` lists the vertices that some triangles of a list need, and their corners as
 * positions in that list. It returns the end of the list.
 */
export function defineListVertices(module: ModuleBuilder): void {
  module.define('listVertices', (p, thread, draw, _first, count) => {
    const lists = startLists(p);
    const { instance, skipped, end } = lists;
    const ofOneInstance = i32.leU(count, i32.sub(i32.load(draw, DRAW.instanceTriangles), skipped));
    for (const indexBytes of [2, 4] as const) {
      p.if(i32.eq(i32.load(draw, DRAW.indexBytes), indexBytes), () => {
        p.if(i32.and(ofOneInstance, i32.geU(count, LEAST_RANGE_TRIANGLES)), () => {
          const source = p.let(i32.add(i32.load(draw, DRAW.first), i32.mul(skipped, 3 * indexBytes)));
          returnIfRange(p, { thread, source, indexBytes, count, instance });
        });
        const shared: ListCorners = (at) => times(3, (k) => findOrAppend(p, lists, p.let(indexAt(at, indexBytes, k))));
        listPrimitives(p, lists, 3 * indexBytes, () => shared);
      });
    }
    const separate: ListCorners = (vertex) =>
      times(3, (k) => {
        const position = p.let(end);
        append(p, lists, i32.add(vertex, k));
        p.advance(end, 4);
        return position;
      });
    listPrimitives(p, lists, 3, () => separate);
  });
}
