import fc from 'fast-check';
import { expect, test } from 'vitest';
import { anyImage, expectSame, fromArt, noiseImage, toArt } from '../image.fixture.ts';
import { convertDepth, copyImage, createImage, getPixel, stitch, stitchParallel } from '../index.ts';

const offset = fc.integer({ min: -12, max: 12 });
const placing = fc.record({ x: offset, y: offset, alpha: fc.constantFrom(0, 0.3, 0.5, 1) });

test('places the source, and clips it at every edge', () => {
  const at = (x, y) => toArt(stitch(fromArt('kkk', 'kkk'), fromArt('rg', '.b'), { x, y }));
  expect(at(1, 0)).toEqual(['krg', 'kkb']);
  expect(at(-1, -1)).toEqual(['bkk', 'kkk']);
  expect(at(2, 1)).toEqual(['kkk', 'kkr']);
  expect(at(3, 0)).toEqual(['kkk', 'kkk']);
});

test('is the nearest sample to Porter-Duff over', () => {
  const check = (target, given, options) => {
    const source = convertDepth(given, target.data.BYTES_PER_ELEMENT * 8);
    const scale = 256 ** target.data.BYTES_PER_ELEMENT - 1;
    const result = stitch(copyImage(target), given, options);
    const errors = Array.from(result.data, (sample, i) => {
      const [x, y, c] = [(i >> 2) % target.width, Math.floor(i / 4 / target.width), i % 4];
      const [below, above] = [getPixel(target, x, y), getPixel(source, x - options.x, y - options.y)];
      const [front, back] = [above[3] * options.alpha, below[3] * (1 - above[3] * options.alpha)];
      const color = front + back > 0 ? (above[c] * front + below[c] * back) / (front + back) : below[c];
      return Math.abs(sample - (c === 3 ? front + back : color) * scale);
    });
    expect(Math.max(...errors)).toBeLessThan(0.5001);
  };
  fc.assert(fc.property(anyImage, anyImage, placing, check), { seed: 1 });
});

test('an image may be laid over itself', () => {
  const image = fromArt('rgbk');
  expect(toArt(stitch(image, image, { x: 1 }))).toEqual(['rrgb']);
});

test('refuses half pixels and alpha out of range', async () => {
  const image = createImage(1, 1);
  expect(() => stitch(image, image, { x: 0.5 })).toThrow('whole pixels');
  await expect(stitchParallel(image, image, { alpha: 2 })).rejects.toThrow('from 0 to 1');
  await expect(stitchParallel(image, image, { signal: AbortSignal.abort('no') })).rejects.toBe('no');
});

function shared(image) {
  const data = new image.data.constructor(new SharedArrayBuffer(image.data.byteLength));
  data.set(image.data);
  return { ...image, data };
}

test('workers give the same bytes, from plain or shared memory', async () => {
  const check = async (target, source, options, workers, hold) => {
    const result = await stitchParallel(hold(target), hold(source), { ...options, workers });
    expectSame(result, stitch(target, source, options));
  };
  const holder = fc.constantFrom((image) => copyImage(image), shared);
  await fc.assert(fc.asyncProperty(anyImage, anyImage, placing, fc.constantFrom(1, 2, 3), holder, check), {
    seed: 1,
    numRuns: 40,
  });
  await check(noiseImage(900, 700, 16), noiseImage(800, 800, 16, 2), { x: 150, y: -30, alpha: 0.7 }, 2, (image) =>
    copyImage(image),
  );
});
