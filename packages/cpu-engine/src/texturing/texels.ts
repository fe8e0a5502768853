/** Reads and filters texels of each storage. Channels come out as floats in the storage's own scale. */
import { CONTROL } from '../layout/records.ts';
import { SHORT_ONE, type Storage, TEXEL_BYTES } from '../layout/texture-layout.ts';
import { type Expr, floats, intLanes } from '../wasm/expression.ts';
import { f32x4, i8x16, i16x8, i32, i32x4, v128 } from '../wasm/instructions.ts';
import {
  bitField,
  interleave,
  LANES,
  lerp,
  loadLanePairs,
  loadLanes,
  NONE,
  ROUNDER,
  times,
  transpose,
} from '../wasm/lanes.ts';
import type { TextureSource } from './levels.ts';

/** The four weights of a bilinear sample add up to exactly this, so a flat colour stays as it is. */
const WEIGHT_ONE = 1 << 14;

/** What stands for 1 in a texel. */
export const TEXEL_ONE: Readonly<Record<Storage, number>> = {
  bytes: 255,
  shorts: SHORT_ONE,
  encoded: SHORT_ONE,
  floats: 1,
  float: 1,
};

/** What stands for 1 in the result of `bilinear`. */
export const filteredOne = (storage: Storage): number => (storage === 'floats' ? 1 : TEXEL_ONE[storage] * WEIGHT_ONE);

const byteOffset = ({ storage }: TextureSource, index: Expr, lane: number): Expr =>
  i32.shl(i32x4.lane(index, lane), Math.log2(TEXEL_BYTES[storage]));

function addressesOf(texture: TextureSource, index: Expr): Expr[] {
  return LANES.map((lane) => i32.add(texture.texels, byteOffset(texture, index, lane)));
}

/** One channel of the `encoded` texel at each address, or of it and its right neighbour, as shorts in each lane. */
function decode(addresses: readonly Expr[], channel: number, texels: 1 | 2): Expr {
  if (channel === 3) {
    const alphas = texels === 1 ? bitField(loadLanes(addresses), 8, 3) : bytePairs(addresses)[3];
    return i32x4.shl(alphas, Math.log2(SHORT_ONE / 255));
  }
  let shorts = NONE;
  for (const lane of LANES) {
    for (let texel = 0; texel < texels; texel++) {
      const byte = i32.load8(addresses[lane], 4 * texel + channel);
      shorts = v128.load16Lane(i32.add(byte, byte), CONTROL.linear, shorts, 2 * lane + texel);
    }
  }
  return shorts;
}

export function nearest(texture: TextureSource, index: Expr): Expr[] {
  const addresses = addressesOf(texture, index);
  switch (texture.storage) {
    case 'bytes':
      return times(4, (channel) => f32x4.convertS(bitField(loadLanes(addresses), 8, channel)));
    case 'shorts':
      return loadLanePairs(addresses).flatMap((pair) => times(2, (half) => f32x4.convertS(bitField(pair, 16, half))));
    case 'encoded':
      return times(4, (channel) => f32x4.convertS(decode(addresses, channel, 1)));
    case 'floats':
      return transpose(addresses.map((address) => v128.load(address)));
    case 'float':
      return [loadLanes(addresses), floats(0), floats(0), floats(1)];
  }
}

/** From 0 to 1. */
export function loadTexels(texture: TextureSource, index: Expr): Expr[] {
  return nearest(texture, index).map((channel) => f32x4.mul(channel, 1 / TEXEL_ONE[texture.storage]));
}

/** The weights of the left and right texels as two shorts in each lane: for the upper row, and for the lower. */
function weightPairs([across, down]: readonly Expr[]): Expr[] {
  const lower = f32x4.mul(down, WEIGHT_ONE);
  return [f32x4.sub(WEIGHT_ONE, lower), lower].map((row) => {
    const right = f32x4.add(f32x4.mul(across, row), ROUNDER);
    return i32x4.add(i32x4.shl(right, 16), i32x4.sub(f32x4.add(row, ROUNDER), right));
  });
}

/**
 * A shuffle for two lanes' pairs of 8-bit texels, which gives the reds and greens of each pair, then the blues and
 * alphas.
 */
const GROUP_BYTES = intLanes(0x05040100, 0x0d0c0908, 0x07060302, 0x0f0e0b0a);
/** A shuffle for one pair of 16-bit texels, which gives the two reds, then the two greens, and so on. */
const GROUP_SHORTS = intLanes(0x09080100, 0x0b0a0302, 0x0d0c0504, 0x0f0e0706);

/** For each channel, the left and right texels as two shorts in each lane. */
function bytePairs(addresses: readonly Expr[]): Expr[] {
  const [low, high] = [0, 2].map((lane) =>
    i8x16.swizzle(v128.load64Lane(addresses[lane + 1], 0, v128.load64(addresses[lane]), 1), GROUP_BYTES),
  );
  return [interleave(low, high, 8, 0), interleave(low, high, 8, 1)].flatMap((two) => [
    v128.and(two, 0x00ff00ff),
    i16x8.shrU(two, 8),
  ]);
}

export interface Footprint {
  /** Of the top left texel. */
  readonly index: Expr;
  readonly pitch: Expr;
  /** Whether the pitch is known to be the same in all lanes. */
  readonly pitchIsEven: boolean;
  /** How far towards the right texels, and the lower ones, from 0 to 1. */
  readonly fractions: readonly Expr[];
}

export function bilinear(texture: TextureSource, { index, pitch, pitchIsEven, fractions }: Footprint): Expr[] {
  const upper = addressesOf(texture, index);
  const lower = upper.map((address, lane) => i32.add(address, byteOffset(texture, pitch, pitchIsEven ? 0 : lane)));
  const rows = [upper, lower];
  if (texture.storage === 'floats') {
    const [across, down] = fractions;
    const mixLane = (lane: number) => {
      const [top, bottom] = rows.map((row) =>
        lerp(v128.load(row[lane]), v128.load(row[lane], 16), v128.broadcast(across, lane)),
      );
      return lerp(top, bottom, v128.broadcast(down, lane));
    };
    return transpose(LANES.map(mixLane));
  }
  const weights = weightPairs(fractions);
  const sum = (weighRow: (row: readonly Expr[], weight: Expr) => Expr) =>
    i32x4.add(weighRow(upper, weights[0]), weighRow(lower, weights[1]));
  const pairs = (row: readonly Expr[], channel: number) =>
    texture.storage === 'bytes' ? bytePairs(row)[channel] : decode(row, channel, 2);
  const mixChannel = (channel: number) => sum((row, weight) => i32x4.dot(pairs(row, channel), weight));
  const mixLane = (lane: number) =>
    sum((row, weight) => i32x4.dot(i8x16.swizzle(v128.load(row[lane]), GROUP_SHORTS), v128.broadcast(weight, lane)));
  const sums = texture.storage === 'shorts' ? transpose(LANES.map(mixLane)) : times(4, mixChannel);
  return sums.map((each) => f32x4.convertS(each));
}
