import { type Edges, emptyEdges } from '../geometry/edges.ts';
import { CLOSE, CUBIC, type Segments } from './verbs.ts';

/** The value of one coordinate of a cubic curve, which starts at `points[at]`, where its slope is 0. */
function turningValue(points: readonly number[], at: number, root: 1 | -1): number {
  const [p0, p1, p2, p3] = [points[at], points[at + 2], points[at + 4], points[at + 6]];
  const [a, b, c] = [p3 - p0 + 3 * (p1 - p2), p0 - 2 * p1 + p2, p1 - p0];
  // This form of the roots holds as `a` goes to 0.
  const q = -b - (b < 0 ? -1 : 1) * Math.sqrt(b * b - a * c);
  const t = root === 1 ? q / a : c / q;
  return t > 0 && t < 1 ? p0 + t * (3 * c + t * (3 * b + t * a)) : p0;
}

/** The edges of the smallest rectangle around the lines and curves. Control points may lie outside it. */
export function edgesOf({ verbs, points }: Segments): Edges {
  let { left, top, right, bottom } = emptyEdges();
  for (let i = 0, at = 0; i < verbs.length; i++) {
    if (verbs[i] === CLOSE) continue;
    const start = at - 2;
    at += verbs[i] === CUBIC ? 6 : 2;
    left = Math.min(left, points[at - 2]);
    right = Math.max(right, points[at - 2]);
    top = Math.min(top, points[at - 1]);
    bottom = Math.max(bottom, points[at - 1]);
    if (verbs[i] !== CUBIC) continue;
    if (Math.min(points[at - 6], points[at - 4]) < left || Math.max(points[at - 6], points[at - 4]) > right) {
      const [one, other] = [turningValue(points, start, 1), turningValue(points, start, -1)];
      left = Math.min(left, one, other);
      right = Math.max(right, one, other);
    }
    if (Math.min(points[at - 5], points[at - 3]) < top || Math.max(points[at - 5], points[at - 3]) > bottom) {
      const [one, other] = [turningValue(points, start + 1, 1), turningValue(points, start + 1, -1)];
      top = Math.min(top, one, other);
      bottom = Math.max(bottom, one, other);
    }
  }
  return { left, top, right, bottom };
}
