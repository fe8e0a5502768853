import type { Device } from '../device/device.ts';
import { DeviceObject, type InvalidObject, label } from '../device/device-object.ts';
import { refuse, within } from '../errors/fault.ts';
import { requireFormatFeatures } from '../formats/texture-formats.ts';
import { dictionary, sequence } from '../idl/collections.ts';
import type { Converted } from '../idl/converters.ts';
import { flagNames, GPUShaderStage } from '../idl/flags.ts';
import { defineInterface, instanceOf, LabelledObject } from '../idl/interfaces.ts';
import { describeLayout, type LayoutEntry, layoutEntry, resolveEntry, validateEntry } from './layout-entry.ts';
import { validateSlotLimits } from './slot-limits.ts';

export const bindGroupLayoutDescriptor = dictionary('GPUBindGroupLayoutDescriptor', {
  label,
  entries: sequence(layoutEntry),
});

export class BindGroupLayout extends DeviceObject {
  /** By binding number, and in its order. */
  readonly entries: ReadonlyMap<number, LayoutEntry>;
  /** Stands for the pipeline whose automatic layout this is a part of. No other pipeline takes its bind groups. */
  readonly exclusivePipeline?: symbol;
  /** The entries in words. Two layouts with the same words and the same pipeline are "group-equivalent". */
  readonly signature: string;

  constructor(device: Device, label: string, entries: readonly LayoutEntry[], exclusivePipeline?: symbol) {
    super(device, 'bind group layout', label);
    const sorted = entries.toSorted((a, b) => a.binding - b.binding);
    sorted.forEach((entry, i) => {
      if (entry.binding === sorted[i - 1]?.binding) refuse(`two entries have the binding ${entry.binding}.`);
      within(`binding ${entry.binding}`, () => validateEntry(device.limits, entry));
    });
    validateSlotLimits(device.limits, entries);
    this.entries = new Map(sorted.map((entry) => [entry.binding, entry]));
    this.exclusivePipeline = exclusivePipeline;
    this.signature = sorted
      .map((entry) => `${entry.binding}: ${describeLayout(entry)} for ${flagNames(GPUShaderStage, entry.visibility)}`)
      .join('; ');
  }
}

export function createBindGroupLayout(
  device: Device,
  { label, entries }: Converted<typeof bindGroupLayoutDescriptor>,
): BindGroupLayout | InvalidObject {
  const formats = entries.map(({ storageTexture }) => storageTexture?.format);
  requireFormatFeatures(device.features, formats);
  return device.create('createBindGroupLayout', 'bind group layout', label, () => {
    const resolved = entries.map((entry) => within(`binding ${entry.binding}`, () => resolveEntry(entry)));
    return new BindGroupLayout(device, label, resolved);
  });
}

export class GPUBindGroupLayout extends LabelledObject<BindGroupLayout | InvalidObject> {
  static {
    defineInterface(GPUBindGroupLayout, 'GPUBindGroupLayout');
  }
}

export const gpuBindGroupLayout = instanceOf(GPUBindGroupLayout);
