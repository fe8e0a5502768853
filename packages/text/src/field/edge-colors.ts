import type { Polyline } from '../outline/flatten.ts';

/** A bit for each of red, green and blue. Any two of the three share one channel. */
const COLORS = [0b011, 0b110, 0b101];
const WHITE = 0b111;
/** The cosine of the least turn that is a corner, 20°. The sides of a curve turn by less. */
const CORNER = 0.94;

function isCorner(points: Polyline, side: number, count: number): boolean {
  const before = 2 * ((side + count - 1) % count);
  const ax = points[before + 2] - points[before];
  const ay = points[before + 3] - points[before + 1];
  const bx = points[2 * side + 2] - points[2 * side];
  const by = points[2 * side + 3] - points[2 * side + 1];
  return ax * bx + ay * by < CORNER * Math.sqrt((ax * ax + ay * ay) * (bx * bx + by * by));
}

/** The channels of each side of a contour, such that the two sides of every corner share exactly one. */
export function colorSides(points: Polyline): Uint8Array {
  const count = points.length / 2 - 1;
  const colors = new Uint8Array(count).fill(WHITE);
  const corners: number[] = [];
  for (let side = 0; side < count; side++) if (isCorner(points, side, count)) corners.push(side);
  for (const [i, start] of corners.entries()) {
    const end = corners[i + 1] ?? corners[0] + count;
    // The last stretch also meets the first.
    const color = COLORS[i === corners.length - 1 && i % 3 === 0 ? 1 : i % 3];
    for (let side = start; side < end; side++) {
      // A teardrop's one stretch meets itself, so it changes colour on the way, through white.
      const third = Math.floor((3 * (side - start)) / count);
      colors[side % count] = corners.length > 1 ? color : [COLORS[0], WHITE, COLORS[1]][third];
    }
  }
  return colors;
}
