import type { Lines } from '../geometry/lines.ts';

/** A whole pixel of height, or of coverage, is 2 to this power. Sums of integers leave no rounding error behind. */
export const PRECISION = 14;
export const ONE = 1 << PRECISION;
/** A band, of 16 rows, is as high as a strip. A tile is four columns of a band. */
export const BAND_SHIFT = 4;
export const TILE_SHIFT = 2;

/**
 * Signed area, accumulated as in Levien's font-rs. A cell holds how much more of its pixel is covered than of the pixel
 * to its left, so a running sum along a row gives exact coverage, and lines can come in any order. Between uses every
 * cell and mark is 0: whoever reads them clears them.
 */
export class CellGrid {
  /** Four rows are interleaved: cell (x, y) is at `(y >> 2) * 4 * stride + 4 * x + (y & 3)`. */
  cells = new Int32Array(0);
  /** For each tile of each band, whether a line passes through it. A line also touches the column after its own. */
  marks = new Uint8Array(0);
  /** The pixels that it stands for. */
  left = 0;
  top = 0;
  width = 0;
  height = 0;
  /** Cells, and tiles, from one row to the next. */
  stride = 0;
  tiles = 0;
  bandShift = BAND_SHIFT;

  place(left: number, top: number, width: number, height: number): void {
    this.left = left;
    this.top = top;
    this.width = width;
    this.height = height;
    this.tiles = (width >> TILE_SHIFT) + 1;
    this.stride = (this.tiles << TILE_SHIFT) + 1;
    // A shape that is not much higher than a band is cheaper to draw as one.
    this.bandShift = height <= 2 << BAND_SHIFT ? BAND_SHIFT + 1 : BAND_SHIFT;
    const cells = this.stride * (height + 3);
    const marks = this.tiles * ((height >> BAND_SHIFT) + 1);
    if (cells > this.cells.length) this.cells = new Int32Array(Math.max(cells, 2 * this.cells.length));
    if (marks > this.marks.length) this.marks = new Uint8Array(2 * marks);
  }

  /** The lines must lie between its left and right edges. They may reach above and below it. */
  addLines({ data, length }: Lines): void {
    const { cells, marks, left, top, width, tiles, bandShift } = this;
    const groupSize = 4 * this.stride;
    const floor = this.height * ONE;
    for (let at = 0; at < length; at += 4) {
      const down = data[at + 3] > data[at + 1];
      const upper = down ? at : at + 2;
      const lower = down ? at + 2 : at;
      const startY = (data[upper + 1] - top) * ONE;
      const endY = (data[lower + 1] - top) * ONE;
      let y = startY > 0 ? (startY + 0.5) | 0 : 0;
      const lastY = endY < floor ? (endY + 0.5) | 0 : floor;
      if (y >= lastY) continue;
      const sign = down ? 1 : -1;
      const startX = data[upper] - left;
      const endX = data[lower] - left;
      const slope = (endX - startX) / (endY - startY);
      let x = startY < 0 ? startX - startY * slope : startX;
      while (y < lastY) {
        const row = y >> PRECISION;
        let nextY = (row + 1) << PRECISION;
        let nextX = endX;
        if (nextY < lastY || endY > floor) nextX = startX + (nextY - startY) * slope;
        else nextY = lastY;
        const rise = sign * (nextY - y);
        const rowStart = (row >> 2) * groupSize + (row & 3);
        const bandStart = (row >> bandShift) * tiles;
        let column = x | 0;
        if (column === (nextX | 0)) {
          const spill = (rise * ((x + nextX) * 0.5 - column)) | 0;
          cells[rowStart + 4 * column] += rise - spill;
          cells[rowStart + 4 * column + 4] += spill;
          marks[bandStart + (column >> TILE_SHIFT)] = 1;
        } else {
          // The line crosses several columns of this row. Each takes the share of the rise that falls within it.
          const low = Math.min(x, nextX);
          const high = Math.max(x, nextX);
          const lastColumn = Math.min(width, high | 0);
          const perColumn = rise / (high - low);
          let from = low;
          let risen = 0;
          for (column = low | 0; column <= lastColumn; column++) {
            const to = column < lastColumn ? column + 1 : high;
            const share = (column < lastColumn ? ((to - low) * perColumn) | 0 : rise) - risen;
            const spill = (share * ((from + to) * 0.5 - column)) | 0;
            cells[rowStart + 4 * column] += share - spill;
            cells[rowStart + 4 * column + 4] += spill;
            marks[bandStart + (column >> TILE_SHIFT)] = 1;
            risen += share;
            from = to;
          }
        }
        x = nextX;
        y = nextY;
      }
    }
  }
}
