import { FileError } from '@tercet/files';
import { ByteReader } from './byte-reader.ts';
import type { Tables } from './sfnt.ts';

const HEAD_MAGIC = 0x5f0f3cf5;
/** Where `head` says whether `loca` has 32-bit offsets, and where `hhea` has the number of advances in `hmtx`. */
export const LONG_OFFSETS_AT = 50;
export const ADVANCE_COUNT_AT = 34;

export function readTable(tables: Tables, tag: string, file: string): ByteReader {
  const table = tables.get(tag);
  if (!table) throw new FileError('corrupt', file, `the table "${tag}" is missing`);
  return new ByteReader(table, file, `the table "${tag}"`);
}

/** HarfBuzz takes any bytes, and draws nothing for what is broken. This turns that silence into an error. */
export function checkTables(tables: Tables, file: string, hasColor: boolean): void {
  const table = (tag: string) => readTable(tables, tag, file);
  const damaged = (tag: string) => new FileError('corrupt', file, `the table "${tag}" is damaged`);
  const head = table('head');
  const unitsPerEm = head.seek(18).u16();
  if (head.seek(12).u32() !== HEAD_MAGIC || unitsPerEm < 16 || unitsPerEm > 16384) throw damaged('head');
  const glyphs = table('maxp').seek(4).u16();
  if (glyphs === 0) throw damaged('maxp');
  const advances = table('hhea').seek(ADVANCE_COUNT_AT).u16();
  if (advances === 0) throw damaged('hhea');
  table('hmtx').skip(4 * Math.min(advances, glyphs));
  table('cmap').skip(4);
  if (tables.has('CFF ') || tables.has('CFF2')) return;
  if (!tables.has('glyf') && hasColor) return;
  if (!tables.has('glyf') && tables.has('EBDT')) {
    throw new FileError('unsupported', file, 'the font has pictures for glyphs, and no outlines');
  }
  const { length } = table('glyf').bytes;
  const offsets = table('loca');
  const long = head.seek(LONG_OFFSETS_AT).u16();
  for (let i = 0; i < glyphs; i++) if ((long ? offsets.u32() : 2 * offsets.u16()) > length) throw damaged('loca');
}
