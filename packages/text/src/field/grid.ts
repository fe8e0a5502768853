import type { Polyline } from '../outline/flatten.ts';

/** Texels, with centres at +0.5, around an outline that has been fitted to them. */
export interface Grid {
  readonly width: number;
  readonly height: number;
  /** How far from the edge distances are worked out, in texels. */
  readonly spread: number;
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

/** What is known of the nearest side, for each texel or for one point. */
export class Nearest {
  readonly squares: Float64Array;
  /** The distance from the whole line of that side, which is positive towards the ink. Past a corner it stays straight. */
  readonly heights: Float64Array;

  constructor(count: number, spread: number) {
    this.squares = new Float64Array(count).fill(spread * spread);
    this.heights = new Float64Array(count);
  }

  /** The two sides at a corner are equally near all beyond it. The one that the point lies more squarely off wins. */
  offer(at: number, square: number, height: number): void {
    const best = this.squares[at];
    if (square < best || (square === best && Math.abs(height) > Math.abs(this.heights[at]))) {
      this.squares[at] = square;
      this.heights[at] = height;
    }
  }
}

/** One side of a polyline. The object is filled in again for each. */
export class Side {
  #x0 = 0.5;
  #y0 = 0.5;
  #x1 = 0.5;
  #y1 = 0.5;
  #alongX = 0.5;
  #alongY = 0.5;
  #length = 0.5;

  /** Takes the side that ends at index `end`. */
  set(points: Polyline, end: number): this {
    this.#x0 = points[end - 2];
    this.#y0 = points[end - 1];
    this.#x1 = points[end];
    this.#y1 = points[end + 1];
    const across = this.#x1 - this.#x0;
    const down = this.#y1 - this.#y0;
    this.#length = Math.sqrt(across * across + down * down);
    this.#alongX = across / this.#length;
    this.#alongY = down / this.#length;
    return this;
  }

  /** Offers itself to entry `at` of `nearest`, which stands for the point (x, y). */
  offerAt(x: number, y: number, nearest: Nearest, at: number): void {
    let across = x - this.#x0;
    let down = y - this.#y0;
    const along = across * this.#alongX + down * this.#alongY;
    const height = down * this.#alongX - across * this.#alongY;
    if (along >= this.#length) {
      across = x - this.#x1;
      down = y - this.#y1;
    }
    nearest.offer(at, along > 0 && along < this.#length ? height * height : across * across + down * down, height);
  }

  /** Offers itself to the texels within the spread. A field costs its perimeter, not its area, times its sides. */
  offerAround({ width, height, spread }: Grid, nearest: Nearest): void {
    const left = Math.min(this.#x0, this.#x1) - spread;
    const right = Math.max(this.#x0, this.#x1) + spread;
    const slope = this.#alongX / this.#alongY;
    const isSlanted = Math.abs(this.#alongY) > 1e-3;
    const reach = spread / Math.abs(this.#alongY);
    const bottom = Math.min(height, Math.max(this.#y0, this.#y1) + spread);
    for (let y = Math.max(0, Math.ceil(Math.min(this.#y0, this.#y1) - spread - 0.5)); y + 0.5 < bottom; y++) {
      const middle = this.#x0 + (y + 0.5 - this.#y0) * slope;
      const from = isSlanted ? Math.max(left, middle - reach) : left;
      const to = Math.min(width, isSlanted ? Math.min(right, middle + reach) : right);
      for (let x = Math.max(0, Math.ceil(from - 0.5)); x + 0.5 < to; x++) {
        this.offerAt(x + 0.5, y + 0.5, nearest, y * width + x);
      }
    }
  }
}
