/** What a shader knows of its bindings: traits that are compiled in, and entries in a table that it loads. */
import type { SamplerState } from '@tercet/commands';
import type { ResourceBinding } from '@tercet/shader/internal';

/** A buffer's entry: the address of the bound range, and its size in bytes. */
export const BUFFER_ENTRY = { address: 0, size: 4, bytes: 8 } as const;

/** A view's entry: the addresses of its `TEXTURE` record, and of the texels that its indices count from. */
export const VIEW_ENTRY = { header: 0, texels: 4, bytes: 8 } as const;

export interface ViewTraits {
  /** The name of a `SampledFormat`. */
  readonly format: string;
  /** Whether it has more than one level. */
  readonly mipped: boolean;
  /** Whether its borders belong to a cube, and so are of no use to a sampler that repeats. */
  readonly hasCubeBorders: boolean;
  /**
   * The place in the table of a view with the same sizes and levels, whose header is read in place of this one's. Samples
   * at one place then share their addresses and weights.
   */
  readonly shapedLike?: number;
}

export interface SamplerTraits extends SamplerState {
  readonly wrapW: SamplerState['wrapU'];
  /** The least and the greatest level of detail. Absent if they clamp nothing. */
  readonly lodRange?: readonly [number, number];
  readonly compare?: GPUCompareFunction;
  /** The most samples to take along a stretched footprint. */
  readonly anisotropy: number;
}

/** Plain data. Bindings whose traits have the same JSON share a kernel. A buffer has none. */
export type Traits = ViewTraits | SamplerTraits | undefined;

/** Gives the place of a binding's entry in the table, in bytes, and its traits. */
export type BindingLayout = (binding: ResourceBinding) => { readonly offset: number; readonly traits: Traits };
