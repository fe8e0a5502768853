import type { DrawContext, StreamSlice } from '@tercet/renderer';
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

/** The words of a run, and where its text's origin is. */
class PlacedRun {
  words: Uint32Array = NO_WORDS;
  x = 0.5;
  y = 0.5;
}

const NO_WORDS = /* @__PURE__ */ new Uint32Array(0);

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
  /** The runs that wait, and their words in all. The objects are reused. */
  readonly #waiting: PlacedRun[] = [];
  #runs = 0;
  #used = 0;
  /** Counts the times that it has been emptied. */
  #round = 0;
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
    batch.#empty();
    batch.#depth = depth;
    batch.#blend = blend;
    return batch;
  }

  /** Adds a text, placed by `plane` and coloured by `tint`. */
  add({ layout, list }: TextBlock): void {
    const { plane, tint } = this;
    // An update may write over words that are waiting.
    if (list.waitsIn === this.#round) this.flush();
    list.update(layout, plane, tint, this);
    for (const run of list.runs) this.#addRun(run, plane);
    list.waitsIn = this.#round;
  }

  flush(): void {
    const context = this.#context;
    const page = this.#page as Texture;
    const used = this.#used;
    if (used === 0) return;
    const slice = context.stream(4 * used);
    this.#copyRuns(slice);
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
    this.#empty();
  }

  #empty(): void {
    this.#runs = this.#used = this.#shadings = 0;
    this.#round++;
  }

  #addRun({ page, shadings, words }: PageRun, { x, y }: TextPlane): void {
    if (page.texture !== this.#page) this.flush();
    this.#page = page.texture;
    this.#shadings |= shadings;
    this.#used += words.length;
    this.#waiting[this.#runs] ??= new PlacedRun();
    const placed = this.#waiting[this.#runs++];
    placed.words = words;
    placed.x = x;
    placed.y = y;
  }

  #copyRuns({ words, floats, offset }: StreamSlice): void {
    const stride = this.hasDepth ? WORDS_3D : WORDS_2D;
    for (let i = 0, start = offset / 4; i < this.#runs; i++) {
      const run = this.#waiting[i];
      const { x, y } = run;
      const end = start + run.words.length;
      words.set(run.words, start);
      for (let at = start + ORIGIN_WORD; at < end; at += stride) {
        floats[at] += x;
        floats[at + 1] += y;
      }
      run.words = NO_WORDS;
      start = end;
    }
  }
}
