/** The fixed point of the mask blit. A pixel's share of the colour has 15 bits, and is rounded to a byte only once, at the end. */
import {
  bitField,
  clamp,
  type Expr,
  f32x4,
  i8x16,
  i16x8,
  i32,
  i32x4,
  intLanes,
  roundToInt,
  v128,
} from '@tercet/wasm/internal';
import { weightPair } from '../../formats/weights.ts';
import { HIGH_HALVES } from './image-arithmetic.ts';
import { allOf } from './pixel-graph.ts';
import { NEARLY_ONE, type SampledColor } from './sampled-color.ts';

const LARGEST_SHORT = 0x7fff;
/** The weights across add up to this, which takes 255 to the largest short once 7 bits are dropped. */
const ACROSS_ONE = 16448;

/** Each half has two pixels' upper values and then their lower. This shuffle puts each pixel's two in its lane. */
const PAIR_ROWS = intLanes(0x05040100, 0x07060302, 0x0d0c0908, 0x0f0e0b0a);

export const weightsAcross = (fraction: Expr): Expr => weightPair(fraction, ACROSS_ONE);

/** They also apply the colour's alpha. */
export const weightsDown = (fraction: Expr, alpha: Expr): Expr =>
  weightPair(fraction, f32x4.nearest(f32x4.mul(alpha, LARGEST_SHORT)));

/** A colour with straight alpha. */
export interface Paint {
  /** Set where the shader's colour can be said so. One that adds light cannot. */
  readonly fits: Expr;
  readonly alpha: Expr;
  /** Bytes in shorts: red and blue, and then green and 255. */
  readonly color: readonly Expr[];
}

export function paintOf({ tint, applies }: SampledColor): Paint {
  const [rgb, alpha] = [tint.slice(0, 3), tint[3]];
  const rules = [f32x4.le(alpha, NEARLY_ONE), ...rgb.flatMap((each) => [f32x4.ge(each, 0), f32x4.le(each, alpha)])];
  const scale = f32x4.div(255, alpha);
  const [red, green, blue] = rgb.map((each) => roundToInt(clamp(f32x4.mul(each, scale), 0, 255)));
  return {
    fits: allOf([applies, ...rules]),
    alpha: f32x4.min(alpha, 1),
    color: [v128.or(red, i32x4.shl(blue, 16)), v128.or(green, 255 << 16)],
  };
}

/**
 * Gives a quad's share of the colour, in both halves of each lane. `rows` has the addresses of the upper and lower texels
 * for each of its two rows, and `columns` the offsets of the left texels for each of its two columns.
 */
export function filterMask(
  channel: number,
  rows: readonly Expr[],
  columns: readonly Expr[],
  [across, down]: readonly Expr[],
): Expr {
  const texels = rows.map((row) => {
    const [left, right] = columns.map((offset) => i32.add(row, offset));
    return bitField(v128.load64Lane(right, 0, v128.load64(left), 1), 8, channel);
  });
  const [top, bottom] = [0, 2].map((i) => i32x4.shrU(i32x4.dot(i16x8.narrowS(texels[i], texels[i + 1]), across), 7));
  const mixed = i32x4.dot(i8x16.swizzle(i16x8.narrowS(top, bottom), PAIR_ROWS), down);
  return i8x16.swizzle(i32x4.add(mixed, mixed), HIGH_HALVES);
}

/** Moves each stored pixel towards the `color` of a `Paint`. */
export function mixPixels(stored: Expr, color: readonly Expr[], share: Expr): Expr {
  const [low, high] = [v128.and(stored, 0x00ff00ff), i16x8.shrU(stored, 8)].map((from, i) =>
    i16x8.add(from, i16x8.q15MulRound(i16x8.sub(color[i], from), share)),
  );
  return v128.or(low, i16x8.shl(high, 8));
}
