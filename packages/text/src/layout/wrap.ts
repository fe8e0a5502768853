import { type Paragraph, shapeItem } from './paragraph.ts';
import { type SetLine, setLine, spacingOf, tabAdvance } from './set-line.ts';

/** Sums are rounded differently, so a text must not wrap for that at its own measured width. */
const SLACK = 1 + 1e-9;
/** Spaces that take no room at the end of a line. */
const HANGING = /[ \u1680\u2000-\u2006\u2008-\u200b\u205f\u3000]/;

/** The advance and the spacing of the cluster that starts at each index. Other indices have a spacing of NaN. */
function measureClusters({ text, items, styleAt }: Paragraph) {
  const advances = new Float64Array(text.length);
  const spacings = new Float64Array(text.length).fill(NaN);
  for (const item of items) {
    for (const { cluster, advance } of shapeItem(text, item)) {
      advances[cluster] += advance * item.style.size;
      spacings[cluster] = spacingOf(item, styleAt(cluster));
    }
  }
  return { advances, spacings };
}

/** Fills each line as far as it goes. A word that is too long for a line of its own is broken between clusters. */
export function wrap(paragraph: Paragraph, wrapWidth: number): SetLine[] {
  const { source, text, styleAt } = paragraph;
  const room = wrapWidth * SLACK;
  const whole = setLine(paragraph, 0, text.length);
  if (whole.width <= room) return [whole];
  const { advances, spacings } = measureClusters(paragraph);
  const breaks = new Set(styleAt(0).fonts[0].unicode.breaksOf(text));
  const isCluster = (index: number) => index === text.length || !Number.isNaN(spacings[index]);

  /** The first cluster that would stick out, but never the first of the line. */
  const overflowFrom = (start: number) => {
    for (let i = start, x = 0, count = 0; i < text.length; i++) {
      if (!isCluster(i)) continue;
      x += source[i] === '\t' ? tabAdvance(x, advances[i]) : advances[i];
      if (count++ > 0 && x > room && !HANGING.test(text[i])) return i;
      x += spacings[i];
    }
    return text.length;
  };
  const lastBetween = (start: number, end: number, test: (index: number) => boolean) => {
    for (let i = end; i > start; i--) if (test(i)) return i;
    return undefined;
  };
  const breakBy = (start: number, end: number) =>
    lastBetween(start, end, (index) => breaks.has(index)) ?? lastBetween(start, end, isCluster);
  const setTrimmed = (start: number, end: number) =>
    setLine(paragraph, start, lastBetween(start, end, (index) => !HANGING.test(text[index - 1])) ?? start);

  const lines: SetLine[] = [];
  for (let start = 0; start < text.length; ) {
    let end = breakBy(start, overflowFrom(start)) as number;
    let line = setTrimmed(start, end);
    // By itself a line can be wider than it was in the paragraph: it loses a kerning pair, or gains a hyphen.
    while (line.width > room) {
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
