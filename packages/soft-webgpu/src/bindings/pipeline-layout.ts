import { requireWithinLimit } from '../capabilities/limits.ts';
import type { Device } from '../device/device.ts';
import { DeviceObject, type InvalidObject, label } from '../device/device-object.ts';
import { refuse, requireMultiple } from '../errors/fault.ts';
import { dictionary, sequence } from '../idl/collections.ts';
import { type Converted, nullable, optional, uint32 } from '../idl/converters.ts';
import { defineInterface, LabelledObject } from '../idl/interfaces.ts';
import { type BindGroupLayout, gpuBindGroupLayout } from './bind-group-layout.ts';
import { validateSlotLimits } from './slot-limits.ts';

export const pipelineLayoutDescriptor = dictionary('GPUPipelineLayoutDescriptor', {
  label,
  bindGroupLayouts: sequence(nullable(gpuBindGroupLayout)),
  immediateSize: optional(uint32, 0),
});

export class PipelineLayout extends DeviceObject {
  /** A layout with no entries counts as none. */
  readonly groups: readonly (BindGroupLayout | undefined)[];
  readonly immediateSize: number;

  constructor(device: Device, label: string, groups: readonly (BindGroupLayout | undefined)[], immediateSize: number) {
    super(device, 'pipeline layout', label);
    requireWithinLimit(device.limits, 'maxBindGroups', groups.length, 'the number of bind groups');
    requireWithinLimit(device.limits, 'maxImmediateSize', immediateSize, 'the size of the immediate data');
    requireMultiple('immediateSize', immediateSize, 4);
    const entries = groups.flatMap((group) => [...(group?.entries.values() ?? [])]);
    validateSlotLimits(device.limits, entries);
    this.groups = groups.map((group) => (group?.entries.size ? group : undefined));
    this.immediateSize = immediateSize;
  }
}

export function createPipelineLayout(
  device: Device,
  { label, bindGroupLayouts, immediateSize }: Converted<typeof pipelineLayoutDescriptor>,
): PipelineLayout | InvalidObject {
  return device.create('createPipelineLayout', 'pipeline layout', label, () => {
    const groups = bindGroupLayouts.map((group) => (group ? device.use(group) : undefined));
    const exclusive = groups.find((group) => group?.exclusivePipeline);
    if (exclusive) refuse(`${exclusive} is a pipeline's automatic one. Make one with createBindGroupLayout.`);
    return new PipelineLayout(device, label, groups, immediateSize);
  });
}

export class GPUPipelineLayout extends LabelledObject<PipelineLayout | InvalidObject> {
  static {
    defineInterface(GPUPipelineLayout, 'GPUPipelineLayout');
  }
}
