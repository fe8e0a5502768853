import { GlyphAtlas, type Layout, type PlacedGlyph, type Style, type Tile } from '@tercet/text/internal';
import type { BlendMode } from '../2d/paint/blend.ts';
import { DataBuffer } from '../renderer/data-buffer.ts';
import type { DrawContext } from '../renderer/draw-context.ts';
import { Texture } from '../texture/texture.ts';
import { Coat, LAYERS, reachOf, type TextLayer } from './coat.ts';
import { DEEP_WORDS, FLAT_WORDS, SHADING } from './glyph.wgsl.ts';
import { glyphProgram, type TextDepth } from './glyph-programs.ts';
import { type TextPlane, toPixel } from './text-plane.ts';

/** Pixels beyond the ink whose centres it tints, and how much further their samples lie if there are four. */
const SOFT_EDGE = 0.7;
const SAMPLE_REACH = 0.45;
/** Texels by which a quad may outgrow its tile for their sake. */
const MOST_OUTSET = 4;

const batches = /* @__PURE__ */ new WeakMap<DrawContext, GlyphBatch>();

/**
 * Gathers the glyphs of any number of texts, and draws them in one call for each stretch that lies in one page. Each
 * renderer has one, with its own atlas. Glyphs are written straight into the array that the shader reads as instances.
 */
export class GlyphBatch {
  readonly atlas = new GlyphAtlas((image) => new Texture(image, { mipFilter: 'none', wrap: 'clamp' }));
  readonly #context: DrawContext;
  readonly #corners = new DataBuffer(Uint16Array.of(0, 1, 2, 2, 1, 3));
  readonly #coat = new Coat();
  #floats = new Float32Array(256 * DEEP_WORDS);
  #words = new Uint32Array(this.#floats.buffer);
  #used = 0;
  #shadings = 0;
  #page: Texture | undefined;
  #depth: TextDepth = 'flat';
  #blend: BlendMode = 'normal';
  /** Of the coat: its premultiplied colour as two words, and the units of the text to draw beyond its reach. */
  readonly #color = new Uint16Array(4);
  readonly #colorWords = new Uint32Array(this.#color.buffer);
  #margin = 0.5;

  private constructor(context: DrawContext) {
    this.#context = context;
  }

  static begin(context: DrawContext, depth: TextDepth, blend: BlendMode): GlyphBatch {
    const batch = batches.get(context) ?? new GlyphBatch(context);
    batches.set(context, batch);
    batch.atlas.enterFrame(context.frames);
    batch.#used = batch.#shadings = 0;
    batch.#depth = depth;
    batch.#blend = blend;
    return batch;
  }

  /** `tint` is premultiplied. Glyphs that are off the target are skipped before anything is made for them. */
  add(layout: Layout, plane: TextPlane, tint: ArrayLike<number>): void {
    for (const layer of LAYERS) {
      let isUsed = false;
      for (const style of layout.styles) isUsed ||= style[layer] !== undefined;
      if (isUsed) this.#addLayer(layout.glyphs, layer, plane, tint);
    }
  }

  flush(): void {
    const context = this.#context;
    const page = this.#page as Texture;
    const used = this.#used;
    if (used === 0) return;
    const slice = context.stream(4 * used);
    slice.words.set(this.#words.subarray(0, used), slice.offset / 4);
    const offset = context.uniforms.allocate(16);
    const { width, height } = context.target;
    context.uniforms.floats.set([2 / width, -2 / height, 1 / page.width, 1 / page.height], offset / 4);
    context.draw({
      program: glyphProgram(this.#shadings, this.#depth, this.#blend),
      vertices: [slice],
      indices: this.#corners,
      count: 6,
      instances: used / (this.#depth === 'flat' ? FLAT_WORDS : DEEP_WORDS),
      uniforms: [offset],
      textures: [page],
    });
    this.#used = this.#shadings = 0;
  }

  #addLayer(glyphs: readonly PlacedGlyph[], layer: TextLayer, plane: TextPlane, tint: ArrayLike<number>): void {
    const { width, height } = this.#context.target;
    const { isAffine } = plane;
    const coat = this.#coat;
    const softEdge = SOFT_EDGE + (this.#context.samples > 1 ? SAMPLE_REACH : 0);
    // In perspective the whole tile is drawn.
    this.#margin = isAffine ? softEdge / plane.leastScale : Infinity;
    let known: Style | undefined;
    let chosen: PlacedGlyph | undefined;
    let reach = 0;
    for (let i = 0; i < glyphs.length; i++) {
      const placed = glyphs[i];
      const { glyph, style } = placed;
      if (style !== known) reach = reachOf(style);
      known = style;
      const half = style.size / 2;
      const u = placed.x + (glyph.left + glyph.right) * half;
      const v = placed.y + (glyph.top + glyph.bottom) * half;
      const halfU = (glyph.right - glyph.left) * half + reach;
      if (!plane.shows(u, v, halfU, (glyph.bottom - glyph.top) * half + reach, width, height)) continue;
      const { stored } = glyph;
      const before = chosen?.glyph.stored;
      if (
        !isAffine ||
        style !== chosen?.style ||
        stored?.density !== before?.density ||
        stored?.encoding !== before?.encoding
      ) {
        chosen = placed;
        coat.choose(layer, style, stored, plane.scaleAt(u, v));
        this.#mixColor(tint);
      }
      if (coat.shading !== 0) this.#write(placed, this.atlas.tile(glyph, coat), plane);
    }
  }

  #mixColor(tint: ArrayLike<number>): void {
    const { color } = this.#coat;
    const alpha = Math.min(1, color[3]);
    for (let i = 0; i < 4; i++) {
      this.#color[i] = 0xffff * (i < 3 ? Math.min(1, Math.max(0, color[i])) : 1) * alpha * tint[i] + 0.5;
    }
  }

  #write({ x, y, style: { size } }: PlacedGlyph, tile: Tile<Texture>, plane: TextPlane): void {
    if (tile.page.surface !== this.#page) this.flush();
    this.#page = tile.page.surface;
    if (this.#used + DEEP_WORDS > this.#words.length) this.#grow();
    const coat = this.#coat;
    const floats = this.#floats;
    const words = this.#words;
    const at = this.#used;
    const { density } = tile;
    const unit = size / density;
    const u = x + (tile.x + coat.x) * size;
    const v = y + (tile.y + coat.y) * size;
    floats[at] = plane.a * unit;
    floats[at + 1] = plane.b * unit;
    floats[at + 2] = plane.c * unit;
    floats[at + 3] = plane.d * unit;
    const left = plane.a * u + plane.c * v + plane.x;
    const top = plane.b * u + plane.d * v + plane.y;
    const snaps = coat.shading === SHADING.picture && plane.fitsPixels(unit);
    floats[at + 4] = snaps ? toPixel(left) : left;
    floats[at + 5] = snaps ? toPixel(top) : top;
    words[at + 6] = tile.left | (tile.top << 16);
    words[at + 7] = tile.width | (tile.height << 16);
    words[at + 8] = this.#colorWords[0];
    words[at + 9] = this.#colorWords[1];
    floats[at + 10] = tile.range;
    floats[at + 11] = coat.offset * density;
    floats[at + 12] = coat.fade * density;
    const inset = tile.border - (coat.offset + coat.fade / 2) * density - this.#margin / unit;
    floats[at + 13] = inset > -Infinity ? Math.max(inset, -MOST_OUTSET) : 0;
    words[at + 14] = coat.shading;
    this.#shadings |= coat.shading;
    this.#used += FLAT_WORDS;
    if (this.#depth === 'flat') return;
    for (let row = 0, to = at + FLAT_WORDS; row < 2; row++, to += 3) {
      const factors = row === 0 ? plane.z : plane.w;
      floats[to] = factors[0] * unit;
      floats[to + 1] = factors[1] * unit;
      floats[to + 2] = factors[0] * u + factors[1] * v + factors[2];
    }
    this.#used = at + DEEP_WORDS;
  }

  #grow(): void {
    const words = new Uint32Array(2 * this.#words.length);
    words.set(this.#words);
    this.#words = words;
    this.#floats = new Float32Array(words.buffer);
  }
}
