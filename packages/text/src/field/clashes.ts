/**
 * Between texels whose channels follow different sides, the median of the blended channels can land on the wrong side
 * of the edge, which shows as a speck or a hole. Such cells are found by comparing with the outline itself.
 */
import type { Polyline } from '../outline/flatten.ts';
import { type Grid, Segment } from './grid.ts';

/** Texels by which the shader lets the median differ from the true distance. So only clashes near the edge can show. */
export const MAX_SHARPENING = 0.75;
/** A cell is tested on a grid of points with this many steps along each side. */
const STEPS = 4;
/** It is a clash only if the median is this many texels worse than the single-channel distance. */
const TOLERANCE = 0.08;
/** How far from a tested point its nearest segment can be, in texels. */
const SEARCH = 2;

export const median = (a: number, b: number, c: number): number =>
  Math.max(Math.min(a, b), Math.min(Math.max(a, b), c));

/** A mask with a bit for each pair of a texel's channels that are equal. */
const agreeing = (data: Uint8Array, at: number): number =>
  (data[at] === data[at + 1] ? 1 : 0) | (data[at + 1] === data[at + 2] ? 2 : 0) | (data[at + 2] === data[at] ? 4 : 0);

/** Whether a cell is near the edge, and no two channels agree all over it, which would make them its median. */
function mayClash(data: Uint8Array, at: number, stride: number, near: number): boolean {
  const below = at + stride;
  const low = Math.min(data[at + 3], data[at + 7], data[below + 3], data[below + 7]);
  const high = Math.max(data[at + 3], data[at + 7], data[below + 3], data[below + 7]);
  if (low > 127 + near || high < 128 - near) return false;
  return (agreeing(data, at) & agreeing(data, at + 4) & agreeing(data, below) & agreeing(data, below + 4)) === 0;
}

/** A channel at step (u, v) of a cell, as a whole number: from the edge, in half bytes times `STEPS` squared. */
function blend(data: Uint8Array, at: number, stride: number, u: number, v: number): number {
  const top = data[at] * (STEPS - u) + data[at + 4] * u;
  const bottom = data[at + stride] * (STEPS - u) + data[at + stride + 4] * u;
  return 2 * (top * (STEPS - v) + bottom * v) - 255 * STEPS * STEPS;
}

/** The signed distance from a point to the outline, in texels. It is positive inside. */
function exactDistance(edge: readonly Polyline[], x: number, y: number): number {
  const side = Object.assign(new Segment(), { x, y });
  const nearest = Float64Array.of(SEARCH * SEARCH, 0);
  for (const points of edge) {
    for (let end = 2; end < points.length; end += 2) {
      const across = Math.abs(points[end - 2] + points[end] - 2 * x) - Math.abs(points[end - 2] - points[end]);
      const down = Math.abs(points[end - 1] + points[end + 1] - 2 * y) - Math.abs(points[end - 1] - points[end + 1]);
      if (across < 2 * SEARCH && down < 2 * SEARCH) side.set(points, end).measureRow(nearest, 0, 1, 1);
    }
  }
  return Math.sign(nearest[1]) * Math.sqrt(nearest[0]);
}

function clashes(data: Uint8Array, cell: number, edge: readonly Polyline[], { width, spread }: Grid): boolean {
  const unit = spread / (255 * STEPS * STEPS);
  const at = 4 * cell;
  const stride = 4 * width;
  for (let v = 0; v <= STEPS; v++) {
    for (let u = 0; u <= STEPS; u++) {
      const round = blend(data, at + 3, stride, u, v);
      const red = blend(data, at, stride, u, v);
      const sharp = median(red, blend(data, at + 1, stride, u, v), blend(data, at + 2, stride, u, v));
      if (sharp > 0 === round > 0 || Math.abs(sharp - round) * unit < TOLERANCE) continue;
      const exact = exactDistance(edge, (cell % width) + 0.5 + u / STEPS, Math.floor(cell / width) + 0.5 + v / STEPS);
      if (sharp * exact < 0 && Math.abs(sharp * unit - exact) > Math.abs(round * unit - exact) + TOLERANCE) return true;
    }
  }
  return false;
}

/**
 * Makes the texels around each clash single-channel. That changes their other cells, so it goes on until none is left.
 */
export function correctClashes(data: Uint8Array, edge: readonly Polyline[], grid: Grid): void {
  const { width, height, spread } = grid;
  const near = Math.ceil((MAX_SHARPENING * 127.5) / spread);
  const cells: number[] = [];
  // The border is far from the edge, so no cell that wraps round a row or leaves the grid is ever doubtful.
  for (let cell = 0; cell < width * (height - 1) - 1; cell++) {
    if (data[4 * cell + 3] > 0 && mayClash(data, 4 * cell, 4 * width, near)) cells.push(cell);
  }
  for (let cell = cells.pop(); cell !== undefined; cell = cells.pop()) {
    if (!mayClash(data, 4 * cell, 4 * width, near) || !clashes(data, cell, edge, grid)) continue;
    for (const texel of [cell, cell + 1, cell + width, cell + width + 1]) {
      data.fill(median(data[4 * texel], data[4 * texel + 1], data[4 * texel + 2]), 4 * texel, 4 * texel + 3);
    }
    for (const row of [-width, 0, width]) cells.push(cell + row - 1, cell + row, cell + row + 1);
  }
}
