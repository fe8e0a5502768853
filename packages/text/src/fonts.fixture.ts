import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { loadFont } from './index.ts';
import { layOut } from './layout/layout.ts';

export const bytesOf = (file) => new Uint8Array(readFileSync(createRequire(import.meta.url).resolve(file)));

export const noto = (family, part = family) =>
  loadFont(bytesOf(`@fontsource-variable/noto-sans-${family}/files/noto-sans-${family}-${part}-wght-normal.woff2`));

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
