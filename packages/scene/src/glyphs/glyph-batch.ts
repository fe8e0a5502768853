import type { DrawContext } from '@tercet/renderer';
import { Texture } from '@tercet/renderer';
import { frameNumber, perRenderer, quadIndices } from '@tercet/renderer/internal';
import { GlyphAtlas } from '@tercet/text/internal';
import type { BlendMode } from '../color/blend.ts';
import { ORIGIN_WORD, WORDS_2D, WORDS_3D } from './glyph.wgsl.ts';
import type { GlyphTarget, PageRun } from './glyph-list.ts';
import { glyphProgram, type TextDepth } from './glyph-programs.ts';
import { GlyphStyle } from './glyph-style.ts';
import type { TextBlock } from './text-block.ts';
import { TextPlane } from './text-plane.ts';

const batchOf = /* @__PURE__ */ perRenderer((context) => new GlyphBatch(context));

/**
 * Gathers the glyphs of any number of texts, and draws them in one call for as long as they lie in one page. Each
 * renderer has one, with its own atlas.
 */
export class GlyphBatch implements GlyphTarget {
  readonly atlas = new GlyphAtlas((image) => new Texture(image, { mipFilter: 'none', wrap: 'clamp' }));
  /** Working memory, which is filled in again for each style or text. `tint` is premultiplied. */
  readonly glyphStyle = new GlyphStyle();
  readonly plane = new TextPlane();
  readonly tint = new Float32Array(4);
  width = 0;
  height = 0;
  samples = 1;
  hasDepth = false;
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
    batch.hasDepth = depth !== 'flat';
    if (!batch.hasDepth) batch.plane.clearDepth();
    batch.#used = batch.#shadings = 0;
    batch.#depth = depth;
    batch.#blend = blend;
    return batch;
  }

  /** Adds a text, placed by `plane` and coloured by `tint`. */
  add({ layout, list }: TextBlock): void {
    const { plane, tint } = this;
    list.update(layout, plane, tint, this);
    for (const run of list.runs) this.#copy(run, plane);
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
      instances: used / (this.hasDepth ? WORDS_3D : WORDS_2D),
      uniforms: [offset],
      textures: [page],
    });
    this.#used = this.#shadings = 0;
  }

  #copy({ page, shadings, words: glyphs }: PageRun, { x, y }: TextPlane): void {
    if (page.texture !== this.#page) this.flush();
    this.#page = page.texture;
    this.#shadings |= shadings;
    const stride = this.hasDepth ? WORDS_3D : WORDS_2D;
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
