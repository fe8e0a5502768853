import type { Polyline } from './flatten.ts';

type Point = readonly [x: number, y: number];

interface Segment {
  readonly x0: number;
  readonly y0: number;
  readonly x1: number;
  readonly y1: number;
  readonly top: number;
  readonly bottom: number;
  next: Segment | undefined;
  /** Where other sides cross or touch it. */
  cuts: Point[] | undefined;
}

/** Past this many pairs of sides or cuts, a glyph is too complex to be real, and its overlaps are left in. */
const MAX_PAIRS = 2 ** 24;
const MAX_CUTS = 4096;

/** Twice the area of the triangle that a point makes with a side. On the grid it is exact. */
const turn = (side: Segment, x: number, y: number) =>
  (side.x1 - side.x0) * (y - side.y0) - (side.y1 - side.y0) * (x - side.x0);

/** A measure of how far along a side a point lies, from 0 at its start. */
const progress = (side: Segment, x: number, y: number) =>
  (side.x1 - side.x0) * (x - side.x0) + (side.y1 - side.y0) * (y - side.y0);

function cut(one: Segment, other: Segment, x: number, y: number): number {
  for (const side of [one, other]) {
    side.cuts ??= [];
    side.cuts.push([x, y]);
  }
  return 1;
}

/** Cuts both sides where `other` starts on `side`. Its end is the start of the next, which has its own turn. */
function touch(side: Segment, other: Segment): number {
  const along = progress(side, other.x0, other.y0);
  const isOn = side.next !== other && along >= 0 && along <= progress(side, side.x1, side.y1);
  return isOn ? cut(side, other, other.x0, other.y0) : 0;
}

/** Returns the number of cuts that it made. */
function meet(a: Segment, b: Segment): number {
  if (Math.max(a.x0, a.x1) < Math.min(b.x0, b.x1) || Math.max(b.x0, b.x1) < Math.min(a.x0, a.x1)) return 0;
  const fromA = turn(b, a.x0, a.y0);
  const toA = turn(b, a.x1, a.y1);
  const fromB = turn(a, b.x0, b.y0);
  if (fromA * toA < 0 && fromB * turn(a, b.x1, b.y1) < 0) {
    const t = fromA / (fromA - toA);
    return cut(a, b, a.x0 + t * (a.x1 - a.x0), a.y0 + t * (a.y1 - a.y0));
  }
  return (fromB === 0 ? touch(a, b) : 0) + (fromA === 0 ? touch(b, a) : 0);
}

function sidesOf(points: Polyline): Segment[] {
  const sides: Segment[] = [];
  for (let i = 2; i < points.length; i += 2) {
    const x0 = points[i - 2];
    const y0 = points[i - 1];
    const x1 = points[i];
    const y1 = points[i + 1];
    sides.push({ x0, y0, x1, y1, top: Math.min(y0, y1), bottom: Math.max(y0, y1), next: undefined, cuts: undefined });
  }
  for (let i = 0; i < sides.length; i++) sides[i].next = sides[(i + 1) % sides.length];
  return sides;
}

function piecesOf(sides: readonly Segment[]): Polyline[] {
  let piece: Polyline = [sides[0].x0, sides[0].y0];
  const pieces = [piece];
  const add = (x: number, y: number) => {
    if (x !== piece[piece.length - 2] || y !== piece[piece.length - 1]) piece.push(x, y);
  };
  for (const side of sides) {
    for (const [x, y] of side.cuts?.sort((p, q) => progress(side, ...p) - progress(side, ...q)) ?? []) {
      add(x, y);
      piece = [x, y];
      pieces.push(piece);
    }
    add(side.x1, side.y1);
  }
  return pieces.filter((points) => points.length > 2);
}

/** Cuts closed polylines wherever they cross or touch, so that along a piece nothing changes on either side. */
export function splitAtJunctions(contours: readonly Polyline[]): readonly Polyline[] {
  const rings = contours.map(sidesOf);
  const sides = rings.flat().sort((a, b) => a.top - b.top);
  let [pairs, cuts] = [0, 0];
  for (let i = 0; i < sides.length; i++) {
    for (let j = i + 1; j < sides.length && sides[j].top <= sides[i].bottom; j++, pairs++) {
      cuts += meet(sides[i], sides[j]);
    }
    if (pairs > MAX_PAIRS || cuts > MAX_CUTS) return contours;
  }
  return cuts === 0 ? contours : rings.flatMap(piecesOf);
}
