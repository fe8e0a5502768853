import type { Texture } from '@tercet/renderer';
import type { GlyphAtlas, Layout, Page, PlacedGlyph, Style, Tile } from '@tercet/text/internal';
import { ORIGIN_WORD, SHADING, SNAPS, WORDS_2D, WORDS_3D } from './glyph.wgsl.ts';
import { effectExtentOf, type GlyphStyle, LAYERS, type TextLayer } from './glyph-style.ts';
import { TextPlane } from './text-plane.ts';

/** The atlas that glyphs come from, and the target that they are drawn to. */
export interface GlyphTarget {
  readonly atlas: GlyphAtlas<Texture>;
  /** Working memory, which is filled in again for each style. */
  readonly glyphStyle: GlyphStyle;
  readonly width: number;
  readonly height: number;
  readonly samples: number;
  /** Whether each glyph has the extra words that 3D needs. */
  readonly hasDepth: boolean;
}

/** Glyphs that follow one another and lie in one page. */
export interface PageRun {
  page: Page<Texture>;
  shadings: number;
  /** Its place among the words of the list, and those words. */
  start: number;
  end: number;
  words: Uint32Array;
}

/** In pixels: how far antialiasing reaches beyond the ink, and how much further it reaches with four samples. */
const SOFT_EDGE = 0.7;
const SAMPLE_REACH = 0.45;
/** The most texels by which a quad may grow beyond its tile to cover those pixels. */
const MAX_OUTSET = 4;

/**
 * The visible glyphs of one text, as the instances that the shader reads, but placed from the text's origin. A 2D text
 * that has only moved since the last frame is thus copied, and not worked out again.
 */
export class GlyphList {
  /** These objects are reused when the list is rebuilt, so that a warm frame allocates nothing. */
  readonly runs: PageRun[] = [];
  /** The round of a `GlyphBatch` that last took its runs. A renderer may mistake another's, and then only draws sooner. */
  waitsIn = -1;
  #runCount = 0;
  #floats = new Float32Array(0);
  #words = new Uint32Array(0);
  #used = 0;
  /** The atlas, samples, plane and tint that the list was built for. With no atlas, it must be rebuilt. */
  #atlas: GlyphAtlas<Texture> | undefined;
  #samples = 0;
  readonly #plane = new TextPlane();
  readonly #tint = new Float32Array(4);
  /** How far each quad reaches beyond its ink, in the units of the text. */
  #margin = 0.5;

  /** `tint` is premultiplied. Glyphs that are off the target are skipped before anything is made for them. */
  update(layout: Layout, plane: TextPlane, tint: Float32Array, target: GlyphTarget): void {
    if (this.#isCurrent(plane, tint, target)) return;
    this.#atlas = undefined;
    this.#used = this.#runCount = 0;
    const softEdge = SOFT_EDGE + SAMPLE_REACH * Number(target.samples > 1);
    const { a, b, c, d } = plane;
    // The fewest pixels that a unit along either axis moves the other axis by.
    const leastScale = Math.abs(a * d - b * c) / Math.sqrt(Math.max(a * a + b * b, c * c + d * d));
    // In perspective, the whole of each tile is drawn.
    this.#margin = softEdge / (plane.isAffine ? leastScale : 0);
    let isWhole = true;
    for (const layer of LAYERS) {
      let isUsed = false;
      for (const style of layout.styles) isUsed ||= style[layer] !== undefined;
      if (isUsed && !this.#addLayer(layout.glyphs, layer, plane, tint, target)) isWhole = false;
    }
    this.#closeRuns();
    if (!isWhole || target.hasDepth) return;
    this.#atlas = target.atlas;
    this.#samples = target.samples;
    this.#plane.setAffine(plane);
    this.#tint.set(tint);
  }

  #isCurrent({ a, b, c, d }: TextPlane, tint: Float32Array, { atlas, samples }: GlyphTarget): boolean {
    const known = this.#plane;
    if (atlas !== this.#atlas || samples !== this.#samples) return false;
    if (a !== known.a || b !== known.b || c !== known.c || d !== known.d) return false;
    for (let i = 0; i < 4; i++) if (tint[i] !== this.#tint[i]) return false;
    for (const { page } of this.runs) if (!atlas.keep(page)) return false;
    return true;
  }

  /** Adds one layer of all the glyphs. Returns false if any was culled. */
  #addLayer(
    glyphs: readonly PlacedGlyph[],
    layer: TextLayer,
    plane: TextPlane,
    tint: Float32Array,
    target: GlyphTarget,
  ) {
    const { isAffine } = plane;
    const { glyphStyle } = target;
    let known: Style | undefined;
    let chosen: PlacedGlyph | undefined;
    let reach = 0;
    let isWhole = true;
    for (let i = 0; i < glyphs.length; i++) {
      const placed = glyphs[i];
      const { glyph, style } = placed;
      if (style !== known) reach = effectExtentOf(style);
      known = style;
      if (!plane.shows(placed, reach, target)) {
        isWhole = false;
        continue;
      }
      const { bitmap } = glyph;
      const before = chosen?.glyph.bitmap;
      if (
        !isAffine ||
        style !== chosen?.style ||
        bitmap?.density !== before?.density ||
        bitmap?.encoding !== before?.encoding
      ) {
        chosen = placed;
        plane.measureAt(placed);
        glyphStyle.choose(layer, style, bitmap, plane);
        glyphStyle.applyTint(tint);
      }
      glyphStyle.refine(glyph);
      if (glyphStyle.shading !== 0) this.#write(placed, target.atlas.tile(glyph, glyphStyle), plane, target);
    }
    return isWhole;
  }

  #write({ x, y, style: { size } }: PlacedGlyph, tile: Tile<Texture>, plane: TextPlane, target: GlyphTarget): void {
    const { glyphStyle, hasDepth } = target;
    if (this.#used + WORDS_3D > this.#words.length) this.#grow();
    const floats = this.#floats;
    const words = this.#words;
    const at = this.#used;
    const { density } = tile;
    const unit = size / density;
    const u = x + (tile.x + glyphStyle.x) * size;
    const v = y + (tile.y + glyphStyle.y) * size;
    floats[at] = plane.a * unit;
    floats[at + 1] = plane.b * unit;
    floats[at + 2] = plane.c * unit;
    floats[at + 3] = plane.d * unit;
    floats[at + ORIGIN_WORD] = plane.a * u + plane.c * v;
    floats[at + ORIGIN_WORD + 1] = plane.b * u + plane.d * v;
    words[at + 6] = tile.left | (tile.top << 16);
    words[at + 7] = tile.width | (tile.height << 16);
    words[at + 8] = glyphStyle.colorWords[0];
    words[at + 9] = glyphStyle.colorWords[1];
    floats[at + 10] = tile.range;
    floats[at + 11] = glyphStyle.offset * density;
    floats[at + 12] = glyphStyle.fade * density;
    const inset = tile.border - (glyphStyle.offset + glyphStyle.fade / 2) * density - this.#margin / unit;
    if (glyphStyle.shading === SHADING.coverage) floats[at + 13] = tile.border;
    else if (inset > -Infinity) floats[at + 13] = Math.max(inset, -MAX_OUTSET);
    // In perspective no one margin is right, so the whole tile is drawn, and more if its border is narrow.
    else floats[at + 13] = glyphStyle.hasNarrowBorder ? -MAX_OUTSET : 0;
    words[at + 14] = glyphStyle.shading | (glyphStyle.shading & SHADING.picture && plane.fitsPixels(unit) ? SNAPS : 0);
    for (let row = 0, to = at + WORDS_2D; hasDepth && row < 2; row++, to += 3) {
      const factors = row === 0 ? plane.z : plane.w;
      floats[to] = factors[0] * unit;
      floats[to + 1] = factors[1] * unit;
      floats[to + 2] = factors[0] * u + factors[1] * v + factors[2];
    }
    const run = this.#runIn(tile.page);
    run.end = this.#used += hasDepth ? WORDS_3D : WORDS_2D;
    run.shadings |= glyphStyle.shading;
  }

  #runIn(page: Page<Texture>): PageRun {
    const { runs } = this;
    const count = this.#runCount;
    if (count > 0 && runs[count - 1].page === page) return runs[count - 1];
    runs[count] ??= { page, shadings: 0, start: 0, end: 0, words: this.#words };
    const run = runs[this.#runCount++];
    run.page = page;
    run.shadings = 0;
    run.start = this.#used;
    return run;
  }

  #closeRuns(): void {
    this.runs.length = this.#runCount;
    for (const run of this.runs) {
      const { start, end, words } = run;
      const fits =
        words.buffer === this.#words.buffer && words.byteOffset === 4 * start && words.length === end - start;
      if (!fits) run.words = this.#words.subarray(start, end);
    }
  }

  #grow(): void {
    const words = new Uint32Array(2 * this.#words.length + 4 * WORDS_3D);
    words.set(this.#words);
    this.#words = words;
    this.#floats = new Float32Array(words.buffer);
  }
}
