import { createImage, type Pixmap } from '@tercet/image';
import { glyphCoverage } from '../field/coverage.ts';
import { glyphField, MOST_TEXELS } from '../field/glyph-field.ts';
import type { Glyph, GlyphImage } from '../font/glyph.ts';
import { Shelves } from './shelves.ts';

/** What shows a page to a renderer. A texture will do. */
export interface Surface {
  image: Pixmap;
  update(region: { x: number; y: number; width: number; height: number }): void;
  dispose(): void;
}

export interface Page<Held extends Surface> {
  readonly surface: Held;
  readonly shelves: Shelves;
  /** The last frame that drew from it, or `EVICTED`. */
  used: number;
}

/** Where a glyph's image lies in a page. */
export interface Tile<Held extends Surface> extends Omit<GlyphImage, 'data'> {
  readonly page: Page<Held>;
  readonly left: number;
  readonly top: number;
}

/** Which image of a glyph is wanted. `stored` is a bitmap font's own, made smaller if it is denser than this. */
export interface Recipe {
  readonly encoding: 'stored' | 'coverage' | 'sdf' | 'msdf';
  /** Texels to an em. */
  readonly density: number;
  /** Whole texels, up to 63: on either side of a field's edge, or to a pixel of coverage. */
  readonly spread: number;
}

export interface AtlasOptions {
  /** The side to which a page grows: a power of two. */
  readonly pageSide?: number;
  /** More are kept only while one frame needs them. */
  readonly pages?: number;
}

const FIRST_SIDE = 256;
const EVICTED = -1;

const KEYS = { stored: 0, coverage: 64, sdf: 128, msdf: 192 };

function imageOf(glyph: Glyph, { encoding, density, spread }: Recipe): GlyphImage {
  if (encoding === 'stored' && glyph.stored) return glyph.stored.image(density);
  if (encoding !== 'coverage')
    return glyphField(glyph, { density, spread, encoding: encoding === 'msdf' ? encoding : 'sdf' });
  const side = Math.max(glyph.right - glyph.left, glyph.bottom - glyph.top);
  return glyphCoverage(glyph, Math.min(density, MOST_TEXELS / side), spread);
}

function paste(from: Pixmap, to: Pixmap, left: number, top: number): void {
  const stride = 4 * from.width;
  for (let y = 0; y < from.height; y++) {
    to.data.set(from.data.subarray(y * stride, (y + 1) * stride), 4 * ((top + y) * to.width + left));
  }
}

/**
 * Makes the images of glyphs when they are first asked for. A page starts small and doubles; when all pages are full,
 * the one that has gone longest unused is dropped whole, and its glyphs are made again if they come back.
 */
export class GlyphAtlas<Held extends Surface> {
  readonly pages: Page<Held>[] = [];
  readonly #createSurface: (image: Pixmap) => Held;
  readonly #pageSide: number;
  readonly #mostPages: number;
  /** By encoding, density and spread. A font that is garbage is not held. */
  readonly #tiles = new Map<number, WeakMap<Glyph, Tile<Held>>>();
  #frame = 0;

  constructor(createSurface: (image: Pixmap) => Held, { pageSide = 2048, pages = 4 }: AtlasOptions = {}) {
    this.#createSurface = createSurface;
    this.#pageSide = pageSide;
    this.#mostPages = pages;
  }

  /** Tiles stay where they are until this is called with a higher number. */
  enterFrame(frame: number): void {
    if (frame === this.#frame) return;
    this.#evict(this.#mostPages);
    this.#frame = frame;
  }

  /** Says that this frame draws from a page. Returns false if the page is gone. */
  keep(page: Page<Held>): boolean {
    if (page.used !== EVICTED) page.used = this.#frame;
    return page.used !== EVICTED;
  }

  tile(glyph: Glyph, recipe: Recipe): Tile<Held> {
    const key = Math.ceil(recipe.density * 16) * 256 + KEYS[recipe.encoding] + recipe.spread;
    let tiles = this.#tiles.get(key);
    if (!tiles) {
      tiles = new WeakMap();
      this.#tiles.set(key, tiles);
    }
    let tile = tiles.get(glyph);
    if (tile === undefined || !this.keep(tile.page)) {
      tile = this.#add(imageOf(glyph, recipe));
      tiles.set(glyph, tile);
      this.keep(tile.page);
    }
    return tile;
  }

  #add(image: GlyphImage): Tile<Held> {
    const { width, height, x, y, density, border, range } = image;
    for (let i = 0; ; i++) {
      if (i === this.pages.length) i = this.#addPage();
      const page = this.pages[i];
      const place = this.#placeIn(page, width, height);
      if (!place) continue;
      paste(image, page.surface.image, place.x, place.y);
      page.surface.update({ ...place, width, height });
      return { width, height, x, y, density, border, range, page, left: place.x, top: place.y };
    }
  }

  #placeIn({ surface, shelves }: Page<Held>, width: number, height: number) {
    for (;;) {
      const { image } = surface;
      const place = shelves.place(width, height, image);
      if (place || image.height >= Math.max(this.#pageSide, width, height)) return place;
      surface.image = createImage(2 * image.height, image.width);
      paste(image, surface.image, 0, 0);
    }
  }

  /** Returns its index. */
  #addPage(): number {
    this.#evict(this.#mostPages - 1);
    const side = Math.min(FIRST_SIDE, this.#pageSide);
    const surface = this.#createSurface(createImage(side, side));
    return this.pages.push({ surface, shelves: new Shelves(), used: this.#frame }) - 1;
  }

  /** Drops pages that this frame has not used, until at most `count` are left. */
  #evict(count: number): void {
    const { pages } = this;
    while (pages.length > count) {
      const oldest = pages.reduce((one, other) => (other.used < one.used ? other : one));
      if (oldest.used === this.#frame) return;
      pages.splice(pages.indexOf(oldest), 1);
      oldest.used = EVICTED;
      oldest.surface.dispose();
      // Its tiles linger until their glyphs come back, and must not hold its texels.
      oldest.surface.image = createImage(1, 1);
    }
  }
}
