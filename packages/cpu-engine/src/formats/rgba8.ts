import {
  bitField,
  type Expr,
  f32x4,
  i8x16,
  i16x8,
  i32x4,
  interleave,
  intLanes,
  times,
  v128,
} from '@tercet/wasm/internal';
import type { TexelFormat } from './texel-format.ts';
import { mixPairs, WEIGHT_ONE } from './weights.ts';

/**
 * Added to a float from 0 to 255, 2²³ leaves the rounded value in the low byte, zeros in the next two, and 0x4b in the
 * top one. Only red keeps its top byte when the channels are shifted into place, and blue brings another to cancel it.
 */
const BYTE_ROUNDERS = [2 ** 23, 2 ** 23, 2 ** 23 + 0x4b00, 2 ** 23];

/** A shuffle for two lanes' pairs of texels, which gives the reds and greens of each pair, then the blues and alphas. */
const GROUP_BYTES = intLanes(0x05040100, 0x0d0c0908, 0x07060302, 0x0f0e0b0a);

/** For each channel, the left and right texels as two shorts in each lane. */
export function bytePairs(addresses: readonly Expr[]): Expr[] {
  const [low, high] = [0, 2].map((lane) =>
    i8x16.swizzle(v128.load64Lane(addresses[lane + 1], 0, v128.load64(addresses[lane]), 1), GROUP_BYTES),
  );
  return [interleave(low, high, 8, 0), interleave(low, high, 8, 1)].flatMap((two) => [
    v128.and(two, 0x00ff00ff),
    i16x8.shrU(two, 8),
  ]);
}

export const RGBA8: TexelFormat = {
  name: 'rgba8unorm',
  kind: 'unorm',
  bytes: 4,
  one: 255,
  unpack: ([word]) => times(4, (channel) => f32x4.convertS(bitField(word, 8, channel))),
  pack(channels) {
    const words = channels.map((channel, i) => i32x4.shl(f32x4.add(channel, BYTE_ROUNDERS[i]), 8 * i));
    const word = words.reduce((a, b) => v128.xor(a, b));
    return [channels.length > 2 ? word : v128.and(word, 0xffff)];
  },
  filter: {
    one: 255 * WEIGHT_ONE,
    mix: (rows, fractions) => times(4, (channel) => mixPairs(rows, fractions, (row) => bytePairs(row)[channel])),
  },
};
