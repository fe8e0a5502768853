import { concatenate, writeWhole } from '@tercet/files/internal';
import { zlibSync } from 'fflate';
import { viewOf } from '../header.ts';
import { atDepth, depthOf, fullScale, type PixelData, type Pixmap } from '../pixmap.ts';
import { RGB, RGBA, SIGNATURE, writeChunk } from './chunks.ts';
import { filterRow } from './filters.ts';

function hasTransparency(data: PixelData, opaque: number): boolean {
  for (let i = 3; i < data.length; i += 4) if (data[i] !== opaque) return true;
  return false;
}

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

/**
 * Encodes at the image's own depth; floats are clamped to 16 bits. The same pixels give the same bytes on every
 * machine, which is why this does not use the platform's zlib.
 */
export function encodePng(image: Pixmap): Uint8Array<ArrayBuffer> {
  const bits = depthOf(image) === 8 ? 8 : 16;
  const stored = atDepth(image, bits);
  const { width, height, data } = stored;
  const channels = hasTransparency(data, fullScale(stored)) ? 4 : 3;
  const step = (channels * bits) / 8;
  const rowBytes = width * step;
  const filtered = new Uint8Array((rowBytes + 1) * height);
  let [row, above] = [new Uint8Array(rowBytes), new Uint8Array(rowBytes)];
  for (let y = 0; y < height; y++) {
    packRow(data.subarray(y * width * 4, (y + 1) * width * 4), channels, row);
    filterRow(row, above, step, filtered.subarray(y * (rowBytes + 1)));
    [row, above] = [above, row];
  }
  const header = new Uint8Array(13);
  viewOf(header).setUint32(0, width);
  viewOf(header).setUint32(4, height);
  header.set([bits, channels === 4 ? RGBA : RGB], 8);
  return concatenate([
    Uint8Array.from(SIGNATURE, (character) => character.charCodeAt(0)),
    writeChunk('IHDR', header),
    writeChunk('IDAT', zlibSync(filtered, { level: 3 })),
    writeChunk('IEND', new Uint8Array()),
  ]);
}

/**
 * Writes a PNG file, whole or not at all, and makes its folder if need be. In a page, use `encodePng`.
 *
 * @example
 * await savePng('robot.png', await renderer.readPixels());
 */
export async function savePng(path: string | URL, image: Pixmap): Promise<void> {
  await writeWhole(path, encodePng(image));
}
