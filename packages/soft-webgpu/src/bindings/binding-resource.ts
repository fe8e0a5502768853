// What an entry of a bind group holds, and whether that suits the entry of the layout.
import type { Span } from '@tercet/cpu-engine/internal';
import type { Buffer } from '../buffers/buffer.ts';
import { GPUBuffer, gpuBuffer, optionalSize } from '../buffers/gpu-buffer.ts';
import { type Limits, requireWithinLimit } from '../capabilities/limits.ts';
import type { InvalidObject } from '../device/device-object.ts';
import { refuse, requireMultiple } from '../errors/fault.ts';
import { sampleTypesOf } from '../formats/texture-formats.ts';
import { dictionary } from '../idl/collections.ts';
import { type Converted, type Converter, optional, refuseValue, uint64 } from '../idl/converters.ts';
import { GPUBufferUsage, GPUTextureUsage } from '../idl/flags.ts';
import { internalOf } from '../idl/interfaces.ts';
import { GPUSampler, type Sampler } from '../samplers/sampler.ts';
import { GPUTexture, GPUTextureView, type ViewSource, viewSource } from '../textures/gpu-texture.ts';
import type { TextureView } from '../textures/texture-view.ts';
import type { BufferLayout, SamplerLayout, StorageTextureLayout, TextureLayout } from './layout-entry.ts';

const bufferBinding = dictionary('GPUBufferBinding', {
  buffer: gpuBuffer,
  offset: optional(uint64, 0),
  size: optionalSize,
});

export type BindingResource =
  | ({ readonly kind: 'buffer' } & Converted<typeof bufferBinding>)
  | { readonly kind: 'sampler'; readonly sampler: Sampler | InvalidObject }
  | { readonly kind: 'texture'; readonly source: ViewSource };

export const bindingResource: Converter<BindingResource> = (value, name) => {
  if (value instanceof GPUSampler) return { kind: 'sampler', sampler: internalOf(value) };
  if (value instanceof GPUTextureView || value instanceof GPUTexture) {
    return { kind: 'texture', source: viewSource(value, name) };
  }
  if (!value) return refuseValue(value, name, 'a buffer, a sampler, a texture or a view');
  const { buffer, offset, size } = bufferBinding(value instanceof GPUBuffer ? { buffer: value } : value, name);
  return { kind: 'buffer', buffer, offset, size };
};

/** What both the offset of a binding and its dynamic offsets must be multiples of. */
export const offsetAlignment = (limits: Limits, { type }: BufferLayout): number =>
  type === 'uniform' ? limits.minUniformBufferOffsetAlignment : limits.minStorageBufferOffsetAlignment;

export function validateBuffer(layout: BufferLayout, buffer: Buffer, offset: number, size?: number): Span {
  const { limits } = buffer.device;
  const uniform = layout.type === 'uniform';
  buffer.requireUsage(uniform ? GPUBufferUsage.UNIFORM : GPUBufferUsage.STORAGE);
  requireMultiple('offset', offset, offsetAlignment(limits, layout));
  const span = buffer.span(offset, size);
  const least = Math.max(layout.minBindingSize, 1);
  if (span.size < least) refuse(`${span.size} bytes of ${buffer} are bound, but the layout needs ${least} or more.`);
  const limit = uniform ? 'maxUniformBufferBindingSize' : 'maxStorageBufferBindingSize';
  requireWithinLimit(limits, limit, span.size, 'the bound size');
  if (!uniform) requireMultiple('the bound size of a storage buffer', span.size, 4);
  return span;
}

export function validateSampler({ type }: SamplerLayout, sampler: Sampler): void {
  const compares = sampler.description.compare !== undefined;
  if (compares !== (type === 'comparison')) {
    refuse(`the layout has a '${type}' sampler, so ${sampler} must ${compares ? 'not ' : ''}have a compare function.`);
  }
  if (type === 'non-filtering' && sampler.isFiltering) {
    refuse(`the layout has a 'non-filtering' sampler, so all filters of ${sampler} must be 'nearest'.`);
  }
}

function validateShape(view: TextureView, dimension: GPUTextureViewDimension, multisampled: boolean): void {
  const own = view.description.dimension;
  if (own !== dimension) refuse(`${view} is ${own}, but the layout's viewDimension is ${dimension}.`);
  if (view.texture.descriptor.sampleCount > 1 !== multisampled) {
    refuse(`${view} must ${multisampled ? '' : 'not '}be multisampled, as the layout says.`);
  }
}

export function validateSampledView(layout: TextureLayout, view: TextureView): void {
  view.requireUsage(GPUTextureUsage.TEXTURE_BINDING);
  validateShape(view, layout.viewDimension, layout.multisampled);
  const { format } = view;
  if (format.aspects.length > 1) refuse(`${view} must have the aspect 'depth-only' or 'stencil-only'.`);
  const types = sampleTypesOf(format, view.device.features);
  if (types.includes(layout.sampleType)) return;
  const filters = layout.sampleType === 'float' && types[0] === 'unfilterable-float';
  refuse(
    `the layout's sampleType is '${layout.sampleType}', but '${format.name}' needs '${types.join("' or '")}'.` +
      (filters ? " To filter it, list 'float32-filterable' in the requiredFeatures of requestDevice." : ''),
  );
}

export function validateStorageView(layout: StorageTextureLayout, view: TextureView): void {
  view.requireUsage(GPUTextureUsage.STORAGE_BINDING);
  validateShape(view, layout.viewDimension, false);
  if (view.format !== layout.format) refuse(`${view} is '${view.format.name}', not '${layout.format.name}'.`);
  if (view.description.levels !== 1) refuse(`${view} must have one mip level to be a storage texture.`);
}

const EXTERNAL_FORMATS = ['rgba8unorm', 'bgra8unorm', 'rgba16float'];

/** A view may stand in for an external texture. */
export function validateExternalView(view: TextureView): void {
  view.requireUsage(GPUTextureUsage.TEXTURE_BINDING);
  validateShape(view, '2d', false);
  if (view.description.levels !== 1 || !EXTERNAL_FORMATS.includes(view.format.name)) {
    refuse(`as an external texture, ${view} must have one mip level and a format of ${EXTERNAL_FORMATS.join(', ')}.`);
  }
}
