/**
 * Deflate (RFC 1951) for filtered rows. In those, short matches cost more than the small differences that they stand
 * for, so it looks only for runs and for long matches, once. That is several times faster than a general compressor
 * in JavaScript and no larger, and unlike the platform's zlib it gives the same bytes everywhere.
 */
import { viewOf } from '../header.ts';
import { buildCode, type Code } from './huffman.ts';

export const WINDOW_BYTES = 1 << 15;
export const MIN_MATCH = 8;
export const MAX_MATCH = 258;
export const HASH_BITS = 15;
export const HASH_FACTORS = [0x9e3779b1, 0x85ebca6b] as const;
/** The work is split into calls of so many bytes or tokens, so that the engine switches to optimised code early. */
export const SCAN_STEP = 2048;
export const END_OF_BLOCK = 256;
export const LITERAL_SYMBOLS = 286;
export const DISTANCE_SYMBOLS = 30;
export const MAX_CODE_BITS = 15;
/** The order in which a block gives the code of its code lengths. 16 to 18 stand for repeats. */
export const LENGTH_ORDER = [16, 17, 18, 0, 8, 7, 9, 6, 10, 5, 11, 4, 12, 3, 13, 2, 14, 1, 15];
const MANY_ZEROS = 18;
const MAX_HEADER_BYTES = 320;

/** Lengths and distances have a symbol for their highest bits, of which `kept` follow the leading one. */
const extraBits = (value: number, kept: number) => Math.max(0, 31 - kept - Math.clz32(value));
const symbolOf = (value: number, kept: number) => (extraBits(value, kept) << kept) + (value >> extraBits(value, kept));
const lengthSymbol = (length: number) => (length === MAX_MATCH ? 285 : 257 + symbolOf(length - 3, 2));

/** The tokens of one block. A token is a byte, or a match as `distance << 9 | length`. */
export interface TokenList {
  /** The bytes that they stand for. */
  readonly size: number;
  /** How often each symbol occurs. */
  readonly literals: Uint32Array;
  readonly distances: Uint32Array;
  write(out: BitWriter, literals: Code, distances: Code): void;
}

export class Tokens implements TokenList {
  readonly size: number;
  readonly list: Int32Array;
  readonly literals = new Uint32Array(LITERAL_SYMBOLS);
  readonly distances = new Uint32Array(DISTANCE_SYMBOLS);
  readonly #recent = new Int32Array(1 << HASH_BITS).fill(-WINDOW_BYTES - 1);
  count = 0;

  constructor(bytes: Uint8Array) {
    this.size = bytes.length;
    this.list = new Int32Array(bytes.length);
    const view = viewOf(bytes);
    for (let at = 0; at < bytes.length; ) at = this.#scan(bytes, view, at, Math.min(at + SCAN_STEP, bytes.length));
  }

  write(out: BitWriter, literals: Code, distances: Code): void {
    for (let at = 0; at < this.count; at += SCAN_STEP) {
      writeTokens(out, this.list.subarray(at, Math.min(at + SCAN_STEP, this.count)), literals, distances);
    }
  }

  #scan(bytes: Uint8Array, view: DataView, at: number, end: number): number {
    const { list, literals, distances } = this;
    const recent = this.#recent;
    let { count } = this;
    for (let matched = at; at < end; ) {
      let length = 0;
      let from = at - 1;
      if (at > 0 && at + MIN_MATCH <= bytes.length) {
        const word = view.getInt32(at, true);
        const next = view.getInt32(at + 4, true);
        const hash = Math.imul(Math.imul(word, HASH_FACTORS[0]) ^ next, HASH_FACTORS[1]) >>> (32 - HASH_BITS);
        if (word === next && word === view.getInt32(from, true)) length = matchLength(view, from, at);
        else {
          from = recent[hash];
          if (at - from <= WINDOW_BYTES && view.getInt32(from, true) === word) length = matchLength(view, from, at);
        }
        recent[hash] = at;
      }
      if (length >= MIN_MATCH) {
        list[count++] = ((at - from) << 9) | length;
        literals[lengthSymbol(length)]++;
        distances[symbolOf(at - from - 1, 1)]++;
        at += length;
        matched = at;
        continue;
      }
      // The longer nothing has matched, the fewer places are tried.
      const step = at - matched < 64 ? 1 : at - matched < 256 ? 3 : 7;
      for (const next = Math.min(at + step, end); at < next; at++) {
        list[count++] = bytes[at];
        literals[bytes[at]]++;
      }
    }
    this.count = count;
    return at;
  }
}

function matchLength(view: DataView, from: number, at: number): number {
  const most = Math.min(MAX_MATCH, view.byteLength - at);
  let length = 0;
  while (length + 4 <= most && view.getInt32(from + length, true) === view.getInt32(at + length, true)) length += 4;
  while (length < most && view.getUint8(from + length) === view.getUint8(at + length)) length++;
  return length;
}

class BitWriter {
  readonly bytes: Uint8Array;
  readonly #view: DataView;
  /** The byte being filled, its bits so far, and how many those are. */
  at = 0;
  #held = 0;
  #used = 0;

  constructor(capacity: number) {
    this.bytes = new Uint8Array(capacity);
    this.#view = viewOf(this.bytes);
  }

  /** Up to 23 bits, lowest first. A whole word is stored each time, which spares a branch. */
  write(value: number, count: number): void {
    const held = this.#held | (value << this.#used);
    const used = this.#used + count;
    this.#view.setInt32(this.at, held, true);
    this.at += used >> 3;
    this.#held = held >> (used & ~7);
    this.#used = used & 7;
  }

  get usedBits(): number {
    return this.#used;
  }

  /** Takes bytes that were written elsewhere, from the one being filled to one of which only `usedBits` are. */
  append(bytes: Uint8Array, usedBits: number): void {
    this.bytes.set(bytes, this.at);
    this.at += bytes.length - 1;
    this.#held = this.bytes[this.at];
    this.#used = usedBits;
  }

  align(): void {
    this.write(0, -this.#used & 7);
  }
}

function writeCodes(out: BitWriter, literals: Code, distances: Code): void {
  const lengths = [...literals.lengths, ...distances.lengths];
  const runs: { symbol: number; count: number }[] = [];
  const counts = new Uint32Array(LENGTH_ORDER.length);
  for (let i = 0; i < lengths.length; ) {
    let zeros = 0;
    while (zeros < 138 && i + zeros < lengths.length && lengths[i + zeros] === 0) zeros++;
    const run = zeros >= 11 ? { symbol: MANY_ZEROS, count: zeros } : { symbol: lengths[i], count: 1 };
    runs.push(run);
    counts[run.symbol]++;
    i += run.count;
  }
  const code = buildCode(counts, 7);
  out.write(LITERAL_SYMBOLS - 257, 5);
  out.write(DISTANCE_SYMBOLS - 1, 5);
  out.write(LENGTH_ORDER.length - 4, 4);
  for (const symbol of LENGTH_ORDER) out.write(code.lengths[symbol], 3);
  for (const { symbol, count } of runs) {
    out.write(code.bits[symbol], code.lengths[symbol]);
    if (symbol === MANY_ZEROS) out.write(count - 11, 7);
  }
}

function writeTokens(out: BitWriter, tokens: Int32Array, literals: Code, distances: Code): void {
  const { bits, lengths } = literals;
  for (let i = 0; i < tokens.length; i++) {
    const token = tokens[i];
    const symbol = token < 256 ? token : lengthSymbol(token & 511);
    out.write(bits[symbol], lengths[symbol]);
    if (token < 256) continue;
    const length = (token & 511) - 3;
    const distance = (token >> 9) - 1;
    const lengthBits = symbol === 285 ? 0 : extraBits(length, 2);
    const distanceBits = extraBits(distance, 1);
    out.write(length & ((1 << lengthBits) - 1), lengthBits);
    out.write(distances.bits[symbolOf(distance, 1)], distances.lengths[symbolOf(distance, 1)]);
    out.write(distance & ((1 << distanceBits) - 1), distanceBits);
  }
}

/** Compresses one stretch of a stream by itself. The results, joined, are the stream. */
export function deflateBlock(tokens: TokenList, last: boolean): Uint8Array {
  tokens.literals[END_OF_BLOCK] = 1;
  const [literals, distances] = [buildCode(tokens.literals, MAX_CODE_BITS), buildCode(tokens.distances, MAX_CODE_BITS)];
  const out = new BitWriter(MAX_HEADER_BYTES + tokens.size * 2);
  // Whether it is the last block, then its type: 2 has codes of its own.
  out.write(Number(last) | (2 << 1), 3);
  writeCodes(out, literals, distances);
  tokens.write(out, literals, distances);
  out.write(literals.bits[END_OF_BLOCK], literals.lengths[END_OF_BLOCK]);
  // An empty stored block brings the next one to the start of a byte.
  if (!last) out.write(0, 3);
  out.align();
  if (!last) for (const length of [0, 0xffff]) out.write(length, 16);
  return out.bytes.subarray(0, out.at);
}

export const ADLER_MODULUS = 65521;
/** That many bytes keep the checksum's sums within 31 bits. */
export const ADLER_STEP_BYTES = 3800;

/** Updates zlib's Adler-32 checksum, which starts at 1, with up to `ADLER_STEP_BYTES` bytes. */
function adlerStep(sum: number, bytes: Uint8Array): number {
  let low = sum & 0xffff;
  let high = sum >>> 16;
  for (let i = 0; i < bytes.length; i++) {
    low = (low + bytes[i]) | 0;
    high = (high + low) | 0;
  }
  return ((high % ADLER_MODULUS) << 16) | (low % ADLER_MODULUS);
}

export function adler32(sum: number, bytes: Uint8Array): number {
  for (let at = 0; at < bytes.length; at += ADLER_STEP_BYTES) {
    sum = adlerStep(sum, bytes.subarray(at, at + ADLER_STEP_BYTES));
  }
  return sum;
}
