import { FileError } from '@tercet/files';
import type { OpenFile } from '@tercet/files/internal';
import type { Font } from '../font/font.ts';
import { loadUnicode } from '../unicode/unicode.ts';
import { openDefaultFont } from './assets.ts';
import { checkTables } from './check-tables.ts';
import { loadHarfBuzz } from './harfbuzz.ts';
import { OpenTypeFont } from './opentype-font.ts';
import type { ColorGlyphs } from './opentype-shaper.ts';
import { readSfnt, readWoff, type Tables, writeSfnt } from './sfnt.ts';
import type { SvgParser } from './svg-glyphs.ts';
import { readWoff2 } from './woff2.ts';

export type LoadSvgParser = () => Promise<SvgParser>;

const COLOR_TABLES = ['COLR', 'SVG ', 'CBDT', 'sbix'];

async function readTables(file: OpenFile, index: number): Promise<Tables> {
  const { name, bytes } = file;
  if (bytes.length === 0) throw new FileError('empty', name, 'the file is empty');
  const signature = String.fromCharCode(...bytes.subarray(0, 4));
  if (signature === 'ttcf') return readSfnt(file, index);
  if (index !== 0) throw new FileError('not-found', name, `is not a collection, so it has no font ${index}`);
  if (signature === 'wOF2') return readWoff2(file);
  if (signature === 'wOFF') return readWoff(file);
  if (['\0\x01\0\0', 'OTTO', 'true'].includes(signature)) return readSfnt(file);
  const advice = /^(info|BMF|<\?xm|<fon|\{)/.test(signature) ? '; a BMFont file is for loadBitmapFont' : '';
  throw new FileError('unsupported', name, `is not a TTF, OTF, WOFF or WOFF2 font${advice}`);
}

/**
 * The readers for a font's colour tables, in the order in which they are asked. Each is loaded only for such a font.
 */
async function readColorGlyphs(tables: Tables, file: OpenFile, loadSvgParser?: LoadSvgParser): Promise<ColorGlyphs[]> {
  const sources: ColorGlyphs[] = [];
  if (tables.has('COLR')) sources.push(await (await import('./colr-glyphs.ts')).readColrGlyphs());
  // A font with both has the same glyphs in each, for different platforms, and COLR is much the quicker to read.
  else if (tables.has('SVG ') && loadSvgParser) {
    const [{ readSvgGlyphs }, parse] = await Promise.all([import('./svg-glyphs.ts'), loadSvgParser()]);
    sources.push(await readSvgGlyphs(tables, file, parse));
  }
  if (tables.has('CBDT') || tables.has('sbix'))
    sources.push((await import('./png-glyphs.ts')).readPngGlyphs(tables, file));
  return sources;
}

export async function readFont(
  file: OpenFile,
  index: number,
  color = true,
  loadSvgParser?: LoadSvgParser,
): Promise<Font> {
  const [harfBuzz, unicode, tables] = await Promise.all([loadHarfBuzz(), loadUnicode(), readTables(file, index)]);
  const colorGlyphs = color ? await readColorGlyphs(tables, file, loadSvgParser) : [];
  const colorTable = COLOR_TABLES.find((tag) => tables.has(tag));
  checkTables(tables, file.name, colorTable !== undefined);
  // HarfBuzz has no use for these tables, which can be most of a font.
  for (const tag of ['SVG ', 'CBDT', 'CBLC', 'sbix']) tables.delete(tag);
  const font = new OpenTypeFont(harfBuzz, unicode, writeSfnt(tables, file), file.name, colorGlyphs);
  const fault = font.findFault();
  if (fault && colorTable && !font.hasColor) {
    const reason = color
      ? "which the `loadFont` of 'tercet' or '@tercet/loaders' reads"
      : 'which `color: false` leaves out';
    throw new FileError('unsupported', file.name, `is a colour font with only ${colorTable.trim()} glyphs, ${reason}`);
  }
  if (fault) throw new FileError('corrupt', file.name, fault);
  return font;
}

export async function readDefaultFont(): Promise<Font> {
  const [file] = await Promise.all([openDefaultFont(), loadHarfBuzz(), loadUnicode()]);
  return readFont(file, 0);
}
