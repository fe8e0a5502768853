// What a shader's declarations ask of a layout.
import type { ModuleBinding, SpecializedStage, TextureType } from '@tercet/shader/internal';
import { type BindingLayout, describeLayout } from '../bindings/layout-entry.ts';
import type { PipelineLayout } from '../bindings/pipeline-layout.ts';
import { refuse } from '../errors/fault.ts';
import { formatNamed } from '../formats/texture-formats.ts';
import { GPUShaderStage } from '../idl/flags.ts';

export const STAGE_FLAGS = {
  vertex: GPUShaderStage.VERTEX,
  fragment: GPUShaderStage.FRAGMENT,
  compute: GPUShaderStage.COMPUTE,
};

const SAMPLE_TYPES = { f32: 'unfilterable-float', i32: 'sint', u32: 'uint', depth: 'depth' } as const;
const ACCESSES = { read: 'read-only', write: 'write-only', read_write: 'read-write' } as const;

export const describeBinding = ({ name, group, binding }: ModuleBinding): string =>
  `'${name}', at @group(${group}) @binding(${binding}),`;

function textureLayout(type: TextureType, sampled: boolean): BindingLayout {
  const { dimension: viewDimension, access, format } = type;
  if (type.external) return { kind: 'externalTexture' };
  if (access) {
    const known = formatNamed(format as GPUTextureFormat) ?? refuse(`'${format}' cannot be a storage texture.`);
    return { kind: 'storageTexture', access: ACCESSES[access], format: known, viewDimension };
  }
  const sampleType = sampled && type.sampleType === 'f32' ? 'float' : SAMPLE_TYPES[type.sampleType];
  return { kind: 'texture', sampleType, viewDimension, multisampled: type.multisampled ?? false };
}

/** The entry that an automatic layout has for a binding of `stage`. */
export function defaultBindingLayout(stage: SpecializedStage, binding: ModuleBinding): BindingLayout {
  const { kind, type, access } = binding.variable;
  if (type.kind === 'sampler') return { kind: 'sampler', type: type.comparison ? 'comparison' : 'filtering' };
  if (type.kind === 'texture') {
    const sampled = stage.samplingPairs.some(({ texture }) => texture.variable === binding.variable);
    return textureLayout(type, sampled);
  }
  const storage = access === 'read_write' ? 'storage' : 'read-only-storage';
  const bufferType = kind === 'uniform' ? 'uniform' : storage;
  return { kind: 'buffer', type: bufferType, hasDynamicOffset: false, minBindingSize: binding.minSize };
}

/** Whether the layout `given` can serve a variable whose default layout is `wanted`. */
export function serves(given: BindingLayout, wanted: BindingLayout): boolean {
  if (given.kind === 'buffer' && wanted.kind === 'buffer') {
    return given.type === wanted.type && (given.minBindingSize === 0 || given.minBindingSize >= wanted.minBindingSize);
  }
  if (given.kind === 'sampler' && wanted.kind === 'sampler') {
    return (given.type === 'comparison') === (wanted.type === 'comparison');
  }
  if (given.kind === 'texture' && wanted.kind === 'texture') {
    const floats = given.sampleType.endsWith('float') && wanted.sampleType.endsWith('float');
    const sameShape = given.viewDimension === wanted.viewDimension && given.multisampled === wanted.multisampled;
    return sameShape && (floats || given.sampleType === wanted.sampleType);
  }
  if (given.kind === 'storageTexture' && wanted.kind === 'storageTexture') {
    const allowed = given.access === wanted.access || (given.access === 'read-write' && wanted.access === 'write-only');
    return allowed && given.format === wanted.format && given.viewDimension === wanted.viewDimension;
  }
  return given.kind === wanted.kind;
}

export function validateShaderBindings(stage: SpecializedStage, layout: PipelineLayout): void {
  const { immediate } = stage;
  if (immediate && immediate.minSize > layout.immediateSize) {
    refuse(
      `'${immediate.name}' has ${immediate.minSize} bytes, but the immediateSize of ${layout} is ${layout.immediateSize}.`,
    );
  }
  const entryOf = (binding: ModuleBinding) =>
    layout.groups[binding.group]?.entries.get(binding.binding) ??
    refuse(`${describeBinding(binding)} has no entry in ${layout}.`);
  for (const binding of stage.bindings) {
    const entry = entryOf(binding);
    if (!(entry.visibility & STAGE_FLAGS[stage.stage])) {
      refuse(`${describeBinding(binding)} needs GPUShaderStage.${stage.stage.toUpperCase()} in its visibility.`);
    }
    const wanted = defaultBindingLayout(stage, binding);
    if (serves(entry, wanted)) continue;
    refuse(`${describeBinding(binding)} needs ${describeLayout(wanted)}, but the layout has ${describeLayout(entry)}.`);
  }
  for (const pair of stage.samplingPairs) {
    const [texture, sampler] = [entryOf(pair.texture), entryOf(pair.sampler)];
    if (sampler.kind !== 'sampler' || sampler.type !== 'filtering') continue;
    if (texture.kind !== 'texture' || texture.sampleType === 'float') continue;
    refuse(
      `${describeBinding(pair.texture)} is ${describeLayout(texture)}, which cannot be filtered. ` +
        `Give '${pair.sampler.name}' a layout entry with the type 'non-filtering'.`,
    );
  }
}
