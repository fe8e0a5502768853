import type { Rectangle } from '@tercet/math';
import { clip, edgesOf } from './draw.ts';
import { atDepth, blankImage, checkImage, type PixelData, type Pixmap } from './pixmap.ts';

/** Copies a rectangle that lies inside both images to (`x`, `y`) of `target`. They have one depth. */
export function copyRect(source: Pixmap, rect: Rectangle, target: Pixmap, x: number, y: number): void {
  for (let row = 0; row < rect.height; row++) {
    const from = ((rect.y + row) * source.width + rect.x) * 4;
    target.data.set(source.data.subarray(from, from + rect.width * 4), ((y + row) * target.width + x) * 4);
  }
}

/** A copy of the image, or of a rectangle of it. What lies outside the image is transparent. */
export function copyImage<Data extends PixelData>(image: Pixmap<Data>, rect?: Rectangle): Pixmap<Data> {
  checkImage(image);
  const wanted = rect ?? { x: 0, y: 0, width: image.width, height: image.height };
  const { left, top, right, bottom } = edgesOf(wanted);
  const result = blankImage(image, right - left, bottom - top);
  const inside = clip(wanted, image);
  if (inside) copyRect(image, inside, result, inside.x - left, inside.y - top);
  return result;
}

/** A mirrored copy: `'vertical'` swaps top and bottom, `'horizontal'` left and right. */
export function flipImage<Data extends PixelData>(
  image: Pixmap<Data>,
  direction: 'vertical' | 'horizontal' = 'vertical',
): Pixmap<Data> {
  checkImage(image);
  if (direction !== 'vertical' && direction !== 'horizontal') {
    throw new RangeError(`An image is flipped 'vertical' or 'horizontal', not ${direction}`);
  }
  const { width, height, data } = image;
  const result = blankImage(image);
  for (let y = 0; y < height; y++) {
    const row = data.subarray(y * width * 4, (y + 1) * width * 4);
    if (direction === 'vertical') result.data.set(row, (height - 1 - y) * row.length);
    else
      for (let i = 0; i < row.length; i++) result.data[y * row.length + i] = row[row.length - 4 - (i & ~3) + (i & 3)];
  }
  return result;
}

/** A copy for a canvas's `putImageData`. It needs the browser's `ImageData`, or a global that stands in for it. */
export function toImageData(image: Pixmap): ImageData {
  if (!globalThis.ImageData) throw new TypeError('toImageData needs the ImageData class, which only browsers have');
  return new ImageData(new Uint8ClampedArray(atDepth(image, 8).data), image.width, image.height);
}

/** An 8-bit copy of what a canvas's `getImageData` gave. */
export function fromImageData(source: Pick<ImageData, 'width' | 'height' | 'data'>): Pixmap<Uint8Array> {
  const image = { width: source.width, height: source.height, data: new Uint8Array(source.data) };
  checkImage(image);
  return image;
}
