/** Truevision's TGA format: a header, perhaps a palette, and then pixels that are plain or run-length encoded. */
import { FileError } from '@tercet/files';
import { checkLimit } from '@tercet/files/internal';
import { unpremultiply } from '../alpha.ts';
import { checkClaimedSize, type ImageFile, spells, viewOf } from '../header.ts';
import { createImage, type Pixmap } from '../pixmap.ts';
import {
  ARGB_1555,
  ARGB_8888,
  fillUnusedAlpha,
  RGB_555,
  RGB_888,
  type Unpack,
  unpackBitFields,
  unpackIndices,
} from './packed-pixels.ts';
import { COLOR_MAPPED, GREY, RUN_LENGTH_BIT, TGA_HEADER_BYTES } from './tga-signature.ts';

/** The parts of the header's last byte, the image descriptor. */
const ALPHA_BITS = 0x0f;
const RIGHT_TO_LEFT = 0x10;
const TOP_TO_BOTTOM = 0x20;
const INTERLEAVED = 0xc0;
/** The most pixels that one packet can stand for. */
const MAX_RUN = 128;
const PACKETS_PER_STEP = 1024;
const FOOTER_BYTES = 26;
/** Where the attributes type stands in the extension area of a TGA 2.0 file. */
const ATTRIBUTES_TYPE_OFFSET = 494;

const truncated = (name: string) => new FileError('truncated', name, 'the TGA file ends too soon');

/** What a TGA 2.0 file says that its fourth channel holds. An older file does not say, and is taken to hold alpha. */
function alphaKindOf(bytes: Uint8Array): 'none' | 'straight' | 'premultiplied' {
  const footer = bytes.length - FOOTER_BYTES;
  const extension =
    footer >= 0 && spells(bytes, 'TRUEVISION-XFILE', footer + 8) && viewOf(bytes).getUint32(footer, true);
  const type = extension ? bytes[extension + ATTRIBUTES_TYPE_OFFSET] : undefined;
  // Types 1 and 2 mark data that is not alpha. Type 0 is no evidence: programs leave it there beside real alpha.
  return type === 1 || type === 2 ? 'none' : type === 4 ? 'premultiplied' : 'straight';
}

function unpackColors(bits: number, descriptor: number, hasAlpha: boolean): Unpack {
  // The top bit of a 16-bit pixel is often junk, so it counts only if the header says so.
  if (bits <= 16) return unpackBitFields(2, hasAlpha && bits === 16 && descriptor & ALPHA_BITS ? ARGB_1555 : RGB_555);
  return unpackBitFields(bits / 8, hasAlpha && bits === 32 ? ARGB_8888 : RGB_888);
}

/** Expands packets into `length` bytes of plain pixels. A packet may run on from one row into the next. */
function* expandRuns(
  { bytes, name }: ImageFile,
  at: number,
  pixelBytes: number,
  length: number,
): Generator<void, Uint8Array> {
  const plain = new Uint8Array(length);
  for (let to = 0, packet = 1; to < length; packet++) {
    if (packet % PACKETS_PER_STEP === 0) yield;
    const isRun = bytes[at] >= MAX_RUN;
    const end = Math.min(length, to + ((bytes[at++] % MAX_RUN) + 1) * pixelBytes);
    const literalEnd = isRun ? to + pixelBytes : end;
    if (!(at + literalEnd - to <= bytes.length)) throw truncated(name);
    while (to < literalEnd) plain[to++] = bytes[at++];
    for (; to < end; to++) plain[to] = plain[to - pixelBytes];
  }
  return plain;
}

/** Reads a file that `looksLikeTga` has accepted. It yields between rows, so that it can be stopped. */
export function* decodeTga(file: ImageFile): Generator<void, Pixmap<Uint8Array>> {
  const { bytes, name } = file;
  const view = viewOf(bytes);
  const [type, isEncoded] = [bytes[2] & ~RUN_LENGTH_BIT, bytes[2] & RUN_LENGTH_BIT];
  const [firstEntry, entries, entryBits] = [view.getUint16(3, true), bytes[1] && view.getUint16(5, true), bytes[7]];
  const [width, height, bits, descriptor] = [view.getUint16(12, true), view.getUint16(14, true), bytes[16], bytes[17]];
  if (descriptor & INTERLEAVED) throw new FileError('unsupported', name, 'the TGA image has interleaved rows');
  checkClaimedSize(file, width, height);

  const paletteStart = TGA_HEADER_BYTES + bytes[0];
  const start = paletteStart + entries * Math.ceil(entryBits / 8);
  const pixelBytes = Math.ceil(bits / 8);
  const plainBytes = width * height * pixelBytes;
  const leastBytes = isEncoded ? Math.ceil((width * height) / MAX_RUN) * (1 + pixelBytes) : plainBytes;
  if (start + leastBytes > bytes.length) throw truncated(name);
  if (isEncoded) checkLimit(file.limits, 'decompressedBytes', plainBytes, name);
  const plain = isEncoded ? yield* expandRuns(file, start, pixelBytes, plainBytes) : bytes.subarray(start);

  const alphaKind = alphaKindOf(bytes);
  const hasAlpha = alphaKind !== 'none';
  let unpack: Unpack;
  if (type === COLOR_MAPPED) {
    const palette = new Uint8Array(4 * (firstEntry + entries));
    unpackColors(entryBits, descriptor, hasAlpha)(bytes, paletteStart, palette.subarray(4 * firstEntry));
    unpack = unpackIndices(bits, palette);
  } else if (type === GREY) unpack = unpackBitFields(pixelBytes, [0xff, 0xff, 0xff, hasAlpha && bits > 8 ? 0xff00 : 0]);
  else unpack = unpackColors(bits, descriptor, hasAlpha);

  const image = createImage(width, height);
  for (let row = 0; row < height; row++) {
    const to = 4 * width * (descriptor & TOP_TO_BOTTOM ? row : height - 1 - row);
    unpack(plain, row * width * pixelBytes, image.data.subarray(to, to + 4 * width));
    if (descriptor & RIGHT_TO_LEFT) new Uint32Array(image.data.buffer, to, width).reverse();
    yield;
  }
  fillUnusedAlpha(image.data);
  return alphaKind === 'premultiplied' ? unpremultiply(image) : image;
}
