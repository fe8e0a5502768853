/** Formats of floats. Halves are rounded and then stored as floats, so that neither sampling nor blending converts them. */
import { floats, LANES, lerp, roundToHalf, transpose, v128 } from '@tercet/wasm/internal';
import type { TexelFormat } from './texel-format.ts';

export const RGBA32_FLOAT: TexelFormat = {
  name: 'rgba32float',
  kind: 'float',
  bytes: 16,
  one: 1,
  unpack: (words) => [...words],
  pack: (channels) => [...channels],
  filter: {
    one: 1,
    mix(rows, [across, down]) {
      const mixLane = (lane: number) => {
        const [top, bottom] = rows.map((row) =>
          lerp(v128.load(row[lane]), v128.load(row[lane], 16), v128.broadcast(across, lane)),
        );
        return lerp(top, bottom, v128.broadcast(down, lane));
      };
      return transpose(LANES.map(mixLane));
    },
  },
};

export const RGBA16_FLOAT: TexelFormat = {
  ...RGBA32_FLOAT,
  name: 'rgba16float',
  pack: (channels) => channels.map(roundToHalf),
};

export const R32_FLOAT: TexelFormat = {
  name: 'r32float',
  kind: 'float',
  bytes: 4,
  one: 1,
  unpack: ([red]) => [red, floats(0), floats(0), floats(1)],
  pack: ([red]) => [red],
};
