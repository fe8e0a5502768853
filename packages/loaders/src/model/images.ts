import type { OpenFile } from '@tercet/files/internal';
import { createImage, type Pixmap } from '@tercet/image';
import { decodeImageFile } from '@tercet/image/internal';
import type { Reading } from '../reading/reading.ts';

/** The path or URI of an image, or one that is inside the model's file. */
export type ImageSource = string | { readonly name: string; readonly bytes: Uint8Array };

/** An MTL file in a folder of its own may give paths from there or from the model. */
function openNear(path: string, from: OpenFile, { file }: Reading): Promise<OpenFile> {
  return from.open(path).catch((error) => (from === file ? Promise.reject(error) : file.open(path)));
}

/** Reads and decodes a model's texture. One that is missing, out of bounds or damaged gives a warning and nothing. */
export async function readImage(
  source: ImageSource,
  reading: Reading,
  from = reading.file,
): Promise<Pixmap | undefined> {
  try {
    reading.signal?.throwIfAborted();
    const { name, bytes } = typeof source === 'string' ? await openNear(source, from, reading) : source;
    reading.spend('modelBytes', bytes.length);
    const onSize = (width: number, height: number) => reading.spend('modelBytes', 4 * width * height);
    return await decodeImageFile({ name, bytes, limits: reading.file.limits, signal: reading.signal, onSize });
  } catch (error) {
    return reading.tolerate('missing-texture', error, 'a placeholder is used');
  }
}

const PLACEHOLDER_PIXELS = 64;
const SQUARE_PIXELS = 8;

/** A grey chequerboard that stands in for a colour map. Other maps are left out, which is their neutral value. */
export function placeholderImage(): Pixmap {
  const image = createImage(PLACEHOLDER_PIXELS, PLACEHOLDER_PIXELS, { fill: [0.9, 0.9, 0.9] });
  for (let pixel = 0; pixel < PLACEHOLDER_PIXELS ** 2; pixel++) {
    const isDark = (pixel ^ (pixel / PLACEHOLDER_PIXELS)) & SQUARE_PIXELS;
    if (isDark) image.data.fill(160, 4 * pixel, 4 * pixel + 3);
  }
  return image;
}
