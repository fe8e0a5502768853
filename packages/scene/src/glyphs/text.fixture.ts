import { createBitmapFont } from '@tercet/text/internal';
import { imageOf } from '../2d/picture.fixture.ts';

function character(art) {
  const { width, height, data } = imageOf(art);
  return { width, height, left: 0, top: -height, advance: width + 1, texels: () => data };
}

/** Two letters, two texels high, on lines of two. */
export const pixelFont = await createBitmapFont({
  ...{ name: 'pixels', encoding: 'picture', size: 2, lineHeight: 2, base: 2, kernings: new Map() },
  characters: new Map([
    [0x4c, character('w. ww')],
    [0x49, character('r g')],
  ]),
});

/** The sum of alpha, in pixels, and its centre. */
export function inkOf({ width, data }) {
  let [ink, x, y] = [0, 0, 0];
  for (let i = 0; i < data.length / 4; i++) {
    const alpha = data[4 * i + 3] / 255;
    ink += alpha;
    x += alpha * ((i % width) + 0.5);
    y += alpha * (Math.floor(i / width) + 0.5);
  }
  return { ink, x: x / ink, y: y / ink };
}
