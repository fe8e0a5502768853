/** The two formats that hold three unsigned floats in one word. */
import {
  bitsOfFloat,
  clamp,
  type Expr,
  f32x4,
  floats,
  i32x4,
  loadLanePairs,
  roundToInt,
  v128,
} from '@tercet/wasm/internal';
import type { BlockFormat } from './block-format.ts';
import { RGBA32_FLOAT } from './floats.ts';
import { mixTexels, toRgba } from './narrow.ts';
import type { TexelFormat } from './texel-format.ts';

const ONE = bitsOfFloat(1);

/** Each channel is a half with no sign and a shorter mantissa. */
const FIELDS = [
  { shift: 0, mantissa: 6 },
  { shift: 11, mantissa: 6 },
  { shift: 22, mantissa: 5 },
];
/** A float's exponent less a half's, where a float holds its exponent. */
const BIAS_GAP = (127 - 15) << 23;
const LEAST_NORMAL = 2 ** -14;

function widen(field: Expr, mantissa: number): Expr {
  const normal = i32x4.add(i32x4.shl(field, 23 - mantissa), BIAS_GAP);
  const subnormal = f32x4.mul(f32x4.convertS(field), LEAST_NORMAL / 2 ** mantissa);
  const infinite = v128.and(i32x4.geS(field, 31 << mantissa), floats(Infinity));
  return v128.select(i32x4.ltS(field, 1 << mantissa), subnormal, v128.or(normal, infinite));
}

/** Rounds to the nearest value that is finite and not negative. */
function narrow(channel: Expr, mantissa: number): Expr {
  const value = f32x4.abs(clamp(channel, 0, 2 ** 16 - 2 ** (15 - mantissa)));
  const normal = i32x4.shrU(i32x4.add(value, (1 << (22 - mantissa)) - BIAS_GAP), 23 - mantissa);
  const subnormal = roundToInt(f32x4.mul(value, 2 ** mantissa / LEAST_NORMAL));
  return v128.select(f32x4.lt(value, LEAST_NORMAL), subnormal, normal);
}

const channelsOf = (word: Expr) =>
  FIELDS.map(({ shift, mantissa }) => widen(v128.and(i32x4.shrU(word, shift), (32 << mantissa) - 1), mantissa));

export const RG11B10_FLOAT: TexelFormat = {
  name: 'rg11b10ufloat',
  kind: 'float',
  bytes: 4,
  one: 1,
  unpack: ([word]) => toRgba(channelsOf(word), floats(1)),
  pack: (channels) => [
    FIELDS.map(({ shift, mantissa }, i) => i32x4.shl(narrow(channels[i], mantissa), shift)).reduce((word, field) =>
      v128.or(word, field),
    ),
  ],
  filter: {
    one: 1,
    mix: (rows, fractions) =>
      toRgba(
        mixTexels(rows, fractions, (row) => loadLanePairs(row).map(channelsOf)),
        floats(1),
      ),
  },
};

/** Three 9-bit integers, times 2 to the power of the last five bits less 24. */
export const RGB9E5_FLOAT: BlockFormat = {
  side: 1,
  bytes: 4,
  decoded: RGBA32_FLOAT,
  decoder: () => (words, at, texel) => {
    const word = words[at];
    const scale = ((1 << (word >>> 27)) >>> 0) * 2 ** -24;
    for (let channel = 0; channel < 3; channel++) texel[channel] = bitsOfFloat(((word >> (9 * channel)) & 511) * scale);
    texel[3] = ONE;
  },
};
