import * as engine from '@tercet/cpu-engine/internal';
import type { Device } from '../device/device.ts';
import { Resource } from '../device/device-object.ts';
import { refuse } from '../errors/fault.ts';
import { requireFormatFeatures, requireRenderFeatures } from '../formats/texture-formats.ts';
import { flagNames, GPUTextureUsage } from '../idl/flags.ts';
import type { Extent } from '../idl/geometry.ts';
import { type TextureDescriptor, validateTextureDescriptor } from './texture-descriptor.ts';

export class Texture extends Resource<engine.Texture> {
  readonly descriptor: TextureDescriptor;

  constructor(device: Device, descriptor: TextureDescriptor) {
    super(device, 'texture', descriptor.label);
    this.descriptor = descriptor;
    requireFormatFeatures(device.features, [descriptor.format, ...descriptor.viewFormats]);
    device.validate('createTexture', () => this.#allocate(), this.label);
  }

  #allocate(): void {
    const { features, limits, timeline } = this.device;
    validateTextureDescriptor(limits, this.descriptor);
    if (this.descriptor.usage & GPUTextureUsage.RENDER_ATTACHMENT)
      requireRenderFeatures(features, this.descriptor.format);
    const { size, format, dimension, mipLevelCount, sampleCount } = this.descriptor;
    const description = {
      width: size.width,
      height: size.height,
      depth: size.depthOrArrayLayers,
      format: format.name,
      dimension,
      levels: mipLevelCount,
      samples: sampleCount as 1 | 4,
    };
    this.own(() => new engine.Texture(timeline.engine.heap, description));
  }

  /** A 3d texture has one layer. */
  get layers(): number {
    return this.descriptor.dimension === '3d' ? 1 : this.descriptor.size.depthOrArrayLayers;
  }

  /** The size of a mip level, rounded up to whole blocks. */
  levelSize(level: number): Extent {
    const { size, dimension, format } = this.descriptor;
    const halved = (side: number) => Math.max(1, side >>> level);
    const inBlocks = (side: number) => Math.ceil(halved(side) / format.blockSize) * format.blockSize;
    return {
      width: inBlocks(size.width),
      height: inBlocks(size.height),
      depthOrArrayLayers: dimension === '3d' ? halved(size.depthOrArrayLayers) : size.depthOrArrayLayers,
    };
  }

  requireUsage(flag: number): void {
    if (!(this.descriptor.usage & flag)) refuse(`${this} lacks the usage ${flagNames(GPUTextureUsage, flag)}.`);
  }
}
