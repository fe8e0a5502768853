/** For readers that plan what their images may cost before they decode any. */
import { type ImageFile, spells } from '../header.ts';
import type { Pixmap } from '../pixmap.ts';
import type { Reduction } from '../reduce.ts';
import { decodeImageFile } from './load.ts';

/** The size that an image's header gives. Its decoder is stopped as soon as it has read that. */
export async function measureImageFile(file: ImageFile): Promise<{ width: number; height: number }> {
  const size = { width: 0, height: 0 };
  const onSize = (width: number, height: number) => {
    throw Object.assign(size, { width, height });
  };
  await decodeImageFile({ ...file, onSize }).catch((thrown) => thrown === size || Promise.reject(thrown));
  return size;
}

/** Decodes an image to a smaller size. Only a PNG is spared being in memory at its full size first. */
export async function decodeReducedImageFile(file: ImageFile, reduction: Reduction): Promise<Pixmap> {
  if (!spells(file.bytes, 'PNG', 1)) {
    return (await import('../reduce.ts')).reduceImage(await decodeImageFile(file), reduction);
  }
  const { decodeReducedPng } = await import('../png/decode-reduced.ts');
  return decodeReducedPng(file, reduction).finally(() => file.signal?.throwIfAborted());
}
