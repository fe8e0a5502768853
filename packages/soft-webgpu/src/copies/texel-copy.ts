// The texture's side of a copy.
import type * as engine from '@tercet/cpu-engine/internal';
import type { Device } from '../device/device.ts';
import { refuse, requireMultiple } from '../errors/fault.ts';
import { areCompatible, aspectFormat, type Format, has } from '../formats/texture-formats.ts';
import { dictionary, required } from '../idl/collections.ts';
import { type Converted, optional, uint32 } from '../idl/converters.ts';
import { GPUTextureUsage } from '../idl/flags.ts';
import { type Extent, origin, showExtent } from '../idl/geometry.ts';
import { gpuTexture } from '../textures/gpu-texture.ts';
import { textureAspect } from '../textures/texture-view.ts';

export const textureInfo = required(
  dictionary('GPUTexelCopyTextureInfo', {
    texture: gpuTexture,
    mipLevel: optional(uint32, 0),
    origin,
    aspect: textureAspect,
  }),
);

export type TextureInfo = Converted<typeof textureInfo>;

const { COPY_SRC, COPY_DST } = GPUTextureUsage;

export const isEmpty = (size: Extent): boolean => size.width * size.height * size.depthOrArrayLayers === 0;

export const engineExtent = ({ width, height, depthOrArrayLayers }: Extent): engine.Extent => ({
  width,
  height,
  depth: depthOrArrayLayers,
});

export const enginePlace = ({ texture, mipLevel, aspect, origin }: TextureInfo): engine.TexturePlace => ({
  texture: texture.memory,
  level: mipLevel,
  aspect,
  ...origin,
});

/** Returns the format of the aspect that is copied. `usage` is COPY_SRC or COPY_DST. */
function validateTextureInfo(device: Device, info: TextureInfo, usage: number, size: Extent): Format {
  const { texture, mipLevel, origin, aspect } = info;
  device.use(texture).requireUsage(usage);
  const { format, mipLevelCount, sampleCount } = texture.descriptor;
  if (mipLevel >= mipLevelCount) refuse(`mipLevel is ${mipLevel}, but ${texture} has ${mipLevelCount} levels.`);
  const { x, y, z } = origin;
  for (const value of [x, y, size.width, size.height]) {
    requireMultiple('in a compressed texture, the origin and the size', value, format.blockSize);
  }
  const level = texture.levelSize(mipLevel);
  if (
    x + size.width > level.width ||
    y + size.height > level.height ||
    z + size.depthOrArrayLayers > level.depthOrArrayLayers
  ) {
    refuse(
      `${showExtent(size)} at (${x}, ${y}, ${z}) does not fit in ${texture}, of ${showExtent(level)} at that level.`,
    );
  }
  if ((sampleCount > 1 || !has(format, 'color')) && (size.width !== level.width || size.height !== level.height)) {
    refuse(
      `${texture} is multisampled or holds depth or stencil, so all ${level.width}×${level.height} must be copied.`,
    );
  }
  return aspectFormat(format, aspect) ?? refuse(`'${format.name}' has no aspect '${aspect}'.`);
}

/** For a copy between a texture and bytes. Returns the format that the bytes have. */
export function validateLinearCopy(device: Device, info: TextureInfo, usage: number, size: Extent): Format {
  const format = validateTextureInfo(device, info, usage, size);
  if (info.texture.descriptor.sampleCount > 1) refuse(`${info.texture} is multisampled. Resolve it, and copy that.`);
  if (format.aspects.length > 1) refuse(`a copy of '${format.name}' must have the aspect 'stencil-only'.`);
  if (format.blockBytes === 0) refuse("the depth of a 'depth24plus' format cannot be copied. Use 'depth32float'.");
  if (usage === COPY_DST && format.name === 'depth32float') refuse("'depth32float' cannot be filled from bytes.");
  return format;
}

export function validateTextureToTexture(device: Device, from: TextureInfo, to: TextureInfo, size: Extent): void {
  const fromFormat = validateTextureInfo(device, from, COPY_SRC, size);
  const toFormat = validateTextureInfo(device, to, COPY_DST, size);
  const [source, destination] = [from.texture.descriptor, to.texture.descriptor];
  if (source.sampleCount !== destination.sampleCount) refuse('the two textures must have the same sampleCount.');
  if (!areCompatible(source.format, destination.format)) {
    refuse(`'${source.format.name}' cannot be copied to '${destination.format.name}': only '-srgb' may differ.`);
  }
  if (fromFormat !== source.format || toFormat !== destination.format) refuse('all aspects must be copied together.');
  if (from.texture !== to.texture || from.mipLevel !== to.mipLevel) return;
  if (source.dimension !== '2d' || Math.abs(from.origin.z - to.origin.z) < size.depthOrArrayLayers) {
    refuse(`a copy within ${from.texture} must go to another mip level, or to other layers.`);
  }
}
