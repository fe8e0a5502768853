/**
 * A fast path for indexed draws. In most meshes neighbouring triangles have nearby indices, so a job can shade one
 * range of vertices and needs no vertex cache.
 */

import {
  ALL,
  acrossLanes,
  type Expr,
  i32,
  i32x4,
  interleave,
  intLanes,
  LANES,
  NONE,
  type Procedure,
  transpose,
  v128,
} from '@tercet/wasm/internal';
import { CORNER_PITCH, THREAD } from '../../layout/records.ts';

/** The fewest triangles for which this path is tried. */
export const LEAST_RANGE_TRIANGLES = 64;

export interface Triangles {
  readonly thread: Expr;
  /** The address of their first index. */
  readonly source: Expr;
  readonly indexBytes: 2 | 4;
  readonly count: Expr;
  readonly instance: Expr;
}

/** Copies the indices to the corners, and gives the least and the greatest. */
function copyIndices(p: Procedure, { thread, source, indexBytes, count }: Triangles): Expr[] {
  const [least, greatest] = p.lets([ALL, NONE]);
  p.for(0, count, 4, (triangle) => {
    // The last group of four triangles overlaps the one before, so that no index past the end is read.
    const first = p.let(i32.minU(triangle, i32.sub(count, 4)));
    const at = i32.add(source, i32.mul(first, 3 * indexBytes));
    const rows = LANES.map((i) =>
      indexBytes === 4 ? v128.load(at, 12 * i) : interleave(v128.load64(at, 6 * i), NONE, 2, 0),
    );
    const corners = p.lets(transpose(rows).slice(0, 3));
    const to = i32.add(thread, i32.shl(first, 2));
    p.do(...corners.map((corner, k) => v128.store(to, THREAD.corners + k * CORNER_PITCH, corner)));
    p.set(least, i32x4.minU(least, i32x4.minU(i32x4.minU(corners[0], corners[1]), corners[2])));
    p.set(greatest, i32x4.maxU(greatest, i32x4.maxU(i32x4.maxU(corners[0], corners[1]), corners[2])));
  });
  return p.lets([acrossLanes(least, i32x4.minU), acrossLanes(greatest, i32x4.maxU)].map((all) => i32x4.lane(all, 0)));
}

/**
 * Lists every vertex from the least index to the greatest, and makes the kernel return the end of the list. It does
 * nothing if that is more than three vertices for every four triangles. A surface has at least two for every four, so
 * few are shaded in vain.
 */
export function returnIfRange(p: Procedure, triangles: Triangles): void {
  const { thread, count, instance } = triangles;
  const [least, greatest] = copyIndices(p, triangles);
  p.if(i32.ltU(i32.sub(greatest, least), i32.sub(count, i32.shrU(count, 2))), () => {
    const end = p.let(i32.shl(i32.add(i32.sub(greatest, least), 1), 2));
    const [low, high, instances] = p.lets([least, greatest, instance].map((each) => i32x4.splat(each)));
    const indices = p.let(i32x4.add(low, intLanes(0, 1, 2, 3)));
    p.for(thread, i32.add(thread, end), 16, (at) => {
      p.do(
        v128.store(at, THREAD.vertexIndices, i32x4.minU(indices, high)),
        v128.store(at, THREAD.instanceIndices, instances),
      );
      p.set(indices, i32x4.add(indices, 4));
    });
    p.for(thread, i32.add(thread, i32.shl(count, 2)), 16, (at) => {
      const offsets = [0, 1, 2].map((k) => THREAD.corners + k * CORNER_PITCH);
      p.do(...offsets.map((offset) => v128.store(at, offset, i32x4.shl(i32x4.sub(v128.load(at, offset), low), 2))));
    });
    p.return(end);
  });
}
