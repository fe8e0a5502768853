import type { Vec2 } from '@tercet/math';
import { type BlendMode, Mesh2D, Node2D, type Node2DOptions, Sprite, type TextureOptions } from '@tercet/scene';
import { Extent } from '@tercet/scene/internal';
import type { Font } from '@tercet/text';
import type { Reading } from '../reading/reading.ts';
import type { JsonObject } from '../text/json-object.ts';
import { CELL_RANGE, readBlocks } from './cells.ts';
import { readColor, readDocument, readProperties, readSize } from './document.ts';
import { defineTiles, ID_MASK, missingTile, type NumberedTileset, spriteOf } from './map-tiles.ts';
import { holderOf, readShape, type TiledShape } from './objects.ts';
import { TiledMap } from './tiled-map.ts';
import { Library } from './tileset.ts';

export interface MapOptions extends Pick<TextureOptions, 'filter' | 'minFilter' | 'mipFilter'> {
  /** The font of all text objects, whichever family they name. By default it is that of `loadDefaultFont`. */
  readonly font?: Font | readonly Font[] | undefined;
  /** Draws rectangles, ellipses, capsules, polygons, polylines and points too, in the colour of their layer. */
  readonly shapes?: boolean | undefined;
}

interface Template {
  readonly object: JsonObject;
  readonly tilesets: readonly NumberedTileset[];
}

/** A layer's depth, offset and parallax, combined with those of all the groups that it is in. */
interface Nesting {
  readonly depth: number;
  readonly offset: Vec2;
  readonly parallax: Vec2;
}

const BLEND_MODES = ['normal', 'add', 'multiply', 'screen'];
/** Cells on a side. Tiled measures an infinite map in whole chunks of this size. */
const CHUNK = 16;

function oneOf<const Choice extends string>(json: JsonObject, key: string, ...choices: Choice[]): Choice {
  return json.choice(key, Object.fromEntries(choices.map((choice) => [choice, choice])), choices[0]) as Choice;
}

function emptyMap(root: JsonObject): TiledMap {
  const orientation = oneOf(root, 'orientation', 'orthogonal', 'isometric', 'staggered', 'hexagonal', 'oblique');
  const staggers = orientation === 'staggered' || orientation === 'hexagonal';
  // Tiled makes staggered cells even, so that their halves are whole.
  const [tileWidth, tileHeight] = ['tilewidth', 'tileheight']
    .map((key) => readSize(root, key))
    .map((size) => (staggers && size > 1 ? size - (size % 2) : size));
  const [cellSkewX, cellSkewY] = ['skewx', 'skewy'].map((key) => (orientation === 'oblique' ? root.number(key, 0) : 0));
  if (cellSkewX * cellSkewY === tileWidth * tileHeight)
    throw root.fault('and skewy leave the cells with no area', 'skewx');
  const map = new TiledMap({
    tileWidth,
    tileHeight,
    orientation,
    cellSkewX,
    cellSkewY,
    renderOrder: oneOf(root, 'renderorder', 'right-down', 'right-up', 'left-down', 'left-up'),
    staggerAxis: oneOf(root, 'staggeraxis', 'y', 'x'),
    staggerIndex: oneOf(root, 'staggerindex', 'odd', 'even'),
    hexSideLength: orientation === 'hexagonal' ? root.whole('hexsidelength', 0) : 0,
  });
  map.backgroundColor = readColor(root, 'backgroundcolor');
  map.properties = readProperties(root);
  return map;
}

class MapReader {
  readonly map: TiledMap;
  readonly #root: JsonObject;
  readonly #library: Library;
  readonly #options: MapOptions;
  #font: Promise<MapOptions['font']> | undefined;
  readonly #templates = new Map<string, Template>();
  #tilesets: NumberedTileset[] = [];
  #defined = new Set<number>();
  /** Where Tiled's picture of the map has its origin, from which it places images. */
  readonly #left: number;
  /** The box around the offsets of all layers. */
  readonly #offsets = new Extent().addPoint(0, 0);
  readonly #repeats: (() => void)[] = [];

  constructor(root: JsonObject, options: MapOptions) {
    this.#root = root;
    this.#library = new Library({ filter: options.filter, minFilter: options.minFilter, mipFilter: options.mipFilter });
    this.#options = options;
    this.map = emptyMap(root);
    const { orientation, tileWidth } = this.map.grid;
    this.#left = orientation === 'isometric' ? (-root.whole('height') * tileWidth) / 2 : 0;
  }

  async read(): Promise<TiledMap> {
    const { map } = this;
    const root = this.#root;
    this.#tilesets = await this.#readTilesets(root.objects('tilesets'));
    this.#defined = defineTiles(map, this.#tilesets, root.reading);
    await this.#readLayers(root, map, { depth: 0, offset: [0, 0], parallax: [1, 1] });
    map.bounds = this.#measure();
    for (const repeat of this.#repeats) repeat();
    map.parallaxOrigin = [this.#left + root.number('parallaxoriginx', 0), root.number('parallaxoriginy', 0)];
    map.textures = [...this.#library.textures.values()];
    map.warningDetails = root.reading.warnings;
    map.warnings = map.warningDetails.map(({ message }) => message);
    return map;
  }

  async #readTilesets(entries: readonly JsonObject[]): Promise<NumberedTileset[]> {
    const tilesets: NumberedTileset[] = [];
    for (const entry of entries)
      tilesets.push({ first: readSize(entry, 'firstgid'), tileset: await this.#library.tileset(entry) });
    return tilesets.sort((a, b) => a.first - b.first);
  }

  async #readLayers(holder: JsonObject, parent: Node2D, above: Nesting): Promise<void> {
    const { reading } = holder;
    reading.checkLimit('nestingDepth', above.depth);
    for (const json of holder.objects('layers')) {
      reading.spend('nodes', 1);
      const type = oneOf(json, 'type', 'tilelayer', 'objectgroup', 'imagelayer', 'group');
      const options = optionsOf(json, type === 'imagelayer');
      const node = type === 'tilelayer' ? await this.#readTiles(json, options) : new Node2D(options);
      parent.add(node);
      const offset: Vec2 = [above.offset[0] + node.x, above.offset[1] + node.y];
      const parallax: Vec2 = [
        above.parallax[0] * json.number('parallaxx', 1),
        above.parallax[1] * json.number('parallaxy', 1),
      ];
      this.map.layerInfo.set(node, { class: json.text('class', ''), properties: readProperties(json), parallax });
      if (type === 'group') {
        await this.#readLayers(json, node, { depth: above.depth + 1, offset, parallax });
        continue;
      }
      this.map.shifts.set(node, [0, 0]);
      this.#offsets.addPoint(...offset);
      if (type === 'imagelayer') await this.#readImage(json, node, offset);
      if (type === 'objectgroup') await this.#readObjects(json, node);
    }
  }

  async #readTiles(json: JsonObject, options: Node2DOptions): Promise<Node2D> {
    const layer = this.map.addLayer(options);
    for await (const block of readBlocks(json)) {
      if (block.cells.length > 0) layer.fill(block, block.cells);
      for (const cell of block.cells) {
        const id = cell & ID_MASK;
        if (this.#defined.has(id)) continue;
        json.reading.spend('nodes', 1);
        this.map.defineTile(id, missingTile(this.map, id, json.reading));
        this.#defined.add(id);
      }
    }
    return layer;
  }

  async #readImage(json: JsonObject, layer: Node2D, [offsetX, offsetY]: Vec2): Promise<void> {
    if (!json.text('image', '')) return;
    const image = await this.#library.texture(json);
    const [repeatsX, repeatsY] = [json.flag('repeatx'), json.flag('repeaty')];
    const [x, y] = [this.#left + offsetX, offsetY];
    if (!repeatsX && !repeatsY) {
      layer.add(new Sprite(image, { x: this.#left }));
      return;
    }
    this.#repeats.push(() => {
      // The image extends one map size past each side of the map, so that parallax does not reveal its edge.
      const { bounds } = this.map;
      const xs = repeatsX ? [-1, 2].map((times) => bounds.x - x + times * bounds.width) : [0, image.width];
      const ys = repeatsY ? [-1, 2].map((times) => bounds.y - y + times * bounds.height) : [0, image.height];
      const positions = ys.flatMap((y) => xs.flatMap((x) => [x, y]));
      const uvs = positions.map((value, i) => value / (i % 2 ? image.height : image.width));
      layer.add(new Mesh2D({ image, positions, uvs, indices: [0, 1, 2, 2, 1, 3] }, { x: this.#left }));
    });
  }

  async #readObjects(json: JsonObject, layer: Node2D): Promise<void> {
    const byHeight = json.choice('draworder', { topdown: true, index: false }, 'topdown');
    for (const entry of json.objects('objects')) {
      const template = entry.has('template')
        ? await this.#readTemplate(entry.text('template'), json.reading)
        : undefined;
      const object = readShape(entry, template?.object);
      if (object.shape !== 'tile') {
        const text = holderOf('text', entry, template?.object).object('text');
        const node = await this.#drawObject(object, text, json);
        if (node) layer.add(Object.assign(node, { zIndex: byHeight ? object.y : 0 }));
        this.map.objects.push({ ...object, layer, sprite: undefined, node });
        continue;
      }
      const holder = holderOf('gid', entry, template?.object);
      const { sprite, facts } = spriteOf(
        this.map,
        object,
        holder,
        holder === entry ? this.#tilesets : (template?.tilesets ?? []),
      );
      sprite.alpha = holderOf('opacity', entry, template?.object).number('opacity', 1);
      if (byHeight) sprite.zIndex = object.y;
      layer.add(sprite);
      const properties = { ...facts?.properties, ...object.properties };
      this.map.objects.push({
        ...object,
        class: object.class || (facts?.class ?? ''),
        properties,
        layer,
        sprite,
        node: sprite,
      });
    }
  }

  /** The code for text and shapes, and the default font, load only for a map that needs them. */
  async #drawObject(object: TiledShape, text: JsonObject | undefined, layer: JsonObject): Promise<Node2D | undefined> {
    const { shapes, font } = this.#options;
    if (!text && !shapes) return undefined;
    const { shapeNode, textNode, defaultFont } = await import('./draw-objects.ts');
    if (!text) return shapeNode(this.map, object, layer);
    this.#font ??= font ? Promise.resolve(font) : defaultFont(layer.reading);
    const fonts = await this.#font;
    return fonts && textNode(this.map, object, text, fonts);
  }

  async #readTemplate(path: string, from: Reading): Promise<Template> {
    let template = this.#templates.get(path);
    if (!template) {
      const root = await readDocument(await from.follow(path), 'template');
      const tilesets = await this.#readTilesets(root.has('tileset') ? [root.required('tileset')] : []);
      template = { object: root.required('object'), tilesets };
      this.#templates.set(path, template);
    }
    return template;
  }

  #measure(): TiledMap['bounds'] {
    const root = this.#root;
    const cells = new Extent();
    if (root.flag('infinite')) {
      for (const { usedCells: used } of this.map.layers) {
        if (!used) continue;
        cells.addPoint(used.x & -CHUNK, used.y & -CHUNK);
        cells.addPoint(-(-(used.x + used.width) & -CHUNK), -(-(used.y + used.height) & -CHUNK));
      }
    } else cells.set(0, 0, readSize(root, 'width'), readSize(root, 'height'));
    if (cells.isEmpty) cells.set(0, 0, 1, 1);
    if (Math.max(cells.right, cells.bottom) > CELL_RANGE)
      throw root.reading.corrupt(`the map is over ${CELL_RANGE} cells on a side`);
    const { x, y, width, height } = cells.rectangle;
    const box = this.map.grid.cellBounds(x, y, width, height);
    const offsets = this.#offsets;
    const whole = new Extent().set(
      box.x + offsets.left,
      box.y + offsets.top,
      box.x + box.width + offsets.right,
      box.y + box.height + offsets.bottom,
    );
    return whole.pad(0).rectangle;
  }
}

function optionsOf(json: JsonObject, isImage: boolean): Node2DOptions {
  const mode = json.text('mode', 'normal');
  if (!BLEND_MODES.includes(mode))
    json.reading.warn(
      'unsupported-blend-mode',
      `layer "${json.name}" has the blend mode "${mode}"; it is drawn as normal`,
    );
  // Before 0.15, an image layer had a position in place of an offset.
  const offset = (axis: string) => json.number(`offset${axis}`, isImage ? json.number(axis, 0) : 0);
  return {
    name: json.name,
    x: offset('x'),
    y: offset('y'),
    visible: json.flag('visible', true),
    alpha: json.number('opacity', 1),
    tint: readColor(json, 'tintcolor'),
    blend: BLEND_MODES.indexOf(mode) > 0 ? (mode as BlendMode) : undefined,
  };
}

export async function readMap(reading: Reading, options: MapOptions): Promise<TiledMap> {
  return new MapReader(await readDocument(reading, 'map'), options).read();
}
