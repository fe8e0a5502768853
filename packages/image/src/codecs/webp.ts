import { FileError } from '@tercet/files';
import { checkClaimedSize, type ImageFile, spells, viewOf } from '../header.ts';
import type { Pixmap } from '../pixmap.ts';
import { type Codec, decodeWith } from './wasm-codec.ts';

const LIBWEBP: Codec = {
  path: '@jsquash/webp/codec/dec/webp_dec',
  load: () => import('@jsquash/webp/codec/dec/webp_dec.js'),
  extra: [],
};

const ANIMATION_FLAG = 2;
const FOURTEEN_BITS = 0x3fff;

/** The size in the first chunk, which is a lossy picture, a lossless one or the extended header. */
function readSize({ bytes, name }: ImageFile): [number, number] {
  const view = viewOf(bytes);
  const headerBytes = spells(bytes, 'VP8L', 12) ? 25 : 30;
  if (bytes.length < headerBytes || view.getUint32(4, true) + 8 > bytes.length) {
    throw new FileError('truncated', name, 'the WebP file ends too soon');
  }
  if (spells(bytes, 'VP8 ', 12)) {
    return [view.getUint16(26, true) & FOURTEEN_BITS, view.getUint16(28, true) & FOURTEEN_BITS];
  }
  if (spells(bytes, 'VP8L', 12)) {
    const bits = view.getUint32(21, true);
    return [(bits & FOURTEEN_BITS) + 1, ((bits >> 14) & FOURTEEN_BITS) + 1];
  }
  if (!spells(bytes, 'VP8X', 12)) throw new FileError('corrupt', name, 'the WebP file starts with an unknown chunk');
  if (bytes[20] & ANIMATION_FLAG) throw new FileError('unsupported', name, 'animated WebP files are not supported');
  return [(view.getUint32(23, true) >>> 8) + 1, (view.getUint32(26, true) >>> 8) + 1];
}

export async function decodeWebp(file: ImageFile): Promise<Pixmap> {
  const [width, height] = readSize(file);
  checkClaimedSize(file, width, height);
  const { data } = await decodeWith(LIBWEBP, file, { width, height });
  if (!data) throw new FileError('corrupt', file.name, 'the WebP data is damaged');
  return { width, height, data };
}
