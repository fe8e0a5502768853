/** Blending and storing. */

import { type Expr, f32x4, floats, type Procedure, times, v128 } from '@tercet/wasm/internal';
import { clampChannel, encodeTexel, type TexelFormat } from '../../formats/texel-format.ts';
import { loadSamples, planesOf, samplesDiffer } from '../attachments/texel-layout.ts';

export interface Blending {
  /** Both run from 0 to 1, whatever the format's own scale. */
  readonly source: readonly Expr[];
  readonly target: readonly Expr[];
  readonly format: TexelFormat;
  readonly draw: Expr;
}

/** Gives one channel of the result from that of the source and of the target, all three in the format's own scale. */
export type BlendFunction = (source: Expr, target: Expr, channel: number, blending: Blending) => Expr;

export interface ColorTarget {
  /** The output of the fragment stage that it takes. Without one, it is left as it is. */
  readonly location?: number;
  readonly format: TexelFormat;
  /** For the colour, and for alpha. */
  readonly blend?: readonly BlendFunction[];
  /** For each plane, the bits that are written. Without it, all are. */
  readonly writeBits?: readonly number[];
}

/** Any factor that needs nothing but the source and the target. */
export function blendFactor(name: GPUBlendFactor, channel: number, { source, target }: Blending): Expr {
  if (name === 'zero' || name === 'one') return floats(name === 'one' ? 1 : 0);
  const value = (name.includes('src') ? source : target)[name.endsWith('alpha') ? 3 : channel];
  return name.startsWith('one-minus') ? f32x4.sub(1, value) : value;
}

const sumOf =
  (sourceFactor: GPUBlendFactor, targetFactor: GPUBlendFactor): BlendFunction =>
  (source, target, channel, blending) =>
    f32x4.add(
      f32x4.mul(source, blendFactor(sourceFactor, channel, blending)),
      f32x4.mul(target, blendFactor(targetFactor, channel, blending)),
    );

/** Porter and Duff's operator for premultiplied colours. It is the usual one, and needs fewer clamps than the others. */
const OVER = /* @__PURE__ */ sumOf('one', 'one-minus-src-alpha');

export const blendsOver = ({ blend }: ColorTarget): boolean => blend?.every((each) => each === OVER) ?? false;

export const weightedSum = (sourceFactor: GPUBlendFactor, targetFactor: GPUBlendFactor): BlendFunction =>
  sourceFactor === 'one' && targetFactor === 'one-minus-src-alpha' ? OVER : sumOf(sourceFactor, targetFactor);

/** The part of the work that does not depend on the target: the planes to store, or the colour to blend. */
export function prepareColor(output: readonly Expr[], { format, blend }: ColorTarget): readonly Expr[] {
  const color = times(4, (channel) => output[channel] ?? floats(0));
  if (!blend) return encodeTexel(format, color);
  // A colour above 1 gives a sum above 1, which is clamped in any case.
  const isClampedLater = format.kind === 'unorm' && blend[0] === OVER;
  return color.map((value, channel) =>
    isClampedLater && channel < 3 ? f32x4.max(value, 0) : clampChannel(format, value),
  );
}

export function blendColor(
  source: readonly Expr[],
  stored: readonly Expr[],
  { format, blend }: ColorTarget,
  draw: Expr,
) {
  if (!blend) return source;
  const { one } = format;
  const target = format.unpack(stored);
  const blending = { source, target: target.map((channel) => f32x4.mul(channel, 1 / one)), format, draw };
  return format.pack(
    times(4, (channel) => {
      const mixed = blend[channel < 3 ? 0 : 1](f32x4.mul(source[channel], one), target[channel], channel, blending);
      // Rounding aside, which packing hides, one alpha over another cannot pass 1.
      const isInRange = format.kind !== 'unorm' || (channel === 3 && blend[1] === OVER);
      return isInRange ? mixed : f32x4.min(mixed, one);
    }),
  );
}

/** A quad of one target, and for each sample the mask of the lanes to draw in. */
export interface ColorPlace {
  readonly address: Expr;
  readonly masks: readonly Expr[];
  readonly draw: Expr;
}

/** Replaces the planes of each sample with what `blend` makes of them. */
export function storeSamples(
  p: Procedure,
  { address, masks }: Omit<ColorPlace, 'draw'>,
  { format, blend: equations, writeBits }: ColorTarget,
  blend: (stored: readonly Expr[]) => readonly Expr[],
): void {
  const planes = planesOf(format);
  const held = loadSamples(address, masks.length, planes);
  const store = (areAlike: boolean) =>
    p.do(
      ...masks.flatMap((mask, sample) => {
        const stored = held[areAlike ? 0 : sample];
        return blend(stored).map((value, plane) => {
          const written = v128.and(mask, writeBits?.[plane] ?? -1);
          return v128.store(address, 16 * (sample * planes + plane), v128.select(written, value, stored[plane]));
        });
      }),
    );
  // Away from the edges of what was drawn before, one blend does for all the samples.
  if (equations && masks.length > 1)
    p.if(
      samplesDiffer(held),
      () => store(false),
      () => store(true),
    );
  else store(false);
}

export function storeColor(p: Procedure, target: ColorTarget, prepared: readonly Expr[], place: ColorPlace): void {
  storeSamples(p, place, target, (stored) => blendColor(prepared, stored, target, place.draw));
}
