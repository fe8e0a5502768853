import type { Binding, BoundGroup, Span } from '@tercet/cpu-engine/internal';
import type { Buffer } from '../buffers/buffer.ts';
import type { Device } from '../device/device.ts';
import { DeviceObject, type InvalidObject, label } from '../device/device-object.ts';
import { refuse, requireMultiple, within } from '../errors/fault.ts';
import { dictionary, sequence } from '../idl/collections.ts';
import { type Converted, uint32 } from '../idl/converters.ts';
import { defineInterface, instanceOf, LabelledObject } from '../idl/interfaces.ts';
import { useView } from '../textures/gpu-texture.ts';
import type { TextureView } from '../textures/texture-view.ts';
import { type BindGroupLayout, gpuBindGroupLayout } from './bind-group-layout.ts';
import {
  type BindingResource,
  bindingResource,
  offsetAlignment,
  validateBuffer,
  validateExternalView,
  validateSampledView,
  validateSampler,
  validateStorageView,
} from './binding-resource.ts';
import { type BufferLayout, describeLayout, isWritable, type LayoutEntry } from './layout-entry.ts';

export const bindGroupDescriptor = dictionary('GPUBindGroupDescriptor', {
  label,
  layout: gpuBindGroupLayout,
  entries: sequence(dictionary('GPUBindGroupEntry', { binding: uint32, resource: bindingResource })),
});

export interface BoundBuffer {
  readonly entry: LayoutEntry & BufferLayout;
  readonly buffer: Buffer;
  readonly span: Span;
  /** The place of its offset among the group's dynamic offsets. */
  readonly dynamic?: number;
}

export interface BoundView {
  readonly entry: LayoutEntry;
  readonly view: TextureView;
}

export class BindGroup extends DeviceObject {
  readonly layout: BindGroupLayout;
  readonly buffers: BoundBuffer[] = [];
  readonly views: BoundView[] = [];
  /** Whether a shader may write to any of its resources. */
  readonly writable: boolean;
  readonly #dynamic: BoundBuffer[] = [];
  /** What the engine is given when there are no dynamic offsets. */
  readonly #bound: BoundGroup;

  constructor(device: Device, { label, layout, entries }: Converted<typeof bindGroupDescriptor>) {
    super(device, 'bind group', label);
    this.layout = device.use(layout);
    const resources = new Map<number, BindingResource>();
    for (const { binding, resource } of entries) {
      if (resources.has(binding)) refuse(`two entries have the binding ${binding}.`);
      if (!this.layout.entries.has(binding)) {
        const hint = this.layout.exclusivePipeline ? ' An automatic layout has only those that the shaders use.' : '';
        refuse(`${layout} has no binding ${binding}.${hint}`);
      }
      resources.set(binding, resource);
    }
    const group = new Map<number, Binding>();
    for (const [binding, entry] of this.layout.entries) {
      const resource = resources.get(binding) ?? refuse(`binding ${binding}, ${describeLayout(entry)}, is missing.`);
      const bound = within(`binding ${binding}`, () => this.#bind(entry, resource));
      group.set(binding, bound);
    }
    this.writable = [...this.buffers, ...this.views].some(({ entry }) => isWritable(entry));
    this.#bound = { group, offsets: [] };
  }

  #bind(entry: LayoutEntry, resource: BindingResource): Binding {
    const { device } = this;
    if (entry.kind === 'buffer' && resource.kind === 'buffer') {
      const buffer = device.use(resource.buffer);
      const span = validateBuffer(entry, buffer, resource.offset, resource.size);
      const dynamic = entry.hasDynamicOffset ? this.#dynamic.length : undefined;
      const bound = { entry, buffer, span, dynamic };
      this.buffers.push(bound);
      if (entry.hasDynamicOffset) this.#dynamic.push(bound);
      return { kind: 'buffer', span, dynamic };
    }
    if (entry.kind === 'sampler' && resource.kind === 'sampler') {
      const sampler = device.use(resource.sampler);
      validateSampler(entry, sampler);
      return { kind: 'sampler', sampler: sampler.description };
    }
    if (entry.kind === 'buffer' || entry.kind === 'sampler' || resource.kind !== 'texture') {
      refuse(`the layout wants ${describeLayout(entry)}, but the resource is a ${resource.kind}.`);
    }
    const view = useView(device, resource.source);
    if (entry.kind === 'texture') validateSampledView(entry, view);
    else if (entry.kind === 'storageTexture') validateStorageView(entry, view);
    else validateExternalView(view);
    this.views.push({ entry, view });
    return { kind: 'texture', view: view.description };
  }

  override requireAvailable(): void {
    for (const { buffer } of this.buffers) buffer.requireAvailable();
    for (const { view } of this.views) view.requireAvailable();
  }

  /** Validates the dynamic offsets of `setBindGroup`. With none, the result is the same object each time. */
  withOffsets(offsets: readonly number[]): BoundGroup {
    const { length } = this.#dynamic;
    if (offsets.length !== length) refuse(`${this} takes ${length} dynamic offsets, but got ${offsets.length}.`);
    if (length === 0) return this.#bound;
    for (let i = 0; i < length; i++) {
      const { entry, buffer, span } = this.#dynamic[i];
      requireMultiple('a dynamic offset', offsets[i], offsetAlignment(this.device.limits, entry));
      if (span.address + offsets[i] + span.size <= buffer.memory.address + buffer.size) continue;
      refuse(
        `the dynamic offset ${offsets[i]} moves binding ${entry.binding} past the end of ${buffer}. ` +
          `The binding has ${span.size} bytes: with no size, it reaches to the end already.`,
      );
    }
    return { group: this.#bound.group, offsets };
  }
}

export class GPUBindGroup extends LabelledObject<BindGroup | InvalidObject> {
  static {
    defineInterface(GPUBindGroup, 'GPUBindGroup');
  }
}

export const gpuBindGroup = instanceOf(GPUBindGroup);
