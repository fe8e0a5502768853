import { fail } from '@tercet/commands/internal';
import type { Rectangle } from '@tercet/math';
import { Extent } from '../../plane/extent.ts';
import { Node2D, type Node2DOptions } from '../node/node-2d.ts';
import type { Painter } from '../node/painter.ts';
import { TOP_LEFT } from '../paint/paint-list.ts';
import { Placement } from '../paint/placement.ts';
import { regionOf, type TextureRegion } from '../paint/texture-region.ts';
import { FrameAnimation } from '../sprite/frame-animation.ts';
import { CellStore } from './cell-store.ts';
import { FLIPS, ID_BITS, ID_MASK, orientTile, type TileFlips } from './tile.ts';
import { CELL_RANGE } from './tile-grid.ts';
import type { Tilemap } from './tilemap.ts';

/** Units. Tiles are placed from a multiple of this near the view, so that 32-bit floats hold their corners exactly. */
const ORIGIN_STEP = 1024;

const ALL_CELLS = /* @__PURE__ */ new Extent().set(-CELL_RANGE, -CELL_RANGE, CELL_RANGE, CELL_RANGE);

const isCell = (index: number) => Number.isInteger(index) && index >= -CELL_RANGE && index < CELL_RANGE;

/** A tile's number in each cell of a grid. `addLayer` of a `Tilemap` makes it. */
export class TileLayer extends Node2D {
  readonly map: Tilemap;
  readonly #store = new CellStore();
  /**
   * The sort keys of the cells in `#listed`, in the order of drawing. They are kept until the view leaves that range.
   */
  #ranks = new Float64Array(256);
  #count = 0;
  readonly #listed = new Extent();
  readonly #range = new Extent();
  readonly #area = new Extent();
  readonly #space = new Placement();
  readonly #shape = new Placement();
  readonly #quad = new Placement();

  /** @internal */
  constructor(map: Tilemap, options?: Node2DOptions) {
    super(options);
    this.map = map;
  }

  /** The range of columns and rows that holds its tiles, or `undefined` if the layer is empty. */
  get usedCells(): Rectangle | undefined {
    const { used } = this.#store;
    return used.isEmpty ? undefined : used.rectangle;
  }

  /** The number of the tile in a cell, or 0. */
  get(column: number, row: number): number {
    return this.#cell(column, row) & ID_MASK;
  }

  getFlips(column: number, row: number): Required<TileFlips> {
    const flags = this.#cell(column, row) >>> ID_BITS;
    return Object.fromEntries(FLIPS.map((name, bit) => [name, (flags & (1 << bit)) > 0])) as Required<TileFlips>;
  }

  /** Puts a tile in a cell. The number 0 empties the cell. */
  set(column: number, row: number, id: number, flips: TileFlips = {}): this {
    const flags = FLIPS.reduce((sum, name, bit) => (flips[name] ? sum + 2 ** (ID_BITS + bit) : sum), 0);
    return this.fill({ x: column, y: row, width: 1, height: 1 }, id >>> 0 === id ? (id | flags) >>> 0 : id);
  }

  /**
   * Fills a block of cells with one number, or with one for each cell, row by row. The top four bits are flips, as
   * Tiled stores them.
   */
  fill({ x, y, width, height }: Rectangle, ids: number | ArrayLike<number>): this {
    if (!([x, y, x + width - 1, y + height - 1].every(isCell) && width >= 0 && height >= 0)) {
      fail('out-of-range', `Cells are whole numbers within ±${CELL_RANGE}, not ${width}×${height} at (${x}, ${y}).`);
    }
    const list = typeof ids === 'number' ? [ids] : ids;
    if (list === ids && list.length !== width * height) {
      fail('invalid-argument', `${width}×${height} cells need ${width * height} numbers, not ${list.length}.`);
    }
    for (let i = 0; i < list.length; i++) {
      if (list[i] >>> 0 !== list[i]) fail('invalid-argument', `A cell holds a tile's number or 0, not ${list[i]}.`);
    }
    for (let row = 0, i = 0; row < height; row++) {
      for (let column = 0; column < width; column++, i++) {
        const cell = list[list === ids ? i : 0];
        this.#store.set(x + column, y + row, cell & ID_MASK ? cell : 0);
      }
    }
    this.#listed.set();
    this.invalidate();
    return this;
  }

  override paint(painter: Painter): void {
    const { grid, reach } = this.map;
    const seen = painter.visibleBounds() ?? this.contentBounds();
    if (!seen || !Number.isFinite(seen.width + seen.height)) return;
    // The area in which the bottom left corner of a cell must lie for its tile to be visible.
    const area = this.#area.set(
      seen.x - reach.right,
      seen.y - reach.bottom,
      seen.x + seen.width - reach.left,
      seen.y + seen.height - reach.top,
    );
    this.#list(grid.cellsAround(area, this.#range));
    const originX = Math.round((seen.x + seen.width / 2) / ORIGIN_STEP) * ORIGIN_STEP;
    const originY = Math.round((seen.y + seen.height / 2) / ORIGIN_STEP) * ORIGIN_STEP;
    const space = this.#space.copy(painter.placement as Placement);
    space.x += space.a * originX + space.c * originY;
    space.y += space.b * originX + space.d * originY;
    const quad = this.#quad.copy(space).reset();
    quad.blend = space.blend;
    const shape = this.#shape;
    const { list } = painter;
    list.useSpace(space);
    let last = 0;
    let region: TextureRegion | undefined;
    for (let i = 0; i < this.#count; i++) {
      const column = grid.columnOfRank(this.#ranks[i]);
      const row = grid.rowOfRank(this.#ranks[i]);
      const x = grid.leftOf(column, row);
      const y = grid.topOf(column, row) + grid.tileHeight;
      if (x <= area.left || x >= area.right || y <= area.top || y >= area.bottom) continue;
      const cell = this.#store.get(column, row);
      if (cell !== last || region === undefined) {
        const tile = this.map.tileOf(cell & ID_MASK);
        region = regionOf(tile.image instanceof FrameAnimation ? tile.image.frameAt(painter.time) : tile.image);
        orientTile(tile, cell >>> ID_BITS, grid.orientation === 'hexagonal', shape);
        quad.a = shape.a / region.width;
        quad.b = shape.b / region.width;
        quad.c = shape.c / region.height;
        quad.d = shape.d / region.height;
        last = cell;
      }
      quad.x = x - originX + shape.x;
      quad.y = y - originY + shape.y;
      list.addQuad(quad, region, TOP_LEFT);
    }
    list.useSpace();
  }

  /** The rectangle around its used cells, grown by as much as the map's largest tile may stand out of a cell. */
  override contentBounds(): Rectangle | undefined {
    const { usedCells: used, map } = this;
    if (!used) return undefined;
    const { grid, reach } = map;
    const { x, y, width, height } = grid.cellBounds(used.x, used.y, used.width, used.height);
    const right = x + width - grid.tileWidth + reach.right;
    return new Extent().set(x + reach.left, y + grid.tileHeight + reach.top, right, y + height + reach.bottom)
      .rectangle;
  }

  override containsPoint(x: number, y: number): boolean {
    return this.get(...this.map.grid.cellAt(x, y)) !== 0;
  }

  #cell(column: number, row: number): number {
    return isCell(column) && isCell(row) ? this.#store.get(column, row) : 0;
  }

  #list(range: Extent): void {
    const { grid } = this.map;
    const listed = this.#listed;
    // The corner of a cell's box may lie in the next cell, so one more is taken all round.
    const { left, top, right, bottom } = range.pad(1).cut(ALL_CELLS);
    if (left === listed.left && top === listed.top && right === listed.right && bottom === listed.bottom) return;
    this.#count = 0;
    if (range.isEmpty) listed.set();
    else this.#store.forEachIn(listed.copy(range), (column, row) => this.#push(grid.rankOf(column, row)));
    this.#ranks.subarray(0, this.#count).sort();
  }

  #push(rank: number): void {
    if (this.#count === this.#ranks.length) {
      const old = this.#ranks;
      this.#ranks = new Float64Array(2 * old.length);
      this.#ranks.set(old);
    }
    this.#ranks[this.#count++] = rank;
  }
}
