import { expect, test } from 'vitest';
import { fromArt, noiseImage } from './image.fixture.ts';
import { compareImages, convertDepth, resizeImage, toLinearImage, toSrgbImage } from './index.ts';
import { buildMips } from './mips.ts';

test('sides halve, rounding down, to one pixel', () => {
  expect(buildMips(noiseImage(11, 4)).map(({ width, height }) => `${width}×${height}`)).toEqual([
    '11×4',
    '5×2',
    '2×1',
    '1×1',
  ]);
});

test('sRGB is averaged in linear light, and data as it is', () => {
  const checker = fromArt('#k', 'k#');
  expect([...buildMips(checker, { srgb: true })[1].data]).toEqual([188, 188, 188, 255]);
  expect([...buildMips(checker)[1].data]).toEqual([128, 128, 128, 255]);
});

test('hidden pixels tint a level only if alpha is not a weight', () => {
  const image = fromArt('r.', '..');
  expect([...buildMips(image, { alphaWeighted: true })[1].data]).toEqual([255, 0, 0, 64]);
  expect([...buildMips(image)[1].data]).toEqual([64, 0, 0, 64]);
});

test.each([
  [16, 12],
  [15, 7],
  [1, 9],
])('a level of %i×%i pixels is the mean of its area, at every depth', (width, height) => {
  for (const depth of [8, 16, 'float']) {
    for (const srgb of [false, true]) {
      for (const opaque of [false, true]) {
        const exact = convertDepth(noiseImage(width, height), 'float');
        if (opaque) for (let i = 3; i < exact.data.length; i += 4) exact.data[i] = 1;
        const level = buildMips(convertDepth(exact, depth), { srgb, alphaWeighted: true })[1];
        const mean = resizeImage(srgb ? toLinearImage(exact) : exact, level.width, level.height, { filter: 'box' });
        const { maxDifference } = compareImages(level, srgb ? toSrgbImage(mean) : mean);
        expect(maxDifference).toBeLessThan(depth === 8 ? 0.6 : 0.01);
      }
    }
  }
});

test('rounding does not brighten the small levels', () => {
  const image = noiseImage(256, 256);
  const mean = ({ data }) => data.reduce((sum, sample) => sum + sample, 0) / data.length;
  expect(Math.abs(mean(buildMips(image)[4]) - mean(image))).toBeLessThan(0.1);
});

test('transient levels hold the same pixels, whatever had their memory before', () => {
  const sizes = [
    [64, 64],
    [1, 37],
    [33, 2],
    [80, 70],
  ];
  for (const [width, height] of sizes) {
    const image = { width, height, data: Uint8Array.from({ length: 4 * width * height }, (_, i) => i * i * 7 + width) };
    expect(buildMips(image, { transient: true })).toEqual(buildMips(image));
  }
});
