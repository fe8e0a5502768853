/** WOFF 2.0, after the W3C's recommendation. Decoders that exist as libraries put no bound on what a file grows to. */
import { FileError } from '@tercet/files';
import { checkLimit, messageOf, type OpenFile } from '@tercet/files/internal';
import { ByteReader } from './byte-reader.ts';
import { ADVANCE_COUNT_AT, LONG_OFFSETS_AT, readTable } from './check-tables.ts';
import type { Tables } from './sfnt.ts';
import { rebuildGlyphs } from './woff2-glyphs.ts';

/** The tags that a number stands for, four letters each. */
const KNOWN_TAGS =
  'cmapheadhheahmtxmaxpnameOS/2postcvt fpgmglyflocaprepCFF VORGEBDTEBLCgasphdmxkernLTSHPCLTVDMXvheavmtxBASEGDEFGPOS' +
  'GSUBEBSCJSTFMATHCBDTCBLCCOLRCPALSVG sbixacntavarbdatblocbslncvarfdscfeatfmtxfvargvarhstyjustlcarmortmorxopbdprop' +
  'trakZapfSilfGlatGlocFeatSill';
const OWN_TAG = 63;
const HEADER_BYTES = 48;

function readBase128(reader: ByteReader): number {
  let value = 0;
  for (let i = 0, byte = 0x80; i < 5 && byte & 0x80; i++) {
    byte = reader.u8();
    value = value * 128 + (byte & 0x7f);
  }
  return value;
}

function readEntry(reader: ByteReader) {
  const flags = reader.u8();
  const known = flags & OWN_TAG;
  const tag = known === OWN_TAG ? reader.tag() : KNOWN_TAGS.slice(4 * known, 4 * known + 4);
  const transformed = flags >> 6 !== (tag === 'glyf' || tag === 'loca' ? 3 : 0);
  const original = readBase128(reader);
  return { tag, transformed, length: transformed ? readBase128(reader) : original };
}

async function decompress(bytes: Uint8Array, size: number, file: string): Promise<Uint8Array> {
  const zlib = globalThis.process?.getBuiltinModule?.('node:zlib');
  const decode = zlib
    ? () => zlib.brotliDecompressSync(bytes, { maxOutputLength: size })
    : (await import('brotli-lib/decode')).brotliDecode.bind(undefined, bytes, size);
  try {
    const { buffer, byteOffset, length } = decode();
    return new Uint8Array(buffer, byteOffset, length);
  } catch (cause) {
    throw new FileError('corrupt', file, `the compressed data is damaged (${messageOf(cause)})`, { cause });
  }
}

/** Puts back the left side bearings that were left out for being equal to the glyphs' left edges. */
function rebuildMetrics(tables: Tables, lefts: Int16Array, file: string): Uint8Array {
  const reader = readTable(tables, 'hmtx', file);
  const count = Math.min(lefts.length, readTable(tables, 'hhea', file).seek(ADVANCE_COUNT_AT).u16());
  const flags = reader.u8();
  const view = new DataView(new ArrayBuffer(2 * (count + lefts.length)));
  for (let i = 0; i < count; i++) view.setUint16(4 * i, reader.u16());
  for (let i = 0; i < lefts.length; i++) {
    const isLeftOut = flags & (i < count ? 1 : 2);
    view.setInt16(i < count ? 4 * i + 2 : 2 * (count + i), isLeftOut ? lefts[i] : reader.i16());
  }
  return new Uint8Array(view.buffer);
}

export async function readWoff2({ bytes, name, limits }: OpenFile): Promise<Tables> {
  const reader = new ByteReader(bytes, name, 'the file');
  if (reader.seek(4).tag() === 'ttcf') throw new FileError('unsupported', name, 'is a collection in WOFF2; use a TTC');
  const count = reader.seek(12).u16();
  const compressedBytes = reader.seek(20).u32();
  reader.seek(HEADER_BYTES);
  const entries = Array.from({ length: count }, () => readEntry(reader));
  const size = entries.reduce((sum, { length }) => sum + length, 0);
  checkLimit(limits, 'fontBytes', size, name);
  const data = new ByteReader(await decompress(reader.take(compressedBytes), size, name), name, 'the compressed data');
  const tables: Tables = new Map(entries.map(({ tag, length }) => [tag, data.take(length)]));
  const isTransformed = (tag: string) => entries.some((entry) => entry.tag === tag && entry.transformed);
  if (!isTransformed('glyf')) return tables;
  const { glyf, loca, lefts } = rebuildGlyphs(readTable(tables, 'glyf', name), name, limits);
  readTable(tables, 'head', name).seek(LONG_OFFSETS_AT).take(2).set([0, 1]);
  if (isTransformed('hmtx')) tables.set('hmtx', rebuildMetrics(tables, lefts, name));
  return tables.set('glyf', glyf).set('loca', loca);
}
