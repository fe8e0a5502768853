import { type DrawContext, Texture } from '@tercet/renderer';
import { frameNumber } from '@tercet/renderer/internal';
import { PAGE_SHIFT } from './strips.wgsl.ts';

const PAGE_WIDTH = 1 << PAGE_SHIFT;
/** A page holds 1 MiB, which is room for the widest strip of the largest target. */
const PAGE_HEIGHT = 256;
const PAGE_WORDS = PAGE_WIDTH * PAGE_HEIGHT;
/** Words. Up to this many are copied one by one, since a subarray for each small node would be garbage. */
const LONGEST_LOOP = 2048;
/** Words. Fewer are copied sooner by a loop than by a call. */
const SHORTEST_SET = 32;

interface Page {
  readonly words: Int32Array;
  readonly texture: Texture;
}

/**
 * The textures that carry one frame's coverage to the shader, a word to a texel. They are filled like a tape, and
 * nothing is overwritten within a frame, since its draws run only when it ends.
 */
export class CoveragePages {
  readonly #pages: Page[] = [];
  /** The page in hand, and how many of its words are taken and have been uploaded. */
  #index = 0;
  #length = 0;
  #uploaded = 0;
  #frame = -1;
  /** The last words that were taken have yet to be copied from here. Neighbours are copied together. */
  #source: Int32Array | undefined;
  #from = 0;
  #waiting = 0;

  /** In a new frame it starts again, and frees the pages that the frame before had no need of. */
  begin(context: DrawContext): void {
    if (frameNumber(context) === this.#frame) return;
    this.#frame = frameNumber(context);
    while (this.#pages.length > this.#index + 2) this.#pages.pop()?.texture.dispose();
    this.#turnTo(0);
  }

  /** Of the page in hand. */
  get texture(): Texture {
    return this.#pages[this.#index].texture;
  }

  hasRoom(words: number): boolean {
    return this.#length + words <= PAGE_WORDS;
  }

  /** Adds `count` words, and gives their place in the page. They must not change before `settle` or `commit`. */
  add(source: Int32Array, from: number, count: number): number {
    if (source !== this.#source || from !== this.#from + this.#waiting) {
      this.settle();
      this.#source = source;
      this.#from = from;
    }
    this.#waiting += count;
    this.#length += count;
    return this.#length - count;
  }

  /** Copies the words that are waiting. */
  settle(): void {
    const source = this.#source;
    if (!source) return;
    const { words } = this.#pages[this.#index];
    const from = this.#from;
    const count = this.#waiting;
    const to = this.#length - count;
    // What is copied beyond the count is written over later, or never read.
    const whole = from === 0 && source.length <= 3 * count && to + source.length <= PAGE_WORDS;
    if (whole && count > SHORTEST_SET) words.set(source, to);
    else if (count > LONGEST_LOOP) words.set(source.subarray(from, from + count), to);
    else for (let i = 0; i < count; i++) words[to + i] = source[from + i];
    this.#source = undefined;
    this.#waiting = 0;
  }

  turn(): void {
    this.#turnTo(this.#index + 1);
  }

  /** Makes the next draw with `texture` upload the words that are new. Gives false if there are none. */
  commit(): boolean {
    this.settle();
    if (this.#length === this.#uploaded) return false;
    const y = this.#uploaded >> PAGE_SHIFT;
    this.texture.update({ x: 0, y, width: PAGE_WIDTH, height: Math.ceil(this.#length / PAGE_WIDTH) - y });
    this.#uploaded = this.#length;
    return true;
  }

  #turnTo(index: number): void {
    this.#pages[index] ??= newPage();
    this.#index = index;
    this.#length = this.#uploaded = this.#waiting = 0;
    this.#source = undefined;
  }
}

function newPage(): Page {
  const words = new Int32Array(PAGE_WORDS);
  const image = { width: PAGE_WIDTH, height: PAGE_HEIGHT, data: new Uint8Array(words.buffer) };
  return { words, texture: new Texture(image, { filter: 'nearest', wrap: 'clamp' }) };
}
