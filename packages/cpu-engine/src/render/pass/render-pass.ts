import type { BoundGroups } from '../../bindings/binding.ts';
import type { Span } from '../../descriptions/resources.ts';
import type { TextureView } from '../../textures/texture.ts';
import type { Viewport } from '../frame/viewport.ts';
import type { RenderPipeline } from '../pipeline/render-pipeline.ts';

export type Color = readonly [r: number, g: number, b: number, a: number];

/** What a pass does with one aspect of an attachment. With no `clear` it is loaded. One that is not stored becomes zeros. */
export interface Operations<Value> {
  readonly clear?: Value;
  readonly store: boolean;
}

export interface ColorAttachment extends Operations<Color> {
  readonly view: TextureView;
  /** The slice of a 3D view, and otherwise 0. */
  readonly slice: number;
  readonly resolve?: TextureView;
}

/** An aspect that is read-only, or that the format lacks, has no operations. */
export interface DepthStencilAttachment {
  readonly view: TextureView;
  readonly depth?: Operations<number>;
  readonly stencil?: Operations<number>;
}

/** The state that belongs to a pass and not to a bundle. It never changes: setting a part makes a new object. */
export interface PassState {
  readonly viewport: Viewport;
  readonly scissor: readonly [x: number, y: number, width: number, height: number];
  readonly blendConstant: Color;
  readonly stencilReference: number;
  /** The address of the 64-bit count of the open occlusion query. */
  readonly query?: number;
}

export interface DrawCounts {
  /** Vertices, or indices if the draw has them. */
  readonly count: number;
  readonly instances: number;
  readonly first: number;
  readonly baseVertex: number;
  readonly firstInstance: number;
}

export interface Draw {
  readonly pipeline: RenderPipeline;
  readonly groups: BoundGroups;
  readonly vertexBuffers: readonly (Span | undefined)[];
  readonly indices?: Span & { readonly format: GPUIndexFormat };
  /** `indirect` is the address of the arguments. Their first instance must be 0 unless `allowsFirstInstance`. */
  readonly counts: DrawCounts | { readonly indirect: number; readonly allowsFirstInstance: boolean };
}

export interface RenderPass {
  readonly width: number;
  readonly height: number;
  readonly samples: 1 | 4;
  readonly colors: readonly (ColorAttachment | undefined)[];
  readonly depthStencil?: DepthStencilAttachment;
  /** The counts of the queries that the pass begins. They start from zero. */
  readonly queries: readonly number[];
  /** The draws in order, in runs that share their state. A bundle's own list is one run. */
  readonly runs: readonly { readonly state: PassState; readonly draws: readonly Draw[] }[];
}
