import { FileError } from '@tercet/files';
import { messageOf } from '@tercet/files/internal';
import type { ImageFile } from '../header.ts';
import type { Pixmap } from '../pixmap.ts';
import { readKtx2Header } from './container.ts';
import { transcode } from './transcoder.ts';

/** Moves green back from alpha, and gives blue the value that makes a unit normal of the three. */
function expandTwoChannels(data: Uint8Array): void {
  for (let at = 0; at < data.length; at += 4) {
    const x = data[at] / 127.5 - 1;
    const y = data[at + 3] / 127.5 - 1;
    data[at + 1] = data[at + 3];
    data[at + 2] = 128 + 127.5 * Math.sqrt(Math.max(0, 1 - x * x - y * y));
    data[at + 3] = 255;
  }
}

/** Decodes the largest mip level of a Basis Universal texture. Renderers make the other levels themselves. */
export async function decodeKtx2(file: ImageFile): Promise<Pixmap> {
  const { width, height, hasTwoChannels } = readKtx2Header(file);
  const data = await transcode(file, { width, height }).catch((cause) => {
    const reason = `its decoder, basis_transcoder.wasm, could not be loaded (${messageOf(cause)})`;
    throw new FileError('unreadable', file.name, reason, { cause });
  });
  if (!data) throw new FileError('corrupt', file.name, 'the KTX2 data is damaged');
  if (hasTwoChannels) expandTwoChannels(data);
  return { width, height, data };
}
