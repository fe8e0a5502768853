/**
 * Glyphs of the table "SVG ". This finds each glyph's document; the SVG reader, which is in `loaders`, is passed in.
 */
import { checkLimit, decodeText, inflate, type OpenFile } from '@tercet/files/internal';
import type { Layer } from '../color/artwork.ts';
import { glyphWithForeground, layeredGlyph } from '../color/color-glyph.ts';
import { readTable } from './check-tables.ts';
import type { ColorGlyphs } from './opentype-shaper.ts';
import type { Tables } from './sfnt.ts';

/** Gives the layers of the element with an ID, in ems, if there is one. `foreground` is the RGB of `currentColor`. */
export type DrawElement = (id: string, foreground: readonly number[]) => Layer[] | undefined;

/** Parses one document, which may hold many glyphs. */
export type SvgParser = (text: string, file: OpenFile, unitsPerEm: number) => DrawElement;

interface StoredDocument {
  readonly bytes: Uint8Array;
  /** Set when one of its glyphs is first wanted. An error is kept too, so that a large document fails only once. */
  parsed?: { readonly draw: DrawElement; readonly usesForeground: boolean } | { readonly error: unknown };
}

const BLACK = [0, 0, 0];
const RECORD_BYTES = 12;

/** The ranges of glyphs, each with its document. Ranges may share one, and it may be gzipped. */
async function readIndex(tables: Tables, { name, limits }: OpenFile) {
  const table = readTable(tables, 'SVG ', name);
  const list = table.seek(2).u32();
  const byOffset = new Map<number, StoredDocument>();
  const ranges: { first: number; last: number; document: StoredDocument }[] = [];
  for (let i = 0, count = table.seek(list).u16(), total = 0; i < count; i++) {
    table.seek(list + 2 + RECORD_BYTES * i);
    const [first, last, offset, length] = [table.u16(), table.u16(), table.u32(), table.u32()];
    let document = byOffset.get(offset);
    if (!document) {
      const stored = table.seek(list + offset).take(length);
      const bounded = { ...limits, decompressedBytes: Math.min(limits.decompressedBytes, limits.fontBytes) };
      const isGzip = stored[0] === 0x1f && stored[1] === 0x8b;
      document = { bytes: isGzip ? await inflate(stored, { format: 'gzip', file: name, limits: bounded }) : stored };
      total += document.bytes.length;
      checkLimit(limits, 'fontBytes', total, name);
      byOffset.set(offset, document);
    }
    ranges.push({ first, last, document });
  }
  return ranges;
}

export async function readSvgGlyphs(tables: Tables, file: OpenFile, parse: SvgParser): Promise<ColorGlyphs> {
  const ranges = await readIndex(tables, file);
  const unitsPerEm = readTable(tables, 'head', file.name).seek(18).u16();
  const parseOnce = ({ bytes }: StoredDocument): NonNullable<StoredDocument['parsed']> => {
    try {
      const text = decodeText(bytes);
      return { draw: parse(text, file, unitsPerEm), usesForeground: /currentcolor/i.test(text) };
    } catch (error) {
      return { error };
    }
  };
  return (_, id, plain) => {
    const document = ranges.find(({ first, last }) => id >= first && id <= last)?.document;
    if (!document) return undefined;
    document.parsed ??= parseOnce(document);
    if ('error' in document.parsed) throw document.parsed.error;
    const { draw, usesForeground } = document.parsed;
    const layers = draw(`glyph${id}`, BLACK);
    const glyph = layers && layeredGlyph(layers, plain);
    if (!glyph || !usesForeground) return glyph;
    return glyphWithForeground(glyph, (rgb) => layeredGlyph(draw(`glyph${id}`, rgb) ?? [], plain));
  };
}
