import { COLUMNS, HEIGHT, STRIP_SIZE, type Strips, WIDTH, wordsPerColumn } from './strips.ts';

/** Adds to `out` the product of two coverages. Each is that of one shape, and so has its strips from the top down. */
export function intersect(one: Strips, other: Strips, out: Strips): void {
  const a = one.records;
  const b = other.records;
  for (let i = 0, first = 0; i < one.length; i += STRIP_SIZE) {
    while (first < other.length && b[first + 1] + b[first + HEIGHT] <= a[i + 1]) first += STRIP_SIZE;
    for (let j = first; j < other.length && b[j + 1] < a[i + 1] + a[i + HEIGHT]; j += STRIP_SIZE) {
      if (b[j] < a[i] + a[i + WIDTH] && a[i] < b[j] + b[j + WIDTH]) addOverlap(one, i, other, j, out);
    }
  }
}

function addOverlap(one: Strips, i: number, other: Strips, j: number, out: Strips): void {
  const a = one.records;
  const b = other.records;
  const left = Math.max(a[i], b[j]);
  const top = Math.max(a[i + 1], b[j + 1]);
  const width = Math.min(a[i] + a[i + WIDTH], b[j] + b[j + WIDTH]) - left;
  const height = Math.min(a[i + 1] + a[i + HEIGHT], b[j + 1] + b[j + HEIGHT]) - top;
  const columns = Math.min(width, Math.max(left, a[i] + a[i + COLUMNS], b[j] + b[j + COLUMNS]) - left);
  const alphas = out.reserve(columns * wordsPerColumn(height));
  for (let x = left, to = out.alphaLength; x < left + columns; x++) {
    for (let row = 0; row < height; row += 4) {
      let word = 0;
      for (let y = top + row, shift = 0; shift < 32 && y < top + height; y++, shift += 8) {
        const product = one.alphaAt(i, x - a[i], y - a[i + 1]) * other.alphaAt(j, x - b[j], y - b[j + 1]);
        word |= ((product + 127) / 255) << shift;
      }
      alphas[to++] = word;
    }
  }
  out.add(left, top, width, height, columns);
}
