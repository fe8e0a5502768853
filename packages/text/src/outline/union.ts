import type { Polyline } from './flatten.ts';
import { splitAtJunctions } from './junctions.ts';

/** How far beside a piece to look. It spans the slivers that rounding leaves between sides that were one line. */
const PROBE = 1 / 1024;
/** Ends this near each other are one point. */
const NEAR = 1 / 256;

function isFilled(contours: readonly Polyline[], x: number, y: number): boolean {
  let winding = 0;
  for (const points of contours) {
    for (let i = 2; i < points.length; i += 2) {
      const y0 = points[i - 1];
      const y1 = points[i + 1];
      if (y0 <= y === y1 <= y) continue;
      if (points[i - 2] + ((y - y0) / (y1 - y0)) * (points[i] - points[i - 2]) < x) winding += y0 < y1 ? 1 : -1;
    }
  }
  return winding !== 0;
}

/** The piece, turned so that the ink is on its right where Y is down. It is dropped if both or neither side has ink. */
function orient(piece: Polyline, contours: readonly Polyline[]): Polyline[] {
  let [longest, at] = [0, 2];
  for (let i = 2; i < piece.length; i += 2) {
    const length = Math.abs(piece[i] - piece[i - 2]) + Math.abs(piece[i + 1] - piece[i - 1]);
    if (length > longest) [longest, at] = [length, i];
  }
  const [x0, y0, x1, y1] = piece.slice(at - 2, at + 2);
  const [right, left] = [PROBE / longest, -PROBE / longest].map((step) =>
    isFilled(contours, (x0 + x1) / 2 - step * (y1 - y0), (y0 + y1) / 2 + step * (x1 - x0)),
  );
  if (right === left) return [];
  return [right ? piece : piece.map((_, i) => piece[(piece.length - 1 - i) ^ 1])];
}

const isNear = (one: Polyline, at: number, other: Polyline, otherAt: number) =>
  Math.abs(one[at] - other[otherAt]) + Math.abs(one[at + 1] - other[otherAt + 1]) < NEAR;

const continues = (one: Polyline, next: Polyline) => isNear(one, one.length - 2, next, 0);

/** Where two contours run along each other, both gave the same piece. */
const repeats = (one: Polyline, other: Polyline) =>
  one.length === other.length && isNear(one, 0, other, 0) && isNear(one, 2, other, 2);

/** The sine of the turn from the end of one piece to the start of the next, which is positive towards the ink. */
function turnBetween(one: Polyline, next: Polyline): number {
  const [x0, y0, x1, y1] = one.slice(-4);
  const [x, y] = [next[2] - next[0], next[3] - next[1]];
  return ((x1 - x0) * y - (y1 - y0) * x) / Math.sqrt(x * x + y * y);
}

/** Joins pieces end to end. Where shapes touch at a point, each keeps its own contour. */
function link(pieces: readonly Polyline[]): Polyline[] {
  const linked: Polyline[] = [];
  const open: Polyline[] = [];
  for (const piece of pieces) {
    if (continues(piece, piece)) linked.push(piece);
    else if (!open.some((other) => repeats(piece, other))) open.push(piece);
  }
  for (let chain = open.pop(); chain; chain = open.pop()) {
    let points = chain;
    while (!continues(points, points)) {
      const nexts = open.filter((piece) => continues(points, piece));
      if (nexts.length === 0) break;
      const next = nexts.reduce((best, piece) =>
        turnBetween(points, piece) > turnBetween(points, best) ? piece : best,
      );
      open.splice(open.indexOf(next), 1);
      points = points.concat(next.slice(2));
    }
    linked.push(points);
  }
  return linked.filter((points) => points.length >= 8 || !continues(points, points));
}

/**
 * The edge of what closed polylines fill by the non-zero rule: the parts that lie within the ink are gone, and the ink
 * is on the right of all that is left. A distance to that is true even where a font's contours overlap.
 */
export function boundaryOf(contours: readonly Polyline[]): Polyline[] {
  return link(splitAtJunctions(contours).flatMap((piece) => orient(piece, contours)));
}
