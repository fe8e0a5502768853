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

/** One of the maps that a feature can have. */
export interface MapSlot<Parameters = never> {
  /** Its name in WGSL. */
  readonly name: string;
  /** Colours are decoded from sRGB, and data is read as it is. The name of a channel means data in that one alone. */
  readonly holds: 'color' | 'data' | 'r' | 'g' | 'a';
  of(material: Parameters): TextureMap | undefined;
}

export const textureOf = (map: TextureMap): AnyTexture => ('texture' in map ? map.texture : map);

/** A render texture is its maker's to dispose of. */
export function disposeOfMap(map: TextureMap | undefined): void {
  if (map && !(textureOf(map) instanceof RenderTexture)) textureOf(map).dispose();
}

export function isTransformed({ offset, rotation, scale }: PlacedTexture): boolean {
  return !!(rotation || offset?.[0] || offset?.[1]) || (scale?.[0] ?? 1) !== 1 || (scale?.[1] ?? 1) !== 1;
}

/** Writes the two rows of a map's transform as a `mat2x3f`. */
export function writeTransform({ offset, rotation = 0, scale }: PlacedTexture, floats: Float32Array, at: number): void {
  const cosine = Math.cos(rotation);
  const sine = Math.sin(rotation);
  floats[at] = cosine * (scale?.[0] ?? 1);
  floats[at + 1] = sine * (scale?.[1] ?? 1);
  floats[at + 2] = offset?.[0] ?? 0;
  floats[at + 4] = -sine * (scale?.[0] ?? 1);
  floats[at + 5] = cosine * (scale?.[1] ?? 1);
  floats[at + 6] = offset?.[1] ?? 0;
}
