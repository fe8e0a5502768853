import { convertDepth, type Pixmap } from '@tercet/image';
import type { Vec2 } from '@tercet/math';
import { FrameAnimation, type PlacedTile, Texture, type TextureOptions, TextureRegion } from '@tercet/scene';
import type { JsonObject } from '../text/json-object.ts';
import { readClass, readColor, readDocument, readProperties, readSize, type TiledProperties } from './document.ts';
import { readShape, type TiledShape } from './objects.ts';

/** What a tileset says of a tile, apart from its picture. */
export interface TiledTile {
  readonly class: string;
  readonly properties: TiledProperties;
  /** The shapes from the collision editor, measured from the tile's top left corner. */
  readonly shapes: readonly TiledShape[];
}

export interface Tileset {
  /** The tiles by their numbers within the tileset. Each has its own size and the tileset's offset. */
  readonly tiles: ReadonlyMap<number, Required<PlacedTile>>;
  readonly facts: ReadonlyMap<number, TiledTile>;
  /** The point of a tile object that lies at its position, unless that is left to the map. */
  readonly anchor: Vec2 | undefined;
  /** Whether a layer draws its tiles at the size of its cells, and whether scaled tiles keep their proportions. */
  readonly fillsCells: boolean;
  readonly keepsShape: boolean;
}

const ANCHORS: Readonly<Record<string, Vec2 | undefined>> = {
  unspecified: undefined,
  topleft: [0, 0],
  top: [0.5, 0],
  topright: [1, 0],
  left: [0, 0.5],
  center: [0.5, 0.5],
  right: [1, 0.5],
  bottomleft: [0, 1],
  bottom: [0.5, 1],
  bottomright: [1, 1],
};

/** Regions hold texels as 16-bit numbers. */
const LARGEST_SIDE = 65535;

function withoutColor(image: Pixmap, color: readonly number[]): Pixmap {
  const keyed = convertDepth(image, 8);
  const { data } = keyed;
  const [red, green, blue] = color.map((channel) => Math.round(255 * channel));
  for (let i = 0; i < data.length; i += 4) {
    if (data[i] === red && data[i + 1] === green && data[i + 2] === blue) data[i + 3] = 0;
  }
  return keyed;
}

/** Tiled before 1.2 wrote a table by number, and now writes a list. */
function entriesOf(tileset: JsonObject): (readonly [number, JsonObject])[] {
  if (Array.isArray(tileset.value('tiles'))) return tileset.objects('tiles').map((tile) => [tile.whole('id'), tile]);
  const table = tileset.object('tiles');
  return table?.keys().flatMap((key) => (/^\d+$/.test(key) ? [[Number(key), table.required(key)] as const] : [])) ?? [];
}

/** The tilesets and images of one map. Each file is decoded once, however often it is named. */
export class Library {
  readonly textures = new Map<string, Texture>();
  readonly #tilesets = new Map<string, Tileset>();
  /** By the file that names an image, and by the name that it uses. */
  readonly #named = new Map<string, Texture>();
  readonly #options: TextureOptions;

  constructor(options: TextureOptions) {
    this.#options = options;
  }

  /** The `image` of a tileset, a tile or a layer. */
  async texture(holder: JsonObject): Promise<Texture> {
    const [path, clear] = [holder.text('image'), readColor(holder, 'transparentcolor')];
    const name = `${holder.reading.file.name}\n${path}\n${clear}`;
    const known = this.#named.get(name);
    if (known) return known;
    const reading = await holder.reading.follow(path);
    const key = /^data:/i.test(path) ? name : `${reading.file.name}\n${clear}`;
    let texture = this.textures.get(key);
    if (!texture) {
      const image = await reading.image();
      if (Math.max(image.width, image.height) > LARGEST_SIDE)
        throw reading.fault('limit', `is over ${LARGEST_SIDE} pixels on a side`);
      texture = new Texture(clear ? withoutColor(image, clear) : image, this.#options);
    }
    this.textures.set(key, texture);
    this.#named.set(name, texture);
    return texture;
  }

  /** Reads a tileset that is embedded, or that `source` names. */
  async tileset(entry: JsonObject): Promise<Tileset> {
    if (!entry.has('source')) return this.#read(entry);
    const reading = await entry.reading.follow(entry.text('source'));
    const key = /^data:/i.test(entry.text('source')) ? entry.text('source') : reading.file.name;
    const tileset = this.#tilesets.get(key) ?? (await this.#read(await readDocument(reading, 'tileset')));
    this.#tilesets.set(key, tileset);
    return tileset;
  }

  async #read(json: JsonObject): Promise<Tileset> {
    const entries = entriesOf(json);
    json.reading.spend('nodes', 1 + entries.length);
    const pictures = new Map(json.text('image', '') ? (await this.#cut(json)).entries() : []);
    for (const [id, tile] of entries) if (tile.text('image', '')) pictures.set(id, await this.#pictureOf(tile));
    const offset = json.object('tileoffset');
    const [x, y] = [offset?.number('x', 0) ?? 0, offset?.number('y', 0) ?? 0];
    const tiles = new Map<number, Required<PlacedTile>>();
    for (const [id, image] of pictures) tiles.set(id, { image, x, y, width: image.width, height: image.height });
    const facts = new Map<number, TiledTile>();
    const oldProperties = json.object('tileproperties');
    for (const key of oldProperties?.keys() ?? []) {
      facts.set(Number(key), { class: '', properties: readProperties(oldProperties as JsonObject, key), shapes: [] });
    }
    for (const [id, tile] of entries) {
      const shapes =
        tile
          .object('objectgroup')
          ?.objects('objects')
          .map((object) => readShape(object)) ?? [];
      facts.set(id, {
        class: readClass(tile),
        properties: { ...facts.get(id)?.properties, ...readProperties(tile) },
        shapes,
      });
      const still = tiles.get(id);
      const frames = tile.objects('animation');
      if (!still || frames.length === 0) continue;
      const regions = frames.map((frame) => {
        const region = pictures.get(frame.whole('tileid'));
        if (!region) throw frame.fault(`is ${frame.whole('tileid')}, and the tileset has no such tile`, 'tileid');
        return region;
      });
      const durations = frames.map((frame) => frame.whole('duration') / 1000);
      tiles.set(id, { ...still, image: new FrameAnimation(regions, { durations }) });
    }
    return {
      tiles,
      facts,
      anchor: json.choice('objectalignment', ANCHORS, 'unspecified'),
      fillsCells: json.choice('tilerendersize', { tile: false, grid: true }, 'tile'),
      keepsShape: json.choice('fillmode', { stretch: false, 'preserve-aspect-fit': true }, 'stretch'),
    };
  }

  async #cut(json: JsonObject): Promise<TextureRegion[]> {
    const [width, height] = [readSize(json, 'tilewidth'), readSize(json, 'tileheight')];
    const [margin, spacing] = [json.whole('margin', 0), json.whole('spacing', 0)];
    const texture = await this.texture(json);
    json.reading.spend('nodes', Math.floor(texture.width / width) * Math.floor(texture.height / height));
    return TextureRegion.grid(texture, { width, height, margin, spacing });
  }

  /** A tile of a collection: a whole image, or a part of one. */
  async #pictureOf(tile: JsonObject): Promise<TextureRegion> {
    const texture = await this.texture(tile);
    const [x, y] = [tile.whole('x', 0), tile.whole('y', 0)];
    const [width, height] = [
      tile.whole('width', 0) || texture.width - x,
      tile.whole('height', 0) || texture.height - y,
    ];
    if (!(width > 0 && height > 0 && x + width <= texture.width && y + height <= texture.height)) {
      throw tile.fault(
        `is ${width}×${height} at (${x}, ${y}), outside its image of ${texture.width}×${texture.height}`,
      );
    }
    return new TextureRegion(texture, { x, y, width, height });
  }
}

/** Scales a tile into a box. The result is placed relative to the box's bottom left corner. */
export function fitTile(
  tile: Required<PlacedTile>,
  { keepsShape }: Tileset,
  width: number,
  height: number,
): Required<PlacedTile> {
  const scales = [width / tile.width, height / tile.height];
  const [across, down] = keepsShape ? scales.map(() => Math.min(...scales)) : scales;
  return {
    image: tile.image,
    x: tile.x * across + (width - tile.width * across) / 2,
    y: tile.y * down - (height - tile.height * down) / 2,
    width: tile.width * across,
    height: tile.height * down,
  };
}
