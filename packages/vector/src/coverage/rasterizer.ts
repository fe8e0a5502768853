import { type Edges, emptyEdges } from '../geometry/edges.ts';
import { Lines } from '../geometry/lines.ts';
import { BandSweeper, type FillRule } from './band-sweeper.ts';
import { BAND_SHIFT, CellGrid } from './cell-grid.ts';
import { clipLines } from './clip-lines.ts';
import type { Strips } from './strips.ts';

/** A larger shape is done in slabs of whole bands, so that the grid stays at about 4 MB. */
const MOST_CELLS = 1 << 20;

/**
 * Finds how much of each pixel lies within some lines. Nothing is sorted or triangulated: the time follows the number
 * of lines and of the pixels that they cross. It keeps its storage, so that it allocates nothing once warm.
 *
 * The area is exact wherever a pixel holds no more than two windings, one apart. Where outlines overlap within a pixel,
 * their areas add up before the rule is applied, as in FreeType and Vello.
 */
export class Rasterizer {
  readonly #grid = new CellGrid();
  readonly #sweeper = new BandSweeper(this.#grid);
  readonly #clipped = new Lines();
  readonly #box = emptyEdges();

  /** Adds the strips of what lies in `view`, whose edges are whole pixels. Lines that are not finite give none. */
  rasterize(outline: Lines, rule: FillRule, view: Edges, strips: Strips): void {
    const box = this.#box;
    if (!measure(outline, box)) return;
    const left = Math.max(view.left, Math.floor(box.left)) | 0;
    const top = Math.max(view.top, Math.floor(box.top)) | 0;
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
    const rows = Math.max(1, (MOST_CELLS / (right - left)) >> BAND_SHIFT) << BAND_SHIFT;
    for (let y = top; y < bottom; y += rows) {
      this.#grid.place(left, y, right - left, Math.min(rows, bottom - y));
      this.#grid.addLines(inside ? outline : this.#clipped);
      this.#sweeper.sweep(rule, strips);
    }
  }
}

/** Sets the edges around some lines, and says whether they are finite. Each line starts where another ends. */
function measure({ data, length }: Lines, box: Edges): boolean {
  let left = Infinity;
  let top = Infinity;
  let right = -Infinity;
  let bottom = -Infinity;
  let sum = 0;
  for (let at = 0; at < length; at += 4) {
    const x = data[at];
    const y = data[at + 1];
    if (x < left) left = x;
    if (x > right) right = x;
    if (y < top) top = y;
    if (y > bottom) bottom = y;
    sum += x + y;
  }
  box.left = left;
  box.top = top;
  box.right = right;
  box.bottom = bottom;
  return length > 0 && Number.isFinite(sum);
}
