import { fail } from '@tercet/commands/internal';
import type { Font } from '../font/font.ts';
import { truncatedLine } from './ellipsis.ts';
import { itemize } from './paragraph.ts';
import type { PlacedGlyph, SetLine } from './set-line.ts';
import {
  type Block,
  MIN_PIXEL_SIZE,
  resolveBlock,
  resolveStyle,
  type Style,
  type TextContent,
  type TextStyle,
} from './style.ts';
import { wrap } from './wrap.ts';

/** Places are measured from the top left of the block, with Y down. */
export interface TextLine {
  /** Its characters in the whole text, without the break or the spaces at which it wrapped, or an ellipsis. */
  readonly start: number;
  readonly end: number;
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
  /** The Y on which its letters stand. */
  readonly baseline: number;
}

export interface TextSize {
  /** The width of the longest line. */
  readonly width: number;
  readonly height: number;
  readonly lines: readonly TextLine[];
  /** The characters that no font has, each once. They are drawn as boxes. */
  readonly missing: readonly string[];
  /** Whether some of the text is left out. It is given only for a style with `maxLines`. */
  readonly truncated?: boolean;
}

export interface Layout extends TextSize {
  /** What the lines are aligned in: `wrapWidth`, or else `width`. */
  readonly boxWidth: number;
  /** The glyphs that have ink, line by line from the left. */
  readonly glyphs: readonly PlacedGlyph[];
  readonly styles: readonly Style[];
}

const FORCED_BREAK = /\r\n|[\n\v\f\r\x85\u2028\u2029]|$/g;
/** Leaving out only white space does not count as cutting a text short. */
const VISIBLE = /[^\s\p{Cc}\p{Default_Ignorable_Code_Point}]/u;

/** The whole text, and the style of each of its code units. */
function joinRuns(content: TextContent, block: TextStyle) {
  const usual = resolveStyle(block);
  const runs = (Array.isArray(content) ? content : [content]).map((run) => {
    if (typeof run === 'string') return { text: run, style: usual };
    if (typeof run?.text === 'string') return { text: run.text as string, style: resolveStyle(block, run) };
    return fail('invalid-argument', `A text is a string, or a list of strings and { text } runs, not ${run}.`);
  });
  const text = runs.map((run) => run.text).join('');
  const styles = new Array<Style>(text.length + 1).fill(usual);
  let start = 0;
  for (const run of runs) {
    styles.fill(run.style, start, start + run.text.length);
    start += run.text.length;
  }
  return { text, styles, used: [...new Set([usual, ...runs.map((run) => run.style)])] };
}

/** How far a font extends above and below the baseline. The leading is split evenly between the two. */
function extentsOf({ ascent, descent, lineGap }: Font, { size, lineHeight }: Style): [above: number, below: number] {
  const round = size >= MIN_PIXEL_SIZE ? Math.round : Number;
  const height = lineHeight === undefined ? round((ascent + descent + lineGap) * size) : lineHeight * size;
  const above = round((height + (ascent - descent) * size) / 2);
  return [above, height - above];
}

function lineExtents(line: SetLine, ofEmpty: Style): [above: number, below: number] {
  let [above, below] = [-Infinity, -Infinity];
  for (const [style, used] of line.fonts.size > 0 ? line.fonts : [[ofEmpty, []] as const]) {
    for (const font of [style.fonts[0], ...(style.lineHeight === undefined ? used : [])]) {
      const room = extentsOf(font, style);
      [above, below] = [Math.max(above, room[0]), Math.max(below, room[1])];
    }
  }
  return [above, below];
}

/** The fraction of a line's spare width that goes to its left. */
function alignmentOf(align: Block['align'], level: number): number {
  if (align === 'left' || align === 'right') return align === 'left' ? 0 : 1;
  return align === 'center' ? 0.5 : align === 'end' ? 1 - level : level;
}

/**
 * A line with the index at which its paragraph starts, that paragraph's bidi level, and whether it is the last there.
 */
interface BrokenLine {
  readonly line: SetLine;
  readonly start: number;
  readonly level: number;
  readonly isLast: boolean;
}

function breakLines(text: string, styles: readonly Style[], block: Block): { set: BrokenLine[]; truncated: boolean } {
  const set: BrokenLine[] = [];
  let offset = 0;
  for (const { 0: forcedBreak, index } of text.matchAll(FORCED_BREAK)) {
    const start = offset;
    offset = index + forcedBreak.length;
    const paragraph = itemize(text.slice(start, index), (at) => styles[start + at], block.direction);
    const lines = wrap(paragraph, block, block.maxLines - set.length);
    const last = lines[lines.length - 1];
    const isFull = set.length + lines.length === block.maxLines;
    const truncated = isFull && VISIBLE.test(text.slice(start + last.end));
    if (truncated) lines[lines.length - 1] = truncatedLine(paragraph, last.start, block);
    for (const [i, line] of lines.entries())
      set.push({ line, start, level: paragraph.level, isLast: i === lines.length - 1 });
    if (isFull) return { set, truncated };
  }
  return { set, truncated: false };
}

export function layOut(content: TextContent, style: TextStyle): Layout {
  const { text, styles, used } = joinRuns(content, style ?? {});
  const block = resolveBlock(style);
  const { wrapWidth, align } = block;
  const { set, truncated } = breakLines(text, styles, block);
  const boxWidth = wrapWidth < Infinity ? wrapWidth : set.reduce((most, { line }) => Math.max(most, line.width), 0);
  let height = 0;
  const lines = set.map(({ line, start, level, isLast }): TextLine => {
    const spare = boxWidth - line.width;
    const stretch = align === 'justify' && !isLast && line.gaps > 0 ? Math.max(0, spare) : 0;
    const x = (spare - stretch) * alignmentOf(align, level) || 0;
    const [above, below] = lineExtents(line, styles[start + line.start]);
    const y = height;
    height += above + below;
    for (const glyph of line.glyphs) {
      glyph.x += x + (stretch && (stretch * glyph.gaps) / line.gaps);
      glyph.y += y + above;
    }
    const range = { start: start + line.start, end: start + line.end };
    return { ...range, x, y, width: line.width + stretch, height: above + below, baseline: y + above };
  });
  return {
    width: lines.reduce((most, line) => Math.max(most, line.width), 0),
    height,
    lines,
    missing: [...new Set(set.flatMap(({ line }) => line.missing))],
    ...(style.maxLines !== undefined && { truncated }),
    boxWidth,
    glyphs: set.flatMap(({ line }) => line.glyphs),
    styles: used,
  };
}

export const sizeOf = ({ boxWidth, glyphs, styles, ...size }: Layout): TextSize => size;

/**
 * Lays a text out without drawing it.
 *
 * @example
 * const { width, height, lines } = measureText('A few words', { font, size: 20, wrapWidth: 80 });
 */
export function measureText(text: TextContent, style: TextStyle): TextSize {
  return sizeOf(layOut(text, style));
}
