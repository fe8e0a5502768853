import type { Command, Dispatch } from '@tercet/cpu-engine/internal';
import type { Buffer } from '../buffers/buffer.ts';
import { gpuBuffer } from '../buffers/gpu-buffer.ts';
import { requireWithinLimit } from '../capabilities/limits.ts';
import { type InvalidObject, label } from '../device/device-object.ts';
import { BindingEncoder, GPUBindingCommandsMixin } from '../encoding/binding-commands.ts';
import type { Encoder } from '../encoding/encoder.ts';
import { indirectAddress } from '../encoding/indirect.ts';
import { UsageScope } from '../encoding/usage-scope.ts';
import { refuse } from '../errors/fault.ts';
import { dictionary } from '../idl/collections.ts';
import { uint32, uint64 } from '../idl/converters.ts';
import { defineInterface, internalOf } from '../idl/interfaces.ts';
import { type ComputePipeline, gpuComputePipeline } from '../pipelines/compute-pipeline.ts';
import { timestampWrites } from '../queries/query-set.ts';

export const computePassDescriptor = dictionary('GPUComputePassDescriptor', { label, timestampWrites });

export class ComputePass extends BindingEncoder {
  readonly #parent: Encoder;
  readonly #commands: Command[];
  readonly #dispatches: Dispatch[] = [];
  #pipeline?: ComputePipeline;
  /** That of the bind groups which were last validated. */
  #scope = new UsageScope();

  /** When it ends, it adds itself to `commands`. */
  constructor(parent: Encoder, label: string, commands: Command[]) {
    super(parent.device, 'compute pass', label, parent.recording);
    this.#parent = parent;
    this.#commands = commands;
  }

  setPipeline(pipeline: ComputePipeline | InvalidObject): void {
    if (pipeline === this.#pipeline) return;
    this.#pipeline = this.use(pipeline);
    this.groupsValidated = false;
  }

  #validateState(): ComputePipeline {
    const pipeline = this.#pipeline ?? refuse('there is no pipeline. Call setPipeline.');
    if (this.groupsValidated) return pipeline;
    this.validateGroups(pipeline);
    this.#scope = new UsageScope();
    for (const group of this.groupsOf(pipeline)) if (group) this.#scope.addGroup(group);
    return pipeline;
  }

  dispatch(x: number, y: number, z: number): void {
    const { kernels } = this.#validateState();
    requireWithinLimit(this.device.limits, 'maxComputeWorkgroupsPerDimension', Math.max(x, y, z), 'a workgroup count');
    if (x * y * z > 0) this.#dispatches.push({ pipeline: kernels, groups: this.bound, counts: [x, y, z] });
  }

  dispatchIndirect(buffer: Buffer, offset: number): void {
    const { kernels } = this.#validateState();
    const indirect = indirectAddress(this, this.#scope, buffer, offset, 3);
    this.#dispatches.push({ pipeline: kernels, groups: this.bound, counts: { indirect } });
  }

  end(): void {
    this.endPass(this.#parent, () => {
      if (this.#dispatches.length > 0) this.#commands.push({ kind: 'computePass', dispatches: this.#dispatches });
    });
  }
}

export class GPUComputePassEncoder extends GPUBindingCommandsMixin<ComputePass> {
  static {
    defineInterface(GPUComputePassEncoder, 'GPUComputePassEncoder');
  }

  setPipeline(pipeline: unknown): void {
    const pass = internalOf(this);
    const given = gpuComputePipeline(pipeline, 'pipeline');
    pass.record('setPipeline', () => pass.setPipeline(given));
  }

  dispatchWorkgroups(countX: unknown, countY: unknown = 1, countZ: unknown = 1): void {
    const pass = internalOf(this);
    const x = uint32(countX, 'workgroupCountX');
    const y = uint32(countY, 'workgroupCountY');
    const z = uint32(countZ, 'workgroupCountZ');
    pass.record('dispatchWorkgroups', () => pass.dispatch(x, y, z));
  }

  dispatchWorkgroupsIndirect(indirectBuffer: unknown, indirectOffset: unknown): void {
    const pass = internalOf(this);
    const buffer = gpuBuffer(indirectBuffer, 'indirectBuffer');
    const offset = uint64(indirectOffset, 'indirectOffset');
    pass.record('dispatchWorkgroupsIndirect', () => pass.dispatchIndirect(buffer, offset));
  }

  end(): void {
    internalOf(this).end();
  }
}
