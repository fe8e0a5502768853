/** Blending and storing. Bytes are blended as floats from 0 to 255, and rounded once. */
import type { BlendEquation, BlendFactor, PipelineDescription, TargetFormat } from '@tercet/commands';
import { type Expr, floats } from '../../wasm/expression.ts';
import { f32x4, i32x4, v128 } from '../../wasm/instructions.ts';
import { bitField, clamp, roundToHalf, times } from '../../wasm/lanes.ts';

/** Added to a float from 0 to 255, it leaves the rounded value in the low byte and zeros in the next two. */
const BYTE_ROUNDER = 2 ** 23;

const oneOf = (format: TargetFormat): number => (format === 'rgba8unorm' ? 255 : 1);

/** The planes of a tile for a colour in the format's own scale. */
function encode(color: readonly Expr[], format: TargetFormat): Expr[] {
  if (format === 'r32float') return [color[0]];
  if (format !== 'rgba8unorm')
    return color.map((channel) => (format === 'rgba16float' ? roundToHalf(channel) : channel));
  const [r, ...others] = color.map((channel) => f32x4.add(channel, BYTE_ROUNDER));
  return [others.reduce((word, channel, i) => v128.or(word, i32x4.shl(channel, 8 * (i + 1))), v128.and(r, 255))];
}

/** The part of the work that does not depend on the target: the planes to store, or the colour to blend. */
export function prepareColor(color: readonly Expr[], { format, blend }: PipelineDescription): Expr[] {
  const bounded = color.map((channel) => (format === 'rgba8unorm' ? clamp(channel, 0, 1) : channel));
  return blend
    ? bounded
    : encode(
        bounded.map((channel) => f32x4.mul(channel, oneOf(format))),
        format,
      );
}

/** The planes that result from drawing a prepared colour over the `stored` ones. */
export function blendColor(
  source: readonly Expr[],
  stored: readonly Expr[],
  pipeline: PipelineDescription,
): readonly Expr[] {
  const { format, blend } = pipeline;
  if (!blend) return source;
  const one = oneOf(format);
  const target = one === 1 ? stored : times(4, (channel) => f32x4.convertS(bitField(stored[0], 8, channel)));
  const factor = (name: BlendFactor, channel: number): Expr => {
    if (name === 'zero' || name === 'one') return floats(name === 'one' ? 1 : 0);
    const taken = name.endsWith('alpha') ? 3 : channel;
    const value = name.includes('src') ? source[taken] : f32x4.mul(target[taken], 1 / one);
    return name.startsWith('one-minus') ? f32x4.sub(1, value) : value;
  };
  const mix = ({ src, dst }: BlendEquation, channel: number) => {
    const sum = f32x4.add(
      f32x4.mul(f32x4.mul(source[channel], one), factor(src, channel)),
      f32x4.mul(target[channel], factor(dst, channel)),
    );
    return one === 1 ? sum : f32x4.min(sum, one);
  };
  return encode(
    times(4, (channel) => mix(channel < 3 ? blend.color : blend.alpha, channel)),
    format,
  );
}
