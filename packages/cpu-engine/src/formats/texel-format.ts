import { clamp, type Expr, f32x4 } from '@tercet/wasm/internal';

/** The addresses of the left texels of a bilinear sample, one for each lane: in the upper row, and in the lower. */
export type Rows = readonly (readonly Expr[])[];

/**
 * How texels lie in the heap, with the code that reads four of them at a time. A texel's `words` are one vector for
 * each 32 bits of it. A texel of one or two bytes is in the low bits of its lane, and the other bits may be anything.
 */
export interface SampledFormat {
  /** Formats with equal names generate equal code. */
  readonly name: string;
  readonly bytes: number;
  /** What stands for 1 in the channels of `unpack` and `pack`. Scaling once, after filtering or blending, saves work. */
  readonly one: number;
  /** Red, green, blue and alpha: floats, or integers for an integer format. Missing channels are 0, and alpha is `one`. */
  unpack(words: readonly Expr[]): Expr[];
  /** Absent if the format is never filtered. */
  readonly filter?: BilinearFilter;
}

export interface BilinearFilter {
  /** What stands for 1 in the result. */
  readonly one: number;
  /** `fractions` say how far the sample is towards the right texels, and the lower ones, from 0 to 1. */
  mix(rows: Rows, fractions: readonly Expr[]): Expr[];
}

/** A format that shaders and render passes can also write. */
export interface TexelFormat extends SampledFormat {
  readonly kind: 'unorm' | 'snorm' | 'float' | 'uint' | 'sint';
  /** The words of channels that are within the format's range. Bits above a small texel are 0. */
  pack(channels: readonly Expr[]): Expr[];
}

/** The four values that a shader sees. */
export function decodeTexel(format: SampledFormat, words: readonly Expr[]): Expr[] {
  return format.unpack(words).map((channel) => f32x4.mul(channel, 1 / format.one));
}

/** Brings a shader's value into the range of a normalised format. Other formats take any value. */
export function clampChannel({ kind }: TexelFormat, channel: Expr): Expr {
  return kind.endsWith('norm') ? clamp(channel, kind === 'unorm' ? 0 : -1, 1) : channel;
}

/** The words for a shader's values, of which there must be as many as the format has channels, or more. */
export function encodeTexel(format: TexelFormat, channels: readonly Expr[]): Expr[] {
  return format.pack(channels.map((channel) => f32x4.mul(clampChannel(format, channel), format.one)));
}
