/** PNG's row filters in WebAssembly SIMD. They do what filters.ts does, to the same bytes. */
import {
  type Callable,
  type Expr,
  i8x16,
  i16x8,
  i32,
  i32x4,
  type ModuleBuilder,
  NONE,
  v128,
} from '@tercet/wasm/internal';
import { AVERAGE, PAETH, SAMPLED_BYTE, SUB, UP } from './filters.ts';

const VECTOR_BYTES = 16;

/** In 16-bit lanes. */
function paeth(left: Expr, up: Expr, corner: Expr): Expr {
  const { add, sub, gtS } = i16x8;
  const [low, high] = [i16x8.minS(left, up), i16x8.maxS(left, up)];
  const threshold = sub(sub(add(add(corner, corner), corner), up), left);
  return v128.select(gtS(threshold, low), v128.select(gtS(high, threshold), corner, low), high);
}

const meanRoundedDown = (a: Expr, b: Expr) => i8x16.sub(i8x16.averageU(a, b), v128.and(v128.xor(a, b), 0x01010101));

/**
 * Defines `unfilter(filter, filtered, above, row, length, step)`. A pixel has up to 8 bytes, and 8 are always stored. The
 * next pixel replaces those that are not this one's.
 */
export function defineUnfilter(module: ModuleBuilder): Callable {
  return module.define('unfilter', (p, filter, filtered, above, row, length, step) => {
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
}

/** The magnitude of a vector's first byte, taken as signed. */
function magnitude(bytes: Expr): Expr {
  const byte = i32.and(i32x4.lane(bytes, 0), 255);
  return i32.minU(byte, i32.sub(256, byte));
}

/** Defines `filter(row, above, length, step, target)`, like `filterRow`. Both rows have a pixel of zeros before them. */
export function defineFilter(module: ModuleBuilder): void {
  module.define('filter', (p, row, above, length, step, target) => {
    /** Eight bytes from `i` on, as each filter leaves them. */
    const filtered = (i: Expr) => {
      const [[here, left], [up, corner]] = [row, above].map((start) =>
        [i, i32.sub(i, step)].map((at) => v128.load8x8(i32.add(start, at))),
      );
      return [left, up, paeth(left, up, corner)].map((guess) => i8x16.sub(here, guess));
    };
    const sums = [0, 0, 0].map((zero) => p.let(zero));
    p.for(step, length, SAMPLED_BYTE, (i) => {
      for (const [k, bytes] of filtered(i).entries()) p.advance(sums[k], magnitude(bytes));
    });
    const [sub, up, predicted] = sums;
    const other = i32.select(i32.leU(up, predicted), UP, PAETH);
    const filter = p.let(i32.select(i32.and(i32.ltU(sub, up), i32.leU(sub, predicted)), SUB, other));
    p.do(i32.store8(target, 0, filter));
    for (const [k, kind] of [SUB, UP, PAETH].entries()) {
      p.if(i32.eq(filter, kind), () =>
        p.for(0, length, 8, (i) => p.do(v128.store64(i32.add(target, i), 1, i8x16.narrowU(filtered(i)[k], NONE)))),
      );
    }
  });
}

/** What `shuffle` takes: for four pixels, which byte of the source each byte is, and then the bytes to set to 255. */
export function shuffleOf(sources: readonly (number | undefined)[], sourceStep: number): Uint8Array {
  const shuffle = new Uint8Array(2 * VECTOR_BYTES);
  for (let i = 0; i < 4 * sources.length; i++) {
    const source = sources[i % sources.length];
    if (source === undefined) shuffle[VECTOR_BYTES + i] = 255;
    else shuffle[i] = Math.floor(i / sources.length) * sourceStep + source;
  }
  return shuffle;
}

/** Defines `shuffle(from, fromStep, to, toStep, pixels, shuffle)`, which gives 8-bit pixels other channels. */
export function defineShuffle(module: ModuleBuilder): Callable {
  return module.define('shuffle', (p, from, fromStep, to, toStep, pixels, shuffle) => {
    const [sources, opaque] = p.lets([v128.load(shuffle), v128.load(shuffle, VECTOR_BYTES)]);
    p.for(0, pixels, 4, (x) => {
      const four = v128.load(i32.add(from, i32.mul(x, fromStep)));
      p.do(v128.store(i32.add(to, i32.mul(x, toStep)), 0, v128.or(i8x16.swizzle(four, sources), opaque)));
    });
  });
}
