import type { BoundGroup, BoundGroups } from '@tercet/cpu-engine/internal';
import { type BindGroup, gpuBindGroup } from '../bindings/bind-group.ts';
import type { BindGroupLayout } from '../bindings/bind-group-layout.ts';
import { requireBelowLimit, requireWithinLimit } from '../capabilities/limits.ts';
import type { InvalidObject } from '../device/device-object.ts';
import { refuse, requireMultiple } from '../errors/fault.ts';
import { bufferSource, sequence } from '../idl/collections.ts';
import { nullable, refuseValue, uint32, uint64 } from '../idl/converters.ts';
import { selectBytes } from '../idl/data-range.ts';
import { internalOf } from '../idl/interfaces.ts';
import { IMMEDIATE_GROUP } from '../pipelines/immediate-data.ts';
import type { Pipeline } from '../pipelines/pipeline.ts';
import { describeBinding } from '../pipelines/shader-bindings.ts';
import { validateAliasing } from './aliasing.ts';
import { Encoder, GPUDebugCommandsMixin } from './encoder.ts';
import { Immediates } from './immediates.ts';

const NO_OFFSETS: readonly number[] = [];

function validateGroup(index: number, group: BindGroup | undefined, layout: BindGroupLayout, pipeline: Pipeline): void {
  if (!group) refuse(`${pipeline} needs a bind group at index ${index}. Call setBindGroup.`);
  if (group.layout.exclusivePipeline !== layout.exclusivePipeline) {
    refuse(
      `${group} at index ${index} was not made for ${pipeline}. A pipeline with the layout 'auto' takes only ` +
        'bind groups that were made with its own getBindGroupLayout, and no other pipeline takes those.',
    );
  }
  if (group.layout.signature !== layout.signature) {
    refuse(
      `${group} at index ${index} has { ${group.layout.signature} }, but ${pipeline} needs { ${layout.signature} }.`,
    );
  }
}

/** An encoder that has bind groups: a pass or a bundle encoder. */
export class BindingEncoder extends Encoder {
  protected groups: (BindGroup | undefined)[] = [];
  /** The same, with their offsets, as the engine takes them. */
  protected bound: BoundGroups = [];
  /** Whether the groups and the pipeline have been validated together since either changed. */
  protected groupsValidated = false;
  protected immediates?: Immediates;

  setBindGroup(index: number, given: BindGroup | InvalidObject | null, offsets: readonly number[]): void {
    requireBelowLimit(this.device.limits, 'maxBindGroups', index, 'index');
    if (!given && offsets.length > 0) refuse('with no bind group there can be no dynamic offsets.');
    const group = given ? this.use(given) : undefined;
    const bound = group?.withOffsets(offsets);
    if (bound === this.bound[index]) return;
    this.#bind(index, bound);
    this.groups[index] = group;
    this.groupsValidated = false;
  }

  /** Draws share the list, so a change replaces it. */
  #bind(index: number, bound: BoundGroup | undefined): void {
    const list = this.bound.slice();
    list[index] = bound;
    this.bound = list;
  }

  setImmediates(offset: number, bytes: Uint8Array): void {
    requireMultiple('rangeOffset', offset, 4);
    requireWithinLimit(this.device.limits, 'maxImmediateSize', offset + bytes.length, 'the end of the range');
    this.immediates ??= new Immediates();
    this.immediates.set(offset, bytes);
    this.groupsValidated = false;
  }

  /** The specification's "validate encoder bind groups". */
  protected validateGroups(pipeline: Pipeline): void {
    const { groups } = this;
    const layouts = pipeline.layout.groups;
    let writable = false;
    for (let index = 0; index < layouts.length; index++) {
      const layout = layouts[index];
      if (!layout) continue;
      if (groups[index]?.layout !== layout) validateGroup(index, groups[index], layout, pipeline);
      writable ||= (groups[index] as BindGroup).writable;
    }
    for (const wanted of pipeline.lateSizes) {
      const binding = this.bound[wanted.group]?.group.get(wanted.binding);
      if (binding?.kind !== 'buffer' || binding.span.size >= wanted.minSize) continue;
      refuse(`${describeBinding(wanted)} needs ${wanted.minSize} bytes, but only ${binding.span.size} are bound.`);
    }
    if (writable) validateAliasing(this.groupsOf(pipeline), this.bound);
    if (pipeline.immediateWords)
      this.#bind(IMMEDIATE_GROUP, (this.immediates ?? new Immediates()).bind(this, pipeline));
    this.groupsValidated = true;
  }

  /** The bind groups that a pipeline uses, by index. */
  protected groupsOf({ layout }: Pipeline): (BindGroup | undefined)[] {
    return layout.groups.map((each, index) => each && this.groups[index]);
  }
}

const nullableGroup = nullable(gpuBindGroup);
const offsetList = sequence(uint32);

function offsetsIn(data: unknown, start: unknown, length: unknown): number[] {
  if ((data as Uint32Array)?.[Symbol.toStringTag] !== 'Uint32Array')
    refuseValue(data, 'dynamicOffsetsData', 'a Uint32Array');
  const words = data as Uint32Array;
  const first = uint64(start, 'dynamicOffsetsDataStart');
  const end = first + uint32(length, 'dynamicOffsetsDataLength');
  if (end > words.length)
    throw new RangeError(`setBindGroup: the offsets end at ${end}, but there are ${words.length}.`);
  const offsets: number[] = [];
  for (let i = first; i < end; i++) offsets.push(words[i]);
  return offsets;
}

export class GPUBindingCommandsMixin<T extends BindingEncoder> extends GPUDebugCommandsMixin<T> {
  setBindGroup(index: unknown, bindGroup: unknown, data?: unknown, start?: unknown, length?: unknown): void {
    const encoder = internalOf(this);
    const slot = uint32(index, 'index');
    const group = nullableGroup(bindGroup, 'bindGroup');
    let offsets = NO_OFFSETS;
    if (start !== undefined) offsets = offsetsIn(data, start, length);
    else if (data !== undefined) offsets = offsetList(data, 'dynamicOffsets');
    encoder.record('setBindGroup', () => encoder.setBindGroup(slot, group, offsets));
  }

  setImmediates(rangeOffset: unknown, data: unknown, dataOffset?: unknown, dataSize?: unknown): void {
    const encoder = internalOf(this);
    const offset = uint32(rangeOffset, 'rangeOffset');
    const bytes = selectBytes('setImmediates', bufferSource(data, 'data'), dataOffset, dataSize);
    encoder.record('setImmediates', () => encoder.setImmediates(offset, bytes));
  }
}
