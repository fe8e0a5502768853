import type { Lines } from '../geometry/lines.ts';

/** A whole pixel of height, or of coverage, is 2 to this power. Sums of integers leave no rounding error behind. */
export const PRECISION = 14;
export const ONE = 1 << PRECISION;
/** A band is as high as a strip: 8 rows, or up to 16 for a shape that is no higher. A tile is two columns of a band. */
export const BAND_SHIFT = 3;
export const TILE_SHIFT = 1;
export const MOST_BAND_ROWS = 2 << BAND_SHIFT;
/** A line that stays in one column for this many rows at a time has a loop of its own. Noisy charts are made of those. */
export const STEEP_ROWS = 8;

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
  /** For `#addRows`: what the first row spills into the next column, and how that changes. V8 would box arguments. */
  #spill = 0.5;
  #drift = 0.5;

  place(left: number, top: number, width: number, height: number): void {
    this.left = left;
    this.top = top;
    this.width = width;
    this.height = height;
    this.tiles = (width >> TILE_SHIFT) + 1;
    this.stride = (this.tiles << TILE_SHIFT) + 1;
    // A shape that is not much higher than a band is cheaper to draw as one.
    this.bandShift = height <= MOST_BAND_ROWS ? BAND_SHIFT + 1 : BAND_SHIFT;
    const cells = this.stride * (height + 3);
    const marks = this.tiles * ((height >> this.bandShift) + 1);
    if (cells > this.cells.length) this.cells = new Int32Array(Math.max(cells, 2 * this.cells.length));
    if (marks > this.marks.length) this.marks = new Uint8Array(2 * marks);
  }

  /** The lines must lie between its left and right edges, and may reach above and below it. `reversed` negates them. */
  addLines({ data, length }: Lines, reversed: boolean): void {
    const { cells, marks, left, top, tiles, bandShift } = this;
    const groupSize = 4 * this.stride;
    const floor = this.height << PRECISION;
    const reversal = reversed ? 2 : 0;
    // Within the loops all is in integers, and each `| 0` spares V8 a check for overflow.
    for (let at = 0; at < length; at += 4) {
      const upper = data[at + 3] > data[at + 1] ? at : at + 2;
      const lower = upper ^ 2;
      const startY = (data[upper + 1] - top) * ONE;
      const endY = (data[lower + 1] - top) * ONE;
      let y = startY > 0 ? (startY + 0.5) | 0 : 0;
      const lastY = endY < floor ? (endY + 0.5) | 0 : floor;
      if (y >= lastY) continue;
      const sign = 1 - ((upper & 2) ^ reversal);
      const startX = (data[upper] - left) * ONE;
      const endX = (data[lower] - left) * ONE;
      const slope = (endX - startX) / (endY - startY);
      let x = (startY < 0 ? startX - startY * slope : startX) | 0;
      const lastX = (endY > floor ? startX + (floor - startY) * slope : endX) | 0;
      const isSteep = lastY - y > STEEP_ROWS * ONE && Math.abs(slope) < 1 / STEEP_ROWS;
      do {
        if (isSteep && (y & (ONE - 1)) === 0) {
          // The whole rows that the line passes before it leaves this column, or reaches its last row, are all alike.
          const within = x & (ONE - 1);
          const room = ((slope > 0 ? ONE - 1 - within : within) + 0.5) / Math.abs(slope);
          const rows = (Math.min(room, lastY - 1 - y) | 0) >> PRECISION;
          this.#drift = sign * slope * ONE;
          this.#spill = sign * (within + 0.5) + this.#drift / 2;
          this.#addRows(x >> PRECISION, y >> PRECISION, rows, sign << PRECISION);
          y += rows << PRECISION;
          if (rows > 0) x = (startX + (y - startY) * slope) | 0;
        }
        const row = y >> PRECISION;
        let nextY = (row + 1) << PRECISION;
        let nextX = lastX;
        if (nextY < lastY) nextX = (startX + (nextY - startY) * slope) | 0;
        else nextY = lastY;
        const rise = Math.imul(sign, (nextY - y) | 0);
        const swap = (x ^ nextX) & ((nextX - x) >> 31);
        const low = x ^ swap;
        const high = nextX ^ swap;
        let column = low >> PRECISION;
        const lastColumn = high >> PRECISION;
        let cell = (Math.imul(row >> 2, groupSize) + (row & 3) + (column << 2)) | 0;
        const band = Math.imul(row >> bandShift, tiles);
        let from = low & (ONE - 1);
        let risen = 0;
        let carried = 0;
        if (column < lastColumn) {
          // The line crosses several columns of this row. Each takes the share of the rise that falls within it.
          const perUnit = rise / ((high - low) | 0);
          do {
            marks[(band + (column >> TILE_SHIFT)) | 0] = 1;
            column = (column + 1) | 0;
            const share = (((((column << PRECISION) - low) | 0) * perUnit) | 0) - risen;
            const spill = (Math.imul(share, from + ONE) + ONE) >> (PRECISION + 1);
            cells[cell] = (cells[cell] + carried + share - spill) | 0;
            carried = spill;
            risen = (risen + share) | 0;
            from = 0;
            cell = (cell + 4) | 0;
          } while (column < lastColumn);
        }
        const share = (rise - risen) | 0;
        const spill = (Math.imul(share, from + (high & (ONE - 1))) + ONE) >> (PRECISION + 1);
        cells[cell] = (cells[cell] + carried + share - spill) | 0;
        cells[(cell + 4) | 0] = (cells[(cell + 4) | 0] + spill) | 0;
        marks[(band + (column >> TILE_SHIFT)) | 0] = 1;
        x = nextX;
        y = nextY;
      } while (y < lastY);
    }
  }

  #addRows(column: number, firstRow: number, rows: number, rise: number): void {
    const { cells, marks, tiles, bandShift } = this;
    const groupSize = 4 * this.stride;
    const drift = this.#drift;
    const end = firstRow + rows;
    for (let row = firstRow, exact = this.#spill; row < end; row++, exact += drift) {
      const cell = (Math.imul(row >> 2, groupSize) + (row & 3) + (column << 2)) | 0;
      const spill = exact | 0;
      cells[cell] = (cells[cell] + rise - spill) | 0;
      cells[(cell + 4) | 0] = (cells[(cell + 4) | 0] + spill) | 0;
    }
    for (let band = firstRow >> bandShift; band << bandShift < end; band++)
      marks[band * tiles + (column >> TILE_SHIFT)] = 1;
  }
}
