import type { Font, ShapedGlyph } from '../font/font.ts';
import { BLANK, BOX, type Glyph } from '../font/glyph.ts';
import { codePointOf, IGNORABLE } from '../unicode/characters.ts';
import { isCursive, isIdeographic } from '../unicode/scripts.ts';
import { type Item, type Paragraph, shapeItem } from './paragraph.ts';
import type { Style } from './style.ts';

/** A glyph with its origin, in the units of its style's size, with Y down. */
export interface PlacedGlyph {
  readonly glyph: Glyph;
  readonly style: Style;
  x: number;
  y: number;
  /** How many of the gaps that justification widens lie to its left. */
  readonly gaps: number;
}

/** A line that starts at the origin, on its baseline. */
export interface SetLine {
  readonly start: number;
  readonly end: number;
  /** The glyphs that have ink, from left to right. */
  readonly glyphs: PlacedGlyph[];
  readonly width: number;
  readonly gaps: number;
  /** The styles on it, each with the fonts that it took glyphs from. */
  readonly fonts: ReadonlyMap<Style, ReadonlySet<Font>>;
  /** The characters that no font has. */
  readonly missing: readonly string[];
}

const SPACES_TO_A_TAB = 4;
export const SOFT_HYPHEN = '\u00ad';

/** How far a tab takes the pen from `x`: to the next stop that is at least half a space away. */
export function tabAdvance(x: number, space: number): number {
  const interval = SPACES_TO_A_TAB * space;
  return interval > 0 ? interval * Math.ceil((x + space / 2) / interval) - x : 0;
}

export const spacingOf = (item: Item, style: Style): number => (isCursive(item.script) ? 0 : style.letterSpacing);

/** Rule L2 of UAX #9. */
function inVisualOrder(items: Item[]): Item[] {
  for (let level = items.reduce((most, item) => Math.max(most, item.level), 0); level > 0; level--) {
    for (let start = 0, end = 0; start < items.length; start = ++end) {
      while (end < items.length && items[end].level >= level) end++;
      for (let i = start, j = end - 1; i < j; i++, j--) [items[i], items[j]] = [items[j], items[i]];
    }
  }
  return items;
}

function itemsBetween({ items }: Paragraph, start: number, end: number): Item[] {
  let first = 0;
  for (let step = 1 << (31 - Math.clz32(items.length)); step > 0; step >>= 1) {
    if (items[first + step]?.start <= start) first += step;
  }
  let last = first;
  while (last < items.length && items[last].start < end) last++;
  return start < end ? items.slice(first, last) : [];
}

/** The glyphs of an item that lie on a line, with a hyphen if the line broke at a soft one. */
function glyphsOf({ text }: Paragraph, item: Item, start: number, end: number): readonly ShapedGlyph[] {
  const [from, to] = [Math.max(start, item.start), Math.min(end, item.end)];
  if (to !== end || end === text.length || text[end - 1] !== SOFT_HYPHEN) return shapeItem(text, item, from, to);
  const glyphs = shapeItem(`${text.slice(from, to - 1)}-`, { ...item, end: -1 }, 0, to - from);
  return glyphs.map((glyph) => ({ ...glyph, cluster: glyph.cluster + from }));
}

/** The first character from `index` on that a font lacks. */
function lackingAt(text: string, index: number, font: Font): string {
  const characters = [...text.slice(index, index + 16)];
  return characters.find((each) => !font.has(codePointOf(each)) && !IGNORABLE.test(each)) ?? characters[0];
}

export function setLine(paragraph: Paragraph, start: number, end: number): SetLine {
  const { source, styleAt } = paragraph;
  const glyphs: PlacedGlyph[] = [];
  const fonts = new Map<Style, Set<Font>>();
  const missing: string[] = [];
  let [x, gaps] = [0, 0];
  // The spacing after the last cluster, and whether it can stretch. They count only if another cluster follows.
  let [spacing, isGap] = [0, false];
  for (const item of inVisualOrder(itemsBetween(paragraph, start, end))) {
    let cluster = -1;
    let style: Style | undefined;
    for (const shaped of glyphsOf(paragraph, item, start, end)) {
      if (shaped.cluster !== cluster || !style) {
        cluster = shaped.cluster;
        const next = styleAt(cluster);
        if (next !== style) fonts.set(next, (fonts.get(next) ?? new Set<Font>()).add(item.font));
        style = next;
        x += spacing;
        if (isGap) gaps++;
        spacing = spacingOf(item, style);
        isGap = source[cluster] === ' ' || source[cluster] === '\u00a0' || isIdeographic(item.script);
      }
      const { glyph, advance } = shaped;
      const { size } = style;
      if (glyph === BOX) missing.push(lackingAt(source, cluster, item.font));
      const shown = glyph.inColor?.(style.color) ?? glyph;
      if (glyph !== BLANK) glyphs.push({ glyph: shown, style, x: x + shaped.x * size, y: shaped.y * size, gaps });
      x += source[cluster] === '\t' ? tabAdvance(x, advance * size) : advance * size;
    }
  }
  return { start, end, glyphs, width: x, gaps, fonts, missing };
}
