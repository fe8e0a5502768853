import type { TextureDescription, ViewDescription } from '../descriptions/resources.ts';
import type { Heap } from '../host/heap.ts';

/** A texture in the heap. It starts as zeros, and its owner frees `address` when no queued work uses it. */
export class Texture {
  readonly description: TextureDescription;
  readonly address: number;

  /** @throws {RenderError} `limit-exceeded` if there is no memory for it. */
  constructor(heap: Heap, description: TextureDescription) {
    this.description = description;
    this.address = heap.allocateZeros(0, 'a texture');
  }
}

/** Plain data: a view holds no memory that must be freed. */
export interface TextureView extends ViewDescription {
  readonly texture: Texture;
}
