import type { Polyline } from '../outline/flatten.ts';
import type { ScratchBuffer } from './scratch-buffer.ts';

/** Texels, with centres at +0.5, around an outline that has been fitted to them. */
export interface Grid {
  readonly width: number;
  readonly height: number;
  /** How far from the edge distances are worked out, in texels. */
  readonly spread: number;
  readonly scratch: ScratchBuffer;
}

/** The winding number at each texel's centre. */
export function windingsOf(contours: readonly Polyline[], { width, height }: Grid): Int16Array {
  const windings = new Int16Array(width * height);
  for (const points of contours) {
    for (let i = 2; i < points.length; i += 2) {
      const x0 = points[i - 2];
      const y0 = points[i - 1];
      const y1 = points[i + 1];
      const slope = (points[i] - x0) / (y1 - y0);
      const end = Math.min(height, Math.ceil(Math.max(y0, y1) - 0.5));
      for (let y = Math.max(0, Math.ceil(Math.min(y0, y1) - 0.5)); y < end; y++) {
        const x = Math.max(0, Math.ceil(x0 + (y + 0.5 - y0) * slope - 0.5));
        if (x < width) windings[y * width + x] += y0 < y1 ? 1 : -1;
      }
    }
  }
  for (let row = 0; row < windings.length; row += width) {
    for (let at = row + 1; at < row + width; at++) windings[at] += windings[at - 1];
  }
  return windings;
}

/**
 * Measures how far one segment of a polyline is from rows of points that lie a texel apart, and records it where it is
 * the nearest so far. `nearest` has two numbers for each channel of each point: the squared distance to the nearest
 * segment, and the signed pseudo-distance, which is the distance from that segment's whole line, positive inside.
 */
export class Segment {
  x0 = 0.5;
  y0 = 0.5;
  x1 = 0.5;
  y1 = 0.5;
  alongX = 0.5;
  alongY = 0.5;
  length = 0.5;
  /** The first point of the row. Fractions are passed in fields, since engines would box them as arguments. */
  x = 0.5;
  y = 0.5;
  /** A bit for each channel that it is in. */
  color = 1;

  /** Selects the segment that ends at index `end`. */
  set(points: Polyline, end: number): this {
    this.x0 = points[end - 2];
    this.y0 = points[end - 1];
    this.x1 = points[end];
    this.y1 = points[end + 1];
    const across = this.x1 - this.x0;
    const down = this.y1 - this.y0;
    this.length = Math.sqrt(across * across + down * down);
    this.alongX = across / this.length;
    this.alongY = down / this.length;
    return this;
  }

  measureRow(nearest: Float64Array, start: number, count: number, channels: number): void {
    const { x0, x1, alongX, alongY, length, color } = this;
    const down = this.y - this.y0;
    const beyond = this.y - this.y1;
    for (let i = 0, x = this.x, at = start; i < count; i++, x++) {
      const along = (x - x0) * alongX + down * alongY;
      const height = down * alongX - (x - x0) * alongY;
      let square = height * height;
      if (along <= 0) square = (x - x0) * (x - x0) + down * down;
      else if (along >= length) square = (x - x1) * (x - x1) + beyond * beyond;
      for (let channel = 0; channel < channels; channel++, at += 2) {
        if (square > nearest[at] || (color & (1 << channel)) === 0) continue;
        // The two sides at a corner are equally near all beyond it. The one with the larger pseudo-distance wins.
        if (square === nearest[at] && Math.abs(height) <= Math.abs(nearest[at + 1])) continue;
        nearest[at] = square;
        nearest[at + 1] = height;
      }
    }
  }

  /** Measures only the texels within the spread, so the cost of a field grows with its perimeter and not its area. */
  measureNearby({ width, height, spread }: Grid, nearest: Float64Array, channels: number): void {
    const { x0, y0, x1, y1, alongX, alongY } = this;
    const isSlanted = Math.abs(alongY) > 1e-3;
    const reach = isSlanted ? spread / Math.abs(alongY) : Infinity;
    const slope = isSlanted ? alongX / alongY : 0;
    const left = Math.max(0, Math.min(x0, x1) - spread);
    const right = Math.min(width, Math.max(x0, x1) + spread);
    const bottom = Math.min(height, Math.max(y0, y1) + spread);
    for (let y = Math.max(0, Math.min(y0, y1) - spread + 0.5) | 0; y + 0.5 < bottom; y++) {
      const middle = x0 + (y + 0.5 - y0) * slope;
      const from = (Math.max(left, middle - reach) + 0.5) | 0;
      const to = (Math.min(right, middle + reach) + 0.5) | 0;
      this.x = from + 0.5;
      this.y = y + 0.5;
      this.measureRow(nearest, 2 * channels * (y * width + from), to - from, channels);
    }
  }
}

/** For each channel of each texel, the two numbers that `Segment` describes. They are in the scratch buffer. */
export function findNearest(edge: readonly Polyline[], grid: Grid, colorsOf?: (points: Polyline) => Uint8Array) {
  const channels = colorsOf ? 3 : 1;
  const nearest = grid.scratch.filled(2 * channels * grid.width * grid.height, grid.spread * grid.spread);
  const side = new Segment();
  for (const points of edge) {
    const colors = colorsOf?.(points);
    for (let end = 2; end < points.length; end += 2) {
      side.color = colors ? colors[end / 2 - 1] : 1;
      side.set(points, end).measureNearby(grid, nearest, channels);
    }
  }
  return nearest;
}
