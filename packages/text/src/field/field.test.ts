import { expect, test } from 'vitest';
import { linesAround } from '../font/glyph.ts';
import { glyphsOf, noto } from '../fonts.fixture.ts';
import { loadDefaultFont } from '../index.ts';
import { glyphCoverage } from './coverage.ts';
import { distanceAt, wrongPixels } from './field.fixture.ts';
import { glyphField } from './glyph-field.ts';

const bar = (left, top, right, bottom) => linesAround([left, top, right, top, right, bottom, left, bottom]);
/** Two bars that overlap. */
const cross = {
  left: 0,
  top: 0,
  right: 0.6,
  bottom: 0.6,
  outline: () => [bar(0, 0.2, 0.6, 0.4), bar(0.2, 0, 0.4, 0.6)],
};
const fieldOf = (glyph, encoding, spread = 3) => glyphField(glyph, { encoding, density: 128, spread });

test('a single channel holds the distance to the edge, and none to the sides within the ink', () => {
  const field = fieldOf(cross, 'sdf', 24);
  const ems = (x, y) => distanceAt(field, x, y) / 128;
  expect(ems(-0.1, 0.3)).toBeCloseTo(-0.1, 2);
  expect(ems(0.05, 0.3)).toBeCloseTo(0.05, 2);
  expect(ems(-0.03, 0.16)).toBeCloseTo(-0.05, 2);
  expect(ems(0.2, 0.27)).toBeCloseTo(0.07, 2);
});

test('only several channels keep corners sharp, also those that an overlap makes', () => {
  expect(wrongPixels(cross, fieldOf(cross, 'msdf'), 1500, 0.3)).toEqual([]);
  expect(wrongPixels(cross, fieldOf(cross, 'sdf'), 1500, 0.3).length).toBeGreaterThan(24);
});

test('at 400 pixels, letters of variable fonts have no pixel that is wrong by more than one', async () => {
  const font = [await loadDefaultFont(), await noto('jp', 100), await noto('devanagari')];
  for (const glyph of glyphsOf('A4&@Rk#統練क्ष', { font, weight: 800 })) {
    const wrong = wrongPixels(glyph, fieldOf(glyph, 'msdf'), 400, 0.3);
    expect(wrong.length).toBeLessThan(16);
    expect(wrong.filter(([, , pixels]) => Math.abs(pixels) > 1)).toEqual([]);
  }
});

test('coverage adds up to the area wherever the pixels fall, and has a blank border', () => {
  const { data, width, height } = glyphCoverage(cross, 44, 4);
  for (let phase = 0; phase < 16; phase++) {
    let ink = 0;
    for (let y = phase >> 2; y < height; y += 4)
      for (let x = phase & 3; x < width; x += 4) ink += data[4 * (y * width + x)] / 255;
    expect(ink / (0.2 * 11 * 11)).toBeCloseTo(1, 1.8);
  }
  const isBorder = (i) => (i + 1) % width < 2 || i < width || i >= width * (height - 1);
  expect(data.filter((value, i) => value > 0 && isBorder(i >> 2))).toHaveLength(0);
});

test('a huge glyph gets a lower density', () => {
  const huge = { left: 0, top: 0, right: 30, bottom: 1, outline: () => [bar(0, 0, 30, 1)] };
  expect(fieldOf(huge, 'sdf')).toMatchObject({ density: 32, width: 968 });
});
