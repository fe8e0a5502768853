/** The formats of `Backend`. They are apart from `texture-formats.ts`, so that an app on it downloads no others. */
import type { TargetFormat, TextureHandle } from '@tercet/commands';
import { R32_FLOAT, RGBA16_FLOAT, RGBA32_FLOAT } from './floats.ts';
import { RGBA8 } from './rgba8.ts';
import { ENCODED_BYTES, LARGEST_DECODED, LINEAR_SHORTS } from './srgb.ts';
import type { SampledFormat, TexelFormat } from './texel-format.ts';

export const TARGET_FORMATS: Readonly<Record<TargetFormat, TexelFormat>> = {
  rgba8unorm: RGBA8,
  rgba16float: RGBA16_FLOAT,
  rgba32float: RGBA32_FLOAT,
  r32float: R32_FLOAT,
};

export const BACKEND_FORMATS = [...Object.values(TARGET_FORMATS), LINEAR_SHORTS, ENCODED_BYTES];

export function backendFormatOf({ format, width, height }: TextureHandle): SampledFormat {
  if (format !== 'rgba8unorm-srgb') return TARGET_FORMATS[format];
  return width * height > LARGEST_DECODED ? ENCODED_BYTES : LINEAR_SHORTS;
}
