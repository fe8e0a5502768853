import type { Rectangle } from '@tercet/math';
import type { Frame } from './frame.ts';
import type { BufferHandle, PipelineHandle, Texels, TextureHandle } from './resources.ts';

export interface BackendLimits {
  /** Pixels on a side. */
  readonly maxTextureSize: number;
  /** Bytes. */
  readonly maxBufferSize: number;
}

/**
 * What a backend implements. Its arguments are already validated. Calls take effect in the order in which they are
 * made, and keep no reference to data or frames, which the caller may reuse at once. New resources hold zeros.
 */
export interface Backend {
  readonly limits: BackendLimits;
  /**
   * Resolves with the reason if the backend stops working, and never after `dispose`. Rejects with a `RenderError`
   * instead if what it was drawing may be the cause.
   */
  readonly lost: Promise<string>;
  createBuffer(buffer: BufferHandle): void;
  /** The offset and the length are multiples of 4. */
  writeBuffer(buffer: BufferHandle, offset: number, data: Uint8Array): void;
  releaseBuffer(buffer: BufferHandle): void;
  createTexture(texture: TextureHandle): void;
  writeTexture(texture: TextureHandle, level: number, region: Rectangle, data: Texels): void;
  releaseTexture(texture: TextureHandle): void;
  createPipeline(pipeline: PipelineHandle): void;
  releasePipeline(pipeline: PipelineHandle): void;
  submit(frame: Frame): void;
  /** Shows a renderable `rgba8unorm` texture of premultiplied pixels on the canvas, which takes the texture's size. */
  present(texture: TextureHandle): void;
  /** Fills `into`, which fits exactly, with the texels of a renderable texture once all earlier calls are done. */
  readPixels(texture: TextureHandle, into: Texels): Promise<void>;
  dispose(): void;
}

export type Canvas = HTMLCanvasElement | OffscreenCanvas;

/** What `cpu()`, `webgl()` and `webgpu()` return. It can be started any number of times. */
export interface BackendFactory {
  readonly name: string;
  /** Rejects with the reason if the backend cannot run here, and then leaves the canvas free for another. */
  start(canvas?: Canvas): Promise<Backend>;
}
