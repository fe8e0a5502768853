import type { IndexRanges } from './index-ranges.ts';
import { fail } from './render-error.ts';
import type { BufferHandle, PipelineHandle, Resource, TextureHandle } from './resources.ts';

/** A live resource, and what validation remembers about it. */
export type Slot =
  | { readonly kind: 'buffer'; readonly handle: BufferHandle; readonly indices?: IndexRanges }
  /** `picture`: whether a frame has drawn to it, and whether that was discarded when the backend was stopped. */
  | { readonly kind: 'texture'; readonly handle: TextureHandle; picture?: 'drawn' | 'discarded' }
  /** `spans`: for each vertex layout, the bytes that one element needs. */
  | { readonly kind: 'pipeline'; readonly handle: PipelineHandle; readonly spans: readonly number[] };

/** Live resources by id. Ids are reused, so a handle is live only if it is the very object in its slot. */
export class ResourceTable {
  readonly slots: (Slot | undefined)[] = [];
  readonly counts = { buffer: 0, texture: 0, pipeline: 0 };
  readonly #free: number[] = [];

  /** The id that the next `add` must use. */
  get nextId(): number {
    return this.#free.at(-1) ?? this.slots.length;
  }

  add(slot: Slot): void {
    this.#free.pop();
    this.slots[slot.handle.id] = slot;
    this.counts[slot.kind]++;
  }

  find(handle: Resource): Slot | undefined {
    const slot = this.slots[handle?.id];
    return slot?.handle === handle ? slot : undefined;
  }

  get<Kind extends Slot['kind']>(kind: Kind, handle: Resource): Slot & { kind: Kind } {
    const slot = this.find(handle);
    if (slot?.kind === kind) return slot as Slot & { kind: Kind };
    if (slot || !handle) fail('invalid-argument', `Expected a ${kind}, but got ${slot ? `a ${slot.kind}` : handle}.`);
    return fail('released-resource', `This ${kind} was released, or belongs to another renderer. Create it again.`);
  }

  remove(slot: Slot): void {
    this.slots[slot.handle.id] = undefined;
    this.#free.push(slot.handle.id);
    this.counts[slot.kind]--;
  }
}
