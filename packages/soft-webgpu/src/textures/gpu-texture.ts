import type { Device } from '../device/device.ts';
import type { InvalidObject } from '../device/device-object.ts';
import { requireFormatFeatures } from '../formats/texture-formats.ts';
import { type Converter, refuseValue } from '../idl/converters.ts';
import { defineInterface, INTERNAL, instanceOf, internalOf, LabelledObject } from '../idl/interfaces.ts';
import { Texture } from './texture.ts';
import { TextureView, viewDescriptor } from './texture-view.ts';

export class GPUTexture extends LabelledObject<Texture> {
  static {
    defineInterface(GPUTexture, 'GPUTexture');
  }

  get width(): number {
    return internalOf(this).descriptor.size.width;
  }

  get height(): number {
    return internalOf(this).descriptor.size.height;
  }

  get depthOrArrayLayers(): number {
    return internalOf(this).descriptor.size.depthOrArrayLayers;
  }

  get mipLevelCount(): number {
    return internalOf(this).descriptor.mipLevelCount;
  }

  get sampleCount(): number {
    return internalOf(this).descriptor.sampleCount;
  }

  get dimension(): GPUTextureDimension {
    return internalOf(this).descriptor.dimension;
  }

  get format(): GPUTextureFormat {
    return internalOf(this).descriptor.format.name;
  }

  get usage(): number {
    return internalOf(this).descriptor.usage;
  }

  /** Only compatibility mode has one. */
  get textureBindingViewDimension(): undefined {
    return undefined;
  }

  createView(descriptor?: unknown): GPUTextureView {
    const texture = internalOf(this);
    const { device } = texture;
    const given = viewDescriptor(descriptor, 'descriptor');
    requireFormatFeatures(device.features, [given.format]);
    const view = device.create('createView', 'texture view', given.label, () => new TextureView(texture, given));
    return new GPUTextureView(INTERNAL, view);
  }

  destroy(): void {
    internalOf(this).destroy();
  }
}

export class GPUTextureView extends LabelledObject<TextureView | InvalidObject> {
  static {
    defineInterface(GPUTextureView, 'GPUTextureView');
  }
}

export const gpuTexture = instanceOf(GPUTexture);

/** Where a view is wanted, a texture stands for its default view. */
export type ViewSource = Texture | TextureView | InvalidObject;

export const viewSource: Converter<ViewSource> = (value, name) => {
  if (value instanceof GPUTextureView) return internalOf(value);
  return value instanceof GPUTexture ? internalOf(value) : refuseValue(value, name, 'a GPUTextureView or a GPUTexture');
};

export function useView(device: Device, source: ViewSource): TextureView {
  return device.use(source instanceof Texture ? new TextureView(source, viewDescriptor({}, 'descriptor')) : source);
}
