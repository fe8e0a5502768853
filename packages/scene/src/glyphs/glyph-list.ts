import type { Texture } from '@tercet/renderer';
import type { GlyphAtlas, Layout, Page, PlacedGlyph, Style, Tile } from '@tercet/text/internal';
import { DEEP_WORDS, FLAT_WORDS, ORIGIN_WORD, SHADING, SNAPS } from './glyph.wgsl.ts';
import { GlyphStyle, LAYERS, reachOf, type TextLayer } from './glyph-style.ts';
import { TextPlane } from './text-plane.ts';

/** What glyphs are drawn with and to. */
export interface GlyphTarget {
  readonly atlas: GlyphAtlas<Texture>;
  readonly width: number;
  readonly height: number;
  readonly samples: number;
  /** Whether glyphs have the words for depth. */
  readonly deep: boolean;
}

/** Glyphs that follow one another and lie in one page. */
export interface Stretch {
  page: Page<Texture>;
  shadings: number;
  /** Its place among the words of the list, and those words. */
  start: number;
  end: number;
  words: Uint32Array;
}

/** Pixels beyond the ink whose centres it tints, and how much further their samples lie if there are four. */
const SOFT_EDGE = 0.7;
const SAMPLE_REACH = 0.45;
/** Texels by which a quad may outgrow its tile for their sake. */
const MOST_OUTSET = 4;

const glyphStyle = /* @__PURE__ */ new GlyphStyle();
/** The glyph style's premultiplied colour. */
const color = /* @__PURE__ */ new Uint16Array(4);
const colorWords = /* @__PURE__ */ new Uint32Array(color.buffer);

function mixColor(tint: Float32Array): void {
  const alpha = Math.min(1, glyphStyle.color[3]);
  for (let i = 0; i < 4; i++) {
    color[i] = 0xffff * (i < 3 ? Math.min(1, Math.max(0, glyphStyle.color[i])) : 1) * alpha * tint[i] + 0.5;
  }
}

/**
 * The visible glyphs of one text, as the instances that the shader reads, but placed from the text's origin. A 2D text
 * that has only moved since the last frame is thus copied, and not worked out again.
 */
export class GlyphList {
  /** They are used again when the list is made anew, with their views if those still fit. */
  readonly stretches: Stretch[] = [];
  #stretchCount = 0;
  #floats = new Float32Array(0);
  #words = new Uint32Array(0);
  #used = 0;
  /** What it was made for. With no atlas, it cannot be used again. */
  #atlas: GlyphAtlas<Texture> | undefined;
  #samples = 0;
  readonly #plane = new TextPlane();
  readonly #tint = new Float32Array(4);
  /** In the units of the text. */
  #margin = 0.5;

  /** `tint` is premultiplied. Glyphs that are off the target are skipped before anything is made for them. */
  update(layout: Layout, plane: TextPlane, tint: Float32Array, target: GlyphTarget): void {
    if (this.#serves(plane, tint, target)) return;
    this.#atlas = undefined;
    this.#used = this.#stretchCount = 0;
    const softEdge = SOFT_EDGE + (target.samples > 1 ? SAMPLE_REACH : 0);
    // In perspective, the whole of each tile is drawn.
    this.#margin = plane.isAffine ? softEdge / plane.leastScale : Infinity;
    let isWhole = true;
    for (const layer of LAYERS) {
      let isUsed = false;
      for (const style of layout.styles) isUsed ||= style[layer] !== undefined;
      if (isUsed && !this.#addLayer(layout.glyphs, layer, plane, tint, target)) isWhole = false;
    }
    this.#closeStretches();
    if (!isWhole || target.deep) return;
    this.#atlas = target.atlas;
    this.#samples = target.samples;
    this.#plane.setAffine(plane);
    this.#tint.set(tint);
  }

  #serves({ a, b, c, d }: TextPlane, tint: Float32Array, { atlas, samples }: GlyphTarget): boolean {
    const known = this.#plane;
    if (atlas !== this.#atlas || samples !== this.#samples) return false;
    if (a !== known.a || b !== known.b || c !== known.c || d !== known.d) return false;
    for (let i = 0; i < 4; i++) if (tint[i] !== this.#tint[i]) return false;
    for (const { page } of this.stretches) if (!atlas.keep(page)) return false;
    return true;
  }

  /** Returns whether none was skipped. */
  #addLayer(
    glyphs: readonly PlacedGlyph[],
    layer: TextLayer,
    plane: TextPlane,
    tint: Float32Array,
    target: GlyphTarget,
  ) {
    const { isAffine, isUpright } = plane;
    let known: Style | undefined;
    let chosen: PlacedGlyph | undefined;
    let reach = 0;
    let isWhole = true;
    for (let i = 0; i < glyphs.length; i++) {
      const placed = glyphs[i];
      const { glyph, style } = placed;
      if (style !== known) reach = reachOf(style);
      known = style;
      if (!plane.shows(placed, reach, target)) {
        isWhole = false;
        continue;
      }
      const { stored } = glyph;
      const before = chosen?.glyph.stored;
      if (
        !isAffine ||
        style !== chosen?.style ||
        stored?.density !== before?.density ||
        stored?.encoding !== before?.encoding
      ) {
        chosen = placed;
        glyphStyle.choose(layer, style, stored, plane.scaleAt(placed.x, placed.y), isUpright);
        mixColor(tint);
      }
      if (glyphStyle.shading !== 0) this.#write(placed, target.atlas.tile(glyph, glyphStyle), plane, target.deep);
    }
    return isWhole;
  }

  #write({ x, y, style: { size } }: PlacedGlyph, tile: Tile<Texture>, plane: TextPlane, deep: boolean): void {
    if (this.#used + DEEP_WORDS > this.#words.length) this.#grow();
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
    words[at + 8] = colorWords[0];
    words[at + 9] = colorWords[1];
    floats[at + 10] = tile.range;
    floats[at + 11] = glyphStyle.offset * density;
    floats[at + 12] = glyphStyle.fade * density;
    const inset = tile.border - (glyphStyle.offset + glyphStyle.fade / 2) * density - this.#margin / unit;
    floats[at + 13] =
      glyphStyle.shading === SHADING.coverage ? tile.border : inset > -Infinity ? Math.max(inset, -MOST_OUTSET) : 0;
    words[at + 14] = glyphStyle.shading | (glyphStyle.shading & SHADING.picture && plane.fitsPixels(unit) ? SNAPS : 0);
    for (let row = 0, to = at + FLAT_WORDS; deep && row < 2; row++, to += 3) {
      const factors = row === 0 ? plane.z : plane.w;
      floats[to] = factors[0] * unit;
      floats[to + 1] = factors[1] * unit;
      floats[to + 2] = factors[0] * u + factors[1] * v + factors[2];
    }
    const stretch = this.#stretchIn(tile.page);
    stretch.end = this.#used += deep ? DEEP_WORDS : FLAT_WORDS;
    stretch.shadings |= glyphStyle.shading;
  }

  #stretchIn(page: Page<Texture>): Stretch {
    const { stretches } = this;
    const count = this.#stretchCount;
    if (count > 0 && stretches[count - 1].page === page) return stretches[count - 1];
    stretches[count] ??= { page, shadings: 0, start: 0, end: 0, words: this.#words };
    const stretch = stretches[this.#stretchCount++];
    stretch.page = page;
    stretch.shadings = 0;
    stretch.start = this.#used;
    return stretch;
  }

  #closeStretches(): void {
    this.stretches.length = this.#stretchCount;
    for (const stretch of this.stretches) {
      const { start, end, words } = stretch;
      const fits =
        words.buffer === this.#words.buffer && words.byteOffset === 4 * start && words.length === end - start;
      if (!fits) stretch.words = this.#words.subarray(start, end);
    }
  }

  #grow(): void {
    const words = new Uint32Array(2 * this.#words.length + 4 * DEEP_WORDS);
    words.set(this.#words);
    this.#words = words;
    this.#floats = new Float32Array(words.buffer);
  }
}
