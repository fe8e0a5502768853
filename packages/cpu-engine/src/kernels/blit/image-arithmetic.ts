/**
 * The fixed point of the image blit. Coordinates have 16 bits of fraction, weights and tints 12, and the colour that is
 * blended 8. Blending with fewer would drift, where many faint layers lie on one another.
 */
import {
  type Expr,
  f32x4,
  i8x16,
  i16x8,
  i32,
  i32x4,
  intLanes,
  ints,
  roundToInt,
  times,
  v128,
} from '@tercet/wasm/internal';
import { bytePairs } from '../../formats/rgba8.ts';

export const TEXEL_ONE = 1 << 16;
/** What a sample's four weights add up to. */
const WEIGHT_SUM = 4095;

const LOW_HALVES = intLanes(0x01000100, 0x05040504, 0x09080908, 0x0d0c0d0c);
export const HIGH_HALVES = intLanes(0x03020302, 0x07060706, 0x0b0a0b0a, 0x0f0e0f0e);
const HALVES_OF_EACH = times(16, (byte) => (byte & 2 ? byte + 16 : byte));

/** The high halves of each lane of two vectors, the first one's lowest. */
const joinHighHalves = (a: Expr, b: Expr): Expr => v128.shuffle(i32x4.shrU(a, 16), b, HALVES_OF_EACH);

/** The index of the top left texel. `pitch` is in the high half of each lane, and the low half is 1. */
export const indexOf = ([x, y]: readonly Expr[], pitch: Expr): Expr => i32x4.dot(joinHighHalves(x, y), pitch);

/** The weights of the upper texels and of the lower, as two shorts in each lane. They are 0 in lanes that are not `drawn`. */
export function weightsOf([x, y]: readonly Expr[], drawn: Expr): Expr[] {
  const across = v128.and(i16x8.shrU(v128.xor(i8x16.swizzle(x, LOW_HALVES), 0xffff), 4), drawn);
  const lower = i16x8.q15MulRound(across, i16x8.shrU(i8x16.swizzle(y, LOW_HALVES), 1));
  return [i16x8.sub(across, lower), lower];
}

/** What takes each filtered channel to a tinted byte in the top of a word, and then what takes alpha to a whole word. */
export function tintFactors(tint: readonly Expr[]): Expr[] {
  const scaled = (value: Expr, one: number) => roundToInt(f32x4.mul(f32x4.min(value, 1), Math.round(one / WEIGHT_SUM)));
  return [...tint.map((each) => scaled(each, 2 ** 24)), scaled(tint[3], 2 ** 32 / 255)];
}

/**
 * Gives a quad's red and blue, its green and alpha, and how much it covers, all as two shorts in each lane.
 * `upper` has the addresses of the top left texels.
 */
export function filterImage(
  upper: readonly Expr[],
  pitchBytes: Expr,
  weights: readonly Expr[],
  factors: readonly Expr[],
) {
  const [top, bottom] = [upper, upper.map((address) => i32.add(address, pitchBytes))].map((row, i) =>
    bytePairs(row).map((pairs) => i32x4.dot(pairs, weights[i])),
  );
  const [red, green, blue, alpha, cover] = factors.map((factor, i) =>
    i32x4.mul(i32x4.add(top[Math.min(i, 3)], bottom[Math.min(i, 3)]), factor),
  );
  return [joinHighHalves(red, blue), joinHighHalves(green, alpha), i8x16.swizzle(cover, HIGH_HALVES)];
}

/** Blends what `filterImage` gives over the stored pixels. */
export function blendOver(stored: Expr, [redBlue, greenAlpha, cover]: readonly Expr[]): Expr {
  // The two bytes of the share that is left of the pixels.
  const [fine, coarse] = [cover, i16x8.shrU(cover, 8)].map((each) => v128.andNot(0x00ff00ff, each));
  const [low, high] = [v128.and(stored, 0x00ff00ff), i16x8.shrU(stored, 8)].map((below, i) => {
    const kept = i16x8.add(i16x8.mul(below, coarse), i16x8.shrU(i16x8.mul(below, fine), 8));
    return i16x8.addSaturated(i16x8.add([redBlue, greenAlpha][i], 0x00800080), kept);
  });
  return v128.or(i16x8.shrU(low, 8), v128.andNot(high, ints(0x00ff00ff)));
}
