import fc from 'fast-check';
import { expect, test } from 'vitest';
import { anyImage, fromArt, toArt } from './image.fixture.ts';
import { createImage, resizeImage, sampleImage } from './index.ts';

const FILTERS = ['cubic', 'linear', 'box', 'nearest'];
const greys = (...levels) => ({
  width: levels.length,
  height: 1,
  data: Uint8Array.from(levels.flatMap((v) => [v, v, v, 255])),
});
const reds = ({ data }) => [...data.filter((_, i) => i % 4 === 0)];

test.each(FILTERS)('%s keeps a picture at its own size, and a flat colour at any', (filter) => {
  const check = (image, width, height) => {
    for (let i = 3; i < image.data.length; i += 4) image.data[i] ||= 1;
    expect(resizeImage(image, image.width, image.height, { filter })).toEqual(image);
    const flat = (...size) => createImage(...size, { depth: 16, fill: [0.2, 0.4, 1, 0.6] });
    expect(resizeImage(flat(image.width, image.height), width, height, { filter })).toEqual(flat(width, height));
  };
  const side = fc.integer({ min: 1, max: 30 });
  fc.assert(fc.property(anyImage, side, side, check), { seed: 1, numRuns: 20 });
});

test('each filter weighs as it should', () => {
  expect(reds(resizeImage(greys(0, 90, 210), 2, 1, { filter: 'box' }))).toEqual([30, 170]);
  expect(reds(resizeImage(greys(0, 200), 4, 1, { filter: 'linear' }))).toEqual([0, 50, 150, 200]);
  // Catmull-Rom at a quarter: -9, 111, 29 and -3 in 128.
  expect(reds(resizeImage(greys(50, 50, 50, 178, 50, 50, 50), 14, 1)).slice(3, 7)).toEqual([47, 41, 79, 161]);
  expect(toArt(resizeImage(fromArt('rg', 'b.'), 4, 3, { filter: 'nearest' }))).toEqual(['rrgg', 'bb..', 'bb..']);
  expect(() => resizeImage(greys(0), 1, 1, { filter: 'lanczos' })).toThrow('no filter "lanczos"');
});

test('transparent pixels lend no colour', () => {
  const image = { width: 2, height: 1, data: Uint8Array.of(255, 0, 0, 204, 0, 255, 0, 0) };
  expect([...resizeImage(image, 1, 1).data]).toEqual([255, 0, 0, 102]);
  expect(sampleImage(image, 0.5, 0.5)).toEqual([1, 0, 0, 0.4]);
});

test.each([
  [0.25, 0.25, {}, [1, 0, 0, 1]],
  [0.375, 0.25, {}, [0.75, 0.25, 0, 1]],
  [0.5, 0.5, {}, [0.25, 0.25, 0.25, 1]],
  [0.49, 0.51, { filter: 'nearest' }, [0, 0, 1, 1]],
  [-3, 0, {}, [1, 0, 0, 1]],
  [0, 0.25, { wrap: 'repeat' }, [0.5, 0.5, 0, 1]],
  [-0.25, 0.25, { wrap: 'repeat' }, [0, 1, 0, 1]],
  [1.25, -0.25, { wrap: 'mirror' }, [0, 1, 0, 1]],
])('samples (%d, %d) with %j', (u, v, options, expected) => {
  expect(sampleImage(fromArt('rg', 'bk'), u, v, options)).toEqual(expected);
});
