/** The bitmap format of Windows and OS/2: two headers, perhaps bit fields or a palette, and then rows of pixels. */
import { FileError } from '@tercet/files';
import { checkLimit } from '@tercet/files/internal';
import { checkClaimedSize, type ImageFile, viewOf } from '../header.ts';
import { createImage, type Pixmap } from '../pixmap.ts';
import {
  ARGB_8888,
  type BitFields,
  copyEntry,
  fillUnusedAlpha,
  RGB_555,
  RGB_888,
  unpackBitFields,
  unpackIndices,
} from './packed-pixels.ts';

const FILE_HEADER_BYTES = 14;
/** The sizes that tell the kinds of second header apart. */
const CORE_HEADER = 12;
const INFO_HEADER = 40;
const INFO_HEADER_WITH_ALPHA = 56;
const OS2_HEADER = 64;
const HEADER_SIZES = [CORE_HEADER, 16, INFO_HEADER, 52, INFO_HEADER_WITH_ALPHA, OS2_HEADER, 108, 124];

/** The kinds of compression. */
const PLAIN = 0;
const RLE_8 = 1;
const RLE_4 = 2;
const BIT_FIELDS = 3;
const ALPHA_BIT_FIELDS = 6;
/** For each kind of compression, the bits that a pixel may have. */
const DEPTHS: Readonly<Record<number, readonly number[]>> = {
  [PLAIN]: [1, 2, 4, 8, 16, 24, 32],
  [RLE_8]: [8],
  [RLE_4]: [4],
  [BIT_FIELDS]: [16, 24, 32],
  [ALPHA_BIT_FIELDS]: [16, 32],
};

/** The escapes of run-length encoding, each of which follows a count of zero. */
const END_OF_ROW = 0;
const END_OF_IMAGE = 1;
const SKIP = 2;

const truncated = (name: string) => new FileError('truncated', name, 'the BMP file ends too soon');

function readHeader(file: ImageFile) {
  const { bytes, name } = file;
  const view = viewOf(bytes);
  if (bytes.length < FILE_HEADER_BYTES + 4) throw truncated(name);
  const size = view.getUint32(FILE_HEADER_BYTES, true);
  if (!HEADER_SIZES.includes(size)) throw new FileError('corrupt', name, `no BMP header is ${size} bytes long`);
  if (bytes.length < FILE_HEADER_BYTES + size) throw truncated(name);
  const isCore = size === CORE_HEADER;
  const width = isCore ? view.getUint16(18, true) : view.getInt32(18, true);
  const height = isCore ? view.getUint16(20, true) : view.getInt32(22, true);
  const bits = view.getUint16(isCore ? 24 : 28, true);
  const compression = size < INFO_HEADER ? PLAIN : view.getUint32(30, true);
  // OS/2 gives the numbers from 3 up to other kinds of compression.
  if (!DEPTHS[compression]?.includes(bits) || (size === OS2_HEADER && compression >= BIT_FIELDS)) {
    throw new FileError('unsupported', name, `the BMP image has ${bits} bits a pixel and compression ${compression}`);
  }
  checkClaimedSize(file, width, Math.abs(height));
  const entries = (size >= INFO_HEADER && view.getUint32(46, true)) || 2 ** bits;
  const start = view.getUint32(10, true);
  if (start < FILE_HEADER_BYTES + size) throw new FileError('corrupt', name, 'the BMP pixels begin inside the header');
  if (start > bytes.length) throw truncated(name);
  return { size, width, height: Math.abs(height), isTopDown: height < 0, bits, compression, entries, start };
}

type Header = ReturnType<typeof readHeader>;

function readPalette({ bytes }: ImageFile, { size, bits, entries, start }: Header): Uint8Array {
  const entryBytes = size === CORE_HEADER ? 3 : 4;
  const at = FILE_HEADER_BYTES + size;
  const palette = new Uint8Array(4 * Math.min(entries, 2 ** bits, Math.floor((start - at) / entryBytes)));
  unpackBitFields(entryBytes, RGB_888)(bytes, at, palette);
  return palette;
}

function readBitFields({ bytes, name }: ImageFile, { size, bits, compression }: Header): BitFields {
  if (compression === PLAIN) return bits === 16 ? RGB_555 : bits === 24 ? RGB_888 : ARGB_8888;
  // The masks stand in the same place whether they are part of the header or follow it.
  const at = FILE_HEADER_BYTES + INFO_HEADER;
  const hasAlpha = compression === ALPHA_BIT_FIELDS || size >= INFO_HEADER_WITH_ALPHA;
  if (at + (hasAlpha ? 16 : 12) > bytes.length) throw truncated(name);
  const mask = (channel: number) => (viewOf(bytes).getUint32(at + 4 * channel, true) % 2 ** bits) >>> 0;
  return [mask(0), mask(1), mask(2), hasAlpha ? mask(3) : 0];
}

/** Draws run-length encoded indices. Pixels that the runs skip stay transparent, and runs are cut at a row's end. */
function* drawRuns(file: ImageFile, header: Header, rgba: Uint8Array): Generator<void, void> {
  const { bytes, name } = file;
  const { width, height, bits, isTopDown } = header;
  const palette = readPalette(file, header);
  let [x, y] = [0, 0];
  /** Draws the next pixel from a byte, which holds two indices if they have four bits. */
  const draw = (byte: number, place: number) => {
    const index = bits === 8 ? byte : place & 1 ? byte & 15 : byte >> 4;
    if (x < width) copyEntry(palette, index, rgba, 4 * ((isTopDown ? y : height - 1 - y) * width + x++));
  };
  for (let at = header.start; y < height && !(y === height - 1 && x >= width); ) {
    const [count, value] = [bytes[at++], bytes[at++]];
    // A stretch of literal indices is padded to an even number of bytes.
    const following = count > 0 || value < SKIP ? 0 : value === SKIP ? 2 : 2 * Math.ceil((value * bits) / 16);
    if (!(at + following <= bytes.length)) throw truncated(name);
    if (count > 0) for (let i = 0; i < count && x < width; i++) draw(value, i);
    else if (value === END_OF_IMAGE) return;
    else if (value === END_OF_ROW) [x, y] = [0, y + 1];
    else if (value === SKIP) [x, y] = [x + bytes[at], y + bytes[at + 1]];
    else for (let i = 0; i < value; i++) draw(bytes[at + ((i * bits) >> 3)], i);
    at += following;
    if (count === 0 && value === END_OF_ROW) yield;
  }
}

/** It yields between rows, so that it can be stopped. */
export function* decodeBmp(file: ImageFile): Generator<void, Pixmap<Uint8Array>> {
  const { bytes, name } = file;
  const header = readHeader(file);
  const { width, height, bits, compression, start } = header;
  if (compression === RLE_8 || compression === RLE_4) {
    checkLimit(file.limits, 'decompressedBytes', 4 * width * height, name);
    const image = createImage(width, height);
    yield* drawRuns(file, header, image.data);
    return image;
  }
  // Rows are padded to whole words of four bytes, but some programs do not pad the last.
  const stride = 4 * Math.ceil((width * bits) / 32);
  if (start + stride * (height - 1) + Math.ceil((width * bits) / 8) > bytes.length) throw truncated(name);
  const unpack =
    bits <= 8 ? unpackIndices(bits, readPalette(file, header)) : unpackBitFields(bits / 8, readBitFields(file, header));
  const image = createImage(width, height);
  for (let row = 0; row < height; row++) {
    const to = 4 * width * (header.isTopDown ? row : height - 1 - row);
    unpack(bytes, start + row * stride, image.data.subarray(to, to + 4 * width));
    yield;
  }
  fillUnusedAlpha(image.data);
  return image;
}
