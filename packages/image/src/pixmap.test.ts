import { expect, test } from 'vitest';
import { noiseImage } from './image.fixture.ts';
import {
  blankImage,
  convertDepth,
  createImage,
  premultiply,
  toLinearImage,
  toSrgbImage,
  unpremultiply,
} from './index.ts';

const pixel = (data) => ({ width: 1, height: 1, data });

test('a fill is rounded and clamped to the depth, and a blank copy keeps that depth', () => {
  const fill = [0.5, 2, Number.NaN];
  expect([...createImage(3, 1, { fill }).data]).toEqual(Array(3).fill([128, 255, 0, 255]).flat());
  const deep = createImage(1, 1, { depth: 16, fill });
  expect(deep.data).toEqual(Uint16Array.of(32768, 65535, 0, 65535));
  expect(blankImage(deep)).toEqual(pixel(new Uint16Array(4)));
  for (const width of [0, 1.5, Number.NaN]) expect(() => createImage(width, 1)).toThrow('whole numbers');
  expect(() => createImage(1, 1, { depth: 32 })).toThrow('depth');
});

test('more depth loses nothing', () => {
  const image = noiseImage(32, 32);
  expect(convertDepth(image, 16).data).toEqual(Uint16Array.from(image.data, (sample) => sample * 257));
  expect(convertDepth(convertDepth(image, 'float'), 8)).toEqual(image);
});

test('alpha multiplies in and divides out', () => {
  expect([...premultiply(pixel(Uint8Array.of(255, 100, 3, 51))).data]).toEqual([51, 20, 1, 51]);
  expect([...unpremultiply(pixel(Uint8Array.of(60, 20, 1, 51))).data]).toEqual([255, 100, 5, 51]);
  expect([...unpremultiply(pixel(Float32Array.of(1, 1, 1, 0))).data]).toEqual([0, 0, 0, 0]);
});

test('sRGB follows its formula, leaves alpha, and survives a round trip at 16 bits', () => {
  const image = noiseImage(32, 32);
  const linear = toLinearImage(convertDepth(image, 'float'));
  for (const [i, sample] of image.data.entries()) {
    const value = sample / 255;
    const expected = i % 4 === 3 ? value : value <= 0.04045 ? value / 12.92 : ((value + 0.055) / 1.055) ** 2.4;
    expect(linear.data[i]).toBeCloseTo(expected, 6);
  }
  expect(convertDepth(toSrgbImage(toLinearImage(convertDepth(image, 16))), 8)).toEqual(image);
  const { data } = toSrgbImage(pixel(Float32Array.of(0.5, 50, Number.POSITIVE_INFINITY, 0.5)));
  expect([...data]).toEqual([expect.closeTo(0.735357, 5), expect.closeTo(5.32959, 3), Number.POSITIVE_INFINITY, 0.5]);
});
