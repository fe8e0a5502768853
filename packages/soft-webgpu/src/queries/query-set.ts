import { needsFeature } from '../capabilities/features.ts';
import type { Device } from '../device/device.ts';
import { label, Resource } from '../device/device-object.ts';
import type { Block } from '../device/queue-timeline.ts';
import { refuse } from '../errors/fault.ts';
import { dictionary } from '../idl/collections.ts';
import { type Converted, enumeration, optional, uint32 } from '../idl/converters.ts';
import { defineInterface, instanceOf, internalOf, LabelledObject } from '../idl/interfaces.ts';

export const querySetDescriptor = dictionary('GPUQuerySetDescriptor', {
  label,
  type: enumeration('GPUQueryType', ['occlusion', 'timestamp']),
  count: uint32,
});

export const QUERY_BYTES = 8;
const MOST_QUERIES = 4096;

/** Occlusion queries, whose counts lie in the heap as `resolveQuerySet` gives them. */
export class QuerySet extends Resource<Block> {
  readonly count: number;

  constructor(device: Device, { label, type, count }: Converted<typeof querySetDescriptor>) {
    super(device, 'query set', label);
    if (type === 'timestamp') throw new TypeError(`A set of timestamp queries ${needsFeature('timestamp-query')}`);
    this.count = count;
    device.validate('createQuerySet', () => this.#allocate(), label);
  }

  #allocate(): void {
    if (this.count > MOST_QUERIES) refuse(`count may be at most ${MOST_QUERIES}, but is ${this.count}.`);
    this.own(() => this.device.timeline.allocate(this.count * QUERY_BYTES));
  }

  addressOf(index: number): number {
    if (index >= this.count) refuse(`there is no query ${index} among the ${this.count} of ${this}.`);
    return this.memory.address + index * QUERY_BYTES;
  }
}

export class GPUQuerySet extends LabelledObject<QuerySet> {
  static {
    defineInterface(GPUQuerySet, 'GPUQuerySet');
  }

  get type(): GPUQueryType {
    return 'occlusion';
  }

  get count(): number {
    return internalOf(this).count;
  }

  destroy(): void {
    internalOf(this).destroy();
  }
}

export const gpuQuerySet = instanceOf(GPUQuerySet);

/** A pass that has this member is invalid, since no query set holds timestamps. */
export const timestampWrites = optional(dictionary('GPUPassTimestampWrites', { querySet: gpuQuerySet }));
