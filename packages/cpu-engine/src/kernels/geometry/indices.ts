import { CORNER_PITCH, DRAW, THREAD, VERTEX_CACHE_SLOTS } from '../../layout/records.ts';
import type { Expr } from '../../wasm/expression.ts';
import { i32, i32x4, v128 } from '../../wasm/instructions.ts';
import type { Callable, ModuleBuilder } from '../../wasm/module-builder.ts';
import type { Procedure } from '../../wasm/procedure.ts';
import { LEAST_RANGE_TRIANGLES, returnIfRange } from './index-range.ts';

/** The lists of `THREAD`, as they are filled. Positions in them are kept in bytes, four to an element. */
interface Lists {
  readonly thread: Expr;
  readonly instance: Expr;
  /** The end of the vertices, and where this instance's began. */
  readonly end: Expr;
  readonly instanceStart: Expr;
}

function append(p: Procedure, { thread, instance, end }: Lists, index: Expr): void {
  const at = i32.add(thread, end);
  p.do(i32.store(at, THREAD.vertexIndices, index), i32.store(at, THREAD.instanceIndices, instance));
}

/**
 * Finds a vertex or adds it, with no branch. The cache is a sparse set (Briggs and Torczon): an entry counts only if
 * the list agrees with it, so it never needs clearing.
 */
function findOrAppend(p: Procedure, lists: Lists, index: Expr): Expr {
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

/**
 * `listVertices(thread, draw, first, count)` lists the vertices that some of a draw's triangles need, and their corners
 * as positions in that list. It returns the end of the list.
 */
export function defineListVertices(module: ModuleBuilder): Callable {
  return module.define('listVertices', (p, thread, draw, first, count) => {
    const perInstance = p.let(i32.load(draw, DRAW.instanceTriangles));
    const indexBytes = p.let(i32.load(draw, DRAW.indexBytes));
    const lists = { thread, instance: p.let(i32.divU(first, perInstance)), end: p.let(0), instanceStart: p.let(0) };
    const { instance, end, instanceStart } = lists;
    const skipped = p.let(i32.remU(first, perInstance));
    const corner = p.let(thread);

    const ofOneInstance = i32.leU(count, i32.sub(perInstance, skipped));
    p.if(i32.and(ofOneInstance, i32.geU(count, LEAST_RANGE_TRIANGLES)), () => {
      for (const bytes of [2, 4] as const) {
        p.if(i32.eq(indexBytes, bytes), () => {
          const source = p.let(i32.add(i32.load(draw, DRAW.first), i32.mul(skipped, 3 * bytes)));
          returnIfRange(p, { thread, source, indexBytes: bytes, count, instance });
        });
      }
    });

    const listAll = (step: number, vertexAt: (source: Expr, k: number) => Expr) =>
      p.repeat(() => {
        const triangles = p.let(i32.minU(i32.sub(perInstance, skipped), count));
        const source = p.let(i32.add(i32.load(draw, DRAW.first), i32.mul(skipped, 3 * step)));
        const last = p.let(i32.add(corner, i32.shl(triangles, 2)));
        p.repeat(
          () => {
            for (const k of [0, 1, 2]) p.do(i32.store(corner, THREAD.corners + k * CORNER_PITCH, vertexAt(source, k)));
            p.advance(source, 3 * step);
            p.advance(corner, 4);
          },
          i32.ne(corner, last),
        );
        p.set(count, i32.sub(count, triangles));
        p.set(skipped, 0);
        p.set(instanceStart, end);
        p.advance(instance, 1);
      }, count);

    p.if(i32.eq(indexBytes, 4), () => listAll(4, (at, k) => findOrAppend(p, lists, p.let(i32.load(at, 4 * k)))));
    p.if(i32.eq(indexBytes, 2), () => listAll(2, (at, k) => findOrAppend(p, lists, p.let(i32.load16(at, 2 * k)))));
    p.if(i32.eqz(indexBytes), () =>
      listAll(1, (vertex, k) => {
        const position = p.let(end);
        append(p, lists, i32.add(vertex, k));
        p.advance(end, 4);
        return position;
      }),
    );

    // Lanes past the end of the list repeat the last vertex.
    const tail = i32.add(thread, end);
    for (const field of [THREAD.vertexIndices, THREAD.instanceIndices]) {
      p.do(v128.store(tail, field, i32x4.splat(i32.load(tail, field - 4))));
    }
    p.return(end);
  });
}
