import { createImage, encodePng, type Font, loadBitmapFont, Text } from 'tercet';
import type { Example } from '../example.ts';
import { page } from './page.ts';

const LETTERS = {
  P: '###. #..# ###. #... #...',
  I: '###. .#.. .#.. .#.. ###.',
  X: '#..# #..# .##. #..# #..#',
  E: '#### #... ###. #... ####',
  L: '#... #... #... #... ####',
};

/** A font in the text form, with a page for each letter. `shade` gives the colour of a texel. */
async function fontOf(
  scale: number,
  header: string,
  shade: (rows: string[], x: number, y: number) => number[],
): Promise<Font> {
  const [width, height] = [6 * scale, 7 * scale];
  const lines = [`info size=${5 * scale}`, `common lineHeight=${height} base=${6 * scale}`, header];
  const files: Record<string, Uint8Array> = {};
  for (const [page, [letter, art]] of Object.entries(LETTERS).entries()) {
    const image = createImage(width, height);
    for (let i = 0; i < width * height; i++) {
      image.data.set(
        shade(art.split(' '), ((i % width) + 0.5) / scale - 1, (Math.floor(i / width) + 0.5) / scale - 1),
        4 * i,
      );
    }
    files[`${letter}.png`] = await encodePng(image);
    const place = `x=0 y=0 width=${width} height=${height} xoffset=0 yoffset=0`;
    lines.push(
      `page id=${page} file="${letter}.png"`,
      `char id=${letter.charCodeAt(0)} ${place} xadvance=${5 * scale} page=${page}`,
    );
  }
  return loadBitmapFont(new TextEncoder().encode(lines.join('\n')), { files });
}

/** A dot for each pixel of a letter. */
function dots(rows: string[], x: number, y: number): number[] {
  const squares = rows.flatMap((row, j) =>
    [...row].map((pixel, i) => (pixel === '#' ? (x - i - 0.5) ** 2 + (y - j - 0.5) ** 2 : 9)),
  );
  return [255, 255, 255, Math.round(Math.max(0, 127.5 + 255 * (0.6 - Math.sqrt(Math.min(...squares)))))];
}

export const bitmap: Example = {
  about: 'A coloured pixel font on five pages, at whole and other scales, and a bitmap font of distance fields.',
  async create(renderer) {
    const font = await fontOf(1, '', (rows, x, y) => [
      255,
      255 - 40 * y,
      60,
      rows[y - 0.5]?.[x - 0.5] === '#' ? 255 : 0,
    ]);
    const field = await fontOf(6, 'distanceField fieldType=sdf distanceRange=6', dots);
    return page(renderer, [
      new Text('PIXEL', { font, x: 0.4 }),
      new Text('PIXEL', { font, scale: 3, x: 0.5, shadow: { x: 1, y: 1, color: 'royalblue' } }),
      new Text('PIXEL', { font, scale: 4.6, rotation: 0.05 }),
      new Text(['PIX', { text: 'EL', size: 10 }], { font: field, size: 50, outline: { width: 3, color: 'teal' } }),
    ]);
  },
};
