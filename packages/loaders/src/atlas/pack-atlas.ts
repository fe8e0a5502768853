import { createImage, depthOf, type Pixmap, toSrgbImage } from '@tercet/image';
import { atDepth, checkImage, copyRect } from '@tercet/image/internal';
import type { Rectangle } from '@tercet/math';
import { Texture, type TextureOptions, TextureRegion } from '@tercet/scene';
import { Atlas } from './atlas.ts';
import { Skyline } from './skyline.ts';

export interface PackOptions extends TextureOptions {
  /** The most texels on a side of a page. Default 2048. */
  readonly pageSize?: number;
  /** Whether clear borders are cut off. Sprites keep their size and place. Default `true`. */
  readonly trim?: boolean;
}

interface Piece {
  readonly name: string;
  readonly image: Pixmap;
  readonly kept: Rectangle;
  page: number;
  x: number;
  y: number;
}

/** One clear texel is kept around what shows, so that filtering gives the same edges as without trimming. */
function shownPart({ width, height, data }: Pixmap): Rectangle {
  let [left, top, right, bottom] = [width, height, -1, -1];
  for (let y = 0, alpha = 3; y < height; y++) {
    for (let x = 0; x < width; x++, alpha += 4) {
      if (data[alpha] === 0) continue;
      left = Math.min(left, x);
      right = Math.max(right, x);
      top = Math.min(top, y);
      bottom = y;
    }
  }
  if (right < 0) return { x: 0, y: 0, width: 1, height: 1 };
  const [x, y] = [Math.max(0, left - 1), Math.max(0, top - 1)];
  return { x, y, width: Math.min(width, right + 2) - x, height: Math.min(height, bottom + 2) - y };
}

/** Gives each piece its page and place, tallest first, and says how many pages that takes. */
function arrange(pieces: readonly Piece[], pageSize: number): number {
  const area = pieces.reduce((sum, { kept }) => sum + kept.width * kept.height, 0);
  const least = pieces.reduce((most, { kept }) => Math.max(most, kept.width), Math.sqrt(area));
  const width = Math.min(pageSize, 2 ** Math.ceil(Math.log2(least)));
  const pages: Skyline[] = [];
  for (const piece of pieces.toSorted((a, b) => b.kept.height - a.kept.height || b.kept.width - a.kept.width)) {
    for (let page = 0; piece.page < 0; page++) {
      pages[page] ??= new Skyline(width, pageSize);
      const corner = pages[page].place(piece.kept.width, piece.kept.height);
      if (corner) Object.assign(piece, corner, { page });
    }
  }
  return pages.length;
}

/**
 * Packs images onto as few 8-bit pages as it can, so that sprites of them share draws.
 *
 * @example
 * const atlas = packAtlas({ ship: await loadImage('ship.png'), rock: await loadImage('rock.png') });
 */
export function packAtlas(
  images: Readonly<Record<string, Pixmap>> | ReadonlyMap<string, Pixmap>,
  options: PackOptions = {},
): Atlas {
  const { pageSize = 2048, trim = true } = options;
  if (!(Number.isInteger(pageSize) && pageSize > 0))
    throw new RangeError(`pageSize must be a whole number from 1 up, not ${pageSize}`);
  const entries: [string, Pixmap][] = images instanceof Map ? [...images] : Object.entries(images);
  const pieces = entries.map(([name, given]): Piece => {
    checkImage(given);
    const image = atDepth(depthOf(given) === 'float' ? toSrgbImage(given) : given, 8);
    const kept = trim ? shownPart(image) : { x: 0, y: 0, width: image.width, height: image.height };
    if (Math.max(kept.width, kept.height) > pageSize) {
      throw new RangeError(`"${name}" is ${kept.width}×${kept.height}, which does not fit a pageSize of ${pageSize}`);
    }
    return { name, image, kept, page: -1, x: 0, y: 0 };
  });
  const pages = Array.from({ length: arrange(pieces, pageSize) }, (_, index) => {
    const own = pieces.filter(({ page }) => page === index);
    const width = own.reduce((most, { x, kept }) => Math.max(most, x + kept.width), 0);
    const height = own.reduce((most, { y, kept }) => Math.max(most, y + kept.height), 0);
    const page = createImage(width, height);
    for (const { image, kept, x, y } of own) copyRect(image, kept, page, x, y);
    return new Texture(page, { wrap: 'clamp', ...options });
  });
  const regionOf = ({ image: { width, height }, kept, page, x, y }: Piece) =>
    new TextureRegion(pages[page], { ...kept, x, y, trim: { ...kept, width, height } });
  return new Atlas(pages, new Map(pieces.map((piece) => [piece.name, regionOf(piece)])));
}
