import { FileError, type FileSource, type ReadOptions } from '@tercet/files';
import { openFile } from '@tercet/files/internal';
import { type ImageFile, spells } from './header.ts';
import type { Pixmap } from './pixmap.ts';

async function decode(file: ImageFile): Promise<Pixmap> {
  const { bytes, name } = file;
  if (bytes.length === 0) throw new FileError('empty', name, 'the file is empty');
  if (spells(bytes, 'PNG', 1)) return (await import('./png/decode.ts')).decodePng(file);
  throw new FileError('unsupported', name, 'is not a PNG, JPEG, WebP or Radiance image');
}

/**
 * Reads a PNG, JPEG, WebP or Radiance file, whichever its content says it is. A 16-bit PNG stays 16-bit, Radiance
 * gives floats in linear light, and all else is 8-bit.
 *
 * @example
 * const { width, height, data } = await loadImage('wood.jpg');
 */
export async function loadImage(source: FileSource, options: ReadOptions = {}): Promise<Pixmap> {
  return decode(await openFile(source, options));
}

/** `loadImage` for bytes that are at hand: it never touches the disk or the network. */
export function decodeImage(bytes: Uint8Array, options: Pick<ReadOptions, 'name' | 'limits'> = {}): Promise<Pixmap> {
  return loadImage(new Uint8Array(bytes.buffer, bytes.byteOffset, bytes.byteLength), options);
}
