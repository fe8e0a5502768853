/** Decodes the common kinds of PNG with WebAssembly SIMD: 8-bit samples that stand for themselves, in one pass. */
import { type Callable, type Expr, i32, type ModuleBuilder, type Procedure, record, v128 } from '@tercet/wasm/internal';
import { FAILED, FINISHED, type RowProgram } from '../row-program.ts';
import { compiledOnce } from '../rows/compiled-once.ts';
import { MemoryPlan, pack } from '../rows/memory-plan.ts';
import { PALETTE, type Png } from './chunks.ts';
import { ADLER_STEP_BYTES, LENGTH_ORDER, WINDOW_BYTES } from './deflate.ts';
import { defineAdler } from './deflate-kernels.ts';
import { defineShuffle, defineUnfilter, shuffleOf } from './filter-kernels.ts';
import { PAETH } from './filters.ts';
import { defineInflate, INFLATE, OVERRUN_BYTES, STAGE } from './inflate-kernel.ts';

/** For each count of channels, which of them gives red, green, blue and alpha. An alpha that is not stored is opaque. */
const CHANNEL_SOURCES = [[], [0, 0, 0, undefined], [0, 0, 0, 1], [0, 1, 2, undefined], [0, 1, 2, 3]];
/** How much is inflated in one step. With its pixels, it fits the second-level cache. */
const STEP_BYTES = 2 ** 17;
/** The address of a bit has 31 bits. */
const MOST_COMPRESSED_BYTES = 2 ** 27;
const ZLIB_HEADER_BYTES = 2;

/** The record that follows `INFLATE`. */
const ROWS = record({
  width: 4,
  channels: 4,
  rowsLeft: 4,
  /** The first inflated byte that is in no finished row. */
  unread: 4,
  checksum: 4,
  /** The latest unfiltered row, and room for the next. */
  above: 4,
  row: 4,
  shuffle: 4,
  pixels: 4,
});

const field = (offset: number) => i32.load(INFLATE.bytes, offset);
const setField = (offset: number, value: Expr) => i32.store(INFLATE.bytes, offset, value);
const failIf = (p: Procedure, condition: Expr) => p.if(condition, () => p.return(FAILED));
const isFinished = () => i32.eq(i32.load(0, INFLATE.stage), STAGE.finished);

/** The stream must hold the rows and no more, and end with their checksum, highest byte first. */
function finish(p: Procedure): void {
  const trailer = p.let(i32.shrU(i32.add(i32.load(0, INFLATE.bit), 7), 3));
  const stored = [0, 1, 2, 3].map((i) => i32.load8(trailer, i)).reduce((high, low) => i32.or(i32.shl(high, 8), low));
  failIf(p, i32.gtU(i32.shl(i32.add(trailer, 4), 3), i32.load(0, INFLATE.endBit)));
  failIf(p, i32.or(field(ROWS.rowsLeft), i32.ne(field(ROWS.unread), i32.load(0, INFLATE.out))));
  p.return(i32.select(i32.eq(stored, field(ROWS.checksum)), FINISHED, FAILED));
}

/** Moves what is still needed to the start of the output: the part of a row that is there, and deflate's window. */
function slide(p: Procedure): void {
  const [start, out] = p.lets([i32.load(0, INFLATE.outStart), i32.load(0, INFLATE.out)]);
  const windowStart = i32.sub(out, i32.minU(i32.sub(out, start), WINDOW_BYTES));
  const dropped = p.let(i32.sub(i32.minU(windowStart, field(ROWS.unread)), start));
  p.for(i32.add(start, dropped), out, 16, (from) => p.do(v128.store(i32.sub(from, dropped), 0, v128.load(from))));
  p.do(i32.store(0, INFLATE.out, i32.sub(out, dropped)), setField(ROWS.unread, i32.sub(field(ROWS.unread), dropped)));
}

function inflateMore(p: Procedure, inflate: Callable, adler: Callable): void {
  const out = i32.load(0, INFLATE.out);
  const [from, limit] = p.lets([out, i32.add(out, STEP_BYTES)]);
  p.while(i32.and(i32.ltU(out, limit), i32.eqz(isFinished())), () => failIf(p, i32.eqz(inflate(limit))));
  p.for(from, out, ADLER_STEP_BYTES, (at) =>
    p.do(setField(ROWS.checksum, adler(field(ROWS.checksum), at, i32.minU(i32.add(at, ADLER_STEP_BYTES), out)))),
  );
}

function defineStep(module: ModuleBuilder): void {
  const [inflate, adler] = [defineInflate(module), defineAdler(module)];
  const [unfilter, shuffle] = [defineUnfilter(module), defineShuffle(module)];
  module.define('step', (p) => {
    p.if(isFinished(), () => finish(p));
    slide(p);
    inflateMore(p, inflate, adler);
    const [width, channels, unread] = p.lets([ROWS.width, ROWS.channels, ROWS.unread].map(field));
    const length = p.let(i32.mul(width, channels));
    const count = p.let(i32.divU(i32.sub(i32.load(0, INFLATE.out), unread), i32.add(length, 1)));
    failIf(p, i32.gtU(count, field(ROWS.rowsLeft)));
    p.for(0, count, 1, (y) => {
      const [filter, above, row] = p.lets([i32.load8(unread), field(ROWS.above), field(ROWS.row)]);
      failIf(p, i32.gtU(filter, PAETH));
      const pixels = i32.add(field(ROWS.pixels), i32.shl(i32.mul(y, width), 2));
      p.do(unfilter(filter, i32.add(unread, 1), above, row, length, channels));
      p.do(shuffle(row, channels, pixels, 4, width, field(ROWS.shuffle)));
      p.do(setField(ROWS.above, row), setField(ROWS.row, above));
      p.advance(unread, i32.add(length, 1));
    });
    p.do(setField(ROWS.unread, unread), setField(ROWS.rowsLeft, i32.sub(field(ROWS.rowsLeft), count)));
    p.return(count);
  });
}

const pngModule = /* @__PURE__ */ compiledOnce(defineStep);

/** Deflate with a window of up to 32 KiB and no dictionary. The two bytes are a multiple of 31. */
const isZlibHeader = ([method, flags]: Uint8Array) =>
  (method & 0x8f) === 8 && (flags & 0x20) === 0 && ((method << 8) | flags) % 31 === 0;

/** The image's size has been checked. Gives nothing for a kind of PNG that is not common. */
export function pngProgram(png: Png): RowProgram | undefined {
  const { width, height, channels, compressed } = png;
  if (png.bits !== 8 || png.interlaced || png.colorType === PALETTE || png.transparency) return undefined;
  const size = compressed.reduce((sum, { length }) => sum + length, 0);
  const isUsual =
    size <= MOST_COMPRESSED_BYTES && compressed[0].length >= ZLIB_HEADER_BYTES && isZlibHeader(compressed[0]);
  const module = isUsual ? pngModule() : undefined;
  if (!module) return undefined;

  const [memory, header, length] = [new MemoryPlan(), new Uint8Array(INFLATE.bytes + ROWS.bytes), width * channels];
  memory.add(header);
  const input = memory.add(compressed);
  const shuffle = memory.add(shuffleOf(CHANNEL_SOURCES[channels], channels));
  const inflatedBytes = length + STEP_BYTES + OVERRUN_BYTES;
  const out = memory.reserve(WINDOW_BYTES + inflatedBytes);
  const [above, row] = [memory.reserve(length), memory.reserve(length)];
  const pixels = memory.reserve(Math.ceil((4 * inflatedBytes) / channels));
  const stream = { bit: 8 * (input + ZLIB_HEADER_BYTES), endBit: 8 * (input + size), out, outStart: out };
  const rows = { width, channels, rowsLeft: height, unread: out, checksum: 1, above, row, shuffle, pixels };
  header.set(pack(INFLATE, [stream]));
  header.set(LENGTH_ORDER, INFLATE.lengthOrder);
  header.set(pack(ROWS, [rows]), INFLATE.bytes);
  return { ...memory.image(), module, width, height, pixels, isOpaque: channels % 2 === 1 };
}
