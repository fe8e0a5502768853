import { fail } from '@tercet/commands/internal';
import type { Numbers } from '@tercet/math';
import type { AnyTexture } from '@tercet/renderer';
import { RenderTexture } from '@tercet/renderer';

/** A texture whose coordinates are scaled, turned and then moved, as by `KHR_texture_transform`. */
export interface PlacedTexture {
  texture: AnyTexture;
  /** 1 for the geometry's `uvs1`. */
  uvSet?: 0 | 1;
  offset?: Numbers;
  /** Radians. */
  rotation?: number;
  scale?: Numbers;
}

export type TextureMap = AnyTexture | PlacedTexture;

/** A built-in material's maps, in the order of their slots. The last holds whatever governs reflection. */
export const MAP_NAMES = ['colorMap', 'emissiveMap', 'normalMap', 'occlusionMap', 'surfaceMap'] as const;
export type MapName = (typeof MAP_NAMES)[number];

/** How a map is used, in `MAP_BITS` bits for each slot. */
export const PRESENT = 1;
export const SECOND_UV = 2;
export const TRANSFORMED = 4;
export const RENDERED = 8;
/** It reads just what the slot before it reads, and has no texture of its own. */
export const REPEATED = 16;
export const MAP_BITS = 5;

export const textureOf = (map: TextureMap): AnyTexture => ('texture' in map ? map.texture : map);

/** A render texture is its maker's to dispose of. */
export function disposeOfMap(map: TextureMap | undefined): void {
  if (map && !(textureOf(map) instanceof RenderTexture)) textureOf(map).dispose();
}

/** Gives the map's bits, and writes the two rows of its transform if it has one. */
export function describeMap(map: TextureMap, floats: Float32Array, at: number): number {
  if (typeof map !== 'object' || !textureOf(map)?.sampler) {
    fail('invalid-argument', 'A map must be a texture, or an object with one as its `texture`.');
  }
  const bits = textureOf(map) instanceof RenderTexture ? PRESENT | RENDERED : PRESENT;
  if (!('texture' in map)) return bits;
  const { uvSet, offset, rotation = 0, scale } = map;
  const cosine = Math.cos(rotation);
  const sine = Math.sin(rotation);
  floats[at] = cosine * (scale?.[0] ?? 1);
  floats[at + 1] = sine * (scale?.[1] ?? 1);
  floats[at + 2] = offset?.[0] ?? 0;
  floats[at + 4] = -sine * (scale?.[0] ?? 1);
  floats[at + 5] = cosine * (scale?.[1] ?? 1);
  floats[at + 6] = offset?.[1] ?? 0;
  const moves = rotation || floats[at] !== 1 || floats[at + 5] !== 1 || floats[at + 2] || floats[at + 6];
  return bits | (uvSet ? SECOND_UV : 0) | (moves ? TRANSFORMED : 0);
}
