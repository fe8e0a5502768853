import { concatenate, inflateChunks } from '@tercet/files/internal';
import type { Reading } from '../reading/reading.ts';

/** The content of the gzip file that is being read. */
export async function gunzip(reading: Reading): Promise<Uint8Array> {
  const { bytes, name, limits } = reading.file;
  const expand = (keep: boolean) => {
    const chunks: Uint8Array[] = [];
    let total = 0;
    const inflating = inflateChunks(bytes, { format: 'gzip', file: name, limits }, (chunk) => {
      reading.signal?.throwIfAborted();
      total += chunk.length;
      reading.checkLimit('fileBytes', total);
      if (keep) chunks.push(chunk);
    });
    return inflating.finally(() => reading.signal?.throwIfAborted()).then(() => chunks);
  };
  // The last four bytes are the size, unless the file was cut short. Expanding it without keeping the result tells
  // a file that is too large from one that is cut, and takes no memory.
  const declared =
    bytes.length < 4 ? 0 : new DataView(bytes.buffer, bytes.byteOffset).getUint32(bytes.length - 4, true);
  if (declared > Math.min(limits.fileBytes, limits.decompressedBytes)) await expand(false);
  const content = concatenate(await expand(true));
  reading.spend('decompressedBytes', content.length);
  return content;
}
