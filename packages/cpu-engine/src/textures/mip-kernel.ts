/** Makes the mip levels of 8-bit textures whose sides are powers of two, to the same bytes as `buildMips` gives. */
import {
  ALL,
  atomics,
  type Callable,
  callSlot,
  type Expr,
  i8x16,
  i16x8,
  i32,
  interleave,
  intLanes,
  ModuleBuilder,
  type Procedure,
  record,
  shorts,
  times,
  v128,
} from '@tercet/wasm/internal';
import { ALPHA_SHIFT } from '../formats/srgb.ts';
import { CONTROL, SLOT, SURFACE } from '../layout/records.ts';

/** A thread takes so many rows of the first level at a time, and follows them down while they are in its cache. */
export const BAND_SHIFT = 6;

/** The tables of `srgbMipTables`. */
export const MIP_TABLES = record({ toLinear: 256 * 2, toSrgb: 2 ** 14 });

export const MIP_LEVEL = record({
  /** Two `SURFACE`s: the texels as bytes, and as the texture holds them. They differ only for `LINEAR_SHORTS`. */
  encoded: SURFACE.bytes,
  stored: SURFACE.bytes,
});

/** One texture to fill. */
export const MIP_JOB = record({
  /** The next `MIP_JOB`, or 0. */
  next: 4,
  /** `MIP_TABLES` if colour is sRGB, and else 0. */
  tables: 4,
  levelCount: 4,
  /** How many levels have at least one row in each band. */
  bandLevels: 4,
  bandCount: 4,
  bandsTaken: 4,
  bandsDone: 4,
  /** For the host: `Decoding.status`. */
  isDecoded: 4,
  /** For the host: set if colour is sRGB and a texel is not opaque. */
  hasAlpha: 4,
  levels: 16 * MIP_LEVEL.bytes,
});

const rowOf = (surface: Expr, y: Expr) =>
  i32.add(i32.load(surface, SURFACE.origin), i32.mul(y, i32.load(surface, SURFACE.pitchBytes)));

/** Four texels at a time. Halves round up and down in turn, so that brightness does not drift, but always up in a line. */
function halveRow(p: Procedure, [top, bottom, to, bytes, isLine]: readonly Expr[]): void {
  const bias = p.let(intLanes(0x20002, 0x20002, 0x10001, 0x10001));
  p.if(isLine, () => p.set(bias, shorts(2)));
  p.for(0, bytes, 16, (x) => {
    const load = (row: Expr, pair: number) => v128.load8x8(i32.add(row, i32.add(x, x)), 8 * pair);
    const columns = times(4, (pair) => i16x8.add(load(top, pair), load(bottom, pair)));
    const [first, second] = [0, 2].map((i) => {
      const [left, right] = ([0, 1] as const).map((half) => interleave(columns[i], columns[i + 1], 8, half));
      return i16x8.shrU(i16x8.add(i16x8.add(left, right), bias), 2);
    });
    p.do(v128.store(i32.add(to, x), 0, i8x16.narrowU(first, second)));
  });
}

function halveSrgbRow(p: Procedure, [top, bottom, to, bytes, tables]: readonly Expr[]): void {
  const linear = (byte: Expr) => i32.load16(i32.add(tables, i32.shl(byte, 1)), MIP_TABLES.toLinear);
  p.for(to, i32.add(to, bytes), 4, (texel) => {
    for (let channel = 0; channel < 4; channel++) {
      const four = [top, bottom].flatMap((row) => [i32.load8(row, channel), i32.load8(row, 4 + channel)]);
      const sum = (channel < 3 ? four.map(linear) : four).reduce((a, b) => i32.add(a, b));
      const mean = i32.shrU(i32.add(sum, 2), 2);
      p.do(i32.store8(texel, channel, channel < 3 ? i32.load8(i32.add(tables, mean), MIP_TABLES.toSrgb) : mean));
    }
    for (const row of [top, bottom]) p.advance(row, 8);
  });
}

/** From sRGB bytes to `LINEAR_SHORTS`. */
function decodeRow(p: Procedure, from: Expr, to: Expr, bytes: Expr): void {
  p.for(from, i32.add(from, bytes), 4, (texel) => {
    const channels = times(4, (channel) => i32.load8(texel, channel));
    const linear = (byte: Expr, channel: number) =>
      channel < 3 ? i32.load16(i32.shl(byte, 1), CONTROL.linear) : i32.shl(byte, ALPHA_SHIFT);
    p.do(...channels.map((byte, channel) => i32.store16(to, 2 * channel, linear(byte, channel))));
    p.advance(to, 8);
  });
}

/** A row of under four texels is read with its padding, which may raise a false alarm but does no other harm. */
function noteAlpha(p: Procedure, job: Expr, row: Expr, bytes: Expr): void {
  const common = p.let(ALL);
  p.for(row, i32.add(row, bytes), 16, (four) => p.set(common, v128.and(common, v128.load(four))));
  p.if(v128.anyTrue(v128.andNot(0xff000000, common)), () => p.do(i32.store(job, MIP_JOB.hasAlpha, 1)));
}

/** Defines `makeRow(job, level, y)`. A source that is one texel wide or high counts that texel twice. */
function defineMakeRow(module: ModuleBuilder): Callable {
  return module.define('makeRow', (p, job, index, y) => {
    const level = p.let(i32.add(i32.add(job, MIP_JOB.levels), i32.mul(index, MIP_LEVEL.bytes)));
    const [row, bytes] = p.lets([rowOf(level, y), i32.shl(i32.load(level, SURFACE.width), 2)]);
    const tables = p.let(i32.load(job, MIP_JOB.tables));
    p.if(i32.and(i32.eqz(index), i32.ne(tables, 0)), () => noteAlpha(p, job, row, bytes));
    p.if(index, () => {
      const source = i32.sub(level, MIP_LEVEL.bytes);
      const [isColumn, isRow] = [SURFACE.width, SURFACE.height].map((side) => i32.eq(i32.load(source, side), 1));
      const [top, bottom] = p.lets([0, i32.eqz(isRow)].map((down) => rowOf(source, i32.add(i32.add(y, y), down))));
      p.if(isColumn, () => p.do(...[top, bottom].map((texel) => i32.store(texel, 4, i32.load(texel)))));
      p.if(
        tables,
        () => halveSrgbRow(p, [top, bottom, row, bytes, tables]),
        () => halveRow(p, [top, bottom, row, bytes, i32.or(isColumn, isRow)]),
      );
    });
    const stored = p.let(rowOf(i32.add(level, MIP_LEVEL.stored), y));
    p.if(i32.ne(stored, row), () => decodeRow(p, row, stored, bytes));
  });
}

/** Exports `makeMips(thread, job)`. The thread that ends a texture's last band makes the smallest levels and the borders. */
export function mipKernel(): ModuleBuilder {
  const module = new ModuleBuilder();
  const makeRow = defineMakeRow(module);
  module.define('makeMips', (p, _thread, job) => {
    const field = (offset: number) => i32.load(job, offset);
    const levelAt = (index: Expr) => i32.add(i32.add(job, MIP_JOB.levels), i32.mul(index, MIP_LEVEL.bytes));
    const heightOf = (index: Expr) => i32.load(levelAt(index), SURFACE.height);
    const makeRows = (index: Expr, from: Expr | number, to: Expr) =>
      p.for(from, to, 1, (y) => p.do(makeRow(job, index, y)));
    p.while(job, () => {
      p.loop((leaveIf) => {
        const band = p.let(atomics.add(job, MIP_JOB.bandsTaken, 1));
        leaveIf(i32.geU(band, field(MIP_JOB.bandCount)));
        p.for(0, field(MIP_JOB.bandLevels), 1, (index) => {
          const rows = i32.divU(heightOf(index), field(MIP_JOB.bandCount));
          makeRows(index, i32.mul(band, rows), i32.mul(i32.add(band, 1), rows));
        });
        p.if(i32.eq(i32.add(atomics.add(job, MIP_JOB.bandsDone, 1), 1), field(MIP_JOB.bandCount)), () => {
          p.for(field(MIP_JOB.bandLevels), field(MIP_JOB.levelCount), 1, (index) =>
            makeRows(index, 0, heightOf(index)),
          );
          p.for(0, field(MIP_JOB.levelCount), 1, (index) =>
            p.do(callSlot(SLOT.repeatBorder, i32.add(levelAt(index), MIP_LEVEL.stored))),
          );
        });
      });
      p.set(job, field(MIP_JOB.next));
    });
  });
  return module;
}
