import { createImage, encodePng } from '@tercet/image';
import { expect, test } from 'vitest';
import { load, meshesOf, png } from '../model/model.fixture.ts';

const CORNERS = ['0 0 0', '1 0 0', '1 1 0', '0 1 0'];

/** A square that shows the left `width` of a texture. */
async function square(image, { colors = [], width = 1, mtl = '' } = {}) {
  const vertices = CORNERS.map((corner, i) => `v ${corner} ${colors[i % colors.length] ?? ''}\n`).join('');
  const text = `mtllib a.mtl\nusemtl m\n${vertices}vt 0 0\nvt ${width} 0\nvt ${width} 1\nvt 0 1\nf 1/1 2/2 3/3 4/4\n`;
  return meshesOf(await load('a.obj', text, { 'a.mtl': `newmtl m\nmap_Kd a.png\n${mtl}`, 'a.png': await image }))[0];
}

/** Green, with some alpha in its top right corner and another elsewhere. */
function withCorner(alpha, elsewhere = 1) {
  const image = createImage(8, 8, { fill: [0, 1, 0, elsewhere] });
  for (const texel of [6, 7, 14, 15]) image.data[4 * texel + 3] = 255 * alpha;
  return encodePng(image);
}

test.each([
  ['holes', withCorner(0), 1, 'mask'],
  ['holes and a wide soft edge', withCorner(0, 0.5), 1, 'blend'],
  ['holes that no face covers', withCorner(0), 0.7, 'opaque'],
  ['no holes', withCorner(0.5, 0.8), 1, 'opaque'],
  ['nothing but holes', withCorner(0, 0), 1, 'opaque'],
])('without map_d, a colour map with %s', async (_, image, width, alphaMode) => {
  expect((await square(image, { width })).material.alphaMode).toBe(alphaMode);
});

const CLAY = [0.8, 0.5, 0.3];
const GREY = [0.6, 0.6, 0.6];

test.each([
  ['the same colours', ['0.8 0.5 0.3', '0.7 0.4 0.3'], CLAY, false],
  ['the same greys', ['0.6 0.6 0.6', '0.5 0.5 0.5'], GREY, false],
  ['one default grey', ['0.75 0.75 0.75'], CLAY, false],
  ['baked shadows', ['1 1 1', '0.3 0.3 0.3'], CLAY, true],
  ['a tint for a grey texture', ['0.8 0.5 0.3'], GREY, true],
])('vertex colours that are %s', async (_, colors, texture, areKept) => {
  expect((await square(png(texture), { colors })).geometry.colors !== undefined).toBe(areKept);
});

test.each([
  ['Kd 0.6 0.6 0.6', [1, 1, 1]],
  ['', [1, 1, 1]],
  ['Kd 0.2 0.2 0.2', [0.2, 0.2, 0.2]],
  ['Kd 0.9 0.6 0.6', [0.9, 0.6, 0.6]],
])('%j beside a map multiplies it by %j', async (mtl, color) => {
  expect((await square(png(CLAY), { mtl })).material.color).toEqual(color);
});

test('greys that differ between textured materials were chosen, and are kept', async () => {
  const text = `mtllib a.mtl\n${CORNERS.map((corner) => `v ${corner}\n`).join('')}usemtl a\nf 1 2 3\nusemtl b\nf 1 3 4`;
  const mtl = 'newmtl a\nKd 0.8\nmap_Kd a.png\nnewmtl b\nKd 0.6\nmap_Kd a.png';
  const { materials } = await load('a.obj', text, { 'a.mtl': mtl, 'a.png': await png(CLAY) });
  expect(materials.map(({ color }) => color[0])).toEqual([0.8, 0.6]);
});
