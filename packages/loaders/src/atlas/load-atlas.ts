import type { FileSource, ReadOptions } from '@tercet/files';
import { openFile } from '@tercet/files/internal';
import { FrameAnimation, Texture, type TextureOptions, TextureRegion, type TextureRegionOptions } from '@tercet/scene';
import { Reading } from '../reading/reading.ts';
import { parseJson } from '../text/json.ts';
import { JsonObject } from '../text/json-object.ts';
import { Atlas } from './atlas.ts';
import { packAtlas } from './pack-atlas.ts';
import { cutOutPolygon } from './polygons.ts';

export interface AtlasOptions extends ReadOptions, TextureOptions {
  /** The image of the first page, in place of the one that the file names. */
  readonly image?: string | undefined;
}

interface Frame {
  readonly name: string;
  readonly region: TextureRegion;
  readonly seconds: number;
}

/** The duration in milliseconds of a frame that states none. */
const USUAL_DURATION = 100;
/** Whether each of Aseprite's directions starts backwards, and whether it turns round at the ends. */
const DIRECTIONS = {
  forward: [false, false],
  reverse: [true, false],
  pingpong: [false, true],
  pingpong_reverse: [true, true],
};

const baseName = (path: string) => path.replace(/^.*[\\/]/, '');

function readRegion(json: JsonObject, texture: Texture, resolution: number): TextureRegionOptions {
  const frame = json.required('frame');
  const [x, y, width, height] = ['x', 'y', 'w', 'h'].map((key) => frame.whole(key));
  const rotated = json.flag('rotated');
  const [across, down] = rotated ? [height, width] : [width, height];
  if (x + across > texture.width || y + down > texture.height || Math.max(across, down, x, y) > 65535) {
    throw frame.fault(`is ${across}×${down} at (${x}, ${y}), outside the image of ${texture.width}×${texture.height}`);
  }
  const [kept, original] = [json.object('spriteSourceSize'), json.object('sourceSize')];
  const trim = {
    x: kept?.number('x', 0) ?? 0,
    y: kept?.number('y', 0) ?? 0,
    width: original?.whole('w') || width || 1,
    height: original?.whole('h') || height || 1,
  };
  const pivot = json.object('anchor') ?? json.object('pivot');
  const anchor = pivot && ([pivot.number('x'), pivot.number('y')] as const);
  return { x, y, width, height, rotated, trim, resolution, anchor };
}

/** Files store frames either as a list of named frames or as a table by name. */
function readFrames(page: JsonObject, texture: Texture, resolution: number, options: TextureOptions): Frame[] {
  const table = Array.isArray(page.value('frames')) ? undefined : page.required('frames');
  const named = table
    ? table.keys().map((name) => [name, table.required(name)] as const)
    : page.objects('frames').map((json) => [String(json.value('filename') ?? json.index), json] as const);
  page.reading.spend('nodes', named.length);
  const places = named.map(([, json]) => readRegion(json, texture, resolution));
  const regions = places.map((place) => new TextureRegion(texture, place));
  const cutOuts = named.flatMap(([, json], i) => {
    const image = cutOutPolygon(json, texture.image, regions[i].frame);
    return image ? [[`${i}`, image] as const] : [];
  });
  if (cutOuts.length > 0) {
    const pageSize = Math.max(texture.width, texture.height);
    for (const [key, packed] of packAtlas(Object.fromEntries(cutOuts), { ...options, pageSize, trim: false }).regions) {
      regions[+key] = new TextureRegion(packed.texture, { ...places[+key], x: packed.frame.x, y: packed.frame.y });
    }
  }
  return named.map(([name, json], i) => {
    const duration = json.number('duration', USUAL_DURATION);
    if (duration < 0) throw json.fault('must not be below 0', 'duration');
    return { name, region: regions[i], seconds: duration / 1000 };
  });
}

function animationOf(frames: readonly Frame[], repeat?: number): FrameAnimation {
  const regions = frames.map(({ region }) => region);
  return new FrameAnimation(regions, { durations: frames.map(({ seconds }) => seconds), repeat });
}

function readTag(tag: JsonObject, frames: readonly Frame[]): FrameAnimation {
  const [from, to] = [tag.whole('from'), tag.whole('to')];
  if (from > to || to >= frames.length)
    throw tag.fault(`runs from ${from} to ${to}, and there are ${frames.length} frames`);
  const [backwards, turns] = tag.choice('direction', DIRECTIONS, 'forward');
  const times = Math.max(0, Math.floor(Number(tag.value('repeat')))) || Infinity;
  const out = frames.slice(from, to + 1);
  if (backwards) out.reverse();
  if (!turns || out.length === 1) return animationOf(out, times);
  const thereAndBack = [...out, ...out.slice(1, -1).reverse()];
  if (times === Infinity) return animationOf(thereAndBack);
  // Aseprite counts each direction of a ping-pong animation as one repetition.
  const length = times * (out.length - 1) + 1;
  tag.reading.spend('nodes', length);
  return animationOf(
    Array.from({ length }, (_, i) => thereAndBack[i % thereAndBack.length]),
    1,
  );
}

/** Collects the regions and animations from all the files of one atlas. */
class Sheets {
  readonly pages: Texture[] = [];
  readonly frames = new Map<string, Frame>();
  readonly animations = new Map<string, FrameAnimation>();
  /** TexturePacker's animations may name frames of any page. */
  readonly #lists: JsonObject[] = [];
  readonly #options: AtlasOptions;

  constructor(options: AtlasOptions) {
    this.#options = options;
  }

  /** Reads one file of the atlas, and returns the names of the other files that it lists. */
  async read(reading: Reading): Promise<string[]> {
    if (reading.file.bytes.length === 0) throw reading.fault('empty', 'the file is empty');
    const root = new JsonObject(parseJson(reading.file.bytes, reading), reading);
    if (!root.has('frames') && !root.has('textures')) {
      throw reading.fault('unsupported', 'is not an atlas of TexturePacker or Aseprite: it has no "frames"');
    }
    const meta = root.object('meta');
    for (const page of root.has('frames') ? [root] : root.objects('textures')) {
      const about = page === root ? meta : page;
      const named = about?.text('image', '') || baseName(reading.file.name).replace(/(\.\w+)?$/, '.png');
      const image = await reading.follow((this.pages.length === 0 && this.#options.image) || named);
      const texture = new Texture(await image.image(), { wrap: 'clamp', ...this.#options });
      this.pages.push(texture);
      const scale = Number(about?.value('scale'));
      const frames = readFrames(page, texture, scale > 0 && scale < Infinity ? scale : 1, this.#options);
      for (const frame of frames) this.frames.set(frame.name, frame);
      for (const tag of meta?.objects('frameTags') ?? []) {
        reading.spend('nodes', frames.length && Math.min(frames.length, tag.whole('to')));
        if (!this.animations.has(tag.name)) this.animations.set(tag.name, readTag(tag, frames));
      }
    }
    if (root.has('animations')) this.#lists.push(root.required('animations'));
    return meta?.texts('related_multi_packs') ?? [];
  }

  resolveAnimations(): void {
    for (const list of this.#lists) {
      for (const name of list.keys()) {
        const frames = list.texts(name).map((frame) => {
          if (!this.frames.has(frame))
            throw list.fault(`names the frame "${frame}", which the atlas does not have`, name);
          return this.frames.get(frame) as Frame;
        });
        if (frames.length > 0) this.animations.set(name, animationOf(frames));
      }
    }
  }
}

/**
 * Reads the JSON of TexturePacker or Aseprite, as a hash or an array, with its images and its other pages.
 *
 * @example
 * const atlas = await loadAtlas('hero.json', { filter: 'nearest' });
 */
export async function loadAtlas(source: FileSource, options: AtlasOptions = {}): Promise<Atlas> {
  const reading = new Reading(await openFile(source, options), options.signal);
  const sheets = new Sheets(options);
  for (const other of new Set(await sheets.read(reading))) {
    if (other !== baseName(reading.file.name)) await sheets.read(await reading.follow(other));
  }
  if (sheets.frames.size === 0) throw reading.fault('empty', 'the atlas has no frames');
  sheets.resolveAnimations();
  const frames = [...sheets.frames.values()];
  const regions = new Map(frames.map(({ name, region }) => [name, region]));
  return new Atlas(
    // Polygons that were cut out lie on pages of their own.
    [...new Set([...sheets.pages, ...frames.map(({ region }) => region.texture as Texture)])],
    regions,
    sheets.animations,
    frames.map(({ seconds }) => seconds),
  );
}
