import { viewOf } from '../header.ts';

/** The five row filters of PNG. `step` is the bytes in a pixel, at least 1; `above` is the unfiltered row before. */
export const SUB = 1;
export const UP = 2;
export const AVERAGE = 3;
export const PAETH = 4;

/** Paeth's predictor, without branches, which photographs would mispredict. */
function paeth(left: number, up: number, corner: number): number {
  const swap = (left ^ up) & ((up - left) >> 31);
  const low = left ^ swap;
  const high = up ^ swap;
  const threshold = corner * 3 - left - up;
  const inner = low ^ ((low ^ corner) & ((threshold - high) >> 31));
  return high ^ ((high ^ inner) & ((low - threshold) >> 31));
}

function undoPaeth(row: Uint8Array, above: Uint8Array, step: number): void {
  for (let i = 0; i < step; i++) row[i] += above[i];
  for (let i = step; i < row.length; i++) row[i] += paeth(row[i - step], above[i], above[i - step]);
}

function undoAverage(row: Uint8Array, above: Uint8Array, step: number): void {
  for (let i = 0; i < step; i++) row[i] += above[i] >> 1;
  for (let i = step; i < row.length; i++) row[i] += (row[i - step] + above[i]) >> 1;
}

function addRows(row: Uint8Array, other: Uint8Array, step: number): void {
  for (let i = step; i < row.length; i++) row[i] += other[i - step];
}

export function unfilter(filter: number, row: Uint8Array, above: Uint8Array, step: number): void {
  if (filter === SUB) addRows(row, row, step);
  else if (filter === UP) addRows(row, above, 0);
  else if (filter === AVERAGE) undoAverage(row, above, step);
  else if (filter === PAETH) undoPaeth(row, above, step);
}

const magnitude = (difference: number) => Math.abs((difference << 24) >> 24);

/** Reading every 13th byte visits all channels, and chooses a filter as well as reading every byte. */
export const SAMPLED_BYTE = 13;

/** Chooses the filter that leaves the smallest sum. */
function chooseFilter(row: Uint8Array, above: Uint8Array, step: number): number {
  let sub = 0;
  let up = 0;
  let predicted = 0;
  for (let i = step; i < row.length; i += SAMPLED_BYTE) {
    sub += magnitude(row[i] - row[i - step]);
    up += magnitude(row[i] - above[i]);
    predicted += magnitude(row[i] - paeth(row[i - step], above[i], above[i - step]));
  }
  return sub < up && sub <= predicted ? SUB : up <= predicted ? UP : PAETH;
}

const HIGH_BITS = 0x80808080 | 0;

/** Paeth's predictor for the four bytes of a word. */
function paethWord(left: number, up: number, corner: number): number {
  if (up === corner) return left;
  const first = paeth(left & 255, up & 255, corner & 255);
  const second = paeth((left >> 8) & 255, (up >> 8) & 255, (corner >> 8) & 255);
  const third = paeth((left >> 16) & 255, (up >> 16) & 255, (corner >> 16) & 255);
  const fourth = paeth(left >>> 24, up >>> 24, corner >>> 24);
  return first | (second << 8) | (third << 16) | (fourth << 24);
}

/** Filters four bytes at a time, from the second pixel on, and returns how far it came. */
function filterWords(filter: number, row: DataView, above: DataView, step: number, target: DataView): number {
  let i = step;
  for (const last = row.byteLength - 4; i <= last; i += 4) {
    const word = row.getInt32(i, true);
    const left = row.getInt32(i - step, true);
    const up = above.getInt32(i, true);
    const corner = above.getInt32(i - step, true);
    const guess = filter === PAETH ? paethWord(left, up, corner) : filter === UP ? up : left;
    target.setInt32(i + 1, ((word | HIGH_BITS) - (guess & ~HIGH_BITS)) ^ ((word ^ ~guess) & HIGH_BITS), true);
  }
  return i;
}

/** Writes a filter's number and the filtered row to `target`. */
export function filterRow(row: Uint8Array, above: Uint8Array, step: number, target: Uint8Array): void {
  const filter = chooseFilter(row, above, step);
  target[0] = filter;
  for (let i = 0; i < step; i++) target[i + 1] = row[i] - (filter === SUB ? 0 : above[i]);
  for (let i = filterWords(filter, viewOf(row), viewOf(above), step, viewOf(target)); i < row.length; i++) {
    const guess = filter === PAETH ? paeth(row[i - step], above[i], above[i - step]) : row[i - step];
    target[i + 1] = row[i] - (filter === UP ? above[i] : guess);
  }
}
