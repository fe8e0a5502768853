import type { Rectangle } from '@tercet/math';
import type { AnyTexture, BufferSlice, DrawContext } from '@tercet/renderer';
import type { BlendMode } from '../../color/blend.ts';
import { Placement } from './placement.ts';
import { MOST_PAGES, PAGE_SHIFT, QUAD_WORDS, TINT_WORD } from './quad.wgsl.ts';

/** What a node gave to `painter.command`. */
export interface PlacedItem<Item> {
  readonly item: Item;
  /** From the node's space to pixels of `context.target`. */
  readonly placement: Readonly<Placement>;
}

/** Draws for a kind of node that has its own shader. */
export interface Command2D<Item> {
  /** Draws all the items that follow one another in the drawing order and have this command and the same blend mode. */
  draw(context: DrawContext, items: readonly PlacedItem<Item>[]): void;
}

/**
 * | Kind | Holds |
 * |---|---|
 * | `quads` | Quads of the list, in its space |
 * | `local` | Quads of the list, in the space of `placement` |
 * | `kept` | Quads in a cache's buffer, in the space of `placement` |
 * | `command` | One item |
 */
export type RunKind = 'quads' | 'local' | 'kept' | 'command';

/**
 * Consecutive entries of a paint list that have the same layer, order and blend mode. Runs are reused from frame to
 * frame.
 */
export class Run {
  kind: RunKind = 'quads';
  layer = 0;
  order = 0;
  blend: BlendMode = 'normal';
  start = 0;
  count = 0;
  /** The textures of the run. Only the first `pageCount` are in use, so that the array keeps its storage. */
  readonly pages: AnyTexture[] = [];
  pageCount = 0;
  slice: BufferSlice | undefined;
  command: Command2D<never> | undefined;
  item: unknown;
  /** In the space of `placement`. */
  bounds: Rectangle | undefined;
  #placement: Placement | undefined;

  get placement(): Placement {
    this.#placement ??= new Placement();
    return this.#placement;
  }

  /** Gives the page number of a texture, and adds the texture if it is new. If it cannot be added, the result is -1. */
  pageOf(texture: AnyTexture): number {
    const { pages, pageCount } = this;
    for (let page = 0; page < pageCount; page++) if (pages[page] === texture) return page;
    if (pageCount === MOST_PAGES || (pageCount > 0 && pages[0].sampler !== texture.sampler)) return -1;
    pages[pageCount] = texture;
    return this.pageCount++;
  }

  /** Whether another run of the same kind can join this one's draw. If it can, this run takes on its textures. */
  join(other: Run): boolean {
    if (this.kind === 'command') return other.command === this.command;
    if (this.kind === 'kept' || (this.kind === 'local' && !this.placement.equals(other.placement))) return false;
    const before = this.pageCount;
    for (let page = 0; page < other.pageCount; page++) {
      if (this.pageOf(other.pages[page]) >= 0) continue;
      this.pageCount = before;
      return false;
    }
    return true;
  }

  /** Copies its quads to word `at` of `to`, numbering their pages as `batch` does. */
  copyQuads(from: Uint32Array, batch: Run, to: Uint32Array, at: number): void {
    const first = this.start * QUAD_WORDS;
    const words = this.count * QUAD_WORDS;
    if (this.count > 16) to.set(from.subarray(first, first + words), at);
    else for (let i = 0; i < words; i++) to[at + i] = from[first + i];
    if (batch === this) return;
    for (let i = at + TINT_WORD; i < at + words; i += QUAD_WORDS) {
      to[i] = (to[i] & 0xffffff) | (batch.pageOf(this.pages[to[i] >>> PAGE_SHIFT]) << PAGE_SHIFT);
    }
  }
}

export const compareRuns = (a: Run, b: Run): number =>
  a.layer !== b.layer ? (a.layer < b.layer ? -1 : 1) : a.order < b.order ? -1 : a.order > b.order ? 1 : 0;
