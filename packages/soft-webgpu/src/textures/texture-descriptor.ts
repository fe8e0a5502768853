import { needsFeature } from '../capabilities/features.ts';
import { type Limits, requireWithinLimit } from '../capabilities/limits.ts';
import { label } from '../device/device-object.ts';
import { refuse, requireMultiple } from '../errors/fault.ts';
import { areCompatible, can, type Format, has, textureFormat } from '../formats/texture-formats.ts';
import { dictionary, sequence } from '../idl/collections.ts';
import { type Converted, enumeration, optional, uint32 } from '../idl/converters.ts';
import { GPUTextureUsage, hasUnknownFlags } from '../idl/flags.ts';
import { extent, showExtent } from '../idl/geometry.ts';

export const textureDescriptor = dictionary('GPUTextureDescriptor', {
  label,
  size: extent,
  mipLevelCount: optional(uint32, 1),
  sampleCount: optional(uint32, 1),
  dimension: optional(enumeration('GPUTextureDimension', ['1d', '2d', '3d']), '2d'),
  format: textureFormat,
  usage: uint32,
  viewFormats: optional(sequence(textureFormat), []),
});

export type TextureDescriptor = Converted<typeof textureDescriptor>;

const { RENDER_ATTACHMENT, STORAGE_BINDING, TRANSIENT_ATTACHMENT } = GPUTextureUsage;

/** The rule holds for a texture and for each of its views. */
export function validateFormatUsage(format: Format, usage: number): void {
  if (usage & RENDER_ATTACHMENT && !can(format, 'render')) {
    refuse(`'${format.name}' cannot have the usage RENDER_ATTACHMENT.`);
  }
  if (usage & STORAGE_BINDING && !can(format, 'storage')) {
    refuse(`'${format.name}' cannot have the usage STORAGE_BINDING.`);
  }
}

function validateSize(limits: Limits, { size, dimension, format, mipLevelCount }: TextureDescriptor): void {
  const { width, height, depthOrArrayLayers: depth } = size;
  if (width * height * depth === 0) refuse(`size is ${showExtent(size)}, but no side may be 0.`);
  if (dimension === '1d' && height * depth > 1) refuse('the height and the depth of a 1d texture must be 1.');
  const longest = Math.max(width, height, dimension === '3d' ? depth : 1);
  const limit = {
    '1d': 'maxTextureDimension1D',
    '2d': 'maxTextureDimension2D',
    '3d': 'maxTextureDimension3D',
  } as const;
  requireWithinLimit(limits, limit[dimension], longest, 'the longest side');
  if (dimension === '2d') requireWithinLimit(limits, 'maxTextureArrayLayers', depth, 'the number of layers');
  requireMultiple(`the width of a '${format.name}' texture`, width, format.blockSize);
  requireMultiple(`the height of a '${format.name}' texture`, height, format.blockSize);
  const mostLevels = dimension === '1d' ? 1 : 32 - Math.clz32(longest);
  if (mipLevelCount < 1 || mipLevelCount > mostLevels) {
    refuse(`mipLevelCount is ${mipLevelCount}, but a ${dimension} texture of this size has from 1 to ${mostLevels}.`);
  }
}

const isOneImage = ({ dimension, mipLevelCount, size }: TextureDescriptor) =>
  dimension === '2d' && mipLevelCount === 1 && size.depthOrArrayLayers === 1;

function validateSamples(descriptor: TextureDescriptor): void {
  const { sampleCount, usage, format } = descriptor;
  if (sampleCount === 1) return;
  if (sampleCount !== 4) refuse(`sampleCount must be 1 or 4, but is ${sampleCount}.`);
  if (!isOneImage(descriptor)) refuse('a multisampled texture must be 2d, with one mip level and one layer.');
  if (usage & STORAGE_BINDING || !(usage & RENDER_ATTACHMENT)) {
    refuse('a multisampled texture must have the usage RENDER_ATTACHMENT, and not STORAGE_BINDING.');
  }
  if (!can(format, 'multisample')) refuse(`'${format.name}' cannot be multisampled.`);
}

function validateUsage(descriptor: TextureDescriptor): void {
  const { usage, format, dimension, viewFormats } = descriptor;
  if (usage === 0 || hasUnknownFlags(GPUTextureUsage, usage)) {
    refuse(`usage must be one or more flags of GPUTextureUsage, but is ${usage}.`);
  }
  validateFormatUsage(format, usage);
  if (usage & RENDER_ATTACHMENT && dimension === '1d') refuse('a 1d texture cannot be a RENDER_ATTACHMENT.');
  if (!(usage & TRANSIENT_ATTACHMENT)) return;
  if (usage !== (TRANSIENT_ATTACHMENT | RENDER_ATTACHMENT)) {
    refuse('TRANSIENT_ATTACHMENT must be combined with RENDER_ATTACHMENT, and with nothing else.');
  }
  if (!isOneImage(descriptor) || viewFormats.length > 0) {
    refuse('a transient texture must be 2d, with one mip level, one layer and no viewFormats.');
  }
}

export function validateTextureDescriptor(limits: Limits, descriptor: TextureDescriptor): void {
  const { format, dimension, viewFormats } = descriptor;
  if (dimension === '3d' && format.blockSize > 1) {
    refuse(`a 3d texture of '${format.name}' ${needsFeature('texture-compression-bc-sliced-3d')}`);
  }
  if (dimension !== '2d' && (format.blockSize > 1 || !has(format, 'color'))) {
    refuse(`a texture of '${format.name}' must be 2d.`);
  }
  validateUsage(descriptor);
  validateSize(limits, descriptor);
  validateSamples(descriptor);
  const stranger = viewFormats.find((viewFormat) => !areCompatible(viewFormat, format));
  if (stranger) refuse(`the view format '${stranger.name}' may differ from '${format.name}' only in '-srgb'.`);
}
