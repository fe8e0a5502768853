import { parseColor } from '@tercet/math';
import { pendingImages } from './pending.ts';

/** Bits in a sample, or 32-bit floating point. */
export type Depth = 8 | 16 | 'float';

export type PixelData = Uint8Array | Uint16Array | Float32Array;

/** The array that holds samples of a depth. */
export type DataOf<D extends Depth> = D extends 8 ? Uint8Array : D extends 16 ? Uint16Array : Float32Array;

/**
 * A picture in memory, as plain data: RGBA with straight alpha, rows from the top down with no padding. The type of
 * `data` gives the depth: full scale is 255, 65,535 or, for floats, 1.
 */
export interface Pixmap<Data extends PixelData = PixelData> {
  readonly width: number;
  readonly height: number;
  readonly data: Data;
}

/** Red, green, blue and straight alpha from 0 to 1, whatever the depth of the image. Alpha is 1 if left out. */
export type PixelColor = readonly [number, number, number, number?];

export function depthOf(image: Pixmap): Depth {
  const bytes = pendingImages.has(image) ? 1 : image.data.BYTES_PER_ELEMENT;
  return bytes === 1 ? 8 : bytes === 2 ? 16 : 'float';
}

/** The sample that stands for 1. */
export function fullScale(image: Pixmap): number {
  const bytes = image.data.BYTES_PER_ELEMENT;
  return bytes === 1 ? 255 : bytes === 2 ? 65535 : 1;
}

/** The sample nearest to `value`, where 1 is `scale`. Integer depths clamp, and store NaN as 0. */
export function toSample(value: number, scale: number): number {
  if (scale === 1) return value;
  return value > 0 ? (value < 1 ? (value * scale + 0.5) | 0 : scale) : 0;
}

/** Numbers pass as they are, since a float image takes any. */
export const channelsOf = (color: PixelColor | string): PixelColor =>
  typeof color === 'string' ? parseColor(color) : color;

export function storeColor(data: PixelData, at: number, color: PixelColor, scale: number): void {
  data[at] = toSample(color[0], scale);
  data[at + 1] = toSample(color[1], scale);
  data[at + 2] = toSample(color[2], scale);
  data[at + 3] = toSample(color[3] ?? 1, scale);
}

export function checkSize(width: number, height: number): void {
  if (Number.isInteger(width) && Number.isInteger(height) && width > 0 && height > 0) return;
  throw new RangeError(`An image's size must be whole numbers from 1 up, not ${width}×${height}`);
}

export function checkImage(image: Pixmap): void {
  if (pendingImages.has(image)) return;
  const { width, height, data } = image;
  checkSize(width, height);
  if (data.length === width * height * 4) return;
  throw new RangeError(`A ${width}×${height} image needs ${width * height * 4} samples, not ${data.length}`);
}

/**
 * A new image, 8-bit and transparent black unless told otherwise.
 *
 * @example
 * const red = createImage(64, 48, { depth: 16, fill: [1, 0, 0] });
 */
export function createImage<D extends Depth = 8>(
  width: number,
  height: number,
  options: { readonly depth?: D; readonly fill?: PixelColor | string } = {},
): Pixmap<DataOf<D>> {
  checkSize(width, height);
  const { depth = 8, fill } = options;
  const Samples = depth === 8 ? Uint8Array : depth === 16 ? Uint16Array : depth === 'float' ? Float32Array : undefined;
  if (!Samples) throw new RangeError(`An image's depth is 8, 16 or 'float', not ${depth}`);
  const data = new Samples(width * height * 4);
  const image = { width, height, data: data as DataOf<D> };
  if (fill) {
    storeColor(data, 0, channelsOf(fill), fullScale(image));
    for (let filled = 4; filled < data.length; filled *= 2) data.copyWithin(filled, 0, filled);
  }
  return image;
}

/** A transparent black image of the same depth and, unless one is given, the same size. */
export function blankImage<Data extends PixelData>(like: Pixmap<Data>, width = like.width, height = like.height) {
  return createImage(width, height, { depth: depthOf(like) }) as Pixmap<Data>;
}

/** A copy at another depth, rounded and clamped. The colour space does not change. */
export function convertDepth<D extends Depth>(image: Pixmap, depth: D): Pixmap<DataOf<D>> {
  checkImage(image);
  const result = createImage(image.width, image.height, { depth });
  const [source, target] = [image.data, result.data as PixelData];
  const [from, to] = [fullScale(image), fullScale(result)];
  if (from === to) target.set(source);
  else for (let i = 0; i < source.length; i++) target[i] = toSample(source[i] / from, to);
  return result;
}

/** The image itself if it has this depth already, else a copy that has. */
export function atDepth<D extends Depth>(image: Pixmap, depth: D): Pixmap<DataOf<D>> {
  checkImage(image);
  return depthOf(image) === depth ? (image as Pixmap<DataOf<D>>) : convertDepth(image, depth);
}
