import type { Affine } from '../geometry/affine.ts';
import type { Edges } from '../geometry/edges.ts';
import { CLOSE, CUBIC, type Segments } from './verbs.ts';

/** The value of one coordinate of a cubic curve, which starts at `points[at]`, where its slope is 0. */
function turningValue(points: readonly number[], at: number, root: 1 | -1): number {
  const p0 = points[at];
  const a = points[at + 6] - p0 + 3 * (points[at + 2] - points[at + 4]);
  const b = p0 - 2 * points[at + 2] + points[at + 4];
  const c = points[at + 2] - p0;
  // This form of the roots holds as `a` goes to 0.
  const q = -b - (b < 0 ? -1 : 1) * Math.sqrt(b * b - a * c);
  const t = root === 1 ? q / a : c / q;
  return t > 0 && t < 1 ? p0 + t * (3 * c + t * (3 * b + t * a)) : p0;
}

/** The least and the greatest x of the lines and curves, or with an `axis` of 1, y. */
function rangeOf({ verbs, points }: Segments, axis: 0 | 1): { low: number; high: number } {
  let low = Infinity;
  let high = -Infinity;
  for (let i = 0, at = axis - 2; i < verbs.length; i++) {
    if (verbs[i] === CLOSE) continue;
    at += verbs[i] === CUBIC ? 6 : 2;
    if (points[at] < low) low = points[at];
    if (points[at] > high) high = points[at];
  }
  // Few curves have a control point beyond all the ends, and only those can reach further.
  for (let i = 0, at = axis - 2; i < verbs.length; i++) {
    if (verbs[i] === CLOSE) continue;
    at += verbs[i] === CUBIC ? 6 : 2;
    if (verbs[i] !== CUBIC) continue;
    if (points[at - 4] < low || points[at - 2] < low || points[at - 4] > high || points[at - 2] > high) {
      const one = turningValue(points, at - 6, 1);
      const other = turningValue(points, at - 6, -1);
      low = Math.min(low, one, other);
      high = Math.max(high, one, other);
    }
  }
  return { low, high };
}

/** The edges of the smallest rectangle around the lines and curves. Control points may lie outside it. */
export function edgesOf(segments: Segments): Edges {
  const across = rangeOf(segments, 0);
  const down = rangeOf(segments, 1);
  return { left: across.low, top: down.low, right: across.high, bottom: down.high };
}

/** The edges of a rectangle after a transform that only scales and moves it. */
export function scaledEdges(edges: Edges, { a, d, x, y }: Affine): Edges {
  if (edges.left > edges.right) return edges;
  return {
    left: a * (a < 0 ? edges.right : edges.left) + x,
    top: d * (d < 0 ? edges.bottom : edges.top) + y,
    right: a * (a < 0 ? edges.left : edges.right) + x,
    bottom: d * (d < 0 ? edges.top : edges.bottom) + y,
  };
}
