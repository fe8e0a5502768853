import type { Rectangle } from '@tercet/math';
import type { BufferHandle, PipelineHandle, SampleCount, TextureHandle } from './resources.ts';

/** Every uniform offset is a multiple of this many bytes, as WebGPU requires. */
export const UNIFORM_ALIGNMENT = 256;

export interface VertexBinding {
  readonly buffer: BufferHandle;
  /** Bytes, a multiple of 4. */
  readonly offset: number;
}

/**
 * The device refuses a draw with an index that points past a vertex buffer, and one with the 16-bit index 65535,
 * which WebGL reserves. So a backend never reads outside a buffer.
 */
export interface IndexBinding {
  readonly buffer: BufferHandle;
  readonly format: 'uint16' | 'uint32';
}

export interface Draw {
  readonly pipeline: PipelineHandle;
  /** One for each of `pipeline.vertexLayouts`. */
  readonly vertexBuffers: readonly VertexBinding[];
  readonly indices?: IndexBinding;
  /** The first index, or the first vertex where there are no indices. */
  readonly first: number;
  /** Indices or vertices, three to a triangle. Like `instances` and the scissor's sides, it may be 0. */
  readonly count: number;
  readonly instances: number;
  /** One for each of `shader.uniforms`: where its bytes start in `Frame.uniforms`. */
  readonly uniformOffsets: readonly number[];
  /** One for each of `shader.textures`. None is the target of the pass. */
  readonly textures: readonly TextureHandle[];
  /** Inside the target. */
  readonly scissor?: Rectangle;
}

/**
 * Draws to the whole of one target. Depth and the extra samples last only as long as the pass: depth starts at 0,
 * each sample starts as the clear colour or as the target's pixel, and their mean is stored at the end.
 */
export interface Pass {
  readonly target: TextureHandle;
  /** The mip level that is drawn to. Default 0. Any other takes one sample, no depth and no scissor. */
  readonly level?: number;
  readonly samples: SampleCount;
  readonly depth: boolean;
  /**
   * The colour that the target is cleared to, stored as it is given. Without it, the pass draws over what the target
   * holds.
   */
  readonly clear?: readonly [number, number, number, number];
  readonly draws: readonly Draw[];
  /**
   * Promises that no shader will read what it draws, and so magnify a difference of 1 in a byte. A backend may then use
   * faster arithmetic, which rounds a few bytes the other way.
   */
  readonly final?: boolean;
}

export interface Frame {
  readonly passes: readonly Pass[];
  /** The uniform data of every draw, in WGSL's layout. */
  readonly uniforms: Uint8Array;
}
