/**
 * Between texels whose channels follow different sides, the median of the blended channels can land on the wrong side
 * of the edge, which shows as a speck or a hole. Such cells are found by comparing with the outline itself.
 */
import type { Polyline } from '../outline/flatten.ts';
import { type Grid, Nearest, Side } from './grid.ts';

/** Texels by which the shader lets the median differ from the true distance. So only clashes near the edge can show. */
export const MOST_SHARPENING = 0.75;
/** Points tried along each side of a cell. */
const STEPS = 6;
/** Texels by which the median must be worse than the true distance alone. */
const TOLERANCE = 0.08;
/** How far from a cell's middle the side nearest to a doubtful point can be. */
const SEARCH = 2.5;

export const median = (a: number, b: number, c: number): number =>
  Math.max(Math.min(a, b), Math.min(Math.max(a, b), c));

/** Whether a cell is far from the edge, or two channels agree all over it and so are its median. */
function isPlain(distances: Float32Array, corners: Int32Array): boolean {
  let agreeing = 0b111;
  let nearest = Infinity;
  for (let i = 0; i < 4; i++) {
    const at = corners[i];
    if (distances[at] !== distances[at + 1]) agreeing &= 0b110;
    if (distances[at + 1] !== distances[at + 2]) agreeing &= 0b101;
    if (distances[at + 2] !== distances[at]) agreeing &= 0b011;
    nearest = Math.min(nearest, Math.abs(distances[at + 3]));
  }
  return agreeing !== 0 || nearest > MOST_SHARPENING;
}

function blend(distances: Float32Array, corners: Int32Array, channel: number, u: number, v: number): number {
  const top = distances[corners[0] + channel] * (1 - u) + distances[corners[1] + channel] * u;
  return top * (1 - v) + (distances[corners[2] + channel] * (1 - u) + distances[corners[3] + channel] * u) * v;
}

function sidesNear(edge: readonly Polyline[], x: number, y: number): Side[] {
  const sides: Side[] = [];
  for (const points of edge) {
    for (let end = 2; end < points.length; end += 2) {
      const across = Math.abs(points[end - 2] + points[end] - 2 * x) - Math.abs(points[end - 2] - points[end]);
      const down = Math.abs(points[end - 1] + points[end + 1] - 2 * y) - Math.abs(points[end - 1] - points[end + 1]);
      if (Math.max(across, down) < 2 * SEARCH) sides.push(new Side().set(points, end));
    }
  }
  return sides;
}

/** (x, y) is the centre of the cell's first texel. */
function clashes(distances: Float32Array, corners: Int32Array, edge: readonly Polyline[], x: number, y: number) {
  let sides: Side[] | undefined;
  let nearest: Nearest | undefined;
  for (let i = 0; i < STEPS * STEPS; i++) {
    const u = (i % STEPS) / (STEPS - 1);
    const v = Math.floor(i / STEPS) / (STEPS - 1);
    const round = blend(distances, corners, 3, u, v);
    const red = blend(distances, corners, 0, u, v);
    const sharp = median(red, blend(distances, corners, 1, u, v), blend(distances, corners, 2, u, v));
    if (sharp * round > 0 || Math.abs(sharp - round) < TOLERANCE) continue;
    sides ??= sidesNear(edge, x + 0.5, y + 0.5);
    nearest ??= new Nearest(STEPS * STEPS, SEARCH);
    for (const side of sides) side.offerAt(x + u, y + v, nearest, i);
    const exact = Math.sign(nearest.heights[i]) * Math.sqrt(nearest.squares[i]);
    if (sharp * exact < 0 && Math.abs(sharp - exact) > Math.abs(round - exact) + TOLERANCE) return true;
  }
  return false;
}

/** Makes the texels around each clash single-channel. That changes their other cells, so it goes on until none is left. */
export function mendClashes(distances: Float32Array, edge: readonly Polyline[], { width, height }: Grid): void {
  const corners = new Int32Array(4);
  const again: number[] = [];
  const mend = (cell: number) => {
    for (let i = 0; i < 4; i++) corners[i] = 4 * (cell + (i & 1) + (i >> 1) * width);
    if (isPlain(distances, corners)) return;
    if (!clashes(distances, corners, edge, (cell % width) + 0.5, Math.floor(cell / width) + 0.5)) return;
    for (const at of corners) distances.fill(median(distances[at], distances[at + 1], distances[at + 2]), at, at + 3);
    for (const row of [-width, 0, width]) again.push(cell + row - 1, cell + row, cell + row + 1);
  };
  // The border is far from the edge, so no cell that wraps round a row or leaves the grid is ever mended.
  for (let cell = 0; cell < width * (height - 1) - 1; cell++)
    if (Math.abs(distances[4 * cell + 3]) < SEARCH) mend(cell);
  for (let cell = again.pop(); cell !== undefined; cell = again.pop()) mend(cell);
}
