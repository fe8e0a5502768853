import { fromImageData, type Pixmap } from '@tercet/image';
import { refuseValue } from '../idl/converters.ts';
import { readImage, TextureConverter, type TextureImage } from './texture-image.ts';

/** Pixels in memory are sRGB with straight alpha, and nothing changes them. */
export type ImageContent = Pixmap<Uint8Array> | TextureImage;

/** The key of the method by which our bitmaps, images and canvases give their content. */
export const CONTENT = Symbol('content');

export const invalidState = (message: string): DOMException => new DOMException(message, 'InvalidStateError');

export const isOnDevice = (content: ImageContent): content is TextureImage => 'texture' in content;

export const sizeOf = (content: ImageContent): { readonly width: number; readonly height: number } =>
  isOnDevice(content) ? content.texture : content;

export const pixelsOf = async (content: ImageContent): Promise<Pixmap<Uint8Array>> =>
  isOnDevice(content) ? readImage(content, new TextureConverter()) : content;

/** `ImageData`, whoever made the class. */
function isImageData(source: object): source is ImageData {
  return 'data' in source && Object.prototype.toString.call(source.data) === '[object Uint8ClampedArray]';
}

/** A browser's own image, video or canvas. Each kind has its own names for its size in pixels. */
function readInBrowser(source: CanvasImageSource): Pixmap<Uint8Array> {
  const sizes = source as unknown as Record<string, number>;
  const width = sizes.naturalWidth ?? sizes.videoWidth ?? sizes.displayWidth ?? sizes.width;
  const height = sizes.naturalHeight ?? sizes.videoHeight ?? sizes.displayHeight ?? sizes.height;
  if (!width || !height) throw invalidState('The source has no pixels: it is empty, closed or not yet loaded.');
  const context = new OffscreenCanvas(width, height).getContext('2d', { willReadFrequently: true });
  if (!context) throw invalidState(`The browser has no 2D canvas of ${width}×${height} pixels.`);
  context.drawImage(source, 0, 0, width, height);
  return fromImageData(context.getImageData(0, 0, width, height));
}

/** Whether this is a page or one of its workers, where images and canvases are the browser's own. */
export const isBrowser = (): boolean => 'OffscreenCanvasRenderingContext2D' in globalThis;

export function contentOf(source: unknown, name: string): ImageContent {
  if (typeof source === 'object' && source !== null) {
    if (CONTENT in source) return (source[CONTENT] as () => ImageContent)();
    if (isImageData(source)) return fromImageData(source);
    if (isBrowser()) return readInBrowser(source as CanvasImageSource);
  }
  return refuseValue(source, name, 'an ImageBitmap, ImageData, image or canvas');
}
