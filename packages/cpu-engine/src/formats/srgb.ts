/** sRGB is filtered as linear light in shorts. It is decoded in advance or at every sample, to the very same bits. */

import { srgbToLinear } from '@tercet/math';
import {
  bitField,
  type Expr,
  f32x4,
  i8x16,
  i32,
  i32x4,
  intLanes,
  LANES,
  NONE,
  times,
  transpose,
  v128,
} from '@tercet/wasm/internal';
import { CONTROL } from '../layout/records.ts';
import { bytePairs } from './rgba8.ts';
import type { SampledFormat } from './texel-format.ts';
import { mixPairs, WEIGHT_ONE, weighRows } from './weights.ts';

/** An 8-bit alpha becomes a short by this shift. */
export const ALPHA_SHIFT = 7;
/** What stands for 1. It fits a signed short. */
export const SHORT_ONE = 255 << ALPHA_SHIFT;

/**
 * The most texels of a texture that is decoded in advance. Decoding a larger one takes longer than sampling it for a few
 * frames.
 */
export const LARGEST_DECODED = 2 ** 21;

/** The linear light of each byte, from the heap's table. It must be asked for before a kernel decodes sRGB. */
export function linearTable(memory: ArrayBufferLike): Uint16Array {
  const table = new Uint16Array(memory, CONTROL.linear, 256);
  if (!table[255])
    for (let byte = 0; byte < 256; byte++) table[byte] = Math.round(srgbToLinear(byte / 255) * SHORT_ONE);
  return table;
}

/** Decodes `count` bytes of sRGB texels to `LINEAR_SHORTS`. */
export function writeLinear(from: ArrayLike<number>, start: number, to: Uint32Array, at: number, count: number): void {
  const linear = linearTable(to.buffer);
  for (let i = start, j = at; i < start + count; i += 4, j += 2) {
    to[j] = linear[from[i]] | (linear[from[i + 1]] << 16);
    to[j + 1] = linear[from[i + 2]] | (from[i + 3] << (16 + ALPHA_SHIFT));
  }
}

/** A shuffle for one pair of texels, which gives the two reds, then the two greens, and so on. */
const GROUP_SHORTS = intLanes(0x09080100, 0x0b0a0302, 0x0d0c0504, 0x0f0e0706);

/** Four 16-bit channels of linear light. */
export const LINEAR_SHORTS: SampledFormat = {
  name: 'shorts',
  bytes: 8,
  one: SHORT_ONE,
  unpack: (words) => words.flatMap((pair) => times(2, (half) => f32x4.convertS(bitField(pair, 16, half)))),
  filter: {
    one: SHORT_ONE * WEIGHT_ONE,
    mix(rows, fractions) {
      const mixLane = (lane: number) =>
        weighRows(rows, fractions, (row, weights) =>
          i32x4.dot(i8x16.swizzle(v128.load(row[lane]), GROUP_SHORTS), v128.broadcast(weights, lane)),
        );
      return transpose(LANES.map(mixLane)).map((sum) => f32x4.convertS(sum));
    },
  },
};

/** Looks up the bytes of one or two texels for each lane, and gives them as that lane's shorts. */
function lookUp(texels: number, byteOf: (lane: number, texel: number) => Expr): Expr {
  let shorts = NONE;
  for (const lane of LANES) {
    for (let texel = 0; texel < texels; texel++) {
      const byte = byteOf(lane, texel);
      shorts = v128.load16Lane(i32.add(byte, byte), CONTROL.linear, shorts, 2 * lane + texel);
    }
  }
  return shorts;
}

/** sRGB bytes. They are slower to sample than `LINEAR_SHORTS`, in half the memory. */
export const ENCODED_BYTES: SampledFormat = {
  name: 'encoded',
  bytes: 4,
  one: SHORT_ONE,
  unpack: ([word]) =>
    times(4, (channel) => {
      const bytes = bitField(word, 8, channel);
      return f32x4.convertS(channel < 3 ? lookUp(1, (lane) => i32x4.lane(bytes, lane)) : i32x4.shl(bytes, ALPHA_SHIFT));
    }),
  filter: {
    one: SHORT_ONE * WEIGHT_ONE,
    mix: (rows, fractions) =>
      times(4, (channel) =>
        mixPairs(rows, fractions, (row) =>
          channel < 3
            ? lookUp(2, (lane, texel) => i32.load8(row[lane], 4 * texel + channel))
            : i32x4.shl(bytePairs(row)[3], ALPHA_SHIFT),
        ),
      ),
  },
};
