import { record } from '@tercet/wasm/internal';
import { MOST_BAND_ROWS } from '../cell-grid.ts';

/** How many of each the memory holds. It never grows, since a buffer that is detached slows every typed array in V8. */
export const ROOM = { lines: 1 << 13, rows: 1 << 14, marks: 1 << 17, cells: 9 << 17 } as const;

export const LINE_BYTES = 32;
/** Crossings are added once this many wait. */
export const WAITING_CROSSINGS = 256;
const CROSSING_LIST_BYTES = 4 * (WAITING_CROSSINGS + ROOM.rows + 4);

/** Sweeping pauses after a band that takes it past this many words, or strips. One band has no more than that again. */
export const WORDS_AT_ONCE = 1 << 16;
export const STRIPS_AT_ONCE = 1 << 11;
/** The integers that the kernel writes for a strip: the arguments of `Strips.add`, with x and y within the grid. */
export const STRIP_FIELDS = 5;

export const MEMORY = /* @__PURE__ */ record({
  /** Doubles: the left and the top of the grid. Then its top twice, and its bottom twice. */
  origin: 16,
  rows: 32,
  /** Doubles: the left, top, right and bottom of some lines, and twice their area. */
  measures: 48,
  /** What a sweep has written: the number of words, and of the integers of strips. */
  written: 8,
  /** For each row of a band, the sum so far. */
  sums: 4 * MOST_BAND_ROWS,
  lines: LINE_BYTES * ROOM.lines,
  leftOver: LINE_BYTES * ROOM.lines,
  /** A list for each field of the crossings. */
  lows: CROSSING_LIST_BYTES,
  highs: CROSSING_LIST_BYTES,
  rises: CROSSING_LIST_BYTES,
  cellRows: CROSSING_LIST_BYTES,
  markRows: CROSSING_LIST_BYTES,
  strips: 4 * STRIP_FIELDS * 2 * STRIPS_AT_ONCE,
  words: 4 * 2 * WORDS_AT_ONCE,
  marks: ROOM.marks + 16,
  cells: 4 * ROOM.cells,
});
