import { fail } from '@tercet/commands/internal';
import { type AnyTexture, RenderTexture } from '@tercet/renderer';
import type { Offsets } from '@tercet/renderer/internal';
import {
  isTransformed,
  type MapSlot,
  type PlacedTexture,
  type TextureMap,
  textureOf,
  writeTransform,
} from './texture-map.ts';

/** How a shader reads one map. */
export class MapRead {
  slot!: MapSlot;
  map!: TextureMap;
  /** The place of its texture in `MapTable.textures`. */
  unit = 0;
  /** Where its one channel has been packed into a shared texture, the channel there. Otherwise it is empty. */
  channel = '';
  uvSet = 0;
  transformed = false;
  /** Whether it is a colour in a render texture, which holds premultiplied sRGB. */
  rendered = false;
}

/**
 * The maps that a material has in one frame. Maps that read the same texture in the same way share a texture unit. The
 * table is filled again in each frame, and allocates only when something that the shader depends on has changed.
 */
export class MapTable {
  readonly reads: MapRead[] = [];
  readonly textures: AnyTexture[] = [];
  #count = 0;
  #units = 0;
  #key: string | undefined;

  /** It is equal for two tables where their WGSL is. */
  get key(): string {
    this.#key ??= this.reads
      .map((read) => `${read.slot.name}:${read.unit}${read.channel} ${[read.uvSet, +read.transformed, +read.rendered]}`)
      .join();
    return this.#key;
  }

  begin(): void {
    this.#count = this.#units = 0;
  }

  add(slot: MapSlot, map: TextureMap): void {
    if (typeof map !== 'object' || !textureOf(map)?.sampler) {
      fail('invalid-argument', 'A map must be a texture, or an object with one as its `texture`.');
    }
    const texture = textureOf(map);
    const unit = this.#unitOf(texture, slot.holds === 'color');
    const uvSet = 'texture' in map && map.uvSet ? 1 : 0;
    const transformed = 'texture' in map && isTransformed(map);
    const rendered = slot.holds === 'color' && texture instanceof RenderTexture;
    this.reads[this.#count] ??= new MapRead();
    const read = this.reads[this.#count++];
    const isSame = read.slot === slot && read.unit === unit && read.uvSet === uvSet && !read.channel;
    if (!(isSame && read.transformed === transformed && read.rendered === rendered)) {
      Object.assign(read, { slot, unit, channel: '', uvSet, transformed, rendered });
      this.#key = undefined;
    }
    read.map = map;
  }

  end(): void {
    if (this.textures.length > this.#units) this.textures.length = this.#units;
    if (this.reads.length === this.#count) return;
    this.reads.length = this.#count;
    this.#key = undefined;
  }

  /** Has up to four maps, each with a unit to itself, read the channels of one texture in turn. */
  redirect(group: readonly MapRead[], packed: AnyTexture): void {
    const textures = this.reads.map((read) => (group.includes(read) ? packed : this.textures[read.unit]));
    const before = this.reads.map((read) => (group.includes(read) ? group[0] : read).unit);
    const kept = [...new Set(before)];
    this.textures.length = kept.length;
    for (const [i, read] of this.reads.entries()) {
      read.unit = kept.indexOf(before[i]);
      this.textures[read.unit] = textures[i];
    }
    for (const [i, read] of group.entries()) read.channel = 'rgba'[i];
    this.#key = undefined;
  }

  writeTransforms(floats: Float32Array, at: Offsets): void {
    for (let i = 0; i < this.reads.length; i++) {
      const { slot, map, transformed } = this.reads[i];
      if (transformed) writeTransform(map as PlacedTexture, floats, at[slot.name]);
    }
  }

  #unitOf(texture: AnyTexture, isColor: boolean): number {
    for (let i = 0; i < this.#count; i++) {
      const { slot, unit } = this.reads[i];
      if (this.textures[unit] === texture && (slot.holds === 'color') === isColor) return unit;
    }
    this.textures[this.#units] = texture;
    return this.#units++;
  }
}
