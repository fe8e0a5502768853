/** Finds a glyph's PNG file in the tables that hold pictures. A strike is the set of pictures for one size. */
import { FileError } from '@tercet/files';
import type { Glyph } from '../font/glyph.ts';
import type { ByteReader } from './byte-reader.ts';
import { readTable } from './check-tables.ts';
import type { Tables } from './sfnt.ts';

export interface StoredPicture {
  readonly png: Uint8Array;
  /** Pixels to an em. */
  readonly density: number;
  /** Its bottom left corner, in pixels from the glyph's origin, with Y up. */
  readonly left: number;
  readonly bottom: number;
}

/** Gives the picture from the largest strike that has one for a glyph. `plain` is that glyph's outline. */
export type FindPicture = (id: number, plain: Glyph) => StoredPicture | undefined;

const MAX_STRIKES = 256;
const STRIKE_BYTES = 48;
const SMALL_METRICS_BYTES = 5;
const BIG_METRICS_BYTES = 8;
/** The formats of CBDT: a PNG file after small metrics, after big ones, or with its metrics in the index. */
const [WITH_SMALL_METRICS, WITH_BIG_METRICS, WITHOUT_METRICS] = [17, 18, 19];

function inLargest(
  strikes: { at: number; density: number }[],
  find: (at: number, density: number, id: number, plain: Glyph) => StoredPicture | undefined,
): FindPicture {
  const largestFirst = strikes.filter(({ density }) => density > 0).sort((a, b) => b.density - a.density);
  return (id, plain) => {
    for (const { at, density } of largestFirst) {
      const picture = find(at, density, id, plain);
      if (picture) return picture;
    }
    return undefined;
  };
}

/** The position of an ID in a list of entries `stride` bytes apart, which starts with its length. */
function search(index: ByteReader, id: number, stride: number): number | undefined {
  const [count, start] = [index.u32(), index.at];
  for (let i = 0; i < count; i++) if (index.seek(start + stride * i).u16() === id) return i;
  return undefined;
}

/** Reads an index of one of CBLC's five formats: where a glyph's data starts, and the metrics that its range shares. */
function locate(
  index: ByteReader,
  format: number,
  id: number,
  first: number,
): { start: number; metrics?: Uint8Array } | undefined {
  if (format === 2 || format === 5) {
    const [size, metrics] = [index.u32(), index.take(BIG_METRICS_BYTES)];
    const position = format === 2 ? id - first : search(index, id, 2);
    return position === undefined ? undefined : { start: size * position, metrics };
  }
  if (format === 4) return search(index, id, 4) === undefined ? undefined : { start: index.u16() };
  index.skip((id - first) * (format === 1 ? 4 : 2));
  const [start, end] = format === 1 ? [index.u32(), index.u32()] : [index.u16(), index.u16()];
  return end > start ? { start } : undefined;
}

export function readCbdt(tables: Tables, file: string): FindPicture {
  const [index, data] = ['CBLC', 'CBDT'].map((tag) => readTable(tables, tag, file));
  const strikes = Array.from({ length: Math.min(MAX_STRIKES, index.seek(4).u32()) }, (_, i) => {
    const at = 8 + STRIKE_BYTES * i;
    return { at, density: index.seek(at + 45).u8() };
  });
  return inLargest(strikes, (at, density, id) => {
    const [list, , ranges] = [index.seek(at).u32(), index.u32(), index.u32()];
    for (let i = 0; i < ranges; i++) {
      const [first, last, offset] = [index.seek(list + 8 * i).u16(), index.u16(), index.u32()];
      if (id < first || id > last) continue;
      const [indexFormat, imageFormat, base] = [index.seek(list + offset).u16(), index.u16(), index.u32()];
      if (imageFormat < WITH_SMALL_METRICS || imageFormat > WITHOUT_METRICS) {
        throw new FileError('unsupported', file, `its colour glyphs are of CBDT's format ${imageFormat}, not PNG`);
      }
      const found = locate(index, indexFormat, id, first);
      if (!found) return undefined;
      data.seek(base + found.start);
      const own = imageFormat === WITH_BIG_METRICS ? BIG_METRICS_BYTES : SMALL_METRICS_BYTES;
      const [height, , left, top] = imageFormat === WITHOUT_METRICS ? (found.metrics ?? [0, 0, 0, 0]) : data.take(own);
      const signed = (byte: number) => (byte << 24) >> 24;
      return { png: data.take(data.u32()), density, left: signed(left), bottom: signed(top) - height };
    }
    return undefined;
  });
}

export function readSbix(tables: Tables, file: string): FindPicture {
  const table = readTable(tables, 'sbix', file);
  const strikes = Array.from({ length: Math.min(MAX_STRIKES, table.seek(4).u32()) }, (_, i) => {
    const at = table.seek(8 + 4 * i).u32();
    return { at, density: table.seek(at).u16() };
  });
  const entryOf = (strike: number, id: number) => {
    const [start, end] = [table.seek(strike + 4 + 4 * id).u32(), table.u32()];
    if (end - start <= 8) return undefined;
    return {
      x: table.seek(strike + start).i16(),
      y: table.i16(),
      type: table.tag(),
      bytes: table.take(end - start - 8),
    };
  };
  return inLargest(strikes, (at, density, id, plain) => {
    const own = entryOf(at, id);
    const entry = own?.type === 'dupe' ? entryOf(at, (own.bytes[0] << 8) | own.bytes[1]) : own;
    if (!entry) return undefined;
    if (entry.type !== 'png ')
      throw new FileError('unsupported', file, `its colour glyphs are of the type "${entry.type}", not PNG`);
    // The offsets count from the bottom left of the outline, or from the origin if there is none.
    return {
      png: entry.bytes,
      density,
      left: entry.x + plain.left * density,
      bottom: entry.y - plain.bottom * density,
    };
  });
}
