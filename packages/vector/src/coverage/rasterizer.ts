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
    const turn = measure(outline, box);
    if (turn === 0) return;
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
    const rows = Math.max(1, (MOST_CELLS / (right - left)) >> BAND_SHIFT) << BAND_SHIFT;
    for (let y = top; y < bottom; y += rows) {
      this.#grid.place(left, y, right - left, Math.min(rows, bottom - y));
      // Either way round gives the same coverage, and positive windings are quicker to sweep.
      this.#grid.addLines(inside ? outline : this.#clipped, turn < 0);
      this.#sweeper.sweep(rule, strips);
    }
  }
}

/**
 * Sets the edges around some lines, each of which starts where another ends. Gives 1 or −1 for the winding of most of
 * their area, or 0 if there are none or they are not finite.
 */
function measure({ data, length }: Lines, box: Edges): number {
  let left = Infinity;
  let top = Infinity;
  let right = -Infinity;
  let bottom = -Infinity;
  let area = 0;
  for (let at = 0; at < length; at += 4) {
    const x = data[at];
    const y = data[at + 1];
    if (x < left) left = x;
    if (x > right) right = x;
    if (y < top) top = y;
    if (y > bottom) bottom = y;
    area += (x + data[at + 2]) * (y - data[at + 3]);
  }
  box.left = left;
  box.top = top;
  box.right = right;
  box.bottom = bottom;
  if (length === 0 || !Number.isFinite(area)) return 0;
  return area < 0 ? -1 : 1;
}
