import { Extent } from '../../plane/extent.ts';
import { CELL_RANGE } from './tile-grid.ts';

const CHUNK_BITS = 4;
const CHUNK = 1 << CHUNK_BITS;

interface Chunk {
  /** The column and row of the chunk's first cell. */
  readonly column: number;
  readonly row: number;
  readonly cells: Uint32Array;
  filled: number;
}

const keyOf = (column: number, row: number) => (row >> CHUNK_BITS) * CELL_RANGE + (column >> CHUNK_BITS);
const placeOf = (column: number, row: number) => (row & (CHUNK - 1)) * CHUNK + (column & (CHUNK - 1));

/** A plane of 32-bit cells, nearly all 0. Only the chunks that hold another value take memory or time. */
export class CellStore {
  readonly #chunks = new Map<number, Chunk>();
  /** The chunk that was last used. Neighbouring cells are mostly asked for one after another. */
  #lastKey = Number.NaN;
  #last: Chunk | undefined;
  #used: Extent | undefined = new Extent();

  /** The columns and rows of the cells that are not 0, the ends excluded. */
  get used(): Extent {
    if (this.#used) return this.#used;
    const used = new Extent();
    for (const chunk of this.#chunks.values()) {
      const { column, row } = chunk;
      const inside =
        column >= used.left && row >= used.top && column + CHUNK <= used.right && row + CHUNK <= used.bottom;
      if (!inside) visitChunk(chunk, undefined, (x, y) => used.addPoint(x, y).addPoint(x + 1, y + 1));
    }
    this.#used = used;
    return used;
  }

  get(column: number, row: number): number {
    return this.#chunkAt(column, row)?.cells[placeOf(column, row)] ?? 0;
  }

  set(column: number, row: number, cell: number): void {
    let chunk = this.#chunkAt(column, row);
    if (!chunk && cell === 0) return;
    if (!chunk) {
      chunk = { column: column & -CHUNK, row: row & -CHUNK, cells: new Uint32Array(CHUNK * CHUNK), filled: 0 };
      this.#chunks.set(this.#lastKey, chunk);
      this.#last = chunk;
    }
    const place = placeOf(column, row);
    chunk.filled += Number(cell !== 0) - Number(chunk.cells[place] !== 0);
    chunk.cells[place] = cell;
    if (cell === 0) this.#used = undefined;
    else this.#used?.addPoint(column, row).addPoint(column + 1, row + 1);
    if (chunk.filled > 0) return;
    this.#chunks.delete(this.#lastKey);
    this.#last = undefined;
  }

  /**
   * Visits the cells of a range that are not 0. The time that it takes follows the smaller of the range and the store.
   */
  forEachIn(range: Extent, visit: (column: number, row: number) => void): void {
    const { left, top, right, bottom } = range;
    if (((right - left) / CHUNK + 2) * ((bottom - top) / CHUNK + 2) > this.#chunks.size) {
      for (const chunk of this.#chunks.values()) visitChunk(chunk, range, visit);
      return;
    }
    for (let row = top & -CHUNK; row < bottom; row += CHUNK) {
      for (let column = left & -CHUNK; column < right; column += CHUNK) {
        const chunk = this.#chunkAt(column, row);
        if (chunk) visitChunk(chunk, range, visit);
      }
    }
  }

  #chunkAt(column: number, row: number): Chunk | undefined {
    const key = keyOf(column, row);
    if (key !== this.#lastKey) {
      this.#lastKey = key;
      this.#last = this.#chunks.get(key);
    }
    return this.#last;
  }
}

function visitChunk({ column, row, cells }: Chunk, range: Extent | undefined, visit: (x: number, y: number) => void) {
  const right = Math.min(column + CHUNK, range?.right ?? Infinity);
  const bottom = Math.min(row + CHUNK, range?.bottom ?? Infinity);
  for (let y = Math.max(row, range?.top ?? row); y < bottom; y++) {
    for (let x = Math.max(column, range?.left ?? column); x < right; x++) if (cells[placeOf(x, y)] !== 0) visit(x, y);
  }
}
