/**
 * `CellGrid.addLines` in two steps. The first lists the crossings, which are the parts of lines within one row, four at a
 * time. The second adds those to the cells. Its branches are hard to predict, and cost less when they wait for no arithmetic.
 */
import {
  doubleLanes,
  type Expr,
  f64x2,
  i32,
  i32x4,
  interleave,
  intLanes,
  type ModuleBuilder,
  type Procedure,
  pickLanes,
  v128,
} from '@tercet/wasm/internal';
import { ONE, PRECISION, STEEP_ROWS, TILE_SHIFT } from '../cell-grid.ts';
import { LINE_BYTES, MEMORY, WAITING_CROSSINGS } from './memory.ts';

const toDouble = (value: Expr): Expr => f64x2.convertLowS(i32x4.splat(value));
/** Adding 1.5·2⁵² leaves a whole double in the low 32 bits of its lane. */
const truncated = (values: Expr): Expr => f64x2.add(f64x2.trunc(values), doubleLanes(0x18_0000_0000_0000));
const firstLane = (values: Expr): Expr => pickLanes(values, values, [0, 1, 0, 1]);
export const secondLane = (values: Expr): Expr => pickLanes(values, values, [2, 3, 2, 3]);

/** `at` is the crossing's offset in the lists. */
function addCrossing(p: Procedure, at: Expr): void {
  const { lows, highs, rises, cellRows, markRows } = MEMORY;
  const [low, high, rise, cells, marks] = p.lets(
    [lows, highs, rises, cellRows, markRows].map((list) => i32.load(at, list)),
  );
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
      const reached = p.let(i32x4.lane(truncated(f64x2.mul(toDouble(across), perUnit)), 0));
      p.set(carried, addShare(i32.sub(reached, risen), ONE));
      p.set(risen, reached);
      p.set(from, 0);
      p.keepRolled();
      p.advance(column, 1);
    };
    p.repeat(crossColumn, i32.ltS(column, lastColumn));
  });
  p.do(addTo(16, addShare(i32.sub(rise, risen), i32.and(high, ONE - 1))));
}

/** `listed` is the offset at which the lists end. The rest are the parameters of `addLines`, as vectors but for the shift. */
function listCrossings(
  p: Procedure,
  [one, other]: readonly Expr[],
  { listed, sign, stride, tiles, bandShift }: Record<string, Expr>,
): void {
  const descends = secondLane(f64x2.gt(other, one));
  const inGrid = (point: Expr) => f64x2.mul(f64x2.sub(point, v128.load(0, MEMORY.origin)), doubleLanes(ONE));
  const [start, end] = p.lets([v128.select(descends, one, other), v128.select(descends, other, one)].map(inGrid));
  const wholes = [start, end].map((point) => truncated(f64x2.add(point, doubleLanes(0, 0.5))));
  const [x, y, lastX, lastY] = p.lets(wholes.flatMap((point) => [0, 2].map((lane) => v128.broadcast(point, lane))));
  const span = f64x2.sub(end, start);
  const [way, slope, startX, startY] = p.lets([
    v128.select(descends, sign, i32x4.neg(sign)),
    f64x2.div(firstLane(span), secondLane(span)),
    firstLane(start),
    secondLane(start),
  ]);
  const rows = p.let(i32x4.add(i32x4.shrS(y, PRECISION), intLanes(0, 1, 2, 3)));
  const goesOn = p.let(0);
  const listFour = () => {
    const below = i32x4.shl(i32x4.add(rows, 1), PRECISION);
    const [upper, lower] = [below, secondLane(below)].map((pair) =>
      truncated(f64x2.add(startX, f64x2.mul(f64x2.sub(f64x2.convertLowS(pair), startY), slope))),
    );
    const leaves = i32x4.gtS(lastY, below);
    const [nextX, nextY, leaving] = p.lets([
      v128.select(leaves, pickLanes(upper, lower, [0, 2, 4, 6]), lastX),
      i32x4.minS(below, lastY),
      i32x4.bitmask(leaves),
    ]);
    const [fromX, fromY] = p.lets([pickLanes(x, nextX, [3, 4, 5, 6]), pickLanes(y, nextY, [3, 4, 5, 6])]);
    const cellRows = i32x4.add(i32x4.mul(v128.and(rows, -4), stride), v128.and(rows, 3));
    p.do(
      v128.store(listed, MEMORY.lows, i32x4.minS(fromX, nextX)),
      v128.store(listed, MEMORY.highs, i32x4.maxS(fromX, nextX)),
      v128.store(listed, MEMORY.rises, i32x4.mul(way, i32x4.sub(nextY, fromY))),
      v128.store(listed, MEMORY.cellRows, i32x4.shl(cellRows, 2)),
      v128.store(listed, MEMORY.markRows, i32x4.mul(i32x4.shrS(rows, bandShift), tiles)),
    );
    p.advance(listed, i32.shl(i32.popcnt(i32x4.bitmask(i32x4.gtS(nextY, fromY))), 2));
    p.set(x, nextX);
    p.set(y, nextY);
    p.set(rows, i32x4.add(rows, 4));
    p.keepRolled();
    p.set(goesOn, i32.and(leaving, 8));
  };
  p.repeat(listFour, goesOn);
}

function isLeftOver([one, other]: readonly Expr[]): Expr {
  const ys = interleave(one, other, 8, 1);
  const [top, bottom] = [0, 1].map((half) => v128.load(0, MEMORY.rows + 16 * half));
  const size = f64x2.abs(f64x2.sub(other, one));
  const height = f64x2.mul(secondLane(size), doubleLanes(1 / (STEEP_ROWS - 1)));
  const mayBeSteep = v128.and(f64x2.gt(height, size), f64x2.gt(height, doubleLanes(1)));
  return v128.anyTrue(v128.or(v128.or(f64x2.gt(top, ys), f64x2.gt(ys, bottom)), mayBeSteep));
}

export function defineAddLines(module: ModuleBuilder): void {
  const addCrossings = module.define('addCrossings', (p, listed) => p.for(0, listed, 4, (at) => addCrossing(p, at)));
  module.define('addLines', (p, lineBytes, signOfAll, gridStride, gridTiles, bandShift) => {
    const [line, leftOver] = [p.let(0), p.let(0)];
    p.while(i32.ltU(line, lineBytes), () => {
      const listed = p.let(0);
      const [sign, stride, tiles] = p.lets([signOfAll, gridStride, gridTiles].map(i32x4.splat));
      const listLine = () => {
        const ends = p.lets([0, 16].map((offset) => v128.load(line, MEMORY.lines + offset)));
        const keep = () => {
          p.do(...ends.map((point, i) => v128.store(leftOver, MEMORY.leftOver + 16 * i, point)));
          p.advance(leftOver, LINE_BYTES);
        };
        p.if(isLeftOver(ends), keep, () => listCrossings(p, ends, { listed, sign, stride, tiles, bandShift }));
        p.advance(line, LINE_BYTES);
      };
      p.repeat(listLine, i32.and(i32.ltU(line, lineBytes), i32.ltU(listed, 4 * WAITING_CROSSINGS)));
      p.do(addCrossings(listed));
    });
    p.return(leftOver);
  });
}
