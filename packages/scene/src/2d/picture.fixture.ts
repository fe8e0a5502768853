import { cpu } from '@tercet/backend-cpu';
import { createImage } from '@tercet/image';
import { afterAll } from 'vitest';
import { createRenderer, Sprite, Texture } from '../index.ts';

const COLORS = {
  '.': [0, 0, 0, 0],
  r: [255, 0, 0, 255],
  g: [0, 255, 0, 255],
  b: [0, 0, 255, 255],
  y: [255, 255, 0, 255],
  m: [255, 0, 255, 255],
  w: [255, 255, 255, 255],
  k: [0, 0, 0, 255],
};

/** An image from rows of letters, apart by spaces. */
export function imageOf(art) {
  const rows = art.split(' ');
  const image = createImage(rows[0].length, rows.length);
  image.data.set([...rows.join('')].flatMap((letter) => COLORS[letter]));
  return image;
}

export const textureOf = (art, options = { filter: 'nearest' }) => new Texture(imageOf(art), options);

/** The reverse of `imageOf`, with a `?` for any other colour. */
export function artOf({ width, height, data }) {
  const letterAt = (at) =>
    Object.keys(COLORS).find((letter) => COLORS[letter].every((value, i) => value === data[4 * at + i])) ?? '?';
  const rowAt = (y) => Array.from({ length: width }, (_, x) => letterAt(y * width + x)).join('');
  return Array.from({ length: height }, (_, y) => rowAt(y)).join(' ');
}

const white = textureOf('w');
export const box = (tint, x, y, width, height, options = {}) =>
  new Sprite(white, { tint, x, y, width, height, ...options });

/** A CPU renderer for the tests of one file, and ways to see what it draws. */
export async function easel(options = {}) {
  const renderer = await createRenderer({ backend: cpu({ threads: 0 }), width: 1, height: 1, samples: 1, ...options });
  afterAll(() => renderer.dispose());
  const pixels = (scene, width, height, { camera, ...rest } = {}) => {
    renderer.resize(width, height);
    renderer.render(scene, camera, rest);
    return renderer.readPixels({ premultiplied: true });
  };
  return { renderer, pixels, art: async (...args) => artOf(await pixels(...args)) };
}
