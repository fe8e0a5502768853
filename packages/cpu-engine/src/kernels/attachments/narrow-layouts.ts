/** Texels of one, two and eight bytes. One of less than a word is the low bits of its lane, and the rest are zeros. */
import { interleave, NONE, pickLanes, times, v128 } from '@tercet/wasm/internal';
import { FOUR_WORDS, ONE_WORD, swapHalves, type TexelLayout } from './texel-layout.ts';

function partOfWord(bytes: 1 | 2): TexelLayout {
  const lowBytes = times(16, (i) => (4 * Math.floor(i / bytes) + (i % bytes)) & 15);
  return {
    bytes,
    load(rows) {
      const shorts = rows.map((row) => (bytes === 1 ? interleave(v128.load32(row), NONE, 1, 0) : v128.load64(row)));
      return swapHalves(shorts.map((row) => interleave(row, NONE, 2, 0))).map((quad) => [quad]);
    },
    store: (rows, quads) =>
      swapHalves(quads.flat()).map((words, row) =>
        (bytes === 1 ? v128.store32 : v128.store64)(rows[row], 0, v128.shuffle(words, words, lowBytes)),
      ),
  };
}

const TWO_WORDS: TexelLayout = {
  bytes: 8,
  load: ([upper, lower]) =>
    times(2, (quad) =>
      times(2, (word) =>
        pickLanes(
          v128.load(upper, 16 * quad),
          v128.load(lower, 16 * quad),
          times(4, (lane) => 2 * lane + word),
        ),
      ),
    ),
  store: (rows, quads) =>
    quads.flatMap(([low, high], quad) =>
      ([0, 1] as const).map((row) => v128.store(rows[row], 16 * quad, interleave(low, high, 4, row))),
    ),
};

export function texelLayoutOf(bytes: number): TexelLayout {
  if (bytes === 1 || bytes === 2) return partOfWord(bytes);
  return bytes === 4 ? ONE_WORD : bytes === 8 ? TWO_WORDS : FOUR_WORDS;
}
