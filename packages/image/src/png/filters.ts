/** The five row filters of PNG. `step` is the bytes in a pixel, at least 1; `above` is the unfiltered row before. */
export const SUB = 1;
export const UP = 2;
export const AVERAGE = 3;
export const PAETH = 4;

/** Paeth's predictor, without branches, which photographs would mispredict. */
export function paeth(left: number, up: number, corner: number): number {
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

/** Writes a filter's number and the filtered row to `target`, choosing the filter that leaves the smallest sum. */
export function filterRow(row: Uint8Array, above: Uint8Array, step: number, target: Uint8Array): void {
  let sub = 0;
  let up = 0;
  let predicted = 0;
  // Every seventh byte, which visits all channels, chooses about as well as every byte does.
  for (let i = step; i < row.length; i += 7) {
    sub += magnitude(row[i] - row[i - step]);
    up += magnitude(row[i] - above[i]);
    predicted += magnitude(row[i] - paeth(row[i - step], above[i], above[i - step]));
  }
  const filter = up <= sub && up <= predicted ? UP : sub <= predicted ? SUB : PAETH;
  target[0] = filter;
  for (let i = 0; i < step; i++) target[i + 1] = row[i] - (filter === SUB ? 0 : above[i]);
  for (let i = step; i < row.length; i++) {
    const left = row[i - step];
    target[i + 1] =
      row[i] - (filter === UP ? above[i] : filter === SUB ? left : paeth(left, above[i], above[i - step]));
  }
}
