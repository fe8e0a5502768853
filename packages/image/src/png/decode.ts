import { FileError } from '@tercet/files';
import { concatenate, inflateChunks, MAX_DEFLATE_RATIO } from '@tercet/files/internal';
import type { ImageFile } from '../header.ts';
import { createImage, type PixelData, type Pixmap } from '../pixmap.ts';
import type { RowProgram } from '../row-program.ts';
import { type Png, readChunks } from './chunks.ts';
import { expander } from './expand.ts';
import { PAETH, unfilter } from './filters.ts';

/** Left, top, and the steps across and down, of Adam7's passes. */
const ADAM7 = [
  [0, 0, 8, 8],
  [4, 0, 8, 8],
  [0, 4, 4, 8],
  [2, 0, 4, 4],
  [0, 2, 2, 4],
  [1, 0, 2, 2],
  [0, 1, 1, 2],
];

function passesOf({ width, height, bits, channels, interlaced }: Png) {
  return (interlaced ? ADAM7 : [[0, 0, 1, 1]])
    .map(([left, top, across, down]) => {
      const [columns, rows] = [Math.ceil((width - left) / across), Math.ceil((height - top) / down)];
      return { left, top, across, down, columns, rows, rowBytes: Math.ceil((columns * channels * bits) / 8) };
    })
    .filter(({ columns, rows }) => columns > 0 && rows > 0);
}

export const depthOf = ({ bits }: Png) => (bits === 16 ? 16 : 8);

export type Pass = ReturnType<typeof passesOf>[number];

/** Stores row `y` of a pass, once the pass's buffer holds it. */
export type WriteRow = (filter: number, y: number) => void;

function rowWriter(png: Png, pass: Pass, data: PixelData, row: Uint8Array): WriteRow {
  const { bits, channels, width } = png;
  const [expand, above] = [expander(png, data), new Uint8Array(pass.rowBytes)];
  return (filter, y) => {
    unfilter(filter, row, above, Math.ceil((channels * bits) / 8));
    expand(row, pass.columns, (pass.top + y * pass.down) * width + pass.left, pass.across);
    above.set(row);
  };
}

type StartPass = (pass: Pass, buffer: Uint8Array) => WriteRow;

/** Takes the inflated data piece by piece, so that it is never held whole. */
function* readRows(png: Png, name: string, startPass: StartPass): Generator<void, void, Uint8Array> {
  let chunk = yield;
  let at = 0;
  for (const pass of passesOf(png)) {
    const row = new Uint8Array(pass.rowBytes);
    const write = startPass(pass, row);
    for (let y = 0; y < pass.rows; y++) {
      let filter = -1;
      for (let filled = 0; filled < pass.rowBytes; ) {
        while (at === chunk.length) [chunk, at] = [yield, 0];
        if (filter < 0) filter = chunk[at++];
        const piece = chunk.subarray(at, at + pass.rowBytes - filled);
        row.set(piece, filled);
        filled += piece.length;
        at += piece.length;
      }
      if (filter > PAETH) throw new FileError('corrupt', name, `a PNG row has the unknown filter ${filter}`);
      write(filter, y);
    }
  }
}

const inflatedSizeOf = (png: Png) => passesOf(png).reduce((sum, pass) => sum + pass.rows * (pass.rowBytes + 1), 0);

export async function inflateRows(png: Png, file: ImageFile, startPass: StartPass): Promise<void> {
  const size = inflatedSizeOf(png);
  const rows = readRows(png, file.name, startPass);
  rows.next();
  const compressed = png.compressed.length === 1 ? png.compressed[0] : concatenate(png.compressed);
  await inflateChunks(compressed, { format: 'zlib', file: file.name, limits: file.limits, size }, (chunk) => {
    file.signal?.throwIfAborted();
    rows.next(chunk);
  });
}

/** Less data than this is decoded in JavaScript before the kernels would have been built. */
const LEAST_PROGRAM_BYTES = 2 ** 16;

/** Data that is over its limit, or far too short, gets no program, and so meets the error in `inflateRows`. */
export async function programOfPng(file: ImageFile, png = readChunks(file)): Promise<RowProgram | undefined> {
  const size = inflatedSizeOf(png);
  const most = Math.min(file.limits.decompressedBytes, MAX_DEFLATE_RATIO * file.bytes.length);
  if (size < LEAST_PROGRAM_BYTES || size > most) return undefined;
  return (await import('./program.ts')).pngProgram(png);
}

/** Samples are kept as they are stored: gamma and colour profiles are not applied, as glTF requires. */
export async function decodePng(file: ImageFile): Promise<Pixmap> {
  const png = readChunks(file);
  const program = await programOfPng(file, png);
  const decoded = program && (await (await import('../rows/decode-rows.ts')).decodeRows(program, file.signal));
  if (decoded) return decoded;
  // The memory is taken only once some data has inflated, so that a header alone costs nothing.
  let image: Pixmap | undefined;
  const allocate = () => (image ??= createImage(png.width, png.height, { depth: depthOf(png) }));
  await inflateRows(png, file, (pass, buffer) => rowWriter(png, pass, allocate().data, buffer));
  return allocate();
}

/** Decodes a small image that is needed at once, such as a glyph. `inflate` gives at most `size` bytes of zlib data. */
export function decodePngSync(file: ImageFile, inflate: (compressed: Uint8Array, size: number) => Uint8Array): Pixmap {
  const png = readChunks(file);
  const image = createImage(png.width, png.height, { depth: depthOf(png) });
  const rows = readRows(png, file.name, (pass, buffer) => rowWriter(png, pass, image.data, buffer));
  rows.next();
  if (rows.next(inflate(concatenate(png.compressed), inflatedSizeOf(png))).done) return image;
  throw new FileError('truncated', file.name, 'the compressed data ends too soon');
}
