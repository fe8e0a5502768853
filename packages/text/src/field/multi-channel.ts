/** Multi-channel distance fields, after Viktor Chlumský's thesis (2015). */
import type { Polyline } from '../outline/flatten.ts';
import { median, mendClashes } from './clashes.ts';
import { colorSides } from './edge-colors.ts';
import { type Grid, Nearest, Side } from './grid.ts';

/** RGBA in which the median of red, green and blue has sharp corners, and alpha is the true distance. */
export function multiChannelField(edge: readonly Polyline[], windings: Int16Array, grid: Grid): Uint8Array {
  const { spread } = grid;
  const channels = [0, 1, 2].map(() => new Nearest(windings.length, spread));
  const side = new Side();
  for (const points of edge) {
    const colors = colorSides(points);
    for (let i = 0; i < colors.length; i++) {
      side.set(points, 2 * i + 2);
      for (let channel = 0; channel < 3; channel++)
        if (colors[i] & (1 << channel)) side.offerAround(grid, channels[channel]);
    }
  }
  const distances = new Float32Array(4 * windings.length);
  for (let i = 0, at = 0; i < windings.length; i++, at += 4) {
    const sign = windings[i] === 0 ? -1 : 1;
    let least = spread * spread;
    for (let channel = 0; channel < 3; channel++) {
      const square = channels[channel].squares[i];
      distances[at + channel] = square < spread * spread ? channels[channel].heights[i] : sign * spread;
      least = Math.min(least, square);
    }
    distances[at + 3] = sign * Math.sqrt(least);
    const isWrong = median(distances[at], distances[at + 1], distances[at + 2]) * sign < 0;
    if (isWrong) distances.fill(distances[at + 3], at, at + 3);
  }
  mendClashes(distances, edge, grid);
  const data = new Uint8Array(distances.length);
  for (let i = 0; i < data.length; i++) data[i] = 128 + (127.5 / spread) * distances[i];
  return data;
}
