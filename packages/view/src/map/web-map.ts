import {
  Camera2D,
  type Drawable,
  type DrawContext,
  Scene2D,
  type Size,
  Sprite,
  type Texture,
  TextureRegion,
} from '@tercet/scene';
import { toMercator, WORLD_SIZE } from './mercator.ts';
import { fromTemplate } from './template.ts';
import {
  keyOf,
  type TileAddress,
  TileCache,
  type TileFailure,
  type TileFunction,
  type TileProvider,
  type Viewer,
} from './tile-cache.ts';

export interface MapLayer {
  /** A URL or path with `{z}`, `{x}` and `{y}` in it, or `{-y}` to count from the south; or a function. */
  readonly tiles: string | TileFunction;
  /** Default 1. */
  readonly opacity?: number;
  /** The deepest level that there are tiles for. Beyond it they are enlarged. Default 19. */
  readonly maxLevel?: number;
  /** Seconds after which a tile that has not arrived counts as failed. Default 10, or 60 for a function. */
  readonly timeout?: number;
}

export interface WebMapOptions {
  /** The layers, from the bottom up. */
  readonly layers: readonly (MapLayer | MapLayer['tiles'])[];
  /** How many tiles each layer keeps. Those in view are kept in any case. Default 256. */
  readonly cacheSize?: number;
}

export interface TileEvent {
  readonly layer: number;
  readonly tile: TileAddress;
  /** Why the tile failed to load, if it did. */
  readonly error?: unknown;
}

interface Layer extends Required<Omit<MapLayer, 'tiles' | 'timeout'>> {
  readonly cache: TileCache;
}

/** A tile's place in the world, and its texture, which may be that of an ancestor `above` levels up. */
interface Patch {
  readonly column: number;
  readonly tile: TileAddress;
  readonly texture: Texture;
  readonly above: number;
}

/** How often the world repeats to each side, at most. */
const MAX_COPIES = 8;
const MAX_LEVEL = 30;

/** In seconds. A function may be computing its tile, so it gets longer. */
const TIMEOUT = { template: 10, function: 60 };

function providerOf({ tiles, timeout }: MapLayer): TileProvider {
  if (timeout !== undefined && !(timeout > 0)) throw new RangeError(`timeout must be seconds, over 0, not ${timeout}`);
  if (typeof tiles === 'string') return fromTemplate(tiles, timeout ?? TIMEOUT.template);
  return { load: tiles, nameOf: (tile) => `tile ${keyOf(tile)}`, timeout: timeout ?? TIMEOUT.function };
}

const ancestorOf = ({ z, x, y }: TileAddress, above: number) => ({ z: z - above, x: x >> above, y: y >> above });

/** What a layer can show now. It starts to load the rest, from the middle outwards. */
function patchesOf({ cache, maxLevel }: Layer, camera: Camera2D, size: Size, viewer?: Viewer): Patch[] {
  const z = Math.max(0, Math.min(maxLevel, MAX_LEVEL, Math.round(Math.log2(camera.zoom))));
  const [count, side] = [2 ** z, WORLD_SIZE / 2 ** z];
  const seen = camera.visibleBounds(size);
  const [middleX, middleY] = [camera.x / side, camera.y / side];
  const first = Math.floor(Math.max(seen.x / side, middleX - MAX_COPIES * count));
  const columns = Math.min((seen.x + seen.width) / side, middleX + MAX_COPIES * count) - first;
  const [patches, parents]: [Patch[], TileAddress[]] = [[], []];
  const missing: [TileAddress, distance: number][] = [];
  for (let y = Math.max(0, Math.floor(seen.y / side)); y < Math.min(count, (seen.y + seen.height) / side); y++) {
    for (let i = 0; i < columns; i++) {
      const column = first + i;
      const tile = { z, x: ((column % count) + count) % count, y };
      // The tile and its ancestors, up to the first that can be shown.
      const absent: TileAddress[] = [];
      let shown = false;
      for (let above = 0; above <= z && !shown; above++) {
        const found = cache.find(ancestorOf(tile, above));
        if (!found) absent.push(ancestorOf(tile, above));
        if (!found || found === 'failed') continue;
        patches.push({ column, tile, texture: found, above });
        shown = true;
      }
      if (absent[0]) missing.push([absent[0], Math.hypot(column + 0.5 - middleX, y + 0.5 - middleY)]);
      if (absent[1] && !shown) parents.push(absent[1]);
    }
  }
  cache.want(viewer, [...parents, ...missing.sort((a, b) => a[1] - b[1]).map(([tile]) => tile)]);
  return patches;
}

function regionOf({ tile, texture, above }: Patch): TextureRegion {
  const parts = 2 ** above;
  const [[x, width], [y, height]] = [
    [tile.x, texture.width],
    [tile.y, texture.height],
  ].map(([index, texels]) => [Math.floor(((index % parts) * texels) / parts), Math.max(1, Math.floor(texels / parts))]);
  return new TextureRegion(texture, { x, y, width, height });
}

/**
 * A map of tiles in Web Mercator, seen with a `Camera2D` whose `zoom` is 2 to the power of the level. It draws what it
 * has, with a parent in place of a tile that is loading or has failed, and starts to load the rest.
 *
 * @example
 * const map = new WebMap({ layers: ['/tiles/{z}/{x}/{y}.png'] });
 * await createView({ scene: map, camera: WebMap.camera(2.35, 48.86, 11), backend });
 */
export class WebMap implements Drawable<Camera2D> {
  /** The bounds of the world, which repeats to the east and west. */
  readonly bounds = { x: 0, y: 0, width: WORLD_SIZE, height: WORLD_SIZE } as const;
  readonly #layers: readonly Layer[];
  readonly #listeners = new Set<(event: TileEvent) => void>();

  constructor({ layers, cacheSize = 256 }: WebMapOptions) {
    this.#layers = layers.map((given, layer) => {
      const options: MapLayer = typeof given === 'object' ? given : { tiles: given };
      const { opacity = 1, maxLevel = 19 } = options;
      const cache = new TileCache(providerOf(options), cacheSize, (tile, error) => {
        for (const listener of [...this.#listeners]) listener({ layer, tile, error });
      });
      return { cache, opacity, maxLevel };
    });
  }

  /** A camera that looks at a place, in degrees. At level 0 the world is 256 pixels wide. */
  static camera(longitude: number, latitude: number, level: number): Camera2D {
    const [x, y] = toMercator(longitude, latitude);
    return new Camera2D({ x, y, zoom: 2 ** level });
  }

  /** Tells of each tile that arrives or fails. Returns a function that removes the listener. */
  on(_event: 'tile', listener: (event: TileEvent) => void): () => void {
    this.#listeners.add(listener);
    return () => this.#listeners.delete(listener);
  }

  /** Resolves when every tile that a camera sees has arrived or failed, for a picture that is drawn once. */
  async load(camera: Camera2D, size: Size): Promise<void> {
    for (;;) {
      for (const layer of this.#layers) patchesOf(layer, camera, size);
      if (this.progressOf(undefined).pending === 0) return;
      await new Promise((resolve) => {
        const stop = this.on('tile', () => resolve(stop()));
      });
    }
  }

  draw(context: DrawContext, camera: Camera2D): void {
    this.#draw(context, camera, undefined);
  }

  /** @internal The map for one of several windows, none of which stops the loading of another's tiles. */
  seenBy(viewer: Viewer): Drawable<Camera2D> {
    return { draw: (context, camera) => this.#draw(context, camera, viewer) };
  }

  /** @internal What was missing from a window's last frame. */
  progressOf(viewer: Viewer): { pending: number; failures: TileFailure[] } {
    const pending = this.#layers.reduce((sum, { cache }) => sum + cache.pending(viewer), 0);
    return { pending, failures: this.#layers.flatMap(({ cache }) => cache.failures(viewer)) };
  }

  /** Stops loading, and frees the tiles. */
  dispose(): void {
    for (const { cache } of this.#layers) cache.dispose();
  }

  #draw(context: DrawContext, camera: Camera2D, viewer: Viewer): void {
    if (!(camera instanceof Camera2D)) throw new TypeError('A map needs a Camera2D, such as WebMap.camera(0, 0, 2)');
    const { viewport, pixelRatio } = context;
    const size = camera.viewport ?? { width: viewport.width / pixelRatio, height: viewport.height / pixelRatio };
    // Tiles are placed from the middle of the picture, in doubles, and their edges lie between pixels.
    const snap = (offset: number, whole: number) =>
      Math.round((offset * camera.zoom + whole / 2) * pixelRatio) / pixelRatio - whole / 2;
    const scene = new Scene2D();
    for (const layer of this.#layers) {
      for (const patch of patchesOf(layer, camera, size, viewer)) {
        const side = WORLD_SIZE / 2 ** patch.tile.z;
        const [x, right] = [0, 1].map((edge) => snap((patch.column + edge) * side - camera.x, size.width));
        const [y, bottom] = [0, 1].map((edge) => snap((patch.tile.y + edge) * side - camera.y, size.height));
        scene.add(new Sprite(regionOf(patch), { x, y, width: right - x, height: bottom - y, alpha: layer.opacity }));
      }
    }
    scene.draw(context, new Camera2D({ rotation: camera.rotation, viewport: camera.viewport }));
  }
}
