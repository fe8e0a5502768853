// What render and compute pipelines share.
import type { ModuleBinding, SpecializedStage } from '@tercet/shader/internal';
import { BindGroupLayout, GPUBindGroupLayout } from '../bindings/bind-group-layout.ts';
import { GPUPipelineLayout, type PipelineLayout } from '../bindings/pipeline-layout.ts';
import { requireBelowLimit } from '../capabilities/limits.ts';
import type { Device } from '../device/device.ts';
import { DeviceObject, InvalidObject } from '../device/device-object.ts';
import { asFault } from '../errors/fault.ts';
import { GPUPipelineError } from '../errors/gpu-error.ts';
import { type Converted, type Converter, refuseValue, wrappedUint32 } from '../idl/converters.ts';
import { INTERNAL, internalOf, LabelledObject } from '../idl/interfaces.ts';
import { defaultLayout } from './default-layout.ts';
import { immediateWords } from './immediate-data.ts';
import { validateShaderBindings } from './shader-bindings.ts';

export const layoutOrAuto: Converter<PipelineLayout | InvalidObject | 'auto'> = (value, name) => {
  if (value instanceof GPUPipelineLayout) return internalOf(value);
  return value === 'auto' ? value : refuseValue(value, name, "a GPUPipelineLayout or 'auto'");
};

export class Pipeline extends DeviceObject {
  readonly layout: PipelineLayout;
  /** The buffers whose entries have no `minBindingSize`, so that their sizes are checked when the pipeline runs. */
  readonly lateSizes: readonly ModuleBinding[];
  /** One bit for each word of immediate data that must be set before it runs. */
  readonly immediateWords: number;

  constructor(
    device: Device,
    kind: string,
    { label, layout }: { readonly label: string; readonly layout: Converted<typeof layoutOrAuto> },
    stages: readonly SpecializedStage[],
  ) {
    super(device, kind, label);
    this.layout = layout === 'auto' ? defaultLayout(device, stages) : device.use(layout);
    for (const stage of stages) validateShaderBindings(stage, this.layout);
    this.immediateWords = immediateWords(stages);
    this.lateSizes = stages
      .flatMap(({ bindings }) => bindings)
      .filter(({ group, binding }) => {
        const entry = this.layout.groups[group]?.entries.get(binding);
        return entry?.kind === 'buffer' && entry.minBindingSize === 0;
      });
  }
}

/** As `Device.create`, but a fault rejects the promise and generates no error. */
export async function createAsync<T>(
  device: Device,
  kind: string,
  label: string,
  steps: () => T,
): Promise<T | InvalidObject> {
  const { timeline } = device;
  await new Promise<void>((resolve) => timeline.later(resolve));
  if (timeline.isLost) return new InvalidObject(device, kind, label);
  try {
    return steps();
  } catch (thrown) {
    const { message } = asFault(thrown);
    throw new GPUPipelineError(label ? `"${label}": ${message}` : message, { reason: 'validation' });
  }
}

export class GPUPipelineBase<T extends Pipeline> extends LabelledObject<T | InvalidObject> {
  getBindGroupLayout(index: unknown): GPUBindGroupLayout {
    const pipeline = internalOf(this);
    const { device } = pipeline;
    const group = wrappedUint32(index, 'index');
    const copy = device.create('getBindGroupLayout', 'bind group layout', '', () => {
      const layout = device.use(pipeline).layout.groups[group];
      requireBelowLimit(device.limits, 'maxBindGroups', group, 'index');
      return new BindGroupLayout(device, '', [...(layout?.entries.values() ?? [])], layout?.exclusivePipeline);
    });
    return new GPUBindGroupLayout(INTERNAL, copy);
  }
}
