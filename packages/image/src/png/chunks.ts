import { FileError } from '@tercet/files';
import { checkClaimedSize, type ImageFile, spells, viewOf } from '../header.ts';

export const SIGNATURE = '\x89PNG\r\n\x1a\n';
export const GREY = 0;
export const RGB = 2;
export const PALETTE = 3;
export const GREY_ALPHA = 4;
export const RGBA = 6;

const COLOR_TYPES: Readonly<Record<number, { channels: number; bits: readonly number[] }>> = {
  0: { channels: 1, bits: [1, 2, 4, 8, 16] },
  2: { channels: 3, bits: [8, 16] },
  3: { channels: 1, bits: [1, 2, 4, 8] },
  4: { channels: 2, bits: [8, 16] },
  6: { channels: 4, bits: [8, 16] },
};

export interface PngHeader {
  readonly width: number;
  readonly height: number;
  /** The bits in one sample. */
  readonly bits: number;
  readonly colorType: number;
  readonly channels: number;
  readonly interlaced: boolean;
}

export interface Png extends PngHeader {
  palette?: Uint8Array;
  transparency?: Uint8Array;
  readonly compressed: Uint8Array[];
}

let crcTable: Int32Array | undefined;

/** `before` is the checksum of what precedes these bytes. */
export function crc32(bytes: Uint8Array, before = 0): number {
  const native = globalThis.process?.getBuiltinModule?.('node:zlib').crc32;
  if (native) return native(bytes, before);
  crcTable ??= Int32Array.from({ length: 256 }, (_, value) => {
    for (let bit = 0; bit < 8; bit++) value = (value >>> 1) ^ (value & 1 ? 0xedb88320 : 0);
    return value;
  });
  let crc = ~before;
  for (let i = 0; i < bytes.length; i++) crc = crcTable[(crc ^ bytes[i]) & 255] ^ (crc >>> 8);
  return ~crc >>> 0;
}

/** Length, type, content and checksum. */
export function writeChunk(type: string, content: Uint8Array): Uint8Array {
  const chunk = new Uint8Array(content.length + 12);
  viewOf(chunk).setUint32(0, content.length);
  chunk.set(new TextEncoder().encode(type), 4);
  chunk.set(content, 8);
  viewOf(chunk).setUint32(content.length + 8, crc32(chunk.subarray(4, -4)));
  return chunk;
}

function readHeader(file: ImageFile, content: Uint8Array): Png {
  const corrupt = (reason: string) => new FileError('corrupt', file.name, `the PNG header ${reason}`);
  if (content.length !== 13) throw corrupt('has the wrong length');
  const [width, height] = [viewOf(content).getUint32(0), viewOf(content).getUint32(4)];
  const [bits, colorType, compression, filter, interlace] = content.subarray(8);
  const kind = COLOR_TYPES[colorType];
  if (!kind?.bits.includes(bits)) throw corrupt(`asks for colour type ${colorType} at ${bits} bits`);
  if (compression !== 0 || filter !== 0 || interlace > 1) throw corrupt('names an unknown method');
  checkClaimedSize(file, width, height);
  return { width, height, bits, colorType, channels: kind.channels, interlaced: interlace === 1, compressed: [] };
}

/** Walks and checks the chunks. Those that do not change the samples are skipped unread. */
export function readChunks(file: ImageFile): Png {
  const { bytes, name } = file;
  const corrupt = (reason: string) => new FileError('corrupt', name, reason);
  if (bytes.length >= 8 && !spells(bytes, SIGNATURE))
    throw corrupt('the PNG signature is damaged, as by a text transfer');
  const view = viewOf(bytes);
  let png: Png | undefined;
  for (let at = 8, end = 0; ; at = end + 4) {
    end = at + 12 > bytes.length ? bytes.length : at + 8 + view.getUint32(at);
    if (end + 4 > bytes.length) throw new FileError('truncated', name, 'the PNG file ends too soon');
    const type = String.fromCharCode(...bytes.subarray(at + 4, at + 8));
    if (png && /^[a-z][a-zA-Z]{3}$/.test(type) && type !== 'tRNS') continue;
    if (crc32(bytes.subarray(at + 4, end)) !== view.getUint32(end)) throw corrupt(`the PNG chunk ${type} is damaged`);
    const content = bytes.subarray(at + 8, end);
    if (!png && type === 'IHDR') png = readHeader(file, content);
    else if (!png) throw corrupt(`the PNG file starts with ${type}, not with its header`);
    else if (type === 'IDAT') png.compressed.push(content);
    else if (type === 'PLTE') png.palette = content;
    else if (type === 'tRNS') png.transparency = content;
    else if (type === 'IEND') break;
    else throw corrupt(`the PNG file has an unexpected ${type} chunk`);
  }
  if (png.compressed.length === 0) throw corrupt('the PNG file has no image data');
  if (png.colorType === PALETTE && !png.palette?.length) throw corrupt('the PNG file has no palette');
  return png;
}
