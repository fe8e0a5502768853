/** BC1 to BC5, as the Khronos Data Format Specification describes them under the names S3TC and RGTC. */
import type { BlockDecoder } from '../block-format.ts';

const TEXELS = 16;
const OPAQUE = 0xff000000;

/** Five, six and five bits of red, green and blue, as the three low bytes of a texel. */
function widenColor(color: number): number {
  const r = color >>> 11;
  const g = (color >> 5) & 63;
  const b = color & 31;
  return (r << 3) | (r >> 2) | (((g << 2) | (g >> 4)) << 8) | (((b << 3) | (b >> 2)) << 16);
}

/** The colour that lies one of so many `parts` of the way from `a` to `b`. */
function between(a: number, b: number, parts: number): number {
  let color = 0;
  for (let shift = 0; shift < 24; shift += 8) {
    color |= Math.round((((a >> shift) & 255) * (parts - 1) + ((b >> shift) & 255)) / parts) << shift;
  }
  return color;
}

/** A block that stands `alone` is opaque, and the order of its two colours may make its fourth one transparent. */
function colorDecoder(alone: boolean): BlockDecoder {
  const palette = new Int32Array(4);
  const alpha = alone ? OPAQUE : 0;
  return (words, at, texels) => {
    const first = words[at] & 0xffff;
    const second = words[at] >>> 16;
    const a = widenColor(first);
    const b = widenColor(second);
    const hasFour = first > second || !alone;
    palette[0] = a | alpha;
    palette[1] = b | alpha;
    palette[2] = between(a, b, hasFour ? 3 : 2) | alpha;
    palette[3] = hasFour ? between(b, a, 3) | alpha : 0;
    for (let i = 0, codes = words[at + 1] | 0; i < TEXELS; i++, codes >>= 2) texels[i] = palette[codes & 3];
  };
}

/** Decodes a block of one channel into a byte of each texel, which must be 0 so far. */
function channelDecoder(signed: boolean, texelBytes: number, channel: number): BlockDecoder {
  const palette = new Uint8Array(8);
  const [least, most] = signed ? [-127, 127] : [0, 255];
  const widen = (byte: number) => (signed ? (byte << 24) >> 24 : byte & 255);
  return (words, at, texels) => {
    const first = widen(words[at]);
    const second = widen(words[at] >> 8);
    const a = Math.max(first, least);
    const b = Math.max(second, least);
    const parts = first > second ? 7 : 5;
    palette[0] = a;
    palette[1] = b;
    palette[6] = least;
    palette[7] = most;
    for (let i = 1; i < parts; i++) palette[i + 1] = Math.round((a * (parts - i) + b * i) / parts);
    let codes = (words[at] >>> 16) | (words[at + 1] << 16);
    for (let i = 0, byte = channel; i < TEXELS; i++, byte += texelBytes, codes >>= 3) {
      if (i === TEXELS / 2) codes = words[at + 1] >>> 8;
      texels[byte >> 2] |= palette[codes & 7] << (8 * (byte & 3));
    }
  };
}

export const bc1Decoder = (): BlockDecoder => colorDecoder(true);

export function bc2Decoder(): BlockDecoder {
  const color = colorDecoder(false);
  return (words, at, texels) => {
    color(words, at + 2, texels);
    for (let i = 0; i < TEXELS; i++) texels[i] |= (((words[at + (i >> 3)] >> (4 * (i & 7))) & 15) * 17) << 24;
  };
}

export function bc3Decoder(): BlockDecoder {
  const color = colorDecoder(false);
  const alpha = channelDecoder(false, 4, 3);
  return (words, at, texels) => {
    color(words, at + 2, texels);
    alpha(words, at, texels);
  };
}

/** BC4 has one channel, and BC5 two. */
export function rgtcDecoder(signed: boolean, channels: 1 | 2): BlockDecoder {
  const red = channelDecoder(signed, channels, 0);
  const green = channelDecoder(signed, channels, 1);
  return (words, at, texels) => {
    for (let i = 0; i < texels.length; i++) texels[i] = 0;
    red(words, at, texels);
    if (channels === 2) green(words, at + 2, texels);
  };
}
