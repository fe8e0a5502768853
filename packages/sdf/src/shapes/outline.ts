import type { Vec2, Vec3 } from '@tercet/math';
import { exactLeaf, type Field } from '../field/field.ts';
import { FILL, STROKE } from './outline.wgsl.ts';

/** A quadratic Bézier curve that turns by no more than about 45°, or a line. */
export type Piece = readonly [start: Vec2, control: Vec2, end: Vec2];

export const between = (a: Vec2, b: Vec2, t: number): Vec2 => [a[0] + (b[0] - a[0]) * t, a[1] + (b[1] - a[1]) * t];

export const line = (start: Vec2, end: Vec2): Piece => [start, between(start, end, 0.5), end];

/** De Casteljau's algorithm. The ends are exact, so that curves meet. */
export function bezierAt(points: readonly Vec2[], t: number): Vec2 {
  if (points.length === 1 || t === 1) return points[points.length - 1];
  return bezierAt(
    points.slice(1).map((point, i) => between(points[i], point, t)),
    t,
  );
}

/** Pieces through the ends and the middle of each part of a curve, for t from 0 to 1. A parabola is met exactly. */
export function fitPieces(curve: (t: number) => Vec2, count: number): Piece[] {
  return Array.from({ length: count }, (_, i) => {
    const [start, middle, end] = [i, i + 0.5, i + 1].map((step) => curve(step / count));
    return [start, between(between(start, end, 0.5), middle, 2), end];
  });
}

export function rowsOf(pieces: readonly Piece[]): number[] {
  return pieces.flatMap(([start, control, end]) => {
    const middle = between(start, end, 0.5);
    return [...start, ...end, ...control, Math.hypot(control[0] - middle[0], control[1] - middle[1]) / 2, 0];
  });
}

export function supportOf(pieces: readonly Piece[], [x, y]: Vec3): number {
  let most = -Infinity;
  for (const piece of pieces) {
    const [a, b, c] = piece.map((point) => point[0] * x + point[1] * y);
    most = Math.max(most, a, c, b > a && b > c ? (a * c - b * b) / (a - 2 * b + c) : a);
  }
  return most;
}

/** The stroke of a path with this radius, or without a radius, the non-zero fill of a closed path. */
export function pathField(pieces: readonly Piece[], radius?: number): Field {
  return exactLeaf(
    (writer, p) => {
      const rows = writer.table(rowsOf(pieces));
      return radius === undefined ? writer.call(FILL, p, rows) : writer.call(STROKE, p, rows, radius);
    },
    (direction) => supportOf(pieces, direction) + (radius ?? 0),
  );
}
