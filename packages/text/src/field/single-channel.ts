import type { Polyline } from '../outline/flatten.ts';
import { type Grid, Nearest, Side } from './grid.ts';

/** Where between two bytes each channel rounds up. Their mean has two more bits, and alpha alone is nearly unbiased. */
const ROUNDING = [1 / 8, 7 / 8, 3 / 8, 5 / 8];

/** RGBA with the true distance to the edge in every channel (Green, 2007). */
export function singleChannelField(edge: readonly Polyline[], windings: Int16Array, grid: Grid): Uint8Array {
  const nearest = new Nearest(windings.length, grid.spread);
  const side = new Side();
  for (const points of edge) {
    for (let end = 2; end < points.length; end += 2) side.set(points, end).offerAround(grid, nearest);
  }
  const data = new Uint8Array(4 * windings.length);
  const scale = 127.5 / grid.spread;
  for (let i = 0; i < windings.length; i++) {
    const value = 127.5 + Math.sqrt(nearest.squares[i]) * (windings[i] === 0 ? -scale : scale);
    if (value > 0) for (let channel = 0; channel < 4; channel++) data[4 * i + channel] = value + ROUNDING[channel];
  }
  return data;
}
