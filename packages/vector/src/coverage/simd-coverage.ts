/** A grid and a sweeper whose cells lie in the memory of the kernels, and which leave the inner loops to those. */
import { Lines } from '../geometry/lines.ts';
import { BandSweeper, SPARE_WORDS } from './band-sweeper.ts';
import { CellGrid, MOST_BAND_ROWS } from './cell-grid.ts';
import { type CoverageKernels, MEMORY, ROOM, startKernels } from './coverage-kernels.ts';

/** Copying a whole array is sooner done than a loop over a part of it, unless it is more than this many times as long. */
const MOST_COPIED_FOR_ONE = 16;

class SimdGrid extends CellGrid {
  readonly #kernels: CoverageKernels;
  /** `MEMORY.origin` and `MEMORY.rows`. */
  readonly #place: Float64Array;
  readonly #lines = new Lines();

  constructor(kernels: CoverageKernels, buffer: ArrayBuffer) {
    super();
    this.#kernels = kernels;
    this.#place = new Float64Array(buffer, MEMORY.origin, 6);
    this.#lines.data = new Float64Array(buffer, MEMORY.lines, 4 * ROOM.lines);
    this.cells = new Int32Array(buffer, MEMORY.cells, ROOM.cells);
    this.marks = new Uint8Array(buffer, MEMORY.marks, ROOM.marks);
  }

  override addLines({ data, length }: Lines, reversed: boolean): void {
    const place = this.#place;
    const lines = this.#lines;
    const copy = lines.data;
    place[0] = this.left;
    place[1] = place[2] = place[3] = this.top;
    place[4] = place[5] = this.top + this.height;
    for (let from = 0; from < length; from += copy.length) {
      const count = Math.min(length - from, copy.length);
      if (data.length <= Math.min(copy.length, MOST_COPIED_FOR_ONE * length)) copy.set(data);
      else for (let i = 0; i < count; i++) copy[i] = data[from + i];
      lines.length = this.#kernels.addLines(8 * count, reversed ? -1 : 1, this.stride, this.tiles, this.bandShift) / 8;
      super.addLines(lines, reversed);
    }
  }
}

class SimdSweeper extends BandSweeper {
  readonly #kernels: CoverageKernels;
  readonly #words: Int32Array;
  /** Views of the first words, in steps of `SPARE_WORDS`. They are kept, so that a copy allocates nothing. */
  readonly #starts: Int32Array[] = new Array(ROOM.words / SPARE_WORDS + 1);

  constructor(grid: SimdGrid, kernels: CoverageKernels, buffer: ArrayBuffer) {
    const sums = new Int32Array(buffer, MEMORY.sums, MOST_BAND_ROWS);
    super(grid, sums, new Int32Array(buffer, MEMORY.lastWords, MOST_BAND_ROWS / 4));
    this.#kernels = kernels;
    this.#words = new Int32Array(buffer, MEMORY.words, ROOM.words);
  }

  protected override sweepColumns(
    firstGroup: number,
    groups: number,
    start: number,
    end: number,
    alphas: Int32Array,
    to: number,
  ): void {
    const { stride } = this.grid;
    if (end <= start) return;
    this.#kernels.sweepColumns(4 * (firstGroup * stride + start), stride, groups, end - start, this.evenOdd ? 1 : 0);
    const steps = Math.ceil(((end - start) * groups) / SPARE_WORDS);
    this.#starts[steps] ??= this.#words.subarray(0, steps * SPARE_WORDS);
    alphas.set(this.#starts[steps], to);
  }
}

/** Whether the kernels' memory has room for a grid of this size, however its bands are cut. */
export function fitsKernels(width: number, height: number): boolean {
  const stride = width + 3;
  const hasCells = stride * (height + 3) <= ROOM.cells && stride * ((height >> 3) + 1) <= 2 * ROOM.marks;
  return hasCells && stride * (MOST_BAND_ROWS / 4) <= ROOM.words;
}

export function simdSweeper(): BandSweeper | undefined {
  const started = startKernels();
  if (!started) return undefined;
  const { kernels, buffer } = started;
  return new SimdSweeper(new SimdGrid(kernels, buffer), kernels, buffer);
}
