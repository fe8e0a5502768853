/**
 * Lookup tables for Huffman codes. The next `SHORT_CODE_BITS` bits index the first part of a table. If that gives 0, the
 * code is longer, and the next 16 bits index the second part, which has only the range that such codes lie in.
 */
import { record } from '@tercet/wasm/internal';

export interface HuffmanCode {
  /** How many codes have each length, from 1 bit to 16. */
  readonly counts: Uint8Array;
  readonly symbols: Uint8Array;
  readonly isAc: boolean;
}

export const LONGEST_CODE_BITS = 16;
export const SHORT_CODE_BITS = 10;
const SPARE_BITS = LONGEST_CODE_BITS - SHORT_CODE_BITS;

export const HUFFMAN_TABLE = record({
  /** 16 bits: the first of the range that `long` covers. */
  firstLong: 4,
  short: 2 << SHORT_CODE_BITS,
  /** As many entries as are needed. */
  long: 16,
});

/**
 * An entry has 16 bits. From the lowest: 5 for the length of the code and the value after it, 4 for the length of that
 * value, and 7 for how far it moves along the coefficients.
 */
export const ENTRY = { sizeShift: 5, stepShift: 9 } as const;
/** The steps that stand for the end of a block, and for bits that are no code. Both lead past the last coefficient. */
export const END_OF_BLOCK = 64;
export const NO_CODE = 127;

const SIXTEEN_ZEROS = 0xf0;
const LARGEST_SIZE = 15;

/** How many of the patterns of 16 bits start with one of these codes. They are the lowest patterns. */
const rangeOf = (counts: Uint8Array) =>
  counts.reduce((sum, count, i) => sum + (count << (LONGEST_CODE_BITS - 1 - i)), 0);

/** No code may be all ones, so the codes must leave some room. */
export function isValidCode({ counts, symbols, isAc }: HuffmanCode): boolean {
  if (rangeOf(counts) >= 2 ** LONGEST_CODE_BITS || symbols.length > 256) return false;
  return isAc || symbols.every((symbol) => symbol <= LARGEST_SIZE);
}

function entryOf(symbol: number, length: number, isAc: boolean, progressive: boolean): number {
  const zeros = symbol >> 4;
  const endsBlock = isAc && (symbol & 15) === 0 && symbol !== SIXTEEN_ZEROS;
  // In a progressive scan, the end of a block is followed by the low bits of how many blocks end there.
  const size = endsBlock && progressive ? zeros : symbol & 15;
  return (length + size) | (size << ENTRY.sizeShift) | ((endsBlock ? END_OF_BLOCK : zeros + 1) << ENTRY.stepShift);
}

/** A `HUFFMAN_TABLE`. */
export function huffmanTable({ counts, symbols, isAc }: HuffmanCode, progressive: boolean): Uint16Array {
  const firstLong = rangeOf(counts.subarray(0, SHORT_CODE_BITS));
  const longPrefixes = Math.ceil((rangeOf(counts) - firstLong) / 2 ** SPARE_BITS);
  const table = new Uint16Array(HUFFMAN_TABLE.long / 2 + (longPrefixes << SPARE_BITS)).fill(NO_CODE << ENTRY.stepShift);
  const [short, long] = [table.subarray(HUFFMAN_TABLE.short / 2), table.subarray(HUFFMAN_TABLE.long / 2)];
  table[HUFFMAN_TABLE.firstLong / 2] = firstLong;
  short.fill(0, firstLong >> SPARE_BITS, (firstLong >> SPARE_BITS) + longPrefixes);
  for (let length = 1, index = 0, from = 0; length <= LONGEST_CODE_BITS; length++) {
    for (const last = index + counts[length - 1]; index < last; index++) {
      const to = from + (1 << (LONGEST_CODE_BITS - length));
      const entry = entryOf(symbols[index], length, isAc, progressive);
      if (length > SHORT_CODE_BITS) long.fill(entry, from - firstLong, to - firstLong);
      else short.fill(entry, from >> SPARE_BITS, to >> SPARE_BITS);
      from = to;
    }
  }
  return table;
}
