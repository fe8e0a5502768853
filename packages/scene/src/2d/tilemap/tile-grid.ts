import { checkChoice, fail } from '@tercet/commands/internal';
import type { Rectangle, Vec2 } from '@tercet/math';
import { Extent } from '../../plane/extent.ts';

/** The options have the names that the Tiled editor uses. */
export interface TileGridOptions {
  /** The size of the box around a cell. */
  readonly tileWidth: number;
  readonly tileHeight: number;
  /** Default `'orthogonal'`. */
  readonly orientation?: 'orthogonal' | 'isometric' | 'staggered' | 'hexagonal' | 'oblique';
  /** For staggered and hexagonal grids: whether every other row (`'y'`, the default) or column is shifted. */
  readonly staggerAxis?: 'x' | 'y';
  /** Which of them. Default `'odd'`. */
  readonly staggerIndex?: 'odd' | 'even';
  /** The length of a hexagon's two sides that run along the stagger axis. By default, half the cell. */
  readonly hexSideLength?: number;
  /** For oblique grids: how far each row lies to the right of the one above it. Default 0. */
  readonly cellSkewX?: number;
  /** For oblique grids: how far each column lies below the one to its left. Default 0. */
  readonly cellSkewY?: number;
  /** In which order an orthogonal or oblique grid's tiles overlap. Default `'right-down'`. */
  readonly renderOrder?: 'right-down' | 'right-up' | 'left-down' | 'left-up';
}

/** Column and row numbers run from minus this number up to one less than it. */
export const CELL_RANGE = 2 ** 24;
/**
 * A cell's rank, its sort key, is its line times this number plus its place in the line. A double holds that exactly.
 */
const LINE = 2 ** 26;

/** Where cells lie, and in which order they are drawn. An isometric grid has the top corner of (0, 0) at the origin. */
export class TileGrid {
  readonly tileWidth: number;
  readonly tileHeight: number;
  readonly orientation: NonNullable<TileGridOptions['orientation']>;
  /** On an oblique grid, how far each row is shifted to the right, and each column down. */
  readonly cellSkewX: number;
  readonly cellSkewY: number;
  /** The distance from one column or row to the next. */
  readonly #stepX: number;
  readonly #stepY: number;
  readonly #axis: 'x' | 'y' | undefined;
  readonly #shiftedParity: number;
  readonly #side: number;
  /** 1 or −1: the directions in which columns and rows are drawn. */
  readonly #across: number;
  readonly #down: number;

  /** @internal */
  constructor(options: TileGridOptions) {
    const { tileWidth, tileHeight, orientation = 'orthogonal', renderOrder = 'right-down' } = options;
    const { staggerAxis = 'y', staggerIndex = 'odd' } = options;
    const { hexSideLength = (staggerAxis === 'x' ? tileWidth : tileHeight) / 2 } = options;
    checkChoice('orientation', orientation, ['orthogonal', 'isometric', 'staggered', 'hexagonal', 'oblique']);
    checkChoice('staggerAxis', staggerAxis, ['x', 'y']);
    checkChoice('staggerIndex', staggerIndex, ['odd', 'even']);
    checkChoice('renderOrder', renderOrder, ['right-down', 'right-up', 'left-down', 'left-up']);
    if (!(tileWidth > 0 && tileHeight > 0 && hexSideLength >= 0 && tileWidth + tileHeight + hexSideLength < Infinity)) {
      fail('invalid-argument', `Cells cannot be ${tileWidth}×${tileHeight}. Use sizes over 0.`);
    }
    const { cellSkewX = 0, cellSkewY = 0 } = orientation === 'oblique' ? options : {};
    if (!Number.isFinite(cellSkewX + cellSkewY) || cellSkewX * cellSkewY === tileWidth * tileHeight) {
      fail('invalid-argument', `A skew of ${cellSkewX} and ${cellSkewY} leaves cells with no area.`);
    }
    this.cellSkewX = cellSkewX;
    this.cellSkewY = cellSkewY;
    this.tileWidth = tileWidth;
    this.tileHeight = tileHeight;
    this.orientation = orientation;
    this.#axis = orientation === 'staggered' || orientation === 'hexagonal' ? staggerAxis : undefined;
    this.#shiftedParity = staggerIndex === 'odd' ? 1 : 0;
    this.#side = orientation === 'hexagonal' ? hexSideLength : 0;
    // As in Tiled, the slanted part of a cell is a whole number of units if the cell's size is.
    const slant = (size: number) =>
      (Number.isInteger(size - this.#side) && size > 1 ? Math.trunc : Number)((size - this.#side) / 2);
    this.#stepX = this.#axis === 'x' ? slant(tileWidth) + this.#side : tileWidth;
    this.#stepY = this.#axis === 'y' ? slant(tileHeight) + this.#side : tileHeight;
    const hasRenderOrder = orientation === 'orthogonal' || orientation === 'oblique';
    this.#across = hasRenderOrder && renderOrder.startsWith('left') ? -1 : 1;
    this.#down = hasRenderOrder && renderOrder.endsWith('up') ? -1 : 1;
  }

  /** The box around a cell, or around a block of cells that starts with it. */
  cellBounds(column: number, row: number, columns = 1, rows = 1): Rectangle {
    const extent = new Extent();
    if (this.orientation === 'oblique') {
      for (const x of [column, column + columns]) {
        for (const y of [row, row + rows]) extent.addPoint(this.leftOf(x, y - 1), this.topOf(x, y));
      }
      return extent.rectangle;
    }
    // Two cells at each corner, since every other one may be shifted.
    const ends = (first: number, count: number) =>
      [0, 1, count - 2, count - 1].map((i) => first + Math.max(0, Math.min(count - 1, i)));
    for (const x of ends(column, columns)) {
      for (const y of ends(row, rows)) {
        const [left, top] = [this.leftOf(x, y), this.topOf(x, y)];
        extent.addPoint(left, top).addPoint(left + this.tileWidth, top + this.tileHeight);
      }
    }
    return extent.rectangle;
  }

  /** The column and row of the cell at a point. */
  cellAt(x: number, y: number): Vec2 {
    if (this.orientation === 'oblique') return [Math.floor(this.#columnAt(x, y)), Math.floor(this.#rowAt(x, y))];
    const [across, down] = [x / this.#stepX, y / this.#stepY];
    if (this.orientation === 'isometric') return [Math.floor(down + across), Math.floor(down - across)];
    let found: Vec2 = [Math.floor(across), Math.floor(down)];
    if (!this.#axis) return found;
    let least = Infinity;
    for (const column of [Math.floor(across), Math.floor(across) - 1]) {
      for (const row of [Math.floor(down), Math.floor(down) - 1]) {
        const distance = this.#reach(x - this.leftOf(column, row), y - this.topOf(column, row));
        if (distance < least) [found, least] = [[column, row], distance];
      }
    }
    return found;
  }

  /** @internal */
  leftOf(column: number, row: number): number {
    if (this.orientation === 'isometric') return ((column - row - 1) * this.tileWidth) / 2;
    // As in Tiled, a tile on an oblique grid stays upright, and stands on the bottom left corner of its cell.
    if (this.orientation === 'oblique') return column * this.tileWidth + (row + 1) * this.cellSkewX;
    return (column + (this.#axis === 'y' ? this.#shift(row) / 2 : 0)) * this.#stepX;
  }

  /** @internal */
  topOf(column: number, row: number): number {
    if (this.orientation === 'isometric') return ((column + row) * this.tileHeight) / 2;
    if (this.orientation === 'oblique') return row * this.tileHeight + column * this.cellSkewY;
    return (row + (this.#axis === 'x' ? this.#shift(column) / 2 : 0)) * this.#stepY;
  }

  /**
   * @internal A range of columns and rows, with the ends excluded, that includes every cell whose box meets an area.
   */
  cellsAround({ left, top, right, bottom }: Extent, out: Extent): Extent {
    if (this.orientation === 'oblique') {
      out.set();
      for (const x of [left, right])
        for (const y of [top, bottom]) out.addPoint(this.#columnAt(x, y), this.#rowAt(x, y));
      return out.pad(1);
    }
    const [x0, x1, y0, y1] = [left / this.#stepX, right / this.#stepX, top / this.#stepY, bottom / this.#stepY];
    if (this.orientation === 'isometric') return out.set(y0 + x0, y0 - x1, y1 + x1, y1 - x0).pad(1);
    return out.set(x0, y0, x1, y1).pad(this.#axis ? 1 : 0);
  }

  /** @internal A number by which cells sort into the order of drawing. */
  rankOf(column: number, row: number): number {
    const line =
      this.orientation === 'isometric'
        ? row + column
        : this.#axis === 'x'
          ? 2 * row + this.#shift(column)
          : row * this.#down;
    return line * LINE + column * this.#across;
  }

  /** @internal */
  columnOfRank(rank: number): number {
    return (rank - Math.round(rank / LINE) * LINE) * this.#across;
  }

  /** @internal */
  rowOfRank(rank: number): number {
    const line = Math.round(rank / LINE);
    if (this.orientation === 'isometric') return line - this.columnOfRank(rank);
    return this.#axis === 'x' ? line >> 1 : line * this.#down;
  }

  /** The column, with its fraction, at a point of an oblique grid. */
  #columnAt(x: number, y: number): number {
    return (x * this.tileHeight - y * this.cellSkewX) / this.#cellArea;
  }

  #rowAt(x: number, y: number): number {
    return (y * this.tileWidth - x * this.cellSkewY) / this.#cellArea;
  }

  get #cellArea(): number {
    return this.tileWidth * this.tileHeight - this.cellSkewX * this.cellSkewY;
  }

  #shift(index: number): number {
    return (index & 1) === this.#shiftedParity ? 1 : 0;
  }

  /** How far a point of a cell's box is from its middle, where the cell's edge is at 1. */
  #reach(x: number, y: number): number {
    const [u, v] = [Math.abs((2 * x) / this.tileWidth - 1), Math.abs((2 * y) / this.tileHeight - 1)];
    const [along, across, size] = this.#axis === 'x' ? [u, v, this.tileWidth] : [v, u, this.tileHeight];
    return Math.max(across, along + across * (1 - this.#side / size));
  }
}
