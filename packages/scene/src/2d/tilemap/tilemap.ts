import { fail } from '@tercet/commands/internal';
import { Extent } from '../../plane/extent.ts';
import { Node2D, type Node2DOptions } from '../node/node-2d.ts';
import { Placement } from '../paint/placement.ts';
import { missingRegion } from '../sprite/missing-region.ts';
import { ID_MASK, orientTile, type PlacedTile, placedTile, type Tile } from './tile.ts';
import { TileGrid, type TileGridOptions } from './tile-grid.ts';
import { TileLayer } from './tile-layer.ts';

export interface TilemapOptions extends TileGridOptions, Node2DOptions {
  /** The tiles, which are numbered from 1, because 0 stands for an empty cell. */
  readonly tiles?: readonly Tile[];
}

const UNIT = { x: 0, y: 0, width: 1, height: 1 };

/**
 * A grid and numbered tiles, which its layers share. It has no edges, and drawing it costs as much as is in view.
 *
 * @example
 * const map = new Tilemap({ tileWidth: 16, tileHeight: 16, tiles: TextureRegion.grid(sheet, { width: 16, height: 16 }) });
 * map.addLayer({ name: 'ground' }).fill({ x: 0, y: 0, width: 40, height: 30 }, 1).set(3, 2, 7, { flipX: true });
 */
export class Tilemap extends Node2D {
  readonly grid: TileGrid;
  /** @internal The box that holds any of its tiles under any flip, measured from the bottom left corner of the cell. */
  readonly reach = new Extent();
  readonly #tiles = new Map<number, Required<PlacedTile>>();
  readonly #layers: TileLayer[] = [];

  constructor(options: TilemapOptions) {
    super(options);
    this.grid = new TileGrid(options);
    this.reach.set(0, -this.grid.tileHeight, this.grid.tileWidth, 0);
    for (const [index, tile] of options.tiles?.entries() ?? []) this.defineTile(index + 1, tile);
  }

  /** In the order in which they were made. */
  get layers(): readonly TileLayer[] {
    return this.#layers;
  }

  /** A new, empty layer as its last child. It may be moved anywhere in the tree. */
  addLayer(options?: Node2DOptions): TileLayer {
    const layer = new TileLayer(this, options);
    this.#layers.push(layer);
    this.add(layer);
    return layer;
  }

  /** Sets the tile that a number from 1 up stands for. Every cell with that number then shows it. */
  defineTile(id: number, tile: Tile): this {
    if (id === 0 || id !== (id & ID_MASK))
      fail('invalid-argument', `Tiles are numbered from 1 to ${ID_MASK}, not ${id}.`);
    const placed = placedTile(tile);
    this.#tiles.set(id, placed);
    const at = new Placement();
    // Flips leave a tile's box as it is, so the two other flags are all that count.
    for (let flags = 0; flags < 4; flags++) {
      orientTile(placed, flags, this.grid.orientation === 'hexagonal', at);
      this.reach.add(UNIT, at);
    }
    for (const layer of this.#layers) layer.invalidate();
    return this;
  }

  /** @internal */
  tileOf(id: number): Required<PlacedTile> {
    let tile = this.#tiles.get(id);
    if (!tile) {
      console.warn(`Tercet: the tilemap has no tile ${id}, so that is drawn in magenta.`);
      tile = { image: missingRegion(), x: 0, y: 0, width: this.grid.tileWidth, height: this.grid.tileHeight };
      this.#tiles.set(id, tile);
    }
    return tile;
  }
}
