import { createImage, type Pixmap } from '@tercet/image';
import { glyphCoverage } from '../field/coverage.ts';
import { glyphField, MAX_TEXELS } from '../field/glyph-field.ts';
import { ScratchBuffer } from '../field/scratch-buffer.ts';
import type { Glyph, GlyphImage } from '../font/glyph.ts';
import { Shelves } from './shelves.ts';

/** The part of a renderer's `Texture` that an atlas needs. This package does not import the renderer. */
export interface PageTexture {
  image: Pixmap;
  update(region: { x: number; y: number; width: number; height: number }): void;
  dispose(): void;
}

export interface Page<Texture extends PageTexture> {
  readonly texture: Texture;
  readonly shelves: Shelves;
  /** The last frame that drew from it, or `EVICTED`. */
  used: number;
}

/** Where a glyph's image lies in a page. */
export interface Tile<Texture extends PageTexture> extends Omit<GlyphImage, 'data'> {
  readonly page: Page<Texture>;
  readonly left: number;
  readonly top: number;
}

/** Which image of a glyph is wanted. `bitmap` is a bitmap font's own, made smaller if it is denser than this. */
export interface ImageSpec {
  readonly encoding: 'bitmap' | 'coverage' | 'sdf' | 'msdf';
  /** Texels to an em. */
  readonly density: number;
  /**
   * A whole number of texels, up to 63. For a field, those on either side of the edge; for coverage, those in a pixel.
   */
  readonly spread: number;
}

export interface AtlasOptions {
  /** The side to which a page grows: a power of two. */
  readonly pageSide?: number;
  /** How many pages to keep. There are more only while one frame needs them all. */
  readonly pages?: number;
}

const FIRST_SIDE = 256;
const EVICTED = -1;

const KEYS = { bitmap: 0, coverage: 64, sdf: 128, msdf: 192 };

function imageOf(glyph: Glyph, { encoding, density, spread }: ImageSpec, scratch: ScratchBuffer): GlyphImage {
  if (encoding === 'bitmap' && glyph.bitmap) return glyph.bitmap.image(density);
  if (encoding !== 'coverage')
    return glyphField(glyph, { density, spread, encoding: encoding === 'msdf' ? encoding : 'sdf' }, scratch);
  const side = Math.max(glyph.right - glyph.left, glyph.bottom - glyph.top);
  return glyphCoverage(glyph, Math.min(density, MAX_TEXELS / side), spread, scratch);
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
export class GlyphAtlas<Texture extends PageTexture> {
  readonly pages: Page<Texture>[] = [];
  readonly #createTexture: (image: Pixmap) => Texture;
  readonly #pageSide: number;
  readonly #maxPages: number;
  /** The tiles for each encoding, density and spread. The maps are weak, so that they keep no font alive. */
  readonly #tiles = new Map<number, WeakMap<Glyph, Tile<Texture>>>();
  readonly #scratch = new ScratchBuffer();
  #frame = 0;

  constructor(createTexture: (image: Pixmap) => Texture, { pageSide = 2048, pages = 4 }: AtlasOptions = {}) {
    this.#createTexture = createTexture;
    this.#pageSide = pageSide;
    this.#maxPages = pages;
  }

  /** Tiles stay where they are until this is called with a higher number. */
  enterFrame(frame: number): void {
    if (frame === this.#frame) return;
    this.#evict(this.#maxPages);
    this.#frame = frame;
  }

  /** Marks a page as used in this frame. Returns false if the page has been evicted. */
  keep(page: Page<Texture>): boolean {
    if (page.used !== EVICTED) page.used = this.#frame;
    return page.used !== EVICTED;
  }

  tile(glyph: Glyph, spec: ImageSpec): Tile<Texture> {
    const key = Math.ceil(spec.density * 16) * 256 + KEYS[spec.encoding] + spec.spread;
    let tiles = this.#tiles.get(key);
    if (!tiles) {
      tiles = new WeakMap();
      this.#tiles.set(key, tiles);
    }
    let tile = tiles.get(glyph);
    if (tile === undefined || !this.keep(tile.page)) {
      tile = this.#add(imageOf(glyph, spec, this.#scratch));
      tiles.set(glyph, tile);
      this.keep(tile.page);
    }
    return tile;
  }

  #add(image: GlyphImage): Tile<Texture> {
    const { width, height, x, y, density, border, range } = image;
    for (let i = 0; ; i++) {
      if (i === this.pages.length) i = this.#addPage();
      const page = this.pages[i];
      const place = this.#placeIn(page, width, height);
      if (!place) continue;
      paste(image, page.texture.image, place.x, place.y);
      page.texture.update({ ...place, width, height });
      return { width, height, x, y, density, border, range, page, left: place.x, top: place.y };
    }
  }

  #placeIn({ texture, shelves }: Page<Texture>, width: number, height: number) {
    for (;;) {
      const { image } = texture;
      const place = shelves.place(width, height, image);
      if (place || image.height >= Math.max(this.#pageSide, width, height)) return place;
      texture.image = createImage(2 * image.height, image.width);
      paste(image, texture.image, 0, 0);
    }
  }

  /** Adds a page, and returns its index. */
  #addPage(): number {
    this.#evict(this.#maxPages - 1);
    const side = Math.min(FIRST_SIDE, this.#pageSide);
    const texture = this.#createTexture(createImage(side, side));
    return this.pages.push({ texture, shelves: new Shelves(), used: this.#frame }) - 1;
  }

  /** Drops pages that this frame has not used, until at most `count` are left. */
  #evict(count: number): void {
    const { pages } = this;
    while (pages.length > count) {
      const oldest = pages.reduce((one, other) => (other.used < one.used ? other : one));
      if (oldest.used === this.#frame) return;
      pages.splice(pages.indexOf(oldest), 1);
      oldest.used = EVICTED;
      oldest.texture.dispose();
      // Its tiles linger until their glyphs come back, and must not hold its texels.
      oldest.texture.image = createImage(1, 1);
    }
  }
}
