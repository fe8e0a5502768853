/** From planes of Y, Cb and Cr to RGBA pixels, with libjpeg's triangle filter for chroma and its rounding. */
import {
  type Callable,
  type Expr,
  i8x16,
  i16x8,
  i32,
  i32x4,
  interleave,
  type ModuleBuilder,
  shorts,
  v128,
} from '@tercet/wasm/internal';
import { sampleRow } from './dct-kernel.ts';
import { IMAGE, PLANE } from './records.ts';

const { add, sub, q15MulRound } = i16x8;
const HALVES = [0, 1] as const;

const threeToOne = (near: Expr, far: Expr) => add(add(near, near), add(near, far));

/** Defines `fullRow(plane, y)`, which gives the address of the plane's samples for a row of pixels, one for each. */
function defineFullRow(module: ModuleBuilder): Callable {
  return module.define('fullRow', (p, plane, y) => {
    const fields = [PLANE.widened, PLANE.width, PLANE.rowShift, PLANE.lastRow];
    const [widened, width, rowShift, lastRow] = p.lets(fields.map((field) => i32.load(plane, field)));
    p.if(i32.eqz(widened), () => p.return(sampleRow(plane, y)));
    const row = i32.shrU(y, rowShift);
    const below = i32.minU(i32.add(row, rowShift), lastRow);
    const above = i32.select(row, i32.sub(row, rowShift), 0);
    // These point one sample to the left of the rows, whose ends are then repeated.
    const rows = p.lets([row, i32.select(i32.and(y, 1), below, above)].map((at) => i32.sub(sampleRow(plane, at), 1)));
    for (const start of rows) {
      const end = i32.add(start, width);
      p.do(i32.store8(start, 0, i32.load8(start, 1)), i32.store8(end, 1, i32.load8(end)));
    }
    // libjpeg rounds even and odd columns differently, so that halves do not all go one way.
    const biasOf = (halved: number, whole: number) =>
      i32x4.splat(i32.mul(i32.select(rowShift, halved, whole), 0x10001));
    const biases = p.lets([biasOf(8, 4), biasOf(7, 8)]);
    p.for(0, width, 8, (x) => {
      const [left, here, right] = [0, 1, 2].map((offset) =>
        threeToOne(v128.load8x8(i32.add(rows[0], x), offset), v128.load8x8(i32.add(rows[1], x), offset)),
      );
      const [even, odd] = [left, right].map((side, i) => i16x8.shrU(add(threeToOne(here, side), biases[i]), 4));
      p.do(v128.store(i32.add(widened, i32.add(x, x)), 0, v128.or(even, i16x8.shl(odd, 8))));
    });
    p.return(widened);
  });
}

/** Eight pixels, by JFIF's weights. Each is split into a whole part and a fraction that fits 16 bits. */
function toRgba(luma: Expr, cb: Expr, cr: Expr): Expr[] {
  const red = add(add(luma, cr), q15MulRound(cr, shorts(13172)));
  const blue = add(add(luma, cb), q15MulRound(cb, shorts(25297)));
  const [low, high] = HALVES.map((half) =>
    i32x4.shrS(i32x4.add(i32x4.dot(interleave(cb, cr, 2, half), shorts(-22554, 18734)), 2 ** 15), 16),
  );
  const green = add(sub(luma, cr), i16x8.narrowS(low, high));
  const [redBlue, greenAlpha] = [i8x16.narrowU(red, blue), i8x16.narrowU(green, shorts(255))];
  const [redGreen, blueAlpha] = HALVES.map((half) => interleave(redBlue, greenAlpha, 1, half));
  return HALVES.map((half) => interleave(redGreen, blueAlpha, 2, half));
}

/** Defines `writePixels(from, to)`, which writes those rows to `IMAGE.pixels`. A grey image has two planes of grey. */
export function defineWritePixels(module: ModuleBuilder): Callable {
  const fullRow = defineFullRow(module);
  return module.define('writePixels', (p, from, to) => {
    const [width, planes, pixels] = p.lets([IMAGE.width, IMAGE.planes, IMAGE.pixels].map((at) => i32.load(0, at)));
    p.for(from, to, 1, (y) => {
      const rows = p.lets([0, 1, 2].map((i) => fullRow(i32.add(planes, i * PLANE.bytes), y)));
      p.for(0, width, 8, (x) => {
        const [luma, cb, cr] = rows.map((row) => v128.load8x8(i32.add(row, x)));
        const rgba = toRgba(luma, sub(cb, shorts(128)), sub(cr, shorts(128)));
        p.do(...rgba.map((four, i) => v128.store(i32.add(pixels, i32.shl(x, 2)), 16 * i, four)));
      });
      p.advance(pixels, i32.shl(width, 2));
    });
  });
}
