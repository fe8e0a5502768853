/** The two formats that hold three unsigned floats in one word. */
import { bitsOfFloat } from '../wasm/expression.ts';
import type { BlockFormat } from './block-format.ts';
import { RGBA32_FLOAT } from './floats.ts';
import { widenHalf } from './halves.ts';

const ONE = bitsOfFloat(1);

/** Each channel is a half with no sign and a shorter mantissa. */
export const RG11B10_FLOAT: BlockFormat = {
  side: 1,
  bytes: 4,
  decoded: RGBA32_FLOAT,
  decoder: () => (words, at, texel) => {
    const word = words[at];
    texel[0] = widenHalf((word & 0x7ff) << 4);
    texel[1] = widenHalf(((word >> 11) & 0x7ff) << 4);
    texel[2] = widenHalf((word >>> 22) << 5);
    texel[3] = ONE;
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
