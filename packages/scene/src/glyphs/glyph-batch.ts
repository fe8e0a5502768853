import type { DrawContext } from '@tercet/renderer';
import { Texture } from '@tercet/renderer';
import { frameNumber, perRenderer, quadIndices } from '@tercet/renderer/internal';
import { GlyphAtlas } from '@tercet/text/internal';
import type { BlendMode } from '../color/blend.ts';
import { DEEP_WORDS, FLAT_WORDS, ORIGIN_WORD } from './glyph.wgsl.ts';
import type { GlyphTarget, Stretch } from './glyph-list.ts';
import { glyphProgram, type TextDepth } from './glyph-programs.ts';
import type { TextBlock } from './text-block.ts';
import type { TextPlane } from './text-plane.ts';

const batchOf = /* @__PURE__ */ perRenderer((context) => new GlyphBatch(context));

/**
 * Gathers the glyphs of any number of texts, and draws them in one call for as long as they lie in one page. Each
 * renderer has one, with its own atlas.
 */
export class GlyphBatch implements GlyphTarget {
  readonly atlas = new GlyphAtlas((image) => new Texture(image, { mipFilter: 'none', wrap: 'clamp' }));
  width = 0;
  height = 0;
  samples = 1;
  deep = false;
  readonly #context: DrawContext;
  #words = new Uint32Array(0);
  #floats = new Float32Array(0);
  #used = 0;
  #shadings = 0;
  #page: Texture | undefined;
  #depth: TextDepth = 'flat';
  #blend: BlendMode = 'normal';

  constructor(context: DrawContext) {
    this.#context = context;
  }

  static begin(context: DrawContext, depth: TextDepth, blend: BlendMode): GlyphBatch {
    const batch = batchOf(context);
    batch.atlas.enterFrame(frameNumber(context));
    batch.width = context.target.width;
    batch.height = context.target.height;
    batch.samples = context.samples;
    batch.deep = depth !== 'flat';
    batch.#used = batch.#shadings = 0;
    batch.#depth = depth;
    batch.#blend = blend;
    return batch;
  }

  add({ layout, list }: TextBlock, plane: TextPlane, tint: Float32Array): void {
    list.update(layout, plane, tint, this);
    for (const stretch of list.stretches) this.#copy(stretch, plane);
  }

  flush(): void {
    const context = this.#context;
    const page = this.#page as Texture;
    const used = this.#used;
    if (used === 0) return;
    const slice = context.stream(4 * used);
    slice.words.set(this.#words.subarray(0, used), slice.offset / 4);
    const offset = context.uniforms.allocate(16);
    context.uniforms.floats.set([2 / this.width, -2 / this.height, 1 / page.width, 1 / page.height], offset / 4);
    context.draw({
      program: glyphProgram(context, this.#shadings, this.#depth, this.#blend),
      vertices: [slice],
      indices: quadIndices(context),
      count: 6,
      instances: used / (this.deep ? DEEP_WORDS : FLAT_WORDS),
      uniforms: [offset],
      textures: [page],
    });
    this.#used = this.#shadings = 0;
  }

  #copy({ page, shadings, words: glyphs }: Stretch, { x, y }: TextPlane): void {
    if (page.surface !== this.#page) this.flush();
    this.#page = page.surface;
    this.#shadings |= shadings;
    const stride = this.deep ? DEEP_WORDS : FLAT_WORDS;
    const start = this.#used;
    const end = start + glyphs.length;
    if (end > this.#words.length) {
      const words = new Uint32Array(2 * end);
      words.set(this.#words);
      this.#words = words;
      this.#floats = new Float32Array(words.buffer);
    }
    this.#words.set(glyphs, start);
    const floats = this.#floats;
    for (let at = start + ORIGIN_WORD; at < end; at += stride) {
      floats[at] += x;
      floats[at + 1] += y;
    }
    this.#used = end;
  }
}
