import type { SamplerDescription, Span } from '../descriptions/resources.ts';
import type { TextureView } from '../textures/texture.ts';

export type Binding =
  /** `dynamic` is the place of its offset among those of the group. */
  | { readonly kind: 'buffer'; readonly span: Span; readonly dynamic?: number }
  | { readonly kind: 'texture'; readonly view: TextureView }
  | { readonly kind: 'sampler'; readonly sampler: SamplerDescription };

/** The bindings by their numbers. A group never changes, so what is worked out from it may be kept with it as the key. */
export type BindGroup = ReadonlyMap<number, Binding>;

/** What `setBindGroup` set. */
export interface BoundGroup {
  readonly group: BindGroup;
  readonly offsets: readonly number[];
}

/** By group index. It never changes: setting a group makes a new list, so draws that share a list share their bindings. */
export type BoundGroups = readonly (BoundGroup | undefined)[];
