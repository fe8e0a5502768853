import { type DrawContext, Texture } from '@tercet/renderer';
import { frameNumber } from '@tercet/renderer/internal';
import { PAGE_SHIFT } from './strips.wgsl.ts';

const PAGE_WIDTH = 1 << PAGE_SHIFT;
/** A page holds 1 MiB, which is room for the widest strip of the largest target. */
const PAGE_HEIGHT = 256;
const PAGE_WORDS = PAGE_WIDTH * PAGE_HEIGHT;

interface Page {
  readonly words: Int32Array;
  readonly texture: Texture;
}

/**
 * The textures that carry one frame's coverage to the shader, a word to a texel. They are filled like a tape, and
 * nothing is overwritten within a frame, since its draws run only when it ends.
 */
export class CoveragePages {
  /** The page in hand, and how much of it is filled. */
  page: Page;
  length = 0;
  readonly #pages: Page[] = [newPage()];
  #index = 0;
  #uploaded = 0;
  #frame = -1;

  constructor() {
    this.page = this.#pages[0];
  }

  /** In a new frame it starts again, and frees the pages that the frame before had no need of. */
  begin(context: DrawContext): void {
    if (frameNumber(context) === this.#frame) return;
    this.#frame = frameNumber(context);
    while (this.#pages.length > this.#index + 2) this.#pages.pop()?.texture.dispose();
    this.#turnTo(0);
  }

  hasRoom(words: number): boolean {
    return this.length + words <= PAGE_WORDS;
  }

  turn(): void {
    this.#turnTo(this.#index + 1);
  }

  /** Gives the texture of the page in hand, to draw with what has been written so far. */
  commit(): Texture {
    const { texture } = this.page;
    if (this.length > this.#uploaded) {
      const y = this.#uploaded >> PAGE_SHIFT;
      texture.update({ x: 0, y, width: PAGE_WIDTH, height: Math.ceil(this.length / PAGE_WIDTH) - y });
      this.#uploaded = this.length;
    }
    return texture;
  }

  #turnTo(index: number): void {
    this.#pages[index] ??= newPage();
    this.page = this.#pages[index];
    this.#index = index;
    this.length = this.#uploaded = 0;
  }
}

function newPage(): Page {
  const words = new Int32Array(PAGE_WORDS);
  const image = { width: PAGE_WIDTH, height: PAGE_HEIGHT, data: new Uint8Array(words.buffer) };
  return { words, texture: new Texture(image, { filter: 'nearest', wrap: 'clamp' }) };
}
