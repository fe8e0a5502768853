import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { createBitmapFont } from './bitmap/bitmap-font.ts';
import { loadFont } from './index.ts';
import { layOut } from './layout/layout.ts';

export const bytesOf = (file) => new Uint8Array(readFileSync(createRequire(import.meta.url).resolve(file)));

export const noto = (family, part = family) =>
  loadFont(bytesOf(`@fontsource-variable/noto-sans-${family}/files/noto-sans-${family}-${part}-wght-normal.woff2`));

/** At its own size, every character is 10 wide, and a line is 8 above the baseline and 4 below. */
export function cellFont(letters) {
  const cell = { width: 10, height: 8, left: 0, top: -8, advance: 10 };
  return createBitmapFont({
    ...{ name: 'cells', encoding: 'picture', size: 10, lineHeight: 12, base: 8, kernings: new Map() },
    characters: new Map([
      ...[...letters].map((each) => [each.codePointAt(0), { ...cell }]),
      [0x20, { ...cell, width: 0 }],
    ]),
  });
}

/**
 * One of the parts in which Noto Color Emoji is published. Its WOFF has COLR and SVG glyphs, and its WOFF2 only SVG.
 */
export const notoEmoji = (part, format = 'woff') =>
  loadFont(bytesOf(`@fontsource/noto-color-emoji/files/noto-color-emoji-${part}-400-normal.${format}`));

export const SOURCE_SANS = {
  ttf: 'source-sans/TTF/SourceSans3-Regular.ttf',
  otf: 'source-sans/OTF/SourceSans3-Regular.otf',
  woff: 'source-sans/WOFF/TTF/SourceSans3-Regular.ttf.woff',
  woff2: 'source-sans/WOFF2/TTF/SourceSans3-Regular.ttf.woff2',
  otfWoff2: 'source-sans/WOFF2/OTF/SourceSans3-Regular.otf.woff2',
  variable: 'source-sans/VF/SourceSans3VF-Upright.ttf',
  variableOtf: 'source-sans/VF/SourceSans3VF-Upright.otf',
};

/** The glyphs with ink that a text becomes, from the left. */
export const glyphsOf = (text, style) => layOut(text, style).glyphs.map(({ glyph }) => glyph);
