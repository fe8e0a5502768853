/**
 * Finds which triangles share each edge, by where their corners are and not by their indices, since STL files and flat
 * shading give every triangle corners of its own. Side `3t + k` runs from corner `k` of triangle `t` to the next.
 * Both searches use open addressing in typed arrays: a `Map` would take ten times the memory at a million triangles.
 */
import type { Geometry } from '../geometry/geometry.ts';

/** In place of a side's partner: no other triangle has this edge. */
export const OPEN = -1;
/** The side's triangle has two corners in one place, and so no area. */
export const COLLAPSED = -2;

export interface Adjacency {
  /** For each side, the other side on the same edge, or one of the two values above. */
  readonly partners: Int32Array;
  /** For each side, 1 if its partner runs the same way, which means that one of their triangles is wound backwards. */
  readonly reversed: Uint8Array;
}

/** Vertices are one if they round to the same cell of a grid with this many along the longest side of the bounds. */
const GRID_CELLS = 2 ** 20;
const EMPTY = -1;

export const nextCorner = (side: number): number => (side % 3 === 2 ? side - 2 : side + 1);

const tableFor = (count: number) => new Int32Array(2 ** Math.ceil(Math.log2(1.25 * count + 2))).fill(EMPTY);

function hash(a: number, b: number, c: number): number {
  const mixed = Math.imul(a, 0x9e3779b1) + Math.imul(b, 0x85ebca77) + Math.imul(c, 0xc2b2ae3d);
  const spread = Math.imul(mixed ^ (mixed >>> 15), 0x2c1b3c6d);
  return spread ^ (spread >>> 14);
}

/** For each vertex, the first one that is in the same place. */
function weld({ positions, vertexCount, bounds: { min, max } }: Geometry): Int32Array {
  const density = GRID_CELLS / Math.max(max[0] - min[0], max[1] - min[1], max[2] - min[2]);
  const cell = (vertex: number, axis: number) => ((positions[3 * vertex + axis] - min[axis]) * density + 0.5) | 0;
  const firsts = new Int32Array(vertexCount);
  const table = tableFor(vertexCount);
  const mask = table.length - 1;
  for (let vertex = 0; vertex < vertexCount; vertex++) {
    const x = cell(vertex, 0);
    const y = cell(vertex, 1);
    const z = cell(vertex, 2);
    for (let slot = hash(x, y, z) & mask; ; slot = (slot + 1) & mask) {
      if (table[slot] === EMPTY) table[slot] = vertex;
      const first = table[slot];
      if (first !== vertex && (cell(first, 0) !== x || cell(first, 1) !== y || cell(first, 2) !== z)) continue;
      firsts[vertex] = first;
      break;
    }
  }
  return firsts;
}

/** Where more than two triangles meet at an edge, they are paired in their order. */
export function findAdjacency(geometry: Geometry): Adjacency {
  const { indices } = geometry;
  const welded = weld(geometry);
  const corners = indices ? new Int32Array(indices).map((vertex) => welded[vertex]) : welded;
  const partners = new Int32Array(corners.length).fill(OPEN);
  const reversed = new Uint8Array(corners.length);
  const table = tableFor(corners.length);
  const mask = table.length - 1;
  for (let side = 0; side < corners.length; side++) {
    const from = corners[side];
    const to = corners[nextCorner(side)];
    const opposite = corners[nextCorner(nextCorner(side))];
    if (from === to || from === opposite || to === opposite) {
      partners[side] = COLLAPSED;
      continue;
    }
    for (let slot = hash(Math.min(from, to), Math.max(from, to), 0) & mask; ; slot = (slot + 1) & mask) {
      const other = table[slot];
      if (other !== EMPTY) {
        const start = corners[other];
        const end = corners[nextCorner(other)];
        if (!((start === to && end === from) || (start === from && end === to))) continue;
        if (partners[other] === OPEN) {
          partners[other] = side;
          partners[side] = other;
          reversed[other] = reversed[side] = Number(start === from);
        }
      }
      table[slot] = side;
      break;
    }
  }
  return { partners, reversed };
}
