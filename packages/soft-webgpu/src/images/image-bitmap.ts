import { messageOf } from '@tercet/files/internal';
import { copyImage, flipImage, type Pixmap } from '@tercet/image';
import { atDepth } from '@tercet/image/internal';
import { dictionary } from '../idl/collections.ts';
import { enumeration, int32, optional, uint32 } from '../idl/converters.ts';
import { INTERNAL, requireInternal } from '../idl/interfaces.ts';
import { CONTENT, contentOf, type ImageContent, invalidState, pixelsOf, sizeOf } from './image-source.ts';

export class ImageBitmap {
  #content: ImageContent | undefined;

  constructor(key: typeof INTERNAL, content: ImageContent) {
    requireInternal(key);
    this.#content = content;
  }

  get width(): number {
    return this.#content ? sizeOf(this.#content).width : 0;
  }

  get height(): number {
    return this.#content ? sizeOf(this.#content).height : 0;
  }

  close(): void {
    this.#content = undefined;
  }

  [CONTENT](): ImageContent {
    if (!this.#content) throw invalidState('The ImageBitmap has been closed.');
    return this.#content;
  }
}

// `premultiplyAlpha` is not among them: a bitmap keeps straight alpha, and each copy asks for the kind that it wants.
const bitmapOptions = dictionary('ImageBitmapOptions', {
  imageOrientation: optional(enumeration('ImageOrientation', ['from-image', 'flipY', 'none'])),
  resizeWidth: optional(uint32),
  resizeHeight: optional(uint32),
  resizeQuality: optional(enumeration('ResizeQuality', ['pixelated', 'low', 'medium', 'high']), 'low'),
});

const FILTERS = { pixelated: 'nearest', low: 'linear', medium: 'linear', high: 'cubic' } as const;

/** `name` is for messages. */
export async function decodeBlob(blob: Blob, name = 'the image'): Promise<Pixmap<Uint8Array>> {
  const { decodeImage } = await import('./on-demand.ts');
  try {
    const image = await decodeImage(new Uint8Array(await blob.arrayBuffer()), { name, exifOrientation: true });
    return atDepth(image, 8);
  } catch (error) {
    throw invalidState(messageOf(error));
  }
}

const isBlob = (source: unknown): source is Blob => typeof (source as Blob | null)?.arrayBuffer === 'function';

/** What lies outside the image is transparent. A negative size reaches to the left, or upwards. */
function crop(image: Pixmap<Uint8Array>, [x, y, width, height]: number[]): Pixmap<Uint8Array> {
  if (width === 0 || height === 0) throw new RangeError('createImageBitmap cannot crop to a width or a height of 0.');
  const corner = { x: x + Math.min(width, 0), y: y + Math.min(height, 0) };
  return copyImage(image, { ...corner, width: Math.abs(width), height: Math.abs(height) });
}

/** Takes a source and options, or a source, the four numbers of a rectangle, and options. */
export async function createImageBitmap(source: unknown, ...rest: unknown[]): Promise<ImageBitmap> {
  const rectangle = rest.length >= 4 ? rest.splice(0, 4).map((value) => int32(value, 'the rectangle')) : undefined;
  const { imageOrientation, resizeWidth, resizeHeight, resizeQuality } = bitmapOptions(rest[0], 'options');
  if (resizeWidth === 0 || resizeHeight === 0) throw invalidState('createImageBitmap cannot resize to 0 pixels.');
  let image = await (isBlob(source)
    ? decodeBlob(source, (source as File).name)
    : pixelsOf(contentOf(source, 'source')));
  if (rectangle) image = crop(image, rectangle);
  const width = resizeWidth ?? Math.ceil((image.width * (resizeHeight ?? image.height)) / image.height);
  const height = resizeHeight ?? Math.ceil((image.height * width) / image.width);
  if (width !== image.width || height !== image.height) {
    const { resizeImage } = await import('./on-demand.ts');
    image = resizeImage(image, width, height, { filter: FILTERS[resizeQuality] });
  }
  if (imageOrientation === 'flipY') image = flipImage(image, 'vertical');
  return new ImageBitmap(INTERNAL, image);
}
