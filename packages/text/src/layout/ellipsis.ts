import type { Font } from '../font/font.ts';
import { fits, LineFitter, lastBetween } from './line-fitter.ts';
import { itemize, type Paragraph } from './paragraph.ts';
import { type SetLine, SOFT_HYPHEN, setLine } from './set-line.ts';
import type { Block, Style } from './style.ts';

const HORIZONTAL_ELLIPSIS = 0x2026;

function setEllipsis(given: string | undefined, style: Style, level: number): SetLine {
  const text = given ?? (style.fonts.some((font) => font.has(HORIZONTAL_ELLIPSIS)) ? '…' : '...');
  return setLine(
    itemize(text, () => style, level === 1 ? 'rtl' : 'ltr'),
    0,
    text.length,
  );
}

/** Puts the ellipsis at the end of a line, which is the left in a paragraph that runs from the right. */
function append(line: SetLine, ellipsis: SetLine, spacing: number, level: number): SetLine {
  const [left, right] = level === 1 ? [ellipsis, line] : [line, ellipsis];
  const shift = left.width + (left.width > 0 && right.width > 0 ? spacing : 0);
  const fonts = new Map<Style, ReadonlySet<Font>>(line.fonts);
  for (const [style, used] of ellipsis.fonts) fonts.set(style, new Set([...(fonts.get(style) ?? []), ...used]));
  return {
    ...line,
    glyphs: [...left.glyphs, ...right.glyphs.map((glyph) => ({ ...glyph, x: glyph.x + shift }))],
    width: shift + right.width,
    fonts,
    missing: [...line.missing, ...ellipsis.missing],
  };
}

/**
 * The last line of a text that is cut short: as many whole clusters from `start` on as leave room for the ellipsis,
 * which takes the style of the last of them. If none does, the line holds the ellipsis alone.
 */
export function truncatedLine(paragraph: Paragraph, start: number, { wrapWidth, ellipsis }: Block): SetLine {
  const { text, styleAt, level } = paragraph;
  const fitter = new LineFitter(paragraph);
  for (let limit = fitter.overflowFrom(start, wrapWidth); ; ) {
    let end = fitter.trim(start, lastBetween(start, limit, fitter.isCluster) ?? start);
    // A soft hyphen at the end would be drawn.
    while (end > start && text[end - 1] === SOFT_HYPHEN) end--;
    const style = styleAt(Math.max(start, end - 1));
    const line = append(
      setLine(paragraph, start, end),
      setEllipsis(ellipsis, style, level),
      style.letterSpacing,
      level,
    );
    if (end === start || fits(line.width, wrapWidth)) return line;
    limit = end - 1;
  }
}
