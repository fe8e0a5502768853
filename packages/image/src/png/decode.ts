import { FileError } from '@tercet/files';
import { concatenate, inflateChunks, releaseMemory } from '@tercet/files/internal';
import type { ImageFile } from '../header.ts';
import { createImage, type PixelData, type Pixmap } from '../pixmap.ts';
import { PALETTE, type Png, readChunks } from './chunks.ts';
import { expander } from './expand.ts';
import { PAETH, unfilter } from './filters.ts';
import type { RowKernel } from './row-kernel.ts';

/** Less data than this is unfiltered in JavaScript before the kernel would have started. */
const LEAST_KERNEL_BYTES = 2 ** 17;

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

const stepOf = ({ channels, bits }: Png) => Math.ceil((channels * bits) / 8);

/** Stores unfiltered rows of a pass in the image. */
function rowStorer(png: Png, pass: Pass, data: PixelData): (row: Uint8Array, y: number) => void {
  const expand = expander(png, data);
  return (row, y) => expand(row, pass.columns, (pass.top + y * pass.down) * png.width + pass.left, pass.across);
}

function rowWriter(png: Png, pass: Pass, data: PixelData, row: Uint8Array): WriteRow {
  const [store, above] = [rowStorer(png, pass, data), new Uint8Array(pass.rowBytes)];
  return (filter, y) => {
    unfilter(filter, row, above, stepOf(png));
    store(row, y);
    above.set(row);
  };
}

function kernelRowWriter(png: Png, pass: Pass, data: PixelData, row: Uint8Array, kernel: RowKernel): WriteRow {
  if (png.bits !== 8 || png.interlaced || png.colorType === PALETTE || png.transparency) {
    const store = rowStorer(png, pass, data);
    return (filter, y) => store(kernel.unfilter(filter, row), y);
  }
  return (filter, y) => {
    kernel.unfilter(filter, row);
    data.set(kernel.pixels(), 4 * png.width * y);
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
  const options = { format: 'zlib', file: file.name, limits: file.limits, size, transient: true } as const;
  await inflateChunks(compressed, options, (chunk) => {
    file.signal?.throwIfAborted();
    rows.next(chunk);
  });
  if (png.compressed.length > 1 && size >= LEAST_KERNEL_BYTES) releaseMemory(compressed.buffer);
}

/** Samples are kept as they are stored: gamma and colour profiles are not applied, as glTF requires. */
export async function decodePng(file: ImageFile): Promise<Pixmap> {
  const png = readChunks(file);
  // The memory is taken only once some data has inflated, so that a header alone costs nothing.
  let image: Pixmap | undefined;
  const allocate = () => (image ??= createImage(png.width, png.height, { depth: depthOf(png) }));
  const kernels = inflatedSizeOf(png) >= LEAST_KERNEL_BYTES ? await import('./row-kernel.ts') : undefined;
  await inflateRows(png, file, (pass, row) => {
    const [{ data }, kernel] = [allocate(), kernels?.rowKernel(pass.rowBytes, stepOf(png))];
    return kernel ? kernelRowWriter(png, pass, data, row, kernel) : rowWriter(png, pass, data, row);
  });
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
