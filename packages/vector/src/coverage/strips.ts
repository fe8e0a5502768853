import { withRoom } from '../geometry/growth.ts';

/** The integers of a strip. Its x and y, in pixels, come first. */
export const STRIP_SIZE = 6;
export const WIDTH = 2;
export const HEIGHT = 3;
/** How many columns, from its left, have their coverage in `alphas`. The rest of the strip is wholly covered. */
export const COLUMNS = 4;
/** Where those start in `alphas`. */
export const START = 5;

/**
 * The coverage of shapes as sparse strips, after Vello's: rectangles that follow the edges, each with a byte for the
 * pixels at an edge and nothing for the solid run after it. The strips of one shape never overlap.
 */
export class Strips {
  records = new Int32Array(STRIP_SIZE);
  /** How many of the integers are in use. */
  length = 0;
  /** A word holds four pixels of a column, with the top one in its low byte. A strip's words go column by column. */
  alphas = new Int32Array(0);
  alphaLength = 0;

  clear(): void {
    this.length = this.alphaLength = 0;
  }

  /** Adds a strip, whose words the caller has written from `alphaLength` on. */
  add(x: number, y: number, width: number, height: number, columns: number): void {
    const at = this.length;
    this.length += STRIP_SIZE;
    if (this.length > this.records.length) this.records = withRoom(this.records, this.length);
    const { records } = this;
    records[at] = x;
    records[at + 1] = y;
    records[at + WIDTH] = width;
    records[at + HEIGHT] = height;
    records[at + COLUMNS] = columns;
    records[at + START] = this.alphaLength;
    this.alphaLength += columns * wordsPerColumn(height);
  }

  /** Makes room for more words, and gives `alphas`. */
  reserve(words: number): Int32Array {
    if (this.alphaLength + words > this.alphas.length) this.alphas = withRoom(this.alphas, this.alphaLength + words);
    return this.alphas;
  }

  /** The coverage, from 0 to 255, of a pixel of the strip whose record is at `at`. */
  alphaAt(at: number, column: number, row: number): number {
    const { records } = this;
    if (column >= records[at + COLUMNS]) return 255;
    const word = this.alphas[records[at + START] + column * wordsPerColumn(records[at + HEIGHT]) + (row >> 2)];
    return (word >> (8 * (row & 3))) & 255;
  }
}

export const wordsPerColumn = (height: number): number => (height + 3) >> 2;
