import type { Font, ShapedGlyph, ShapeOptions, Shaper } from '../font/font.ts';
import { BLANK, BOX, BOX_ADVANCE, type Glyph } from '../font/glyph.ts';
import { codePointOf, IGNORABLE } from '../unicode/characters.ts';
import { loadUnicode, type Unicode } from '../unicode/unicode.ts';
import { type BitmapCharacter, bitmapGlyph, type TexelFormat } from './bitmap-glyph.ts';

/** Lengths are in texels. */
export interface BitmapFontData extends TexelFormat {
  readonly name: string;
  readonly lineHeight: number;
  /** From the top of a line to the baseline. */
  readonly base: number;
  readonly characters: ReadonlyMap<number, BitmapCharacter>;
  /** The kerning of each pair of characters, by `kerningKey`. */
  readonly kernings: ReadonlyMap<number, number>;
}

export const kerningKey = (first: number, second: number): number => first * 0x110000 + second;

const SPACE = 0x20;
/** The width of a space in ems, for a font that lists none. */
const SPACE_ADVANCE = 0.25;

/** A font with one ready-made picture or field for each character. It kerns, and does no other shaping. */
class BitmapFont implements Font, Shaper {
  readonly name: string;
  readonly ascent: number;
  readonly descent: number;
  readonly lineGap = 0;
  readonly defaultSize: number;
  readonly axes = {};
  readonly hasColor = false;
  readonly unicode: Unicode;
  readonly reportedMissing = new Set<string>();
  readonly #data: BitmapFontData;
  readonly #glyphs = new Map<BitmapCharacter, Glyph>();

  constructor(data: BitmapFontData, unicode: Unicode) {
    this.name = data.name;
    this.ascent = data.base / data.size;
    this.descent = (data.lineHeight - data.base) / data.size;
    this.defaultSize = data.size;
    this.unicode = unicode;
    this.#data = data;
  }

  has(codePoint: number): boolean {
    return this.#data.characters.has(codePoint);
  }

  shaper(): Shaper {
    return this;
  }

  shape(text: string, start: number, end: number, { rightToLeft, features }: ShapeOptions): ShapedGlyph[] {
    const { characters, kernings, size } = this.#data;
    const letters = Array.from(text.slice(start, end).matchAll(/.\p{M}*/gsu)).flatMap(({ 0: cluster, index }) => {
      const composed = [...cluster].every((each) => this.has(codePointOf(each))) ? cluster : cluster.normalize('NFC');
      return [...composed]
        .filter((each) => !IGNORABLE.test(each))
        .map((each) => ({ each: rightToLeft ? this.unicode.mirror(each) : each, cluster: start + index }));
    });
    if (rightToLeft) letters.sort((one, other) => other.cluster - one.cluster);
    return letters.map(({ each, cluster }, i) => {
      const codePoint = codePointOf(each);
      const isSpace = /\s/.test(each);
      const character = characters.get(codePoint) ?? (isSpace ? characters.get(SPACE) : undefined);
      if (!character)
        return { glyph: isSpace ? BLANK : BOX, cluster, advance: isSpace ? SPACE_ADVANCE : BOX_ADVANCE, x: 0, y: 0 };
      const next = (features.kern ?? true) ? letters[i + 1] : undefined;
      const kerning = (next && kernings.get(kerningKey(codePoint, codePointOf(next.each)))) ?? 0;
      return { glyph: this.#glyphOf(character), cluster, advance: (character.advance + kerning) / size, x: 0, y: 0 };
    });
  }

  #glyphOf(character: BitmapCharacter): Glyph {
    const glyph = this.#glyphs.get(character) ?? bitmapGlyph(character, this.#data);
    this.#glyphs.set(character, glyph);
    return glyph;
  }
}

export async function createBitmapFont(data: BitmapFontData): Promise<Font> {
  return new BitmapFont(data, await loadUnicode());
}
