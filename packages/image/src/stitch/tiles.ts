import type { Rectangle } from '@tercet/math';
import { copyRect } from '../copy.ts';
import { blankImage, type Pixmap } from '../pixmap.ts';

/** Pixels on a side. */
const LARGEST_WHOLE = 4096;
const TILE = 2048;

/**
 * The parts in which a picture is drawn, row by row. They depend only on its size and on the `largest` side that can
 * be drawn at once, so one machine and many draw the same ones.
 */
export function tilesOf(width: number, height: number, largest = LARGEST_WHOLE): Rectangle[] {
  const whole = Math.min(largest, LARGEST_WHOLE);
  // An even side keeps the quads of pixels, within which derivatives are taken, where they are in the whole.
  const side = Math.max(width, height) > whole ? Math.max(2, Math.min(TILE, whole) & ~1) : whole;
  const tiles: Rectangle[] = [];
  for (let y = 0; y < height; y += side) {
    for (let x = 0; x < width; x += side) {
      tiles.push({ x, y, width: Math.min(side, width - x), height: Math.min(side, height - y) });
    }
  }
  return tiles;
}

/** Draws the tiles that `tilesOf` gave, one after another, and puts them together. */
export async function joinTiles<Image extends Pixmap>(
  tiles: readonly Rectangle[],
  draw: (tile: Rectangle, index: number) => Promise<Image>,
): Promise<Image> {
  if (tiles.length === 1) return draw(tiles[0], 0);
  const last = tiles[tiles.length - 1];
  let whole: Pixmap | undefined;
  for (const [index, tile] of tiles.entries()) {
    const part = await draw(tile, index);
    whole ??= blankImage(part, last.x + last.width, last.y + last.height);
    copyRect(part, { ...tile, x: 0, y: 0 }, whole, tile.x, tile.y);
  }
  return whole as Image;
}
