// A triangle's colour as a stack of layers, which is the general case of 3MF's properties.
import type { Pixmap } from '@tercet/image';
import type { ModelPart } from './model-part.ts';
import type { Finish, PropertyGroup, Rgba, Swatch, TextureResource } from './properties.ts';

/** `values` has a colour of four numbers for each corner, or two texture coordinates if there is a `texture`. */
export interface Layer {
  readonly values: readonly number[];
  readonly texture?: TextureResource;
  /** If the layer is a material. */
  readonly swatch?: Swatch;
  readonly multiplies: boolean;
}

export interface Coating {
  /** From the bottom up. */
  readonly layers: readonly Layer[];
  readonly finish: Finish | undefined;
}

/** The pixels of each texture, eight bits a channel. */
export type Images = ReadonlyMap<TextureResource, Pixmap<Uint8Array>>;

export function solidLayer(color: Rgba): Layer {
  const opaque = [color[0], color[1], color[2], 1];
  return { values: [...opaque, ...opaque, ...opaque], multiplies: false };
}

function layerOf(group: PropertyGroup, indices: readonly number[], multiplies: boolean, part: ModelPart) {
  const pick = (values: Float32Array, size: number) => {
    const picked: number[] = [];
    for (const index of indices) for (let k = 0; k < size; k++) picked.push(values[size * index + k]);
    return picked;
  };
  if (group.kind === 'layers') return undefined;
  if (group.kind === 'colors') return { values: pick(group.colors, 4), multiplies };
  // Materials do not blend across a triangle.
  if (group.kind === 'materials')
    return { ...solidLayer(group.swatches[indices[0]].color), swatch: group.swatches[indices[0]] };
  const texture = part.properties.get(group.textureId);
  return texture?.kind === 'texture' ? { values: pick(group.uvs, 2), texture, multiplies } : undefined;
}

function groupWith(id: number, indices: readonly number[], { properties }: ModelPart): PropertyGroup | undefined {
  const group = properties.get(id);
  if (!group || !('count' in group)) return undefined;
  return indices.every((index) => index >>> 0 === index && index < group.count) ? group : undefined;
}

/** What a group gives a triangle whose corners have these indices into it. Nothing, if any of that is missing. */
export function coatingOf(groupId: number, indices: readonly number[], part: ModelPart): Coating | undefined {
  const group = groupWith(groupId, indices, part);
  if (!group) return undefined;
  const display = part.properties.get(group.finishId);
  const finish = display?.kind === 'finishes' ? (display.finishes[indices[0]] ?? display.finishes[0]) : undefined;
  const layers =
    group.kind === 'layers'
      ? group.groupIds.map((id, layer) => {
          const own = indices.map((index) => group.indices[index * group.groupIds.length + layer]);
          const inner = groupWith(id, own, part);
          return inner && layerOf(inner, own, group.multiplies[layer], part);
        })
      : [layerOf(group, indices, false, part)];
  return layers.every((layer) => layer !== undefined) ? { layers, finish } : undefined;
}

/** Lays `top` on `color`, in linear light. */
export function blendLayer(color: number[], top: ArrayLike<number>, multiplies: boolean): void {
  for (let k = 0; k < 3; k++) color[k] = multiplies ? color[k] * top[k] : color[k] + (top[k] - color[k]) * top[3];
}

/** The RGB of each corner, for layers that have no texture. The bottom layer is opaque whatever its alpha. */
export function cornerColors(layers: readonly Layer[]): number[] {
  const colors: number[] = [];
  for (let at = 0; at < 12; at += 4) {
    const color = layers[0].values.slice(at, at + 3);
    for (let i = 1; i < layers.length; i++) blendLayer(color, layers[i].values.slice(at, at + 4), layers[i].multiplies);
    colors.push(color[0], color[1], color[2]);
  }
  return colors;
}
