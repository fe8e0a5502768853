/** The containers that hold a font's tables: SFNT, which TTF, OTF and TTC files are, and WOFF 1. */
import { FileError } from '@tercet/files';
import { checkLimit, inflate, type OpenFile } from '@tercet/files/internal';
import { ByteReader } from './byte-reader.ts';

export type Tables = Map<string, Uint8Array>;

const HEADER_BYTES = 12;
const RECORD_BYTES = 16;
const WOFF_HEADER_BYTES = 44;

function tableAt({ bytes, name }: OpenFile, tag: string, offset: number, length: number): Uint8Array {
  return new ByteReader(bytes, name, `the table "${tag}"`).seek(offset).take(length);
}

/** With an `index`, the file is a collection. */
export function readSfnt(file: OpenFile, index?: number): Tables {
  const reader = new ByteReader(file.bytes, file.name, 'the list of tables');
  if (index !== undefined) {
    const count = reader.seek(8).u32();
    if (!(Number.isInteger(index) && index >= 0 && index < count)) {
      throw new FileError('not-found', file.name, `has ${count} fonts, counted from 0, and no font ${index}`);
    }
    reader.seek(reader.seek(HEADER_BYTES + 4 * index).u32());
  }
  reader.skip(4);
  const count = reader.u16();
  reader.skip(6);
  const tables: Tables = new Map();
  for (let i = 0; i < count; i++) {
    const [tag, , offset, length] = [reader.tag(), reader.u32(), reader.u32(), reader.u32()];
    tables.set(tag, tableAt(file, tag, offset, length));
  }
  return tables;
}

export async function readWoff(file: OpenFile): Promise<Tables> {
  const { name, limits } = file;
  const reader = new ByteReader(file.bytes, name, 'the list of tables');
  const count = reader.seek(12).u16();
  reader.seek(WOFF_HEADER_BYTES);
  const tables: Tables = new Map();
  for (let i = 0, total = 0; i < count; i++) {
    const [tag, offset, length, size] = [reader.tag(), reader.u32(), reader.u32(), reader.u32(), reader.u32()];
    total += size;
    checkLimit(limits, 'fontBytes', total, name);
    const stored = tableAt(file, tag, offset, length);
    tables.set(tag, length < size ? await inflate(stored, { format: 'zlib', file: name, limits, size }) : stored);
  }
  return tables;
}

/** A file for HarfBuzz, which reads neither checksums nor the hints for a binary search. */
export function writeSfnt(tables: Tables, { name, limits }: OpenFile): Uint8Array {
  const padded = (table: Uint8Array) => 4 * Math.ceil(table.length / 4);
  const sorted = [...tables].sort(([one], [other]) => (one < other ? -1 : 1));
  let offset = HEADER_BYTES + RECORD_BYTES * tables.size;
  const size = sorted.reduce((sum, [, table]) => sum + padded(table), offset);
  checkLimit(limits, 'fontBytes', size, name);
  const bytes = new Uint8Array(size);
  const view = new DataView(bytes.buffer);
  view.setUint32(0, 0x10000);
  view.setUint16(4, tables.size);
  for (const [i, [tag, table]] of sorted.entries()) {
    const record = HEADER_BYTES + RECORD_BYTES * i;
    view.setUint32(record, packTag(tag));
    view.setUint32(record + 8, offset);
    view.setUint32(record + 12, table.length);
    bytes.set(table, offset);
    offset += padded(table);
  }
  return bytes;
}

export const packTag = (tag: string): number =>
  [...tag.padEnd(4)].reduce((packed, letter) => (packed << 8) | letter.charCodeAt(0), 0);
