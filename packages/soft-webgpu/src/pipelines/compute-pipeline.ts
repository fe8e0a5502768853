import * as engine from '@tercet/cpu-engine/internal';
import { requireWithinLimit } from '../capabilities/limits.ts';
import type { Device } from '../device/device.ts';
import { label } from '../device/device-object.ts';
import { dictionary, required } from '../idl/collections.ts';
import type { Converted } from '../idl/converters.ts';
import { defineInterface, instanceOf } from '../idl/interfaces.ts';
import { withImmediateGroup } from './immediate-data.ts';
import { GPUPipelineBase, layoutOrAuto, Pipeline } from './pipeline.ts';
import { specializeStage, stageMembers } from './programmable-stage.ts';

export const computePipelineDescriptor = dictionary('GPUComputePipelineDescriptor', {
  label,
  layout: layoutOrAuto,
  compute: required(dictionary('GPUProgrammableStage', stageMembers)),
});

export class ComputePipeline extends Pipeline {
  readonly kernels: engine.ComputePipeline;

  constructor(device: Device, descriptor: Converted<typeof computePipelineDescriptor>) {
    const compute = specializeStage(device, 'compute', descriptor.compute);
    super(device, 'compute pipeline', descriptor, [compute]);
    const { limits, timeline } = device;
    const [x, y, z] = compute.workgroupSize;
    requireWithinLimit(limits, 'maxComputeWorkgroupSizeX', x, 'the width of a workgroup');
    requireWithinLimit(limits, 'maxComputeWorkgroupSizeY', y, 'the height of a workgroup');
    requireWithinLimit(limits, 'maxComputeWorkgroupSizeZ', z, 'the depth of a workgroup');
    requireWithinLimit(limits, 'maxComputeInvocationsPerWorkgroup', x * y * z, 'the size of a workgroup');
    requireWithinLimit(limits, 'maxComputeWorkgroupStorageSize', compute.workgroupBytes, 'the workgroup memory');
    this.kernels = new engine.ComputePipeline(timeline.engine, { compute: withImmediateGroup(compute) });
    timeline.releaseWith(this, this.kernels);
  }
}

export class GPUComputePipeline extends GPUPipelineBase<ComputePipeline> {
  static {
    defineInterface(GPUComputePipeline, 'GPUComputePipeline');
  }
}

export const gpuComputePipeline = instanceOf(GPUComputePipeline);
