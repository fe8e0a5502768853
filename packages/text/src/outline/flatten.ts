import type { Curve, Outline } from '../font/glyph.ts';

/** Points as x, y, x, y, …. A closed one ends with its first. */
export type Polyline = number[];

/** Takes a point to `point * scale + (x, y)`. */
export interface Fit {
  readonly scale: number;
  readonly x: number;
  readonly y: number;
}

/** How far a side may stray from its curve, after the fit. */
export const FLATNESS = 0.02;
/** Points lie on a grid this fine, so that the products in tests of their order are exact. */
const GRID = 4096;
const MAX_SIDES = 64;
/** Sides for each unit of 1 − cos of a turn, under a root: about one for 11°. */
const SIDES_PER_TURN = 7.5;

function sidesOf(curve: Curve, scale: number, smooth: boolean): number {
  const degree = curve.length / 2 - 1;
  let bend = 0;
  let forTurns = 0;
  for (let i = 0; i + 4 < curve.length; i += 2) {
    const ax = curve[i + 2] - curve[i];
    const ay = curve[i + 3] - curve[i + 1];
    const bx = curve[i + 4] - curve[i + 2];
    const by = curve[i + 5] - curve[i + 3];
    bend = Math.max(bend, Math.sqrt((bx - ax) * (bx - ax) + (by - ay) * (by - ay)));
    const cosine = (ax * bx + ay * by) / Math.sqrt((ax * ax + ay * ay) * (bx * bx + by * by));
    if (smooth && cosine < 1) forTurns += SIDES_PER_TURN * Math.sqrt(1 - cosine);
  }
  // Wang's bound.
  const forFlatness = Math.sqrt((degree * (degree - 1) * bend * scale) / (8 * FLATNESS));
  return Math.min(MAX_SIDES, Math.max(1, Math.ceil(Math.max(forFlatness, forTurns))));
}

/** One coordinate of a curve at `t`. */
function along(curve: Curve, axis: number, t: number): number {
  const s = 1 - t;
  const a = curve[axis];
  const b = curve[axis + 2];
  const c = curve[axis + 4];
  if (curve.length === 6) return s * s * a + 2 * s * t * b + t * t * c;
  return s * s * (s * a + 3 * t * b) + t * t * (3 * s * c + t * curve[axis + 6]);
}

/**
 * Closed polylines for an outline. With `smooth`, small curves get enough sides not to look like corners. Here and in
 * all that makes a field, only arithmetic that IEEE 754 fixes is used, so that every machine gets the same bytes.
 */
export function flatten(outline: Outline, { scale, x, y }: Fit, smooth: boolean): Polyline[] {
  const polylines = outline.map((contour) => {
    const points: Polyline = [];
    const add = (across: number, down: number) => {
      const toX = Math.round((across * scale + x) * GRID) / GRID;
      const toY = Math.round((down * scale + y) * GRID) / GRID;
      if (toX !== points[points.length - 2] || toY !== points[points.length - 1]) points.push(toX, toY);
    };
    for (const curve of contour) {
      add(curve[0], curve[1]);
      const sides = curve.length === 4 ? 1 : sidesOf(curve, scale, smooth);
      for (let i = 1; i < sides; i++) add(along(curve, 0, i / sides), along(curve, 1, i / sides));
      add(curve[curve.length - 2], curve[curve.length - 1]);
    }
    if (contour.length > 0) add(contour[0][0], contour[0][1]);
    return points;
  });
  return polylines.filter((points) => points.length >= 8);
}
