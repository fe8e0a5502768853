import { CellGrid, MOST_BAND_ROWS, ONE, PRECISION, TILE_SHIFT } from './cell-grid.ts';
import { type Strips, wordsPerColumn } from './strips.ts';

/** Which points are inside: those that the outline winds round at all, or an odd number of times. */
export type FillRule = 'nonzero' | 'evenodd';

/** Tiles. Across a gap no wider than this, going on with a strip is cheaper than starting another. */
export const WIDEST_BRIDGE = 3;

/** What a column of a band holds. */
const CLEAR = 0;
const COVERED = 1;
const MIXED = 2;

/** Sums the cells of a grid from left to right, and writes the strips that they make. */
export class BandSweeper {
  readonly grid = new CellGrid();
  #evenOdd = false;
  /** For each row of the band in hand, the sum so far. For each four rows, the last word of coverage. */
  readonly #sums = new Int32Array(MOST_BAND_ROWS);
  readonly #lastWords = new Int32Array(MOST_BAND_ROWS / 4);

  /** Adds to `strips`, and leaves the grid clear. */
  sweep(rule: FillRule, strips: Strips): void {
    const { height, bandShift } = this.grid;
    this.#evenOdd = rule === 'evenodd';
    for (let top = 0; top < height; top += 1 << bandShift) {
      this.#sweepBand(top, Math.min(height - top, 1 << bandShift), strips);
    }
  }

  #sweepBand(top: number, rows: number, strips: Strips): void {
    const grid = this.grid;
    const { marks, tiles, width } = grid;
    const groups = wordsPerColumn(rows);
    const firstMark = (top >> grid.bandShift) * tiles;
    const alphas = strips.reserve(groups * grid.stride);
    for (let row = 0; row < 4 * groups; row++) this.#sums[row] = this.#lastWords[row >> 2] = 0;
    let tile = 0;
    while (tile < tiles && marks[firstMark + tile] === 0) tile++;
    while (tile < tiles) {
      const left = tile << TILE_SHIFT;
      let swept = left;
      let fill = MIXED;
      // A strip goes on until it reaches a gap between lines that is all covered or all clear.
      while (fill === MIXED && swept < grid.stride) {
        let lastMarked = tile;
        for (; tile < tiles && (tile - lastMarked <= WIDEST_BRIDGE || marks[firstMark + tile] !== 0); tile++) {
          if (marks[firstMark + tile] !== 0) lastMarked = tile;
          marks[firstMark + tile] = 0;
        }
        const end = Math.min(grid.stride, ((lastMarked + 1) << TILE_SHIFT) + 1);
        this.#sweepColumns(top >> 2, groups, swept, end, alphas, strips.alphaLength + (swept - left) * groups);
        swept = end;
        fill = this.#fillOf(rows);
        while (tile < tiles && marks[firstMark + tile] === 0) tile++;
      }
      const columns = Math.min(swept, width) - left;
      const solidEnd = Math.min(tile << TILE_SHIFT, width);
      if (columns > 0)
        strips.add(grid.left + left, grid.top + top, fill === COVERED ? solidEnd - left : columns, rows, columns);
    }
  }

  /** Writes the words of the columns from `start` to before `end`, from `alphas[to]` on. */
  #sweepColumns(firstGroup: number, groups: number, start: number, end: number, alphas: Int32Array, to: number): void {
    const { cells, stride } = this.grid;
    const sums = this.#sums;
    const evenOdd = this.#evenOdd;
    for (let group = 0; group < groups; group++) {
      let sum0 = sums[4 * group];
      let sum1 = sums[4 * group + 1];
      let sum2 = sums[4 * group + 2];
      let sum3 = sums[4 * group + 3];
      let word = this.#lastWords[group];
      const row = (firstGroup + group) * stride;
      const last = 4 * (row + end);
      for (let at = 4 * (row + start), out = to + group; at < last; at = (at + 4) | 0, out = (out + groups) | 0) {
        const cell0 = cells[at];
        const cell1 = cells[at | 1];
        const cell2 = cells[at | 2];
        const cell3 = cells[at | 3];
        if ((cell0 | cell1 | cell2 | cell3) !== 0) {
          cells[at] = cells[at | 1] = cells[at | 2] = cells[at | 3] = 0;
          sum0 = (sum0 + cell0) | 0;
          sum1 = (sum1 + cell1) | 0;
          sum2 = (sum2 + cell2) | 0;
          sum3 = (sum3 + cell3) | 0;
          const byte0 = toByte(sum0);
          const byte1 = toByte(sum1);
          const byte2 = toByte(sum2);
          const byte3 = toByte(sum3);
          // Nearly all pixels have a winding from 0 to 1, for which the rules agree and there is nothing more to do.
          if ((byte0 | byte1 | byte2 | byte3) >> 8 === 0) word = byte0 | (byte1 << 8) | (byte2 << 16) | (byte3 << 24);
          else {
            word = byRule(sum0, evenOdd) | (byRule(sum1, evenOdd) << 8);
            word |= (byRule(sum2, evenOdd) << 16) | (byRule(sum3, evenOdd) << 24);
          }
        }
        alphas[out] = word;
      }
      sums[4 * group] = sum0;
      sums[4 * group + 1] = sum1;
      sums[4 * group + 2] = sum2;
      sums[4 * group + 3] = sum3;
      this.#lastWords[group] = word;
    }
  }

  /** What the last column that was swept holds, and so every column up to the next line. */
  #fillOf(rows: number): number {
    let any = 0;
    let all = -1;
    for (let row = 0; row < rows; row += 4) {
      const word = this.#lastWords[row >> 2];
      any |= word;
      all &= rows - row < 4 ? word | (-1 << (8 * (rows - row))) : word;
    }
    return any === 0 ? CLEAR : all === -1 ? COVERED : MIXED;
  }
}

/** Scales `ONE` to 255, and rounds. */
function toByte(area: number): number {
  return (area - (area >> 8) + (ONE >> 9)) >> (PRECISION - 8);
}

function byRule(area: number, evenOdd: boolean): number {
  return toByte(evenOdd ? Math.abs(((area + ONE) & (2 * ONE - 1)) - ONE) : Math.min(Math.abs(area), ONE));
}
