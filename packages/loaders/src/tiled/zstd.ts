import { FileError } from '@tercet/files';
import { concatenate, messageOf } from '@tercet/files/internal';
import { Decompress } from 'fzstd';
import type { Reading } from '../reading/reading.ts';

const MAGIC = 0xfd2fb528;
/** The window that the format asks every decoder to support. */
const USUAL_WINDOW = 2 ** 23;

/** The window size that the first frame asks for, and where that frame ends. The headers are those of RFC 8878. */
function measureFrame(bytes: Uint8Array): { window: number; end: number } {
  const little = (at: number, count: number) =>
    bytes.subarray(at, at + count).reduceRight((sum, byte) => 256 * sum + byte, 0);
  if (little(0, 4) !== MAGIC) throw new Error('it is not Zstandard');
  const flags = bytes[4];
  const singleSegment = (flags >> 5) & 1;
  const sizeBytes = [singleSegment, 2, 4, 8][flags >> 6];
  let at = 6 - singleSegment + [0, 1, 2, 4][flags & 3];
  const window = singleSegment ? little(at, sizeBytes) : 2 ** (10 + (bytes[5] >> 3));
  at += sizeBytes;
  for (let last = false; !last && at <= bytes.length; ) {
    const header = little(at, 3);
    const isRun = ((header >> 1) & 3) === 1;
    last = (header & 1) === 1;
    at += 3 + (isRun ? 1 : header >> 3);
  }
  return { window, end: at + (flags & 4) };
}

/** Decompresses one frame. The decoder would take whatever memory a header asks for, so that is checked first. */
export function unzstd(bytes: Uint8Array, size: number, reading: Reading): Uint8Array {
  reading.checkLimit('decompressedBytes', size);
  const chunks: Uint8Array[] = [];
  let total = 0;
  try {
    const { window, end } = measureFrame(bytes);
    if (end > bytes.length) throw reading.fault('truncated', 'the compressed data ends too soon');
    if (window > Math.max(2 * size, USUAL_WINDOW)) throw new Error('its window is far larger than its content');
    new Decompress((chunk) => {
      total += chunk.length;
      if (total > size) throw reading.corrupt(`the data is longer than its ${size} bytes`);
      chunks.push(chunk);
    }).push(bytes.subarray(0, end), true);
  } catch (error) {
    throw error instanceof FileError ? error : reading.corrupt(`the compressed data is damaged (${messageOf(error)})`);
  }
  return concatenate(chunks);
}
