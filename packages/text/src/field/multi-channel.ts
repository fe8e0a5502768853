/** Multi-channel distance fields, after Viktor Chlumský's thesis (2015). */
import type { Polyline } from '../outline/flatten.ts';
import { correctClashes, median } from './clashes.ts';
import { colorSides } from './edge-colors.ts';
import { findNearest, type Grid } from './grid.ts';

/** Writes a texel that is within the spread of the edge. */
function writeTexel(data: Uint8Array, texel: number, nearest: Float64Array, sign: number, spread: number): void {
  const at = 4 * texel;
  const from = 6 * texel;
  const scale = 127.5 / spread;
  for (let channel = 0; channel < 3; channel++) {
    const isNear = nearest[from + 2 * channel] < spread * spread;
    data[at + channel] = 128 + scale * (isNear ? nearest[from + 2 * channel + 1] : sign * spread);
  }
  data[at + 3] = 128 + scale * sign * Math.sqrt(Math.min(nearest[from], nearest[from + 2], nearest[from + 4]));
  const isWrong = (median(data[at], data[at + 1], data[at + 2]) - 127.5) * sign < -1;
  if (isWrong) data.fill(data[at + 3], at, at + 3);
}

/** RGBA in which the median of red, green and blue has sharp corners, and alpha is the true distance. */
export function multiChannelField(edge: readonly Polyline[], windings: Int16Array, grid: Grid): Uint8Array {
  const nearest = findNearest(edge, grid, colorSides);
  const words = new Uint32Array(windings.length);
  const data = new Uint8Array(words.buffer);
  const far = grid.spread * grid.spread;
  for (let i = 0; i < windings.length; i++) {
    // Every side is in two channels.
    if (nearest[6 * i] < far || nearest[6 * i + 2] < far)
      writeTexel(data, i, nearest, windings[i] === 0 ? -1 : 1, grid.spread);
    else if (windings[i] !== 0) words[i] = -1;
  }
  correctClashes(data, edge, grid);
  return data;
}
