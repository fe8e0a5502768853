import { writeWhole } from '@tercet/files/internal';
import { formatByName } from '../extensions.ts';
import { atDepth, type Pixmap } from '../pixmap.ts';
import { encodePngAsync } from '../png/encode.ts';
import { type CompressionOptions, overBackground, qualityOf } from './compression.ts';

export type ImageFormat = 'png' | 'jpeg' | 'webp';

export interface EncodeImageOptions extends CompressionOptions {
  /** By default `'png'`, or for `saveImage` what the name ends in. */
  readonly format?: ImageFormat | undefined;
}

const EXTENSIONS = { png: 'png', jpg: 'jpeg', jpeg: 'jpeg', webp: 'webp' } as const;

/**
 * The bytes of a PNG, JPEG or WebP file. JPEG and WebP have 8 bits, and their encoders load on first use.
 *
 * @example
 * const bytes = await encodeImage(await renderer.readPixels(), { format: 'webp', quality: 80 });
 */
export async function encodeImage(image: Pixmap, options: EncodeImageOptions = {}): Promise<Uint8Array<ArrayBuffer>> {
  if (typeof options !== 'object') throw new TypeError(`Give encodeImage an object, such as { format: '${options}' }`);
  const { format = 'png' } = options;
  const quality = qualityOf(options);
  const picture = overBackground(image, options.background);
  if (format === 'png') return encodePngAsync(picture);
  if (format === 'jpeg') {
    const { encodeJpeg } = await import('../codecs/jpeg-encoder.ts');
    return encodeJpeg(atDepth(overBackground(picture, 'white'), 8), quality);
  }
  if (format !== 'webp') throw new RangeError(`An image's format is 'png', 'jpeg' or 'webp', not ${format}`);
  const { startWebpEncoder } = await import('../codecs/webp-encoder.ts');
  return (await startWebpEncoder(quality))(atDepth(picture, 8));
}

/**
 * Writes a PNG, JPEG or WebP file, as its name says, whole or not at all. In a page, use `encodeImage`.
 *
 * @example
 * await saveImage('robot.jpg', await renderer.readPixels(), { quality: 80 });
 */
export async function saveImage(path: string | URL, image: Pixmap, options: EncodeImageOptions = {}): Promise<void> {
  const format = options.format ?? formatByName(path, EXTENSIONS);
  await writeWhole(path, await encodeImage(image, { ...options, format }));
}
