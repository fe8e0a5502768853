import { fits, LineFitter, lastBetween } from './line-fitter.ts';
import type { Paragraph } from './paragraph.ts';
import { type SetLine, setLine } from './set-line.ts';
import type { Block } from './style.ts';

/**
 * Fills each line as far as it goes, and stops after `maxLines`. A word that is too long for a line of its own is
 * broken between clusters.
 */
export function wrap(paragraph: Paragraph, { wrapWidth, wordBreak }: Block, maxLines: number): SetLine[] {
  const { text, styleAt } = paragraph;
  const whole = setLine(paragraph, 0, text.length);
  if (fits(whole.width, wrapWidth)) return [whole];
  const fitter = new LineFitter(paragraph);
  const { unicode } = styleAt(0).fonts[0];
  const betweenWords = wordBreak === 'manual' ? [] : unicode.wordBreaksOf(text).filter(fitter.isCluster);
  const breaks = new Set(unicode.breaksOf(text).concat(betweenWords));
  const breakBy = (start: number, end: number) =>
    lastBetween(start, end, (index) => breaks.has(index)) ?? lastBetween(start, end, fitter.isCluster);
  const setTrimmed = (start: number, end: number) => setLine(paragraph, start, fitter.trim(start, end));

  const lines: SetLine[] = [];
  for (let start = 0; start < text.length && lines.length < maxLines; ) {
    let end = breakBy(start, fitter.overflowFrom(start, wrapWidth)) as number;
    let line = setTrimmed(start, end);
    // By itself a line can be wider than it was in the paragraph: it loses a kerning pair, or gains a hyphen.
    while (!fits(line.width, wrapWidth)) {
      const earlier = breakBy(start, line.end - 1);
      if (earlier === undefined) break;
      end = earlier;
      line = setTrimmed(start, end);
    }
    lines.push(line);
    start = end;
  }
  return lines;
}
