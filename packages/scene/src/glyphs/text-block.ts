import type { Rectangle } from '@tercet/math';
import type { TextContent, TextSize, TextStyle } from '@tercet/text';
import { type Layout, layOut, STYLE_KEYS, sizeOf, warnOfMissing } from '@tercet/text/internal';
import { Extent } from '../plane/extent.ts';
import { GlyphList } from './glyph-list.ts';
import { effectExtentOf } from './glyph-style.ts';

/** A text with its style, laid out. It never changes: a node makes a new one, so a refused change leaves the old. */
export class TextBlock {
  readonly text: TextContent;
  readonly style: TextStyle;
  readonly layout: Layout;
  readonly size: TextSize;
  /** The bounds of the lines, and of all that is drawn. Both are measured from the block's top left. */
  readonly box: Rectangle;
  readonly ink: Rectangle;
  readonly list = new GlyphList();

  /** Takes from `options` only what belongs to a style. */
  constructor(text: TextContent, options: TextStyle) {
    const given = STYLE_KEYS.filter((key) => options?.[key] !== undefined).map((key) => [key, options[key]]);
    this.style = Object.freeze(Object.fromEntries(given));
    this.layout = layOut(text, this.style);
    this.text = typeof text === 'string' ? text : Object.freeze([...text]);
    this.size = sizeOf(this.layout);
    warnOfMissing(this.layout);
    const { lines, glyphs, height } = this.layout;
    const left = lines.reduce((least, { x }) => Math.min(least, x), Infinity);
    const right = lines.reduce((most, { x, width }) => Math.max(most, x + width), left);
    this.box = { x: left, y: 0, width: right - left, height };
    const ink = new Extent().set(left, 0, right, height);
    for (const { glyph, style, x, y } of glyphs) {
      const reach = effectExtentOf(style);
      ink.left = Math.min(ink.left, x + glyph.left * style.size - reach);
      ink.top = Math.min(ink.top, y + glyph.top * style.size - reach);
      ink.right = Math.max(ink.right, x + glyph.right * style.size + reach);
      ink.bottom = Math.max(ink.bottom, y + glyph.bottom * style.size + reach);
    }
    this.ink = ink.rectangle;
  }
}
