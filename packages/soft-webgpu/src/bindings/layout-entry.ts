// One entry of a bind group layout.
import { type Limits, requireBelowLimit } from '../capabilities/limits.ts';
import { refuse } from '../errors/fault.ts';
import { can, textureFormat } from '../formats/texture-formats.ts';
import { dictionary } from '../idl/collections.ts';
import { boolean, type Converted, enumeration, optional, uint32, uint64 } from '../idl/converters.ts';
import { GPUShaderStage, hasUnknownFlags } from '../idl/flags.ts';
import { viewDimension } from '../textures/texture-view.ts';

const bufferLayout = dictionary('GPUBufferBindingLayout', {
  type: optional(enumeration('GPUBufferBindingType', ['uniform', 'storage', 'read-only-storage']), 'uniform'),
  hasDynamicOffset: boolean,
  minBindingSize: optional(uint64, 0),
});

const samplerLayout = dictionary('GPUSamplerBindingLayout', {
  type: optional(enumeration('GPUSamplerBindingType', ['filtering', 'non-filtering', 'comparison']), 'filtering'),
});

const sampleType = enumeration('GPUTextureSampleType', ['float', 'unfilterable-float', 'depth', 'sint', 'uint']);

const textureLayout = dictionary('GPUTextureBindingLayout', {
  sampleType: optional(sampleType, 'float'),
  viewDimension: optional(viewDimension, '2d'),
  multisampled: boolean,
});

const storageTextureLayout = dictionary('GPUStorageTextureBindingLayout', {
  access: optional(enumeration('GPUStorageTextureAccess', ['write-only', 'read-only', 'read-write']), 'write-only'),
  format: textureFormat,
  viewDimension: optional(viewDimension, '2d'),
});

export const layoutEntry = dictionary('GPUBindGroupLayoutEntry', {
  binding: uint32,
  visibility: uint32,
  buffer: optional(bufferLayout),
  sampler: optional(samplerLayout),
  texture: optional(textureLayout),
  storageTexture: optional(storageTextureLayout),
  externalTexture: optional(dictionary('GPUExternalTextureBindingLayout', {})),
});

export type BufferLayout = { readonly kind: 'buffer' } & Converted<typeof bufferLayout>;
export type SamplerLayout = { readonly kind: 'sampler' } & Converted<typeof samplerLayout>;
export type TextureLayout = { readonly kind: 'texture' } & Converted<typeof textureLayout>;
export type StorageTextureLayout = { readonly kind: 'storageTexture' } & Converted<typeof storageTextureLayout>;

/** `kind` is the name of the entry's member that was given. */
export type BindingLayout =
  BufferLayout | SamplerLayout | TextureLayout | StorageTextureLayout | { readonly kind: 'externalTexture' };

export type LayoutEntry = BindingLayout & { readonly binding: number; readonly visibility: number };

const KINDS = ['buffer', 'sampler', 'texture', 'storageTexture', 'externalTexture'] as const;

export function resolveEntry(given: Converted<typeof layoutEntry>): LayoutEntry {
  const [kind, another] = KINDS.filter((each) => given[each]);
  if (!kind || another) refuse(`an entry must have exactly one of ${KINDS.join(', ')}.`);
  return { ...given[kind], kind, binding: given.binding, visibility: given.visibility } as LayoutEntry;
}

export function isWritable(layout: BindingLayout): boolean {
  if (layout.kind === 'buffer') return layout.type === 'storage';
  return layout.kind === 'storageTexture' && layout.access !== 'read-only';
}

/** In words, which are equal for layouts that are equal. */
export function describeLayout(layout: BindingLayout): string {
  switch (layout.kind) {
    case 'buffer': {
      const size = layout.minBindingSize > 0 ? ` of ${layout.minBindingSize} bytes or more` : '';
      return `a '${layout.type}' buffer${size}${layout.hasDynamicOffset ? ' with a dynamic offset' : ''}`;
    }
    case 'sampler':
      return `a '${layout.type}' sampler`;
    case 'texture':
      return `a ${layout.multisampled ? 'multisampled ' : ''}${layout.viewDimension} texture of '${layout.sampleType}'`;
    case 'storageTexture':
      return `a '${layout.access}' ${layout.viewDimension} storage texture of '${layout.format.name}'`;
    case 'externalTexture':
      return 'an external texture';
  }
}

export function validateEntry(limits: Limits, entry: LayoutEntry): void {
  requireBelowLimit(limits, 'maxBindingsPerBindGroup', entry.binding, 'its number');
  if (hasUnknownFlags(GPUShaderStage, entry.visibility)) refuse('visibility may have only flags of GPUShaderStage.');
  if (entry.visibility & GPUShaderStage.VERTEX && isWritable(entry)) {
    refuse(`${describeLayout(entry)} cannot be visible to the vertex stage, which may only read.`);
  }
  if (entry.kind === 'texture' && entry.multisampled) {
    if (entry.viewDimension !== '2d') refuse('a multisampled texture must be 2d.');
    if (entry.sampleType === 'float') refuse("a multisampled texture cannot be 'float': use 'unfilterable-float'.");
  }
  if (entry.kind === 'storageTexture') {
    if (entry.viewDimension.startsWith('cube')) refuse('a storage texture cannot be a cube.');
    if (!can(entry.format, entry.access === 'read-write' ? 'read-write' : 'storage')) {
      refuse(`'${entry.format.name}' cannot be a '${entry.access}' storage texture.`);
    }
  }
}
