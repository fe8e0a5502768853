/**
 * The inverse DCT of Loeffler, Ligtenberg and Moschytz, with the fixed-point constants and the rounding of libjpeg's
 * accurate method, so that the samples are the same. Its rotations are multiplied out, to suit `i32x4.dot`.
 */
import {
  type Callable,
  type Expr,
  i8x16,
  i16x8,
  i32,
  i32x4,
  interleave,
  intLanes,
  type ModuleBuilder,
  NONE,
  type Procedure,
  shorts,
  store64Lane,
  times,
  transpose,
  v128,
} from '@tercet/wasm/internal';
import { BLOCK, BLOCK_SIZE, IMAGE, PLANE } from './records.ts';

/** The weights have 13 bits after the point. The first pass keeps two of them, and the second also divides by 8. */
const FIRST_SHIFT = 11;
const SECOND_SHIFT = 18;
const MIDDLE_GREY = 128;

/** For each of the first four outputs, the weights of frequencies 1, 3, 5 and 7. The other four mirror them. */
const ODD_WEIGHTS = [
  [11363, 9633, 6437, 2260],
  [9633, -2259, -11362, -6436],
  [6437, -11362, 2261, 9633],
  [2260, -6436, 9633, -11363],
];

/** A shuffle that transposes 4×4 bytes. */
const TRANSPOSE_BYTES = intLanes(0x0c080400, 0x0d090501, 0x0e0a0602, 0x0f0b0703);

/** Transforms four lines at once. Takes the four pairs of `FREQUENCY_ORDER`, and gives the eight values in 32 bits. */
function transform([pair04, pair26, pair13, pair57]: readonly Expr[], shift: number, offset = 0): Expr[] {
  const { add, sub, dot } = i32x4;
  const rounding = (offset + 0.5) * 2 ** shift;
  const [sum, difference] = [8192, -8192].map((weight) => add(dot(pair04, shorts(8192, weight)), rounding));
  const [outer, inner] = [dot(pair26, shorts(10703, 4433)), dot(pair26, shorts(4433, -10704))];
  const even = [add(sum, outer), add(difference, inner), sub(difference, inner), sub(sum, outer)];
  const odd = ODD_WEIGHTS.map(([a, b, c, d]) => add(dot(pair13, shorts(a, b)), dot(pair57, shorts(c, d))));
  return times(BLOCK_SIZE, (i) => i32x4.shrS(i < 4 ? add(even[i], odd[i]) : sub(even[7 - i], odd[7 - i]), shift));
}

function writeBlock(p: Procedure, coefficients: readonly Expr[], rowAt: (y: number) => Expr): void {
  const [left, right] = [0, 1].map((half) =>
    transform(
      times(4, (pair) => coefficients[2 * pair + half]),
      FIRST_SHIFT,
    ),
  );
  const rows = p.lets(left.map((values, y) => i16x8.narrowS(values, right[y])));
  for (const top of [0, 4]) {
    const columns = transform(transpose(rows.slice(top, top + 4)), SECOND_SHIFT, MIDDLE_GREY);
    const [a, b] = [0, 4].map((x) => {
      const [first, second] = [x, x + 2].map((i) => i16x8.narrowS(columns[i], columns[i + 1]));
      return i8x16.swizzle(i8x16.narrowU(first, second), TRANSPOSE_BYTES);
    });
    p.do(...times(4, (y) => store64Lane(rowAt(top + y), 0, interleave(a, b, 4, y < 2 ? 0 : 1), y & 1)));
  }
}

/** A block with only a DC coefficient has one value. */
function writeFlatBlock(p: Procedure, dc: Expr, rowAt: (y: number) => Expr): void {
  const value = i32x4.add(i32x4.shrS(i32x4.add(i32x4.splat(dc), 4), 3), MIDDLE_GREY);
  const narrowed = i16x8.narrowS(value, value);
  p.do(...times(BLOCK_SIZE, (y) => v128.store64(rowAt(y), 0, i8x16.narrowU(narrowed, narrowed))));
}

/** Defines `transformRow(row)`, which turns a row of MCUs into samples, and clears its coefficients for the next row. */
export function defineTransformRow(module: ModuleBuilder): Callable {
  const transformBlocks = module.define('transformBlocks', (p, plane, blocks, samples) => {
    const pitch = p.let(i32.load(plane, PLANE.pitch));
    const rowAt = (y: number) => i32.add(samples, i32.mul(pitch, y));
    p.for(blocks, i32.add(blocks, i32.load(plane, PLANE.blockPitch)), BLOCK.bytes, (block) => {
      const stored = p.lets(times(BLOCK_SIZE, (i) => v128.load(block, 16 * i)));
      const ac = stored.slice(1).reduce((a, b) => v128.or(a, b), v128.and(stored[0], intLanes(~0xffff, -1, -1, -1)));
      p.if(
        v128.anyTrue(ac),
        () => {
          const scaled = stored.map((values, i) => i16x8.mul(values, v128.load(plane, PLANE.quantizers + 16 * i)));
          writeBlock(p, scaled, rowAt);
          p.do(...times(BLOCK_SIZE, (i) => v128.store(block, 16 * i, NONE)));
        },
        () => writeFlatBlock(p, i32.mul(i32.load16S(block), i32.load16(plane, PLANE.quantizers)), rowAt),
      );
      p.advance(samples, BLOCK_SIZE);
    });
  });
  return module.define('transformRow', (p, row) => {
    p.for(i32.load(0, IMAGE.planes), i32.load(0, IMAGE.planesEnd), PLANE.bytes, (plane) => {
      const field = (offset: number) => i32.load(plane, offset);
      p.for(0, field(PLANE.blockRows), 1, (i) => {
        const offset = i32.add(i32.mul(row, field(PLANE.mcuPitch)), i32.mul(i, field(PLANE.blockPitch)));
        const y = i32.mul(i32.add(i32.mul(row, field(PLANE.blockRows)), i), BLOCK_SIZE);
        p.do(transformBlocks(plane, i32.add(field(PLANE.blocks), offset), sampleRow(plane, y)));
      });
    });
  });
}

/** The address of a row of a plane's samples. */
export function sampleRow(plane: Expr, y: Expr): Expr {
  const place = i32.and(y, i32.load(plane, PLANE.rowMask));
  return i32.add(i32.load(plane, PLANE.samples), i32.mul(place, i32.load(plane, PLANE.pitch)));
}
