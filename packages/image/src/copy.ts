import { clip, edgesOf, type PixelRect } from './draw.ts';
import { atDepth, blankImage, checkImage, type PixelData, type Pixmap } from './pixmap.ts';

/** Copies a rectangle that lies inside both images to (`x`, `y`) of `target`. They have one depth. */
export function copyRect(source: Pixmap, rect: PixelRect, target: Pixmap, x: number, y: number): void {
  for (let row = 0; row < rect.height; row++) {
    const from = ((rect.y + row) * source.width + rect.x) * 4;
    target.data.set(source.data.subarray(from, from + rect.width * 4), ((y + row) * target.width + x) * 4);
  }
}

/** A copy of the image, or of a rectangle of it. What lies outside the image is transparent. */
export function copyImage<Data extends PixelData>(image: Pixmap<Data>, rect?: PixelRect): Pixmap<Data> {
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
  const { width, height, data } = image;
  const result = blankImage(image);
  for (let y = 0; y < height; y++) {
    if (direction === 'vertical') copyRect(image, { x: 0, y, width, height: 1 }, result, 0, height - 1 - y);
    else
      for (let i = 0, row = y * width * 4; i < width * 4; i++)
        result.data[row + i] = data[row + (width - 1 - (i >> 2)) * 4 + (i & 3)];
  }
  return result;
}

/** A copy for a canvas's `putImageData`. It needs the browser's `ImageData`, or a global that stands in for it. */
export function toImageData(image: Pixmap): ImageData {
  if (!globalThis.ImageData) throw new TypeError('toImageData needs the ImageData class, which only browsers have');
  return new ImageData(new Uint8ClampedArray(atDepth(image, 8).data), image.width, image.height);
}

/** An 8-bit copy of what a canvas's `getImageData` gave. */
export function fromImageData({
  width,
  height,
  data,
}: {
  readonly width: number;
  readonly height: number;
  readonly data: Uint8ClampedArray;
}): Pixmap<Uint8Array> {
  const image = { width, height, data: new Uint8Array(data) };
  checkImage(image);
  return image;
}
