import { expect, test } from 'vitest';
import { Mesh2D, Scene2D, TextureRegion } from '../../index.ts';
import { easel, textureOf } from '../picture.fixture.ts';

const { renderer, art, pixels } = await easel();
const indices = [0, 1, 2, 2, 1, 3];
const corners = (width, height) => [0, 0, width, 0, 0, height, width, height];
const square = (image, side, times = 1, options = {}) =>
  new Mesh2D({ image, positions: corners(side, side), uvs: corners(times, times), indices }, options);

test('a whole texture wraps, and a region is upright, trimmed and kept from its neighbours', async () => {
  expect(await art(new Scene2D().add(square(textureOf('rg by'), 4, 2)), 4, 4)).toBe('rgrg byby rgrg byby');
  const trim = { x: 1, y: 0, width: 4, height: 4 };
  const region = new TextureRegion(textureOf('mwrm mkgm mybm'), {
    x: 1,
    y: 0,
    width: 3,
    height: 2,
    rotated: true,
    trim,
  });
  expect(await art(new Scene2D().add(square(region, 4)), 4, 4)).toBe('.rgb .wky .... ....');
});

test('colours are interpolated premultiplied, and tinted', async () => {
  const colors = [1, 1, 0, 1, 0, 0, 1, 0, 1, 1, 0, 1, 0, 0, 1, 0];
  const mesh = new Mesh2D({ positions: corners(2, 1), colors, indices }, { tint: 'magenta' });
  expect([...(await pixels(new Scene2D().add(mesh), 2, 1)).data]).toEqual([191, 0, 0, 191, 64, 0, 0, 64]);
});

test('small neighbours with one texture are one draw, and a large mesh is its own', async () => {
  const image = textureOf('r');
  const scene = new Scene2D().add(...[0, 1, 2].map((x) => square(image, 1, 1, { x })));
  expect([await art(scene, 5, 1), renderer.stats.draws]).toEqual(['rrr..', 1]);
  scene.add(new Mesh2D({ positions: corners(1, 1), indices: Array(100).fill(indices).flat() }, { x: 4, tint: 'blue' }));
  expect([await art(scene, 5, 1), renderer.stats.draws]).toEqual(['rrr.b', 2]);
});

test('an update reaches the picture, the bounds and the hits, also through a cache', async () => {
  const mesh = new Mesh2D({ positions: [0, 0, 2.2, 0, 0, 2.2] });
  const scene = new Scene2D({ cache: 'texture' }).add(mesh);
  expect(await art(scene, 3, 2)).toBe('ww. w..');
  expect([scene.hitTest(0.5, 1.5), scene.hitTest(1.5, 1.5)]).toEqual([mesh, undefined]);
  mesh.update({ positions: corners(3, 2), indices });
  expect(await art(scene, 3, 2)).toBe('www www');
  expect([mesh.getBounds(), scene.hitTest(1.5, 1.5)]).toEqual([{ x: 0, y: 0, width: 3, height: 2 }, mesh]);
});

test.each([
  [{ positions: [0, 0, 1] }, /an x and a y/],
  [{ positions: corners(1, 1) }, /three corners/],
  [{ positions: corners(1, 1), indices: [0, 1, 4] }, /indices from 0 to 3/],
  [{ positions: corners(1, 1), indices, image: textureOf('r') }, /8 uvs/],
])('arrays that do not fit are refused: %#', (data, message) => {
  expect(() => new Mesh2D(data)).toThrow(message);
});
