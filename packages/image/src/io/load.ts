import { FileError, type FileSource, type ReadOptions } from '@tercet/files';
import { openFile, Pacer } from '@tercet/files/internal';
import { looksLikeTga } from '../codecs/tga-signature.ts';
import { type ImageFile, spells } from '../header.ts';
import type { Pixmap } from '../pixmap.ts';

export interface LoadImageOptions extends ReadOptions {
  /** Whether to turn a JPEG upright by its Exif orientation, as photo viewers do. By default its pixels come as stored. */
  readonly exifOrientation?: boolean | undefined;
}

/** What is often mistaken for an image that we read: its name, its signature and where that stands. */
const OTHER_FORMATS: readonly (readonly [string, string, number?])[] = [
  ['a GIF', 'GIF8'],
  ['a TIFF', 'II*\0'],
  ['a TIFF', 'MM\0*'],
  ['a DDS texture', 'DDS '],
  ['a KTX 1 texture', 'KTX ', 1],
  ['an OpenEXR image', 'v/1\x01'],
  ['an AVIF, HEIF or video file', 'ftyp', 4],
  ['a Git LFS pointer', 'version https://git-lfs'],
  ['HTML, SVG or XML', '<'],
];

async function decodeByContent(file: ImageFile): Promise<Pixmap> {
  const { bytes, name } = file;
  if (bytes.length === 0) throw new FileError('empty', name, 'the file is empty');
  if (spells(bytes, 'PNG', 1)) return (await import('../png/decode.ts')).decodePng(file);
  if (spells(bytes, '\xff\xd8')) return (await import('../codecs/jpeg.ts')).decodeJpeg(file);
  if (spells(bytes, 'RIFF') && spells(bytes, 'WEBP', 8)) return (await import('../codecs/webp.ts')).decodeWebp(file);
  if (spells(bytes, 'KTX 20', 1)) return (await import('../ktx2/decode.ts')).decodeKtx2(file);
  if (spells(bytes, '#?')) return (await import('../codecs/radiance.ts')).decodeRadiance(file);
  if (spells(bytes, 'BM')) return new Pacer(file.signal).run((await import('../codecs/bmp.ts')).decodeBmp(file));
  if (looksLikeTga(bytes)) return new Pacer(file.signal).run((await import('../codecs/tga.ts')).decodeTga(file));
  const other = OTHER_FORMATS.find(([, signature, at]) => spells(bytes, signature, at))?.[0];
  throw new FileError(
    'unsupported',
    name,
    `is ${other ? `${other}, ` : ''}not a PNG, JPEG, WebP, TGA, BMP, KTX2 or Radiance image`,
  );
}

export function decodeImageFile(file: ImageFile): Promise<Pixmap> {
  // A decoder that is stopped fails in words of its own, which the signal's reason replaces.
  return decodeByContent(file).finally(() => file.signal?.throwIfAborted());
}

/**
 * Reads a PNG, JPEG, WebP, TGA, BMP, KTX2 or Radiance file, whichever its content says it is. A 16-bit PNG stays 16-bit,
 * Radiance gives floats in linear light, and all else is 8-bit.
 *
 * @example
 * const { width, height, data } = await loadImage('wood.jpg');
 */
export async function loadImage(source: FileSource, options: LoadImageOptions = {}): Promise<Pixmap> {
  const file = await openFile(source, options);
  const image = await decodeImageFile({ ...file, signal: options.signal });
  if (!options.exifOrientation || !spells(file.bytes, '\xff\xd8')) return image;
  return (await import('../codecs/exif.ts')).turnUpright(image, file.bytes);
}

/** `loadImage` for bytes that are at hand: it never touches the disk or the network. */
export function decodeImage(
  bytes: Uint8Array,
  options: Pick<LoadImageOptions, 'name' | 'limits' | 'signal' | 'exifOrientation'> = {},
): Promise<Pixmap> {
  return loadImage(new Uint8Array(bytes.buffer, bytes.byteOffset, bytes.byteLength), options);
}
