/**
 * A material with many extensions can have more maps than a pipeline has texture units. Maps that use a single channel
 * are then packed four to a texture. This happens above the backends, so all of them draw the same.
 */
import { convertDepth, createImage, depthOf, type Pixmap } from '@tercet/image';
import { Texture } from '@tercet/renderer';
import { editCount } from '@tercet/renderer/internal';
import type { MapRead, MapTable } from '../shading/map-table.ts';
import { textureOf } from '../shading/texture-map.ts';

const CHANNELS = 'rgba';

interface Source {
  readonly texture: Texture;
  readonly channel: number;
  readonly edits: number;
}

interface Pack {
  readonly sources: readonly Source[];
  readonly texture: Texture;
}

/** The packs that a material made last time. They go when the material does. */
const packsByTable = /* @__PURE__ */ new WeakMap<MapTable, readonly Pack[]>();

/** A channel of a smaller image is enlarged as its own filter would show it. */
function copyChannel({ texture, channel }: Source, to: Pixmap<Uint8Array>, toChannel: number): void {
  const { width, height, data } = depthOf(texture.image) === 8 ? texture.image : convertDepth(texture.image, 8);
  const isNearest = texture.sampler.magFilter === 'nearest';
  const place = (at: number, size: number, toSize: number) => {
    const exact = Math.min(size - 1, Math.max(0, ((at + 0.5) * size) / toSize - 0.5));
    return isNearest ? Math.round(exact) : exact;
  };
  const along = (row: number, u: number) => {
    const before = data[4 * (row * width + Math.floor(u)) + channel];
    return before + (data[4 * (row * width + Math.ceil(u)) + channel] - before) * (u % 1);
  };
  for (let y = 0; y < to.height; y++) {
    const v = place(y, height, to.height);
    for (let x = 0; x < to.width; x++) {
      const u = place(x, width, to.width);
      const above = along(Math.floor(v), u);
      to.data[4 * (y * to.width + x) + toChannel] = above + (along(Math.ceil(v), u) - above) * (v % 1) + 0.5;
    }
  }
}

function createPack(sources: readonly Source[]): Pack {
  const largest = (side: 'width' | 'height') => Math.max(...sources.map(({ texture }) => texture[side]));
  const image = createImage(largest('width'), largest('height'));
  for (const [channel, source] of sources.entries()) copyChannel(source, image, channel);
  const { sampler } = sources[0].texture;
  return { sources, texture: new Texture(image, { ...sampler, filter: sampler.magFilter }) };
}

function sourceOf({ map, slot }: MapRead): Source {
  const texture = textureOf(map) as Texture;
  return { texture, channel: CHANNELS.indexOf(slot.holds), edits: editCount(texture) };
}

const isSame = (a: Source, b: Source | undefined) =>
  a.texture === b?.texture && a.channel === b.channel && a.edits === b.edits;

/** Gathers the single-channel maps in fours. Those with the same sampler go together as long as enough units are freed. */
function groupsOf({ reads }: MapTable, excess: number): MapRead[][] {
  const isAlone = (read: MapRead) => !reads.some((other) => other !== read && other.unit === read.unit);
  const packable = reads.filter(
    (read) => read.slot.holds.length === 1 && textureOf(read.map) instanceof Texture && isAlone(read),
  );
  const inFours = (areAlike: (a: MapRead, b: MapRead) => boolean) => {
    const groups: MapRead[][] = [];
    for (const read of packable) {
      const group = groups.find((members) => members.length < 4 && areAlike(members[0], read));
      if (group) group.push(read);
      else groups.push([read]);
    }
    return groups;
  };
  const exact = inFours((a, b) => textureOf(a.map).sampler === textureOf(b.map).sampler);
  return (packable.length - exact.length >= excess ? exact : inFours(() => true)).filter((group) => group.length > 1);
}

/** Brings a table down to `units` textures, or as near to that as it can. */
export function packMaps(table: MapTable, units: number): void {
  const known = packsByTable.get(table) ?? [];
  const packs = groupsOf(table, table.textures.length - units).map((group, i) => {
    const sources = group.map(sourceOf);
    const isKnown =
      known[i]?.sources.length === sources.length && sources.every((each, j) => isSame(each, known[i].sources[j]));
    const pack = isKnown ? known[i] : createPack(sources);
    table.redirect(group, pack.texture);
    return pack;
  });
  for (const pack of known) if (!packs.includes(pack)) pack.texture.dispose();
  packsByTable.set(table, packs);
}
