import { type Paragraph, shapeItem } from './paragraph.ts';
import { spacingOf, tabAdvance } from './set-line.ts';

/** Sums are rounded differently, so a text must not wrap for that at its own measured width. */
const SLACK = 1 + 1e-9;
/** Spaces that take no room at the end of a line. */
const HANGING = /[ \u1680\u2000-\u2006\u2008-\u200b\u205f\u3000]/;

export const fits = (width: number, room: number): boolean => width <= room * SLACK;

/** The last index after `start`, and up to `end`, that passes a test. */
export function lastBetween(start: number, end: number, test: (index: number) => boolean): number | undefined {
  for (let i = end; i > start; i--) if (test(i)) return i;
  return undefined;
}

/** Finds how much of a paragraph fits on a line, from the widths that its clusters have when it is shaped whole. */
export class LineFitter {
  readonly #paragraph: Paragraph;
  /** The advance and the spacing of the cluster that starts at each index. Other indices have a spacing of NaN. */
  readonly #advances: Float64Array;
  readonly #spacings: Float64Array;

  constructor(paragraph: Paragraph) {
    const { text, items, styleAt } = paragraph;
    this.#paragraph = paragraph;
    this.#advances = new Float64Array(text.length);
    this.#spacings = new Float64Array(text.length).fill(NaN);
    for (const item of items) {
      for (const { cluster, advance } of shapeItem(text, item)) {
        this.#advances[cluster] += advance * item.style.size;
        this.#spacings[cluster] = spacingOf(item, styleAt(cluster));
      }
    }
  }

  /** Whether a cluster starts at an index, or the paragraph ends there. */
  readonly isCluster = (index: number): boolean =>
    index === this.#paragraph.text.length || !Number.isNaN(this.#spacings[index]);

  /** The first cluster that would stick out of a line that begins at `start`, but never the first of that line. */
  overflowFrom(start: number, room: number): number {
    const { source, text } = this.#paragraph;
    const advances = this.#advances;
    for (let i = start, x = 0, count = 0; i < text.length; i++) {
      if (!this.isCluster(i)) continue;
      x += source[i] === '\t' ? tabAdvance(x, advances[i]) : advances[i];
      if (count++ > 0 && !fits(x, room) && !HANGING.test(text[i])) return i;
      x += this.#spacings[i];
    }
    return text.length;
  }

  /** Where a line ends without its trailing spaces. */
  trim(start: number, end: number): number {
    return lastBetween(start, end, (index) => !HANGING.test(this.#paragraph.text[index - 1])) ?? start;
  }
}
