/**
 * A texture in memory is a header, a table of levels and the texels in rows. Each level has a border of one texel that
 * repeats the opposite side, so the four texels of a bilinear sample are always two neighbouring pairs.
 */
import type { TextureFormat, TextureHandle } from '@tercet/commands';
import { record } from '../wasm/record.ts';

/**
 * - `bytes`: four 8-bit channels.
 * - `shorts`: four 16-bit channels. sRGB is decoded once, when it is written, and not at every sample.
 * - `encoded`: sRGB bytes, decoded at every sample to the very same shorts. That is slower, in half the memory.
 * - `floats` and `float`: four or one 32-bit channels. Halves are rounded, then stored as floats.
 */
export type Storage = 'bytes' | 'shorts' | 'encoded' | 'floats' | 'float';

export const STORAGE_OF: Readonly<Record<TextureFormat, Storage>> = {
  rgba8unorm: 'bytes',
  'rgba8unorm-srgb': 'shorts',
  rgba16float: 'floats',
  rgba32float: 'floats',
  r32float: 'float',
};

/**
 * The most texels of an sRGB texture that is decoded in advance. Decoding a larger one takes longer than sampling it
 * for a few frames.
 */
const LARGEST_DECODED = 2 ** 21;

export function storageOf({ format, width, height }: TextureHandle): Storage {
  return format === 'rgba8unorm-srgb' && width * height > LARGEST_DECODED ? 'encoded' : STORAGE_OF[format];
}

export const TEXEL_BYTES: Readonly<Record<Storage, number>> = { bytes: 4, shorts: 8, encoded: 4, floats: 16, float: 4 };

/** What stands for 1 in `shorts`. It fits a signed short, and every 8-bit alpha is exact. */
export const SHORT_ONE = 255 * 128;

export const LEVEL = record({
  /** Two floats each: the width and height, and one less than them. */
  size: 8,
  last: 8,
  /** Texels from one row to the next. */
  pitch: 4,
  /** The index of texel (0, 0). */
  origin: 4,
  /** The origin for coordinates that still hold the bits of `ROUNDER`. */
  biasedOrigin: 4,
});

export const TEXTURE = record({
  /** Floats: the width and height of level 0, twice. */
  sizes: 16,
  /** A float. */
  lastLevel: 4,
  /** The address that indices count from. */
  texels: 4,
  /** The last level is listed twice, so that every level has a next one. */
  levels: 16 * LEVEL.bytes,
});
