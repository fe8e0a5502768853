/**
 * Resources are plain, immutable descriptions with an id. The device makes them, a backend keeps whatever it needs
 * under the id, and so they stay valid when a lost backend is replaced.
 */
import type { EntryPoint, Shader } from '@tercet/shader';

export interface Resource {
  /** Unique among the live resources of one device. Small, so that it can index an array. */
  readonly id: number;
}

export interface BufferDescription {
  readonly usage: 'vertex' | 'index';
  /** Bytes, a multiple of 4. */
  readonly size: number;
}

/**
 * | Format | Texels as | Filtered | Drawn to |
 * |---|---|---|---|
 * | `rgba8unorm` | `Uint8Array` | yes | yes |
 * | `rgba8unorm-srgb` | `Uint8Array` | yes, in linear light | no |
 * | `rgba16float` | `Float32Array`, rounded to half precision | yes | yes |
 * | `rgba32float`, `r32float` | `Float32Array` | no: `textureLoad` only | with one sample and no blending |
 */
export type TextureFormat = 'rgba8unorm' | 'rgba8unorm-srgb' | 'rgba16float' | 'rgba32float' | 'r32float';
export type TargetFormat = Exclude<TextureFormat, 'rgba8unorm-srgb'>;

/** Rows from the top down, with no padding. */
export type Texels = Uint8Array | Float32Array;

export interface TextureDescription {
  readonly width: number;
  readonly height: number;
  readonly format: TextureFormat;
  /** Level `n` is `max(1, size >> n)` on each side. A backend never fills a level by itself. */
  readonly levels: number;
  /** Whether passes may draw to it and its pixels be read. Level 0 is the one that is read or shown. */
  readonly renderable: boolean;
}

export type Filter = 'nearest' | 'linear';
export type Wrap = 'repeat' | 'clamp' | 'mirror';

export interface SamplerState {
  readonly magFilter: Filter;
  readonly minFilter: Filter;
  /** With `'none'`, only level 0 is sampled. */
  readonly mipFilter: Filter | 'none';
  readonly wrapU: Wrap;
  readonly wrapV: Wrap;
}

/** As in WebGPU. Components that a format lacks read as 0, and the fourth as 1. */
export type VertexFormat =
  | `${'float32' | 'uint32' | 'sint32'}${'' | 'x2' | 'x3' | 'x4'}`
  | `${'unorm8' | 'snorm8' | 'uint8'}x4`
  | `${'unorm16' | 'snorm16' | 'uint16'}${'x2' | 'x4'}`;

export interface VertexAttribute {
  readonly location: number;
  readonly format: VertexFormat;
  /** Bytes, a multiple of 4. */
  readonly offset: number;
}

export interface VertexLayout {
  /** Bytes, a multiple of 4 from 4 to 252. */
  readonly stride: number;
  readonly step: 'vertex' | 'instance';
  readonly attributes: readonly VertexAttribute[];
}

export type BlendFactor = 'zero' | 'one' | `${'' | 'one-minus-'}${'src' | 'src-alpha' | 'dst' | 'dst-alpha'}`;

/** The result is `source * src + destination * dst`. */
export interface BlendEquation {
  readonly src: BlendFactor;
  readonly dst: BlendFactor;
}

export interface BlendState {
  readonly color: BlendEquation;
  readonly alpha: BlendEquation;
}

/** Depth is reversed: near is 1, far is 0, and the usual test is `greater-equal`. */
export interface DepthState {
  readonly compare: 'always' | 'greater' | 'greater-equal' | 'less' | 'less-equal';
  readonly write: boolean;
}

export type SampleCount = 1 | 4;

/** All of the state of a draw. Primitives are always triangle lists: points and lines are made of them. */
export interface PipelineDescription {
  readonly shader: Shader;
  /** Two of `shader.entryPoints`. The fragment stage writes its colour to location 0. */
  readonly vertex: EntryPoint;
  readonly fragment: EntryPoint;
  readonly vertexLayouts: readonly VertexLayout[];
  /** One for each of `shader.samplers`. */
  readonly samplers: readonly SamplerState[];
  /** Which turn faces the viewer, in clip space with Y up. */
  readonly frontFace: 'ccw' | 'cw';
  readonly cull: 'none' | 'back' | 'front';
  /** Without it, depth is neither tested nor written. With it, the pass must have depth. */
  readonly depth?: DepthState;
  /** Without it, the colour replaces what is there. */
  readonly blend?: BlendState;
  /** These two must match the pass. */
  readonly format: TargetFormat;
  readonly samples: SampleCount;
}

export interface BufferHandle extends Resource, BufferDescription {}
export interface TextureHandle extends Resource, TextureDescription {}
export interface PipelineHandle extends Resource, PipelineDescription {}
