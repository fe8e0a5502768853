import type { Extent, ImageLayout } from '../descriptions/resources.ts';
import type { Engine } from '../host/engine.ts';
import type { Texture } from './texture.ts';

/** The corner of a copy in a texture, in texels. `z` is a layer or a slice. */
export interface TexturePlace {
  readonly texture: Texture;
  readonly level: number;
  readonly aspect: GPUTextureAspect;
  readonly x: number;
  readonly y: number;
  readonly z: number;
}

/** `bytes` starts at the first block of the copy. */
export function writeTexels(
  _engine: Engine,
  _to: TexturePlace,
  _size: Extent,
  _bytes: Uint8Array,
  _layout: ImageLayout,
): void {
  throw new Error('Texture copies are not built yet.');
}

export function readTexels(
  _engine: Engine,
  _from: TexturePlace,
  _size: Extent,
  _bytes: Uint8Array,
  _layout: ImageLayout,
): void {
  throw new Error('Texture copies are not built yet.');
}

export function copyTexels(_engine: Engine, _from: TexturePlace, _to: TexturePlace, _size: Extent): void {
  throw new Error('Texture copies are not built yet.');
}
