import type { Path } from '@tercet/vector';
import { CLOSE, CUBIC, MOVE, segmentsOf } from '@tercet/vector/internal';

/** A curve is measured as this many chords, which is within 0.02% for a quarter of a circle. */
const CHORDS = 24;

export function lengthOfPath(path: Path): number {
  const { verbs, points } = segmentsOf(path);
  let [length, x, y, start, at] = [0, 0, 0, 0, 0];
  const goTo = (toX: number, toY: number) => {
    length += Math.sqrt((toX - x) * (toX - x) + (toY - y) * (toY - y));
    [x, y] = [toX, toY];
  };
  const onCurve = (first: number, t: number, s = 1 - t) =>
    s * s * (s * points[first] + 3 * t * points[first + 2]) +
    t * t * (3 * s * points[first + 4] + t * points[first + 6]);
  for (const verb of verbs) {
    if (verb === MOVE) [x, y, start] = [points[at], points[at + 1], at];
    else if (verb === CLOSE) goTo(points[start], points[start + 1]);
    else if (verb !== CUBIC) goTo(points[at], points[at + 1]);
    else for (let i = 1; i <= CHORDS; i++) goTo(onCurve(at - 2, i / CHORDS), onCurve(at - 1, i / CHORDS));
    at += verb === CUBIC ? 6 : verb === CLOSE ? 0 : 2;
  }
  return length;
}
