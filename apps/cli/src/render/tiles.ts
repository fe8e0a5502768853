import { checkLimit, resolveLimits } from '@tercet/files/internal';
import type { PixelRect, Pixmap } from '@tercet/image';
import { blankImage } from '@tercet/image';
import type { Size } from '../flags.ts';
import type { Task } from './task.ts';

/** Pixels on a side. The tiles of a picture depend only on its size, so one machine and many draw the same ones. */
const LARGEST_WHOLE = 4096;
const TILE = 2048;

export function tilesOf([width, height]: Size): PixelRect[] {
  const side = Math.max(width, height) > LARGEST_WHOLE ? TILE : LARGEST_WHOLE;
  const tiles: PixelRect[] = [];
  for (let y = 0; y < height; y += side) {
    for (let x = 0; x < width; x += side) {
      tiles.push({ x, y, width: Math.min(side, width - x), height: Math.min(side, height - y) });
    }
  }
  return tiles;
}

/** Draws each tile of a picture, one after another, and puts them together. */
export async function joinTiles(
  size: Size,
  draw: (tile: PixelRect, index: number) => Promise<Pixmap>,
): Promise<Pixmap> {
  const tiles = tilesOf(size);
  if (tiles.length === 1) return draw(tiles[0], 0);
  let whole: Pixmap | undefined;
  for (const [index, tile] of tiles.entries()) {
    const part = await draw(tile, index);
    whole ??= blankImage(part, ...size);
    for (let row = 0; row < tile.height; row++) {
      const pixels = part.data.subarray(row * tile.width * 4, (row + 1) * tile.width * 4);
      whole.data.set(pixels, ((tile.y + row) * size[0] + tile.x) * 4);
    }
  }
  return whole as Pixmap;
}

/** Refuses a picture that is over the limits. A GIF's frames are all held at once, so they count together. */
export function checkSize({ output, format, settings }: Task, [width, height]: Size, frames: number): void {
  const limits = resolveLimits(settings.limit);
  checkLimit(limits, 'imageSide', Math.max(width, height), output);
  checkLimit(limits, 'imagePixels', width * height * (format === 'gif' ? frames : 1), output);
}
