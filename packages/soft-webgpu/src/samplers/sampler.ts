import type { SamplerDescription } from '@tercet/cpu-engine/internal';
import type { Device } from '../device/device.ts';
import { DeviceObject, type InvalidObject, label } from '../device/device-object.ts';
import { refuse } from '../errors/fault.ts';
import { dictionary } from '../idl/collections.ts';
import { type Converted, clampedUint16, enumeration, float, optional } from '../idl/converters.ts';
import { defineInterface, LabelledObject } from '../idl/interfaces.ts';

const addressMode = optional(
  enumeration('GPUAddressMode', ['clamp-to-edge', 'repeat', 'mirror-repeat']),
  'clamp-to-edge',
);
const filterMode = optional(enumeration('GPUFilterMode', ['nearest', 'linear']), 'nearest');

export const compareFunction = enumeration('GPUCompareFunction', [
  'never',
  'less',
  'equal',
  'less-equal',
  'greater',
  'not-equal',
  'greater-equal',
  'always',
]);

export const samplerDescriptor = dictionary('GPUSamplerDescriptor', {
  label,
  addressModeU: addressMode,
  addressModeV: addressMode,
  addressModeW: addressMode,
  magFilter: filterMode,
  minFilter: filterMode,
  mipmapFilter: filterMode,
  lodMinClamp: optional(float, 0),
  lodMaxClamp: optional(float, 32),
  compare: optional(compareFunction),
  maxAnisotropy: optional(clampedUint16, 1),
});

export class Sampler extends DeviceObject {
  readonly description: SamplerDescription;
  readonly isFiltering: boolean;

  constructor(device: Device, { label, ...settings }: Converted<typeof samplerDescriptor>) {
    super(device, 'sampler', label);
    const { lodMinClamp, lodMaxClamp, maxAnisotropy } = settings;
    const filters = [settings.magFilter, settings.minFilter, settings.mipmapFilter];
    if (lodMinClamp < 0 || lodMaxClamp < lodMinClamp) {
      refuse(`lodMinClamp must be from 0 to lodMaxClamp, which is ${lodMaxClamp}, but is ${lodMinClamp}.`);
    }
    if (maxAnisotropy < 1) refuse('maxAnisotropy must be 1 or more.');
    if (maxAnisotropy > 1 && filters.includes('nearest')) {
      refuse("with a maxAnisotropy above 1, magFilter, minFilter and mipmapFilter must all be 'linear'.");
    }
    this.description = settings;
    this.isFiltering = filters.includes('linear');
  }
}

export class GPUSampler extends LabelledObject<Sampler | InvalidObject> {
  static {
    defineInterface(GPUSampler, 'GPUSampler');
  }
}
