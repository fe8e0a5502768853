import { concatenate, writeWhole } from '@tercet/files/internal';
import { isOpaque } from '../alpha.ts';
import { checkExtension } from '../extensions.ts';
import { viewOf } from '../header.ts';
import { atDepth, depthOf, type PixelData, type Pixmap } from '../pixmap.ts';
import { RGB, RGBA, SIGNATURE, writeChunk } from './chunks.ts';
import { adler32, deflateBlock, type TokenList, Tokens } from './deflate.ts';
import { filterRow } from './filters.ts';

const BAND_BYTES = 1 << 18;
/** Deflate with a window of 32 KiB, compressed for speed. */
const ZLIB_HEADER = [0x78, 0x01];

/** A row as PNG stores it: three or four channels, high byte first. */
function packRow(samples: PixelData, channels: number, row: Uint8Array): void {
  const wide = samples.BYTES_PER_ELEMENT === 2;
  if (!wide && channels === 4) {
    row.set(samples);
    return;
  }
  for (let i = 0, at = 0; i < samples.length; i += 4) {
    for (let c = i; c < i + channels; c++) {
      if (wide) row[at++] = samples[c] >> 8;
      row[at++] = samples[c];
    }
  }
}

/** Filters a band of rows and finds its tokens, and adds it to the checksum of those before. Bands come in order. */
export type BandReader = (top: number, rows: number, checksum: number) => { checksum: number; tokens: TokenList };

/** Offers a faster way to read an image's bands. */
type FastBands = (image: Pixmap, channels: number, bandRows: number) => BandReader | undefined;

function scriptBands({ width, data }: Pixmap, channels: number, bandRows: number): BandReader {
  const step = channels * data.BYTES_PER_ELEMENT;
  const stride = width * step + 1;
  const band = new Uint8Array(bandRows * stride);
  let [row, above] = [new Uint8Array(stride - 1), new Uint8Array(stride - 1)];
  return (top, rows, checksum) => {
    for (let y = top; y < top + rows; y++) {
      packRow(data.subarray(y * width * 4, (y + 1) * width * 4), channels, row);
      filterRow(row, above, step, band.subarray((y - top) * stride));
      [row, above] = [above, row];
    }
    const filtered = band.subarray(0, rows * stride);
    return { checksum: adler32(checksum, filtered), tokens: new Tokens(filtered) };
  };
}

/** The rows, filtered and compressed a band at a time, as the pieces of one zlib stream. */
export function compressRows(image: Pixmap, channels: number, fastBands?: FastBands): Uint8Array[] {
  const { width, height, data } = image;
  const bandRows = Math.min(height, Math.ceil(BAND_BYTES / (width * channels * data.BYTES_PER_ELEMENT + 1)));
  const readBand = fastBands?.(image, channels, bandRows) ?? scriptBands(image, channels, bandRows);
  const pieces: Uint8Array[] = [];
  for (let top = 0, checksum = 1; top < height; top += bandRows) {
    const last = top + bandRows >= height;
    const band = readBand(top, Math.min(bandRows, height - top), checksum);
    checksum = band.checksum;
    const before = Uint8Array.from(top === 0 ? ZLIB_HEADER : []);
    const after = Uint8Array.from(last ? [checksum >> 24, checksum >> 16, checksum >> 8, checksum] : []);
    pieces.push(concatenate([before, deflateBlock(band.tokens, last), after]));
  }
  return pieces;
}

/** The signature and the header chunk. */
export function fileStart({ width, height }: Pixmap, bits: number, channels: number): Uint8Array[] {
  const header = new Uint8Array(13);
  viewOf(header).setUint32(0, width);
  viewOf(header).setUint32(4, height);
  header.set([bits, channels === 4 ? RGBA : RGB], 8);
  return [Uint8Array.from(SIGNATURE, (character) => character.charCodeAt(0)), writeChunk('IHDR', header)];
}

function encode(image: Pixmap, fastBands?: FastBands): Uint8Array<ArrayBuffer> {
  const bits = depthOf(image) === 8 ? 8 : 16;
  const stored = atDepth(image, bits);
  const channels = isOpaque(stored) ? 3 : 4;
  return concatenate([
    ...fileStart(image, bits, channels),
    ...compressRows(stored, channels, fastBands).map((piece) => writeChunk('IDAT', piece)),
    writeChunk('IEND', new Uint8Array()),
  ]);
}

/** Encodes at the image's own depth; floats are clamped to 16 bits. The same pixels give the same bytes everywhere. */
export function encodePng(image: Pixmap): Uint8Array<ArrayBuffer> {
  return encode(image);
}

/** Gives the same bytes as `encodePng`, and for a large 8-bit image gives them sooner, with code that loads on demand. */
export async function encodePngAsync(image: Pixmap): Promise<Uint8Array<ArrayBuffer>> {
  if (depthOf(image) !== 8 || image.data.length < BAND_BYTES) return encode(image);
  // The caller may change the image once this has returned its promise.
  const copy = { width: image.width, height: image.height, data: new Uint8Array(image.data) };
  return encode(copy, (await import('./band-kernel.ts')).kernelBands);
}

/**
 * Writes a PNG file, whole or not at all, and makes its folder if need be. In a page, use `encodePng`.
 *
 * @example
 * await savePng('robot.png', await renderer.readPixels());
 */
export async function savePng(path: string | URL, image: Pixmap): Promise<void> {
  checkExtension(path, 'png');
  await writeWhole(path, await encodePngAsync(image));
}
