/** Drawing replaces pixels, alpha included, and is clipped to the image. Coordinates are rounded down. */

import type { Rectangle } from '@tercet/math';
import { channelsOf, fullScale, type PixelColor, type Pixmap, storeColor } from './pixmap.ts';

function contains(image: Pixmap, x: number, y: number): boolean {
  return x >= 0 && y >= 0 && x < image.width && y < image.height;
}

/** A pixel's colour from 0 to 1. Outside the image it is transparent black. */
export function getPixel(image: Pixmap, x: number, y: number): [number, number, number, number] {
  if (!contains(image, x, y)) return [0, 0, 0, 0];
  const [{ data }, scale, at] = [image, fullScale(image), (Math.floor(y) * image.width + Math.floor(x)) * 4];
  return [data[at] / scale, data[at + 1] / scale, data[at + 2] / scale, data[at + 3] / scale];
}

/** Replaces a pixel. Outside the image it does nothing. */
export function setPixel(image: Pixmap, x: number, y: number, color: PixelColor | string): void {
  if (!contains(image, x, y)) return;
  storeColor(image.data, (Math.floor(y) * image.width + Math.floor(x)) * 4, channelsOf(color), fullScale(image));
}

/** A line one pixel wide, with both of its ends. It covers the same pixels whichever end comes first. */
export function drawLine(
  image: Pixmap,
  from: readonly [number, number],
  to: readonly [number, number],
  color: PixelColor | string,
): void {
  const ends = [from.map(Math.floor), to.map(Math.floor)];
  if (!ends.flat().every(Number.isFinite)) return;
  const major = Math.abs(ends[1][0] - ends[0][0]) >= Math.abs(ends[1][1] - ends[0][1]) ? 0 : 1;
  const [start, end] = ends.sort((a, b) => a[major] - b[major]);
  const [run, rise] = [end[major] - start[major] || 1, end[1 - major] - start[1 - major]];
  const channels = channelsOf(color);
  const last = Math.min(end[major], (major === 0 ? image.width : image.height) - 1);
  for (let along = Math.max(start[major], 0); along <= last; along++) {
    const across = start[1 - major] + Math.round(((along - start[major]) * rise) / run);
    if (major === 0) setPixel(image, along, across, channels);
    else setPixel(image, across, along, channels);
  }
}

/** The columns from `left` and the rows from `top`, up to but not including `right` and `bottom`. */
export function edgesOf({ x, y, width, height }: Rectangle) {
  return { left: Math.floor(x), top: Math.floor(y), right: Math.floor(x + width), bottom: Math.floor(y + height) };
}

export function clip(rect: Rectangle, image: Pixmap): Rectangle | undefined {
  const { left, top, right, bottom } = edgesOf(rect);
  const [x, y] = [Math.max(left, 0), Math.max(top, 0)];
  const [width, height] = [Math.min(right, image.width) - x, Math.min(bottom, image.height) - y];
  return width > 0 && height > 0 ? { x, y, width, height } : undefined;
}

/** Replaces every pixel of a rectangle. */
export function fillRect(image: Pixmap, rect: Rectangle, color: PixelColor | string): void {
  const inside = clip(rect, image);
  if (!inside) return;
  const [stride, scale, channels] = [image.width * 4, fullScale(image), channelsOf(color)];
  const first = inside.y * stride + inside.x * 4;
  const end = first + inside.width * 4;
  for (let at = first; at < end; at += 4) storeColor(image.data, at, channels, scale);
  for (let row = 1; row < inside.height; row++) image.data.copyWithin(first + row * stride, first, end);
}

/** Replaces the outermost pixels of the rectangle that `fillRect` would fill. */
export function strokeRect(image: Pixmap, rect: Rectangle, color: PixelColor | string): void {
  const { left, top, right, bottom } = edgesOf(rect);
  if (!(right > left && bottom > top)) return;
  for (const y of [top, bottom - 1]) fillRect(image, { x: left, y, width: right - left, height: 1 }, color);
  for (const x of [left, right - 1]) fillRect(image, { x, y: top, width: 1, height: bottom - top }, color);
}
