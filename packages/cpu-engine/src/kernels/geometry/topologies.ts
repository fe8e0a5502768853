/** Lists the vertices of points, lines and strips. A point or a line repeats its last corner to have three. */
import { bitField, type Expr, i32, i32x4, ModuleBuilder, type Procedure, times, v128 } from '@tercet/wasm/internal';
import { DRAW } from '../../layout/records.ts';
import { findOrAppend, indexAt, type ListCorners, listPrimitives, startLists } from './indices.ts';

/** The corners of a primitive, and the indices from one primitive to the next. */
export const TOPOLOGIES: Readonly<Record<GPUPrimitiveTopology, { readonly corners: number; readonly step: number }>> = {
  'point-list': { corners: 1, step: 1 },
  'line-list': { corners: 2, step: 2 },
  'line-strip': { corners: 2, step: 1 },
  'triangle-list': { corners: 3, step: 3 },
  'triangle-strip': { corners: 3, step: 1 },
};

export interface TopologyTraits {
  readonly topology: GPUPrimitiveTopology;
  /** 0 for a draw with no indices. */
  readonly indexBytes: number;
}

const restarts = (index: Expr, indexBytes: number): Expr => i32.eq(index, 256 ** indexBytes - 1);

/** Looks back from the index at `source` for the one that its strip starts with, a vector at a time while it can. */
function findStripStart(p: Procedure, first: Expr, source: Expr, indexBytes: number): Expr {
  const start = p.let(source);
  p.loop((leaveIf) => {
    leaveIf(i32.ltU(i32.sub(start, first), 16));
    const words = v128.load(i32.sub(start, 16));
    const found = times(4 / indexBytes, (i) => i32x4.eq(bitField(words, 8 * indexBytes, i), 256 ** indexBytes - 1));
    leaveIf(v128.anyTrue(found.reduce((a, b) => v128.or(a, b))));
    p.advance(start, -16);
  });
  p.loop((leaveIf) => {
    leaveIf(i32.eq(start, first));
    leaveIf(restarts(indexAt(i32.sub(start, indexBytes), indexBytes, 0), indexBytes));
    p.advance(start, -indexBytes);
  });
  return start;
}

/**
 * Exports `listVertices`, as `indices.ts` describes it. Every place in a strip counts as a primitive. One that holds the
 * restart index gets three equal corners, and so is culled.
 */
export function topologyKernel({ topology, indexBytes }: TopologyTraits): ModuleBuilder {
  const { corners, step } = TOPOLOGIES[topology];
  const unit = indexBytes || 1;
  const mayRestart = indexBytes > 0 && step < corners;
  const module = new ModuleBuilder();
  module.define('listVertices', (p, _thread, draw, _first, _count) => {
    const lists = startLists(p);
    const first = p.let(i32.load(draw, DRAW.first));
    listPrimitives(p, lists, step * unit, (jobStart): ListCorners => {
      const start = mayRestart && corners === 3 ? findStripStart(p, first, jobStart, indexBytes) : p.let(first);
      return (source) => {
        const indices = p.lets(
          times(corners, (k) => (indexBytes ? indexAt(source, indexBytes, k) : i32.add(source, k))),
        );
        let [a, b = a, c = b] = indices.map((index) => findOrAppend(p, lists, index));
        if (corners === 3) {
          // Every other triangle is turned over, so that all face the same way.
          const isOdd = i32.and(i32.sub(source, start), unit);
          [b, c] = p.lets([i32.select(isOdd, c, b), i32.select(isOdd, b, c)]);
        }
        if (!mayRestart) return [a, b, c];
        const found = indices.map((index) => restarts(index, indexBytes));
        p.set(start, i32.select(found[0], i32.add(source, unit), start));
        const isBroken = found.reduce((x, y) => i32.or(x, y));
        return [a, b, c].map((corner) => i32.select(isBroken, a, corner));
      };
    });
  });
  return module;
}
