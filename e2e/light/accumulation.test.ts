import { Accumulation, Bloom, linearToSrgb, Scene, UnlitMaterial } from 'tercet';
import { expect, test } from 'vitest';
import { above, block, channel, largestDifference, light, painter } from './stage.ts';

const draw = await painter();
/** It covers 0.3 of column 32. */
const scene = new Scene().add(block([-4, 0, -4], [0.3 / 16, 1, 4], new UnlitMaterial({ color: '#ff8000' })));
const accumulate = (frames, options = {}) =>
  draw(scene, above(), { accumulation: new Accumulation({ frames }), ...options });

test.each([1, 4])('an edge converges on its coverage with %d samples, and keeps its colour', async (samples) => {
  const image = await accumulate(64, { samples });
  expect(Math.abs(channel(image, 32, 32, 3) / 255 - 0.3)).toBeLessThan(0.04);
  expect([0, 1, 2].map((i) => channel(image, 32, 32, i))).toEqual([255, 128, 0]);
  expect([0, 1, 2, 3].map((i) => channel(image, 31, 32, i))).toEqual([255, 128, 0, 255]);
  expect(channel(image, 33, 32, 3)).toBe(0);
});

test('the mean is taken in linear light, at 16 bits too', async () => {
  expect(Math.abs(light(await accumulate(64, { background: 'black' }), 32) - 0.3)).toBeLessThan(0.04);
  const deep = await accumulate(64, { background: 'black', depth: 16 });
  expect(Math.abs(channel(deep, 32, 32) / 65535 - linearToSrgb(0.3))).toBeLessThan(0.04);
});

test('an edge converges in a scene with bloom too', async () => {
  const glowing = new Scene({ bloom: new Bloom() }).add(block([-4, 0, -4], [0.3 / 16, 1, 4], new UnlitMaterial()));
  const image = await draw(glowing, above(), { accumulation: new Accumulation({ frames: 16 }) });
  expect(channel(image, 32, 32, 3) / 255).toBeCloseTo(0.3, 1);
});

test('one frame is the ordinary picture, and the frames leave no trace on the next picture', async () => {
  const plain = await draw(scene);
  expect(await accumulate(1)).toEqual(plain);
  await accumulate(3);
  expect(await draw(scene)).toEqual(plain);
});

test('it gives the same bytes each time and in tiles, and reports each frame of each tile', async () => {
  const progress = [];
  const tiled = await accumulate(3, { tileSize: 32, onProgress: (done, total) => progress.push([done, total]) });
  expect(largestDifference(tiled, await accumulate(3))).toBe(0);
  expect(progress).toEqual(Array.from({ length: 12 }, (_, i) => [i + 1, 12]));
});

test('a signal stops it between frames', async () => {
  const controller = new AbortController();
  let frames = 0;
  const onProgress = () => ++frames === 2 && controller.abort(new Error('enough'));
  await expect(accumulate(100, { signal: controller.signal, onProgress })).rejects.toThrow('enough');
  expect(frames).toBe(2);
});

test('a bad number of frames is refused', async () => {
  for (const frames of [0, 1.5, NaN, 1e6]) await expect(accumulate(frames)).rejects.toThrow(`frames is ${frames}`);
  await expect(draw(scene, above(), { accumulation: 8 })).rejects.toThrow('Use new Accumulation');
});
