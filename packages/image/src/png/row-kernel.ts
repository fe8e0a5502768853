/** Undoes PNG's row filters and makes RGBA pixels with WebAssembly SIMD. It pays for all but small images. */
import { type Expr, i8x16, i16x8, i32, ModuleBuilder, NONE, roundUp, times, v128 } from '@tercet/wasm/internal';
import { AVERAGE, PAETH, SUB, UP } from './filters.ts';

const PAGE_BYTES = 65536;
const VECTOR_BYTES = 16;
/** For each count of channels, which of them gives red, green, blue and alpha. An alpha that is not stored is opaque. */
const CHANNEL_SOURCES = [[], [0, 0, 0], [0, 0, 0, 1], [0, 1, 2], [0, 1, 2, 3]];
/** The memory starts with the shuffle that spreads four pixels, and the bytes that are then set to 255. */
const [SHUFFLE, OPAQUE, FIRST_ROW] = [0, VECTOR_BYTES, 2 * VECTOR_BYTES];

/** In 16-bit lanes, and in the form of `paeth` in filters.ts. */
function paeth(left: Expr, up: Expr, corner: Expr): Expr {
  const { add, sub, gtS } = i16x8;
  const [low, high] = [i16x8.minS(left, up), i16x8.maxS(left, up)];
  const threshold = sub(sub(add(add(corner, corner), corner), up), left);
  return v128.select(gtS(threshold, low), v128.select(gtS(high, threshold), corner, low), high);
}

const meanRoundedDown = (a: Expr, b: Expr) => i8x16.sub(i8x16.averageU(a, b), v128.and(v128.xor(a, b), 0x01010101));

/** A pixel has up to 8 bytes, and 8 are always stored. The next pixel replaces those that are not this one's. */
function buildModule(): ModuleBuilder {
  const module = new ModuleBuilder();
  module.define('unfilter', (p, filter, filtered, above, row, length, step) => {
    const [left, corner] = p.lets([NONE, NONE]);
    const eachPixel = (kind: number, write: (at: (start: Expr) => Expr) => void, stride: Expr | number = step) =>
      p.if(i32.eq(filter, kind), () => p.for(0, length, stride, (i) => write((start) => i32.add(start, i))));
    const addPrediction = (kind: number, predict: (up: Expr) => Expr) =>
      eachPixel(kind, (at) => {
        p.set(left, i8x16.add(v128.load64(at(filtered)), predict(v128.load64(at(above)))));
        p.do(v128.store64(at(row), 0, left));
      });
    const eachVector = (kind: number, undo: (bytes: Expr, up: Expr) => Expr) =>
      eachPixel(
        kind,
        (at) => p.do(v128.store(at(row), 0, undo(v128.load(at(filtered)), v128.load(at(above))))),
        VECTOR_BYTES,
      );
    eachVector(0, (bytes) => bytes);
    eachVector(UP, i8x16.add);
    addPrediction(SUB, () => left);
    addPrediction(AVERAGE, (up) => meanRoundedDown(left, up));
    eachPixel(PAETH, (at) => {
      const up = p.let(v128.load8x8(at(above)));
      // Adding bytes keeps the upper half of each lane zero.
      p.set(left, i8x16.add(v128.load8x8(at(filtered)), paeth(left, up, corner)));
      p.set(corner, up);
      p.do(v128.store64(at(row), 0, i8x16.narrowU(left, left)));
    });
  });
  module.define('spread', (p, row, pixels, end, step) => {
    const [shuffle, opaque] = p.lets([v128.load(SHUFFLE), v128.load(OPAQUE)]);
    p.for(pixels, end, VECTOR_BYTES, (to) => {
      p.do(v128.store(to, 0, v128.or(i8x16.swizzle(v128.load(row), shuffle), opaque)));
      p.advance(row, i32.shl(step, 2));
    });
  });
  return module;
}

let compiled: WebAssembly.Module | undefined;

/** Takes the rows of one pass in turn. */
export class RowKernel {
  readonly #exports: Record<'unfilter' | 'spread', (...args: number[]) => void>;
  readonly #memory: Uint8Array;
  readonly #length: number;
  readonly #step: number;
  readonly #pixels: number;
  #row: number;
  #above: number;

  /** `length` is the bytes in a row, and `step` those in a pixel, at least 1. */
  constructor(length: number, step: number) {
    const pitch = roundUp(length, VECTOR_BYTES) + VECTOR_BYTES;
    [this.#length, this.#step] = [length, step];
    [this.#row, this.#above, this.#pixels] = [1, 2, 3].map((i) => FIRST_ROW + i * pitch);
    const pages = Math.ceil((this.#pixels + 4 * pitch) / PAGE_BYTES);
    const memory = new WebAssembly.Memory({ initial: pages, maximum: pages });
    compiled ??= buildModule().compile(false);
    this.#exports = new WebAssembly.Instance(compiled, { env: { memory } }).exports as never;
    this.#memory = new Uint8Array(memory.buffer);
    const sources = times(VECTOR_BYTES, (i) => CHANNEL_SOURCES[step]?.[i & 3]);
    for (const [i, source] of sources.entries()) {
      if (source === undefined) this.#memory[OPAQUE + i] = 255;
      else this.#memory[SHUFFLE + i] = (i >> 2) * step + source;
    }
  }

  /** The result holds until the next row but one. */
  unfilter(filter: number, filtered: Uint8Array): Uint8Array {
    const row = this.#above;
    this.#above = this.#row;
    this.#row = row;
    this.#memory.set(filtered, FIRST_ROW);
    this.#exports.unfilter(filter, FIRST_ROW, this.#above, row, this.#length, this.#step);
    return this.#memory.subarray(row, row + this.#length);
  }

  /** The latest row as RGBA, for 8-bit samples that stand for themselves. */
  pixels(): Uint8Array {
    const end = this.#pixels + (4 * this.#length) / this.#step;
    this.#exports.spread(this.#row, this.#pixels, end, this.#step);
    return this.#memory.subarray(this.#pixels, end);
  }
}

/** Gives nothing where WebAssembly is missing or refused, as by a content security policy. */
export function rowKernel(length: number, step: number): RowKernel | undefined {
  try {
    return new RowKernel(length, step);
  } catch {
    return undefined;
  }
}
