/** A grid and a sweeper whose cells lie in the memory of the kernels, and which leave their loops to those. */
import { Lines } from '../geometry/lines.ts';
import type { FillRule } from './band-sweeper.ts';
import { BAND_SHIFT, CellGrid, MOST_BAND_ROWS } from './cell-grid.ts';
import { type CoverageKernels, startKernels } from './kernels/kernels.ts';
import { MEMORY, ROOM, STRIP_FIELDS, STRIPS_AT_ONCE, WORDS_AT_ONCE } from './kernels/memory.ts';
import { type Measures, measure } from './measures.ts';
import type { Strips } from './strips.ts';

/** Words are copied in multiples of this many. */
const COPY_STEP = 128;

class SimdGrid extends CellGrid {
  /** `MEMORY.lines`. */
  readonly lineData: Float64Array<ArrayBuffer>;
  readonly #kernels: CoverageKernels;
  /** `MEMORY.origin` and `MEMORY.rows`. */
  readonly #place: Float64Array;
  readonly #leftOver = new Lines();

  constructor(kernels: CoverageKernels, buffer: ArrayBuffer) {
    super();
    this.#kernels = kernels;
    this.#place = new Float64Array(buffer, MEMORY.origin, 6);
    this.lineData = new Float64Array(buffer, MEMORY.lines, 4 * ROOM.lines);
    this.#leftOver.data = new Float64Array(buffer, MEMORY.leftOver, 4 * ROOM.lines);
    this.cells = new Int32Array(buffer, MEMORY.cells, ROOM.cells);
    this.marks = new Uint8Array(buffer, MEMORY.marks, ROOM.marks);
  }

  override addLines({ data, length }: Lines, reversed: boolean): void {
    const { lineData, stride, tiles, bandShift } = this;
    const place = this.#place;
    place[0] = this.left;
    place[1] = place[2] = place[3] = this.top;
    place[4] = place[5] = this.top + this.height;
    for (let from = 0; from < length; from += lineData.length) {
      const count = Math.min(length - from, lineData.length);
      if (count === lineData.length) lineData.set(data.subarray(from, from + count));
      else if (data !== lineData) for (let i = 0; i < count; i++) lineData[i] = data[from + i];
      this.#leftOver.length = this.#kernels.addLines(8 * count, reversed ? -1 : 1, stride, tiles, bandShift) / 8;
      super.addLines(this.#leftOver, reversed);
    }
  }
}

export class SimdSweeper {
  readonly grid: SimdGrid;
  readonly #kernels: CoverageKernels;
  /** Views of the fields of `MEMORY` with these names. */
  readonly #measures: Float64Array;
  readonly #written: Int32Array;
  readonly #strips: Int32Array;
  readonly #words: Int32Array;
  /** Views of the first words, in steps of `COPY_STEP`. They are kept, so that a copy allocates nothing. */
  readonly #starts: Int32Array[] = new Array((2 * WORDS_AT_ONCE) / COPY_STEP + 1);

  static start(): SimdSweeper | undefined {
    const started = startKernels();
    return started && new SimdSweeper(started.kernels, started.buffer);
  }

  private constructor(kernels: CoverageKernels, buffer: ArrayBuffer) {
    this.grid = new SimdGrid(kernels, buffer);
    this.#kernels = kernels;
    this.#measures = new Float64Array(buffer, MEMORY.measures, 5);
    this.#written = new Int32Array(buffer, MEMORY.written, 2);
    this.#strips = new Int32Array(buffer, MEMORY.strips, 2 * STRIPS_AT_ONCE * STRIP_FIELDS);
    this.#words = new Int32Array(buffer, MEMORY.words, 2 * WORDS_AT_ONCE);
  }

  /** Whether the kernels' memory has room for a grid of this size, however its bands are cut. */
  fits(width: number, height: number): boolean {
    const stride = width + 3;
    const hasCells = stride * (height + 3) <= ROOM.cells && stride * ((height >> BAND_SHIFT) + 1) <= 2 * ROOM.marks;
    return hasCells && height <= ROOM.rows && stride * (MOST_BAND_ROWS / 4) <= WORDS_AT_ONCE;
  }

  measure(outline: Lines, box: Measures): void {
    if (outline.data !== this.grid.lineData) {
      measure(outline, box);
      return;
    }
    this.#kernels.measure(8 * outline.length);
    const measures = this.#measures;
    box.left = measures[0];
    box.top = measures[1];
    box.right = measures[2];
    box.bottom = measures[3];
    box.area = measures[4] / 2;
  }

  /** As `BandSweeper.sweep`. */
  sweep(rule: FillRule, strips: Strips): void {
    const { left, top, width, height, tiles, bandShift } = this.grid;
    const fields = this.#strips;
    for (let row = 0; row < height; ) {
      row = this.#kernels.sweep(row, width, height, tiles, bandShift, rule === 'evenodd' ? 1 : 0);
      const steps = Math.ceil(this.#written[0] / COPY_STEP);
      this.#starts[steps] ??= this.#words.subarray(0, steps * COPY_STEP);
      strips.reserve(steps * COPY_STEP).set(this.#starts[steps], strips.alphaLength);
      for (let at = 0; at < this.#written[1]; at += STRIP_FIELDS) {
        strips.add(left + fields[at], top + fields[at + 1], fields[at + 2], fields[at + 3], fields[at + 4]);
      }
    }
  }
}
