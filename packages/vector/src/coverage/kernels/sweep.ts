/** `BandSweeper.sweep`, which here looks at the marks of sixteen tiles at a time. */
import {
  type Callable,
  type Expr,
  i8x16,
  i16x8,
  i32,
  i32x4,
  ints,
  type ModuleBuilder,
  type Procedure,
  times,
  v128,
} from '@tercet/wasm/internal';
import { WIDEST_BRIDGE } from '../band-sweeper.ts';
import { MOST_BAND_ROWS, ONE, PRECISION, TILE_SHIFT } from '../cell-grid.ts';
import { MEMORY, STRIP_FIELDS, STRIPS_AT_ONCE, WORDS_AT_ONCE } from './memory.ts';

const STRIP_BYTES = 4 * STRIP_FIELDS;
/** Bits that say what the last column holds. With both, it is mixed. */
const NOT_CLEAR = 1;
const NOT_COVERED = 2;

const toBytes = (areas: Expr): Expr =>
  i32x4.shrS(i32x4.add(i32x4.sub(areas, i32x4.shrS(areas, 8)), ONE >> 9), PRECISION - 8);

/** `first` is the offset of the first cell, and `to` that of the first word. It gives what the last column holds. */
function defineSweepColumns(module: ModuleBuilder): Callable {
  return module.define('sweepColumns', (p, first, stride, rows, columns, to, evenOdd) => {
    const [fill, step] = [p.let(0), p.let(i32.and(i32.add(rows, 3), -4))];
    p.for(0, rows, 4, (row) => {
      const [sums, bytes] = p.lets([v128.load(i32.shl(row, 2), MEMORY.sums), ints(0)]);
      const [cell, out] = p.lets([i32.add(first, i32.shl(i32.mul(row, stride), 2)), i32.add(to, row)]);
      const end = p.let(i32.add(cell, i32.shl(columns, 4)));
      const sweepColumn = () => {
        p.set(sums, i32x4.add(sums, v128.load(cell, MEMORY.cells)));
        p.set(bytes, toBytes(sums));
        p.if(v128.anyTrue(i32x4.shrS(bytes, 8)), () => {
          const folded = i32x4.abs(i32x4.sub(v128.and(i32x4.add(sums, ONE), 2 * ONE - 1), ONE));
          const clamped = i32x4.minS(i32x4.abs(sums), ONE);
          p.set(bytes, toBytes(v128.select(i32x4.splat(i32.sub(0, evenOdd)), folded, clamped)));
        });
        p.do(v128.store(cell, MEMORY.cells, 0), v128.store32(out, MEMORY.words, i8x16.swizzle(bytes, 0x0c080400)));
        p.advance(out, step);
        p.advance(cell, 16);
      };
      p.repeat(sweepColumn, i32.ne(cell, end));
      p.do(v128.store(i32.shl(row, 2), MEMORY.sums, sums));
      const inBand = i32.sub(i32.shl(1, i32.minU(i32.sub(rows, row), 4)), 1);
      const isNotCovered = i32.and(i32x4.bitmask(i32x4.gtS(255, bytes)), inBand);
      p.set(
        fill,
        i32.or(fill, i32.or(i32.select(v128.anyTrue(bytes), NOT_CLEAR, 0), i32.select(isNotCovered, NOT_COVERED, 0))),
      );
    });
    p.return(fill);
  });
}

/** The marks of one band, and the tile in hand. */
class MarkReader {
  readonly tile: Expr;
  readonly #p: Procedure;
  readonly #tiles: Expr;
  /** A bit for each of the sixteen tiles from the one in hand on. */
  readonly #ahead: Expr;

  constructor(p: Procedure, first: Expr, tiles: Expr) {
    this.#p = p;
    this.#tiles = tiles;
    this.tile = p.let(0);
    const marks = i8x16.bitmask(i16x8.shl(v128.load(i32.add(p.let(first), this.tile), MEMORY.marks), 7));
    this.#ahead = i32.and(marks, i32.sub(i32.shl(1, i32.minU(i32.sub(tiles, this.tile), 16)), 1));
  }

  /** Goes on until it is at a marked tile, or past the last. */
  skipGap(): void {
    const [p, tile] = [this.#p, this.tile];
    const step = p.let(0);
    const skip = () => {
      p.set(step, i32.ctz(i32.or(this.#ahead, 1 << 16)));
      p.keepRolled();
      p.set(tile, i32.minU(i32.add(tile, step), this.#tiles));
    };
    p.repeat(skip, i32.and(i32.eq(step, 16), i32.ltU(tile, this.#tiles)));
  }

  /** Goes on to the start of the next gap that is too wide to bridge. */
  skipRun(): void {
    const p = this.#p;
    const [step, most] = [p.let(0), 16 - WIDEST_BRIDGE];
    const skip = () => {
      const ahead = p.let(this.#ahead);
      const bridged = times(WIDEST_BRIDGE + 1, (i) => i32.shrU(ahead, i)).reduce((a, b) => i32.or(a, b));
      p.set(step, i32.minU(i32.ctz(i32.xor(bridged, -1)), most));
      p.keepRolled();
      p.advance(this.tile, step);
    };
    p.repeat(skip, i32.eq(step, most));
  }
}

export function defineSweep(module: ModuleBuilder): void {
  const sweepColumns = defineSweepColumns(module);
  module.define('sweep', (p, top, width, height, tiles, bandShift, evenOdd) => {
    const [words, strips, stride] = [p.let(0), p.let(0), p.let(i32.add(i32.shl(tiles, TILE_SHIFT), 1))];
    const sweepBand = () => {
      const rows = p.let(i32.minU(i32.sub(height, top), i32.shl(1, bandShift)));
      const columnBytes = p.let(i32.and(i32.add(rows, 3), -4));
      const marks = new MarkReader(p, i32.mul(i32.shrU(top, bandShift), tiles), tiles);
      const next = i32.shl(marks.tile, TILE_SHIFT);
      p.do(...times(MOST_BAND_ROWS / 4, (i) => v128.store(0, MEMORY.sums + 16 * i, 0)));
      marks.skipGap();
      p.while(i32.ltU(marks.tile, tiles), () => {
        const [left, swept, fill] = [p.let(next), p.let(next), p.let(0)];
        const sweepRun = () => {
          marks.skipRun();
          const first = i32.shl(i32.add(i32.mul(top, stride), i32.shl(swept, 2)), 2);
          const to = i32.add(words, i32.mul(i32.sub(swept, left), columnBytes));
          const end = p.let(i32.add(next, 1));
          p.set(fill, sweepColumns(first, stride, rows, i32.sub(end, swept), to, evenOdd));
          p.set(swept, end);
          marks.skipGap();
        };
        p.repeat(sweepRun, i32.and(i32.eq(fill, NOT_CLEAR | NOT_COVERED), i32.ltU(swept, stride)));
        const columns = p.let(i32.sub(i32.minU(swept, width), left));
        p.if(i32.gtS(columns, 0), () => {
          const across = i32.select(i32.eq(fill, NOT_CLEAR), i32.sub(i32.minU(next, width), left), columns);
          p.do(
            ...[left, top, across, rows, columns].map((field, i) => i32.store(strips, MEMORY.strips + 4 * i, field)),
          );
          p.advance(strips, STRIP_BYTES);
          p.advance(words, i32.mul(columns, columnBytes));
        });
      });
      p.advance(top, rows);
    };
    const hasRoom = i32.and(i32.ltU(words, 4 * WORDS_AT_ONCE), i32.ltU(strips, STRIP_BYTES * STRIPS_AT_ONCE));
    p.repeat(sweepBand, i32.and(i32.ltU(top, height), hasRoom));
    p.if(i32.eq(top, height), () => {
      const markCount = i32.mul(i32.add(i32.shrU(height, bandShift), 1), tiles);
      p.for(0, markCount, 16, (at) => p.do(v128.store(at, MEMORY.marks, 0)));
    });
    p.do(i32.store(0, MEMORY.written, i32.shrU(words, 2)), i32.store(0, MEMORY.written + 4, i32.shrU(strips, 2)));
    p.return(top);
  });
}
