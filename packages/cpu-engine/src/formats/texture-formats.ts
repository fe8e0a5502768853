/** Every format of WebGPU that the engine has. */
import type { BlockFormat } from './block-format.ts';
import { bc6hDecoder } from './compressed/bc6h.ts';
import { bc7Decoder } from './compressed/bc7.ts';
import { bc1Decoder, bc2Decoder, bc3Decoder, rgtcDecoder } from './compressed/s3tc.ts';
import { fieldsFormat } from './fields.ts';
import { RGBA16_FLOAT, RGBA32_FLOAT } from './floats.ts';
import { FILTERED_R32_FLOAT, R8, R16_FLOAT, RG8, RG16_FLOAT, RG32_FLOAT } from './narrow.ts';
import { RG11B10_FLOAT, RGB9E5_FLOAT } from './packed-floats.ts';
import { RGBA8 } from './rgba8.ts';
import { BGRA_LINEAR_SHORTS, BGRA8, BGRA8_SRGB, RGBA8_SRGB } from './rgba8-kin.ts';
import { LINEAR_SHORTS } from './srgb.ts';
import type { SampledFormat, TexelFormat } from './texel-format.ts';

const widthsOf = (channels: string, bits: number): number[] => [...channels].map(() => bits);

const COLORS: readonly TexelFormat[] = [
  ...[R8, RG8, RGBA8, RGBA8_SRGB, BGRA8, BGRA8_SRGB],
  ...[R16_FLOAT, RG16_FLOAT, RGBA16_FLOAT, FILTERED_R32_FLOAT, RG32_FLOAT, RGBA32_FLOAT],
  RG11B10_FLOAT,
  fieldsFormat('rgb10a2unorm', 'unorm', [10, 10, 10, 2]),
  fieldsFormat('rgb10a2uint', 'uint', [10, 10, 10, 2]),
  ...['r', 'rg', 'rgba'].flatMap((channels) => [
    fieldsFormat(`${channels}8snorm`, 'snorm', widthsOf(channels, 8)),
    ...[8, 16, 32].flatMap((bits) =>
      (['uint', 'sint'] as const).map((kind) => fieldsFormat(channels + bits + kind, kind, widthsOf(channels, bits))),
    ),
  ]),
];

const TEXEL_FORMATS: ReadonlyMap<string, TexelFormat> = new Map([
  ...COLORS.map((format) => [format.name, format] as const),
  ['stencil8', fieldsFormat('r8uint', 'uint', [8])],
  ['depth16unorm', fieldsFormat('depth16unorm', 'unorm', [16])],
  ['depth24plus', FILTERED_R32_FLOAT],
  ['depth32float', FILTERED_R32_FLOAT],
]);

function compressed(bytes: number, decoded: GPUTextureFormat, decoder: BlockFormat['decoder']): BlockFormat {
  return { side: 4, bytes, decoded: texelFormatOf(decoded), decoder };
}

const BLOCK_FORMATS: ReadonlyMap<string, BlockFormat> = new Map([
  ['rgb9e5ufloat', RGB9E5_FLOAT],
  ['bc1-rgba-unorm', compressed(8, 'rgba8unorm', bc1Decoder)],
  ['bc2-rgba-unorm', compressed(16, 'rgba8unorm', bc2Decoder)],
  ['bc3-rgba-unorm', compressed(16, 'rgba8unorm', bc3Decoder)],
  ['bc4-r-unorm', compressed(8, 'r8unorm', () => rgtcDecoder(false, 1))],
  ['bc4-r-snorm', compressed(8, 'r8snorm', () => rgtcDecoder(true, 1))],
  ['bc5-rg-unorm', compressed(16, 'rg8unorm', () => rgtcDecoder(false, 2))],
  ['bc5-rg-snorm', compressed(16, 'rg8snorm', () => rgtcDecoder(true, 2))],
  ['bc6h-rgb-ufloat', compressed(16, 'rgba32float', () => bc6hDecoder(false))],
  ['bc6h-rgb-float', compressed(16, 'rgba32float', () => bc6hDecoder(true))],
  ['bc7-rgba-unorm', compressed(16, 'rgba8unorm', bc7Decoder)],
]);

/** The format of one aspect. For a format that has two, `all` stands for depth. */
export function aspectFormatOf(format: GPUTextureFormat, aspect: GPUTextureAspect): GPUTextureFormat {
  return aspect === 'stencil-only' ? 'stencil8' : (format.replace('-stencil8', '') as GPUTextureFormat);
}

/** How the heap holds an aspect of a format that is no block format. Every attachment and storage texture is such. */
export function texelFormatOf(format: GPUTextureFormat, aspect: GPUTextureAspect = 'all'): TexelFormat {
  return TEXEL_FORMATS.get(aspectFormatOf(format, aspect)) as TexelFormat;
}

export function sampledFormatNamed(name: string): SampledFormat {
  return TEXEL_FORMATS.get(name) ?? (name === LINEAR_SHORTS.name ? LINEAR_SHORTS : BGRA_LINEAR_SHORTS);
}

/** For an sRGB format, it decodes to bytes that are still encoded. */
export const blockFormatOf = (format: GPUTextureFormat): BlockFormat | undefined =>
  BLOCK_FORMATS.get(format.replace('-srgb', ''));

/** Whether copies hold halves where the heap has floats. Every other format is copied as it is. */
export const widensHalves = (format: GPUTextureFormat): boolean => format.endsWith('16float');
