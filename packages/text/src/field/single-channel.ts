import type { Polyline } from '../outline/flatten.ts';
import { findNearest, type Grid } from './grid.ts';

/** Where between two bytes each channel rounds up. Their mean has two more bits, and alpha alone is nearly unbiased. */
const ROUNDING = [1 / 8, 7 / 8, 3 / 8, 5 / 8];

/** RGBA with the true distance to the edge in every channel (Green, 2007). */
export function singleChannelField(edge: readonly Polyline[], windings: Int16Array, grid: Grid): Uint8Array {
  const nearest = findNearest(edge, grid);
  const words = new Uint32Array(windings.length);
  const data = new Uint8Array(words.buffer);
  const far = grid.spread * grid.spread;
  const scale = 127.5 / grid.spread;
  for (let i = 0; i < windings.length; i++) {
    if (nearest[2 * i] < far) {
      const value = 127.5 + Math.sqrt(nearest[2 * i]) * (windings[i] === 0 ? -scale : scale);
      for (let channel = 0; channel < 4; channel++) data[4 * i + channel] = value + ROUNDING[channel];
    } else if (windings[i] !== 0) words[i] = -1;
  }
  return data;
}
