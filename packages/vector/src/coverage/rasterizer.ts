import type { Edges } from '../geometry/edges.ts';
import { Lines } from '../geometry/lines.ts';
import { BandSweeper, type FillRule } from './band-sweeper.ts';
import { MOST_BAND_ROWS } from './cell-grid.ts';
import { clipLines } from './clip-lines.ts';
import { Measures, measure } from './measures.ts';
import { SimdSweeper } from './simd-coverage.ts';
import type { Strips } from './strips.ts';

/** A larger shape is done in slabs of whole bands, so that the grid stays at about 4 MB. */
const MOST_CELLS = 1 << 20;
/** Writing and compiling the kernels takes about as long as JavaScript does over this many lines. */
const LINES_BEFORE_SIMD = 20_000;

/**
 * Finds how much of each pixel lies within some lines. Nothing is sorted or triangulated: the time follows the number
 * of lines and of the pixels that they cross. It keeps its storage, so that it allocates nothing once warm.
 *
 * The area is exact wherever a pixel holds no more than two windings, one apart. Where outlines overlap within a pixel,
 * their areas add up before the rule is applied, as in FreeType and Vello.
 */
export class Rasterizer {
  /** An outline that is written here need not be copied to the kernels. `rasterize` may write over it. */
  readonly lines = new Lines();
  readonly #plain = new BandSweeper();
  #simd: SimdSweeper | undefined;
  #linesBeforeSimd: number;
  readonly #clipped = new Lines();
  readonly #box = new Measures();

  /** It gives the same strips before and after it has started its kernels, which it does after so many lines. */
  constructor(linesBeforeSimd = LINES_BEFORE_SIMD) {
    this.#linesBeforeSimd = linesBeforeSimd;
  }

  /** Adds the strips of what lies in `view`, whose edges are whole pixels. Lines that are not finite give none. */
  rasterize(outline: Lines, rule: FillRule, view: Edges, strips: Strips): void {
    const box = this.#box;
    const simd = this.#simdFor(outline);
    if (simd) simd.measure(outline, box);
    else measure(outline, box);
    if (outline.length === 0 || !Number.isFinite(box.area)) return;
    // Pixels are shaded in blocks of two by two, so strips that start at even coordinates waste the fewest.
    const left = Math.max(view.left, 2 * Math.floor(box.left / 2)) | 0;
    const top = Math.max(view.top, 2 * Math.floor(box.top / 2)) | 0;
    const right = Math.min(view.right, Math.ceil(box.right)) | 0;
    const bottom = Math.min(view.bottom, Math.ceil(box.bottom)) | 0;
    if (box.right <= view.left || box.left >= view.right || box.bottom <= view.top || box.top >= view.bottom) return;
    if (left >= right || top >= bottom) return;
    const inside = box.left >= left && box.right <= right && box.top >= top && box.bottom <= bottom;
    if (!inside) {
      box.left = left;
      box.top = top;
      box.right = right;
      box.bottom = bottom;
      clipLines(outline, box, this.#clipped);
    }
    const rows = MOST_BAND_ROWS * Math.max(1, (MOST_CELLS / (right - left) / MOST_BAND_ROWS) | 0);
    const sweeper = simd?.fits(right - left, Math.min(rows, bottom - top)) ? simd : this.#plain;
    for (let y = top; y < bottom; y += rows) {
      sweeper.grid.place(left, y, right - left, Math.min(rows, bottom - y));
      // Either way round gives the same coverage, and positive windings are quicker to sweep.
      sweeper.grid.addLines(inside ? outline : this.#clipped, box.area < 0);
      sweeper.sweep(rule, strips);
    }
  }

  #simdFor(outline: Lines): SimdSweeper | undefined {
    if (this.#linesBeforeSimd < 0) return this.#simd;
    this.#linesBeforeSimd -= outline.length / 4;
    if (this.#linesBeforeSimd >= 0) return undefined;
    this.#simd = SimdSweeper.start();
    if (this.#simd) this.lines.storeIn(this.#simd.grid.lineData);
    return this.#simd;
  }
}
