/** Formats of one or two channels that can be filtered. Each reads a row's two texels with one load. */
import {
  bitField,
  type Expr,
  f32x4,
  floats,
  i16x8,
  interleave,
  LANES,
  lerp,
  loadLanePairs,
  loadLanes,
  NONE,
  roundToHalf,
  times,
  transpose,
  v128,
} from '@tercet/wasm/internal';
import { RGBA8 } from './rgba8.ts';
import type { BilinearFilter, Rows, TexelFormat } from './texel-format.ts';
import { mixPairs, WEIGHT_ONE } from './weights.ts';

/** Fills in the channels that a format lacks. */
export const toRgba = (channels: readonly Expr[], one: Expr): Expr[] =>
  times(4, (channel) => channels[channel] ?? (channel === 3 ? one : NONE));

/** `texelsOf` gives the channels of a row's left texel, and those of its right one. */
export function mixTexels(
  rows: Rows,
  [across, down]: readonly Expr[],
  texelsOf: (row: readonly Expr[]) => readonly (readonly Expr[])[],
): Expr[] {
  const mix = ([from, to]: readonly (readonly Expr[])[], fraction: Expr) =>
    from.map((channel, i) => lerp(channel, to[i], fraction));
  return mix(
    rows.map((row) => mix(texelsOf(row), across)),
    down,
  );
}

function bytesFormat(name: string, channels: number, pairs: (row: readonly Expr[]) => Expr[]): TexelFormat {
  const one = 255 * WEIGHT_ONE;
  return {
    name,
    kind: 'unorm',
    bytes: channels,
    one: 255,
    unpack: ([word]) =>
      toRgba(
        times(channels, (channel) => f32x4.convertS(bitField(word, 8, channel))),
        floats(255),
      ),
    pack: (values) => RGBA8.pack(values.slice(0, channels)).map((word) => v128.and(word, 256 ** channels - 1)),
    filter: {
      one,
      mix: (rows, fractions) =>
        toRgba(
          times(channels, (channel) => mixPairs(rows, fractions, (row) => pairs(row)[channel])),
          floats(one),
        ),
    },
  };
}

export const R8 = bytesFormat('r8unorm', 1, (row) => {
  const bytes = LANES.reduce((into: Expr, lane) => v128.load16Lane(row[lane], 0, into, lane), v128.load32(row[0]));
  return [interleave(bytes, NONE, 1, 0)];
});

export const RG8 = bytesFormat('rg8unorm', 2, (row) => {
  const texels = loadLanes(row);
  return [v128.and(texels, 0x00ff00ff), i16x8.shrU(texels, 8)];
});

function floatsFormat(name: string, channels: number, round: (channel: Expr) => Expr): TexelFormat {
  const texelsOf = (row: readonly Expr[]) => {
    const words = channels === 1 ? loadLanePairs(row) : transpose(row.map((address) => v128.load(address)));
    return [words.slice(0, channels), words.slice(channels)];
  };
  const filter: BilinearFilter = {
    one: 1,
    mix: (rows, fractions) => toRgba(mixTexels(rows, fractions, texelsOf), floats(1)),
  };
  return {
    name,
    kind: 'float',
    bytes: 4 * channels,
    one: 1,
    unpack: (words) => toRgba(words, floats(1)),
    pack: (values) => values.slice(0, channels).map(round),
    filter,
  };
}

export const R16_FLOAT = floatsFormat('r16float', 1, roundToHalf);
export const RG16_FLOAT = floatsFormat('rg16float', 2, roundToHalf);
export const FILTERED_R32_FLOAT = floatsFormat('r32float', 1, (channel) => channel);
export const RG32_FLOAT = floatsFormat('rg32float', 2, (channel) => channel);
