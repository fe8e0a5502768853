import { decodeImage, getPixel } from '@tercet/image';
import { boxGeometry, Mesh, PbrMaterial } from '@tercet/scene';
import { thumbnail } from './thumbnail.ts';

/** A small picture, decoded, with the codes of its warnings. It is in the plain look unless the options say. */
export async function shoot(source, options = {}) {
  const made = await thumbnail(source, { width: 40, look: 'plain', threads: 1, ...options });
  const image = await decodeImage(made.bytes);
  const at = (x, y) => getPixel(image, x * image.width, y * image.height).map((value) => Math.round(255 * value));
  return { ...made, image, at, codes: made.warningDetails.map(({ code }) => code) };
}

/** The rectangle that holds every pixel which is at least half opaque, as shares of the picture. */
export function extent({ width, height, data }) {
  const covered = Array.from({ length: width * height }, (_, i) => i).filter((i) => data[4 * i + 3] >= 128);
  const [xs, ys] = [covered.map((i) => i % width), covered.map((i) => Math.floor(i / width))];
  const [left, right] = [Math.min(...xs) / width, (Math.max(...xs) + 1) / width];
  const [top, bottom] = [Math.min(...ys) / height, (Math.max(...ys) + 1) / height];
  return { left, top, right, bottom };
}

export const cube = (options = {}, color = '#c03020') => new Mesh(boxGeometry(), new PbrMaterial({ color }), options);

/** Square on to the front, with no perspective, so that extents can be worked out by hand. */
export const HEAD_ON = { yaw: 0, pitch: 0, ortho: true, margin: 0.1 };
