import type { Unicode } from '../unicode/unicode.ts';
import type { Glyph } from './glyph.ts';

/** The range of one axis of a variable font. */
export interface FontAxis {
  readonly min: number;
  readonly default: number;
  readonly max: number;
}

export interface ShapeOptions {
  readonly rightToLeft: boolean;
  readonly language: string | undefined;
  readonly features: Readonly<Record<string, boolean | number>>;
}

/** Lengths are in ems. */
export interface ShapedGlyph {
  readonly glyph: Glyph;
  /** The index in the text of the first character of those that it was made from. */
  readonly cluster: number;
  readonly advance: number;
  /** The offset from the pen, with Y down. */
  readonly x: number;
  readonly y: number;
}

/** A font at one setting of its axes. */
export interface Shaper {
  /** The glyphs for a part of a text, from left to right. The characters around it decide how letters join. */
  shape(text: string, start: number, end: number, options: ShapeOptions): ShapedGlyph[];
}

/** What `loadFont`, `loadDefaultFont` and `loadBitmapFont` give. Any number of texts and renderers may share one. */
export interface Font {
  readonly name: string;
  /** In ems: the space above and below the baseline, and between lines. */
  readonly ascent: number;
  readonly descent: number;
  readonly lineGap: number;
  /** The size of text that gives none: 16, or that of a bitmap font. */
  readonly defaultSize: number;
  /** Its axes by tag, such as `wght`. Only a variable font has any. */
  readonly axes: Readonly<Record<string, FontAxis>>;
  has(codePoint: number): boolean;
  /** @internal Whether it has colour glyphs, and so comes first for emoji. */
  readonly hasColor: boolean;
  /** @internal Layout is synchronous, so the tables that it needs are loaded with the first font. */
  readonly unicode: Unicode;
  /** @internal The missing characters that have been reported for texts in which this font comes first. */
  readonly reportedMissing: Set<string>;
  /** @internal Equal settings give the same object. */
  shaper(variations: Readonly<Record<string, number>>): Shaper;
}
