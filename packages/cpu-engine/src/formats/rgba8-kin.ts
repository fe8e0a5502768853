/** The formats that differ from `rgba8unorm` in the order of their channels, or in being sRGB. */
import { type Expr, f32x4, floats, v128 } from '@tercet/wasm/internal';
import { RGBA8 } from './rgba8.ts';
import { ENCODED_BYTES, LINEAR_SHORTS, SHORT_ONE } from './srgb.ts';
import type { BilinearFilter, SampledFormat, TexelFormat } from './texel-format.ts';

/** Below this much light, the sRGB curve is a straight line. */
const STRAIGHT_END = 0.0031308;
/** The rest of the curve as a polynomial in the fourth root of the light. It is within 0.003 of a byte's step. */
const CURVE = [-0.061629706, 0.164974, 1.244214, -0.55755565, 0.27275224, -0.062758992];

function encodeSrgb(light: Expr): Expr {
  const root = f32x4.sqrt(f32x4.sqrt(light));
  const curved = CURVE.map(floats).reduceRight((sum, coefficient) => f32x4.add(f32x4.mul(sum, root), coefficient));
  return v128.select(f32x4.lt(light, STRAIGHT_END), f32x4.mul(light, 12.92), curved);
}

export const RGBA8_SRGB: TexelFormat = {
  ...ENCODED_BYTES,
  name: 'rgba8unorm-srgb',
  kind: 'unorm',
  pack: (channels) =>
    RGBA8.pack(
      channels
        .map((channel) => f32x4.mul(channel, 1 / SHORT_ONE))
        .map((light, i) => f32x4.mul(i < 3 ? encodeSrgb(light) : light, 255)),
    ),
};

const swap = ([r, g, b, a]: readonly Expr[]): Expr[] => [b, g, r, a];

function readAsBgra(name: string, format: SampledFormat): SampledFormat {
  const { one, mix } = format.filter as BilinearFilter;
  return {
    ...format,
    name,
    unpack: (words) => swap(format.unpack(words)),
    filter: { one, mix: (rows, fractions) => swap(mix(rows, fractions)) },
  };
}

function asBgra(name: string, format: TexelFormat): TexelFormat {
  return { ...format, ...readAsBgra(name, format), pack: (channels) => format.pack(swap(channels)) };
}

export const BGRA8 = asBgra('bgra8unorm', RGBA8);
export const BGRA8_SRGB = asBgra('bgra8unorm-srgb', RGBA8_SRGB);
export const BGRA_LINEAR_SHORTS = readAsBgra('bgra shorts', LINEAR_SHORTS);
