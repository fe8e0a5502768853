import type { Font, ShapedGlyph, Shaper } from '../font/font.ts';
import { codePointOf } from '../unicode/characters.ts';
import { COMMON } from '../unicode/scripts.ts';
import { clustersOf, fontFor } from './fallback.ts';
import type { Block, Style } from './style.ts';

/** A stretch of a paragraph that is shaped in one go: it has one font, size, script and direction. */
export interface Item {
  readonly start: number;
  end: number;
  readonly font: Font;
  readonly shaper: Shaper;
  readonly style: Style;
  readonly level: number;
  script: string;
  /** The glyphs of the whole item, once it has been shaped. */
  glyphs?: readonly ShapedGlyph[];
}

/** The text between two forced breaks. Indices count its code units. */
export interface Paragraph {
  readonly source: string;
  /** The source with tabs as spaces, and with other controls made invisible. */
  readonly text: string;
  readonly styleAt: (index: number) => Style;
  readonly items: readonly Item[];
  readonly level: number;
}

export function itemize(source: string, styleAt: Paragraph['styleAt'], direction: Block['direction']): Paragraph {
  const text = source.replace(/\p{Cc}/gu, (control) => (control === '\t' ? ' ' : '\u2060'));
  const { unicode } = styleAt(0).fonts[0];
  const { levels, base } = unicode.levelsOf(text.replaceAll('\u2060', '\u200b'), direction);
  const items: Item[] = [];
  let last: Item | undefined;
  let known: { font: Font; style: Style; shaper: Shaper } | undefined;
  for (const [cluster, start] of clustersOf(text, styleAt)) {
    const style = styleAt(start);
    const font = fontFor(cluster, style.fonts, last?.font);
    if (known?.font !== font || known.style !== style) known = { font, style, shaper: font.shaper(style.variations) };
    const script = unicode.scriptOf(codePointOf(cluster));
    const end = start + cluster.length;
    const sameScript = script === COMMON || last?.script === COMMON || script === last?.script;
    if (
      sameScript &&
      last?.shaper === known.shaper &&
      last.level === levels[start] &&
      last.style.shaping === style.shaping
    ) {
      last.end = end;
      if (script !== COMMON) last.script = script;
    } else {
      last = { start, end, ...known, level: levels[start], script };
      items.push(last);
    }
  }
  return { source, text, styleAt, items, level: base };
}

/** The glyphs for an item, or for a part of it, which is shaped again: nothing kerns or ligates across a break. */
export function shapeItem(text: string, item: Item, start = item.start, end = item.end): readonly ShapedGlyph[] {
  const { features, language } = item.style;
  const shape = () => item.shaper.shape(text, start, end, { rightToLeft: item.level % 2 === 1, language, features });
  if (start !== item.start || end !== item.end) return shape();
  item.glyphs ??= shape();
  return item.glyphs;
}
