/**
 * The two inner loops of coverage in WebAssembly. Each does exactly the arithmetic of the JavaScript that it stands in
 * for, so the bytes are the same with and without it.
 */
import {
  doubleLanes,
  type Expr,
  f64x2,
  i8x16,
  i32,
  i32x4,
  interleave,
  ints,
  ModuleBuilder,
  type Procedure,
  pickLanes,
  record,
  v128,
} from '@tercet/wasm/internal';
import { MOST_BAND_ROWS, ONE, PRECISION, STEEP_ROWS, TILE_SHIFT } from './cell-grid.ts';

/** How many of each the memory holds. It never grows, since a buffer that is detached slows every typed array in V8. */
export const ROOM = { lines: 1024, words: 1 << 16, marks: 1 << 17, cells: 9 << 17 } as const;

const LINE_BYTES = 32;

export const MEMORY = /* @__PURE__ */ record({
  /** Doubles: the left and the top of the grid. Then its top twice, and its bottom twice. */
  origin: 16,
  rows: 32,
  /** The fields of `BandSweeper` with these names. */
  sums: 4 * MOST_BAND_ROWS,
  lastWords: MOST_BAND_ROWS,
  lines: LINE_BYTES * ROOM.lines,
  words: 4 * ROOM.words,
  marks: ROOM.marks,
  cells: 4 * ROOM.cells,
});

export interface CoverageKernels {
  /**
   * As `CellGrid.addLines`. `sign` is −1 to negate them. Lines that leave the grid or may be steep are not added, but
   * moved to the front of the list, and the result is their bytes.
   */
  addLines(lineBytes: number, sign: number, stride: number, tiles: number, bandShift: number): number;
  /** As `BandSweeper.sweepColumns`, from the cell `first`. The words go to `MEMORY.words`. */
  sweepColumns(first: number, stride: number, groups: number, columns: number, evenOdd: number): void;
}

const toDouble = (value: Expr): Expr => f64x2.convertLowS(i32x4.splat(value));
/** Adding 1.5·2⁵² leaves a whole double in the low 32 bits of its lane. */
const truncated = (values: Expr): Expr => f64x2.add(f64x2.trunc(values), doubleLanes(0x18_0000_0000_0000));
const toInt = (values: Expr): Expr => i32x4.lane(truncated(values), 0);
const secondLane = (values: Expr): Expr => pickLanes(values, values, [2, 3, 2, 3]);

/** Adds the part of a line that crosses one row, from `low` to `high`. `cells` and `marks` are those of its column 0. */
function addCrossing(p: Procedure, { cells, marks, low, high, rise }: Record<string, Expr>): void {
  const [column, lastColumn] = p.lets([low, high].map((x) => i32.shrS(x, PRECISION)));
  const [from, risen, carried] = [p.let(i32.and(low, ONE - 1)), p.let(0), p.let(0)];
  const cell = i32.add(cells, i32.shl(column, 4));
  const addTo = (offset: number, amount: Expr) =>
    i32.store(cell, MEMORY.cells + offset, i32.add(i32.load(cell, MEMORY.cells + offset), amount));
  const addShare = (share: Expr, to: Expr | number): Expr => {
    const spill = p.let(i32.shrS(i32.add(i32.mul(share, i32.add(from, to)), ONE), PRECISION + 1));
    const mark = i32.store8(i32.add(marks, i32.shrS(column, TILE_SHIFT)), MEMORY.marks, 1);
    p.do(addTo(0, i32.sub(i32.add(carried, share), spill)), mark);
    return spill;
  };
  p.if(i32.ltS(column, lastColumn), () => {
    const perUnit = p.let(f64x2.div(toDouble(rise), toDouble(i32.sub(high, low))));
    const crossColumn = () => {
      const across = i32.sub(i32.shl(i32.add(column, 1), PRECISION), low);
      const reached = p.let(toInt(f64x2.mul(toDouble(across), perUnit)));
      p.set(carried, addShare(i32.sub(reached, risen), ONE));
      p.set(risen, reached);
      p.set(from, 0);
      p.advance(column, 1);
    };
    p.repeat(crossColumn, i32.ltS(column, lastColumn));
  });
  p.do(addTo(16, addShare(i32.sub(rise, risen), i32.and(high, ONE - 1))));
}

/** The parameters of `addLines` are given by name. */
function addLine(
  p: Procedure,
  [one, other]: readonly Expr[],
  { sign, stride, tiles, bandShift }: Record<string, Expr>,
) {
  const descends = secondLane(f64x2.gt(other, one));
  const inGrid = (point: Expr) => f64x2.mul(f64x2.sub(point, v128.load(0, MEMORY.origin)), doubleLanes(ONE));
  const [start, end] = p.lets([v128.select(descends, one, other), v128.select(descends, other, one)].map(inGrid));
  const wholes = [start, end].map((point) => truncated(f64x2.add(point, doubleLanes(0, 0.5))));
  const [x, y, lastX, lastY] = p.lets(wholes.flatMap((point) => [i32x4.lane(point, 0), i32x4.lane(point, 2)]));
  const way = p.let(i32.select(i32x4.lane(descends, 0), sign, i32.sub(0, sign)));
  const span = f64x2.sub(end, start);
  const [slope, startY] = p.lets([f64x2.div(span, secondLane(span)), secondLane(start)]);
  p.while(i32.ltS(y, lastY), () => {
    const row = p.let(i32.shrS(y, PRECISION));
    const below = i32.shl(i32.add(row, 1), PRECISION);
    const crossing = toInt(f64x2.add(start, f64x2.mul(f64x2.sub(toDouble(below), startY), slope)));
    const goesOn = i32.ltS(below, lastY);
    const [nextX, nextY] = p.lets([i32.select(goesOn, crossing, lastX), i32.select(goesOn, below, lastY)]);
    const [cells, marks, low, high, rise] = p.lets([
      i32.shl(i32.add(i32.mul(i32.and(row, -4), stride), i32.and(row, 3)), 2),
      i32.mul(i32.shrS(row, bandShift), tiles),
      i32.select(i32.ltS(x, nextX), x, nextX),
      i32.select(i32.ltS(x, nextX), nextX, x),
      i32.mul(way, i32.sub(nextY, y)),
    ]);
    addCrossing(p, { cells, marks, low, high, rise });
    p.set(x, nextX);
    p.set(y, nextY);
  });
}

function isLeftOver([one, other]: readonly Expr[]): Expr {
  const ys = interleave(one, other, 8, 1);
  const [top, bottom] = [0, 1].map((half) => v128.load(0, MEMORY.rows + 16 * half));
  const size = f64x2.abs(f64x2.sub(other, one));
  const height = f64x2.mul(secondLane(size), doubleLanes(1 / (STEEP_ROWS - 1)));
  const mayBeSteep = v128.and(f64x2.gt(height, size), f64x2.gt(height, doubleLanes(1)));
  return v128.anyTrue(v128.or(v128.or(f64x2.gt(top, ys), f64x2.gt(ys, bottom)), mayBeSteep));
}

function defineAddLines(module: ModuleBuilder): void {
  module.define('addLines', (p, lineBytes, sign, stride, tiles, bandShift) => {
    const leftOver = p.let(0);
    p.for(0, lineBytes, LINE_BYTES, (line) => {
      const ends = p.lets([0, 16].map((offset) => v128.load(line, MEMORY.lines + offset)));
      const keep = () => {
        p.do(...ends.map((point, i) => v128.store(leftOver, MEMORY.lines + 16 * i, point)));
        p.advance(leftOver, LINE_BYTES);
      };
      p.if(isLeftOver(ends), keep, () => addLine(p, ends, { sign, stride, tiles, bandShift }));
    });
    p.return(leftOver);
  });
}

const toBytes = (areas: Expr): Expr =>
  i32x4.shrS(i32x4.add(i32x4.sub(areas, i32x4.shrS(areas, 8)), ONE >> 9), PRECISION - 8);

function defineSweepColumns(module: ModuleBuilder): void {
  module.define('sweepColumns', (p, first, stride, groups, columns, evenOdd) => {
    p.for(0, groups, 1, (group) => {
      const [sums, bytes] = p.lets([v128.load(i32.shl(group, 4), MEMORY.sums), ints(0)]);
      const [row, out] = p.lets([i32.add(i32.shl(first, 2), i32.shl(i32.mul(group, stride), 4)), i32.shl(group, 2)]);
      const word = i8x16.swizzle(bytes, 0x0c080400);
      p.for(row, i32.add(row, i32.shl(columns, 4)), 16, (cell) => {
        p.set(sums, i32x4.add(sums, v128.load(cell, MEMORY.cells)));
        p.set(bytes, toBytes(sums));
        p.if(v128.anyTrue(i32x4.shrS(bytes, 8)), () => {
          const folded = i32x4.abs(i32x4.sub(v128.and(i32x4.add(sums, ONE), 2 * ONE - 1), ONE));
          const clamped = i32x4.minS(i32x4.abs(sums), ONE);
          p.set(bytes, toBytes(v128.select(i32x4.splat(i32.sub(0, evenOdd)), folded, clamped)));
        });
        p.do(v128.store(cell, MEMORY.cells, 0), v128.store32(out, MEMORY.words, word));
        p.advance(out, i32.shl(groups, 2));
      });
      p.do(v128.store(i32.shl(group, 4), MEMORY.sums, sums), v128.store32(i32.shl(group, 2), MEMORY.lastWords, word));
    });
  });
}

/** Gives nothing where WebAssembly cannot run, as under a content security policy. */
export function startKernels(): { kernels: CoverageKernels; buffer: ArrayBuffer } | undefined {
  const module = new ModuleBuilder();
  defineAddLines(module);
  defineSweepColumns(module);
  try {
    const pages = Math.ceil(MEMORY.bytes / 0x1_0000);
    const memory = new WebAssembly.Memory({ initial: pages, maximum: pages });
    const { exports } = new WebAssembly.Instance(module.compile(false), { env: { memory } });
    return { kernels: exports as unknown as CoverageKernels, buffer: memory.buffer };
  } catch {
    return undefined;
  }
}
