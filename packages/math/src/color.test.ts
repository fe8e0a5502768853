import { expect, test } from 'vitest';
import { colorFromLinear, colorToLinear, parseColor } from './index.ts';

test.each([
  [' RebeccaPurple ', [102, 51, 153, 255]],
  ['transparent', [0, 0, 0, 0]],
  ['#f80', [255, 136, 0, 255]],
  ['#F80C', [255, 136, 0, 204]],
  ['#01020304', [1, 2, 3, 4]],
  [0x0a0b0c, [10, 11, 12, 255]],
  ['rgba(300, 128, -4, 0.2)', [255, 128, 0, 51]],
  ['rgb(20% 40% 60% / 80%)', [51, 102, 153, 204]],
  ['hsl(270, 50%, 40%)', [102, 51, 153, 255]],
  ['hsl(-0.5turn 100% 50% / 0.2)', [0, 255, 255, 51]],
  ['hwb(270 20% 40%)', [102, 51, 153, 255]],
  ['hwb(0 90% 60%)', [153, 153, 153, 255]],
  // The primaries and a grey, with their published coordinates.
  ['oklch(62.796% 0.25768 29.234 / 20%)', [255, 0, 0, 51]],
  ['oklab(0.45201 -0.03246 -77.882%)', [0, 0, 255, 255]],
  ['OKLCH(0.59987 none none)', [128, 128, 128, 255]],
  ['lab(87.8185 -79.2711 80.9946)', [0, 255, 0, 255]],
  ['lch(32.3927% 61.2435 308.857deg)', [102, 51, 153, 255]],
  ['lab(2.7417 0 0)', [10, 10, 10, 255]],
  ['color(srgb 0.2 40% 2 / 0.8)', [51, 102, 255, 204]],
  ['color(srgb-linear 0.21586 0 1)', [128, 0, 255, 255]],
  ['color(display-p3 0.91749 0.20029 0.13856)', [255, 0, 0, 255]],
  ['color(display-p3 0 1 0)', [0, 255, 0, 255]],
  [
    [0.2, 0.4, 1],
    [51, 102, 255, 255],
  ],
])('reads %j', (color, bytes) => {
  expect(parseColor(color).map((value) => Math.round(value * 255))).toEqual(bytes);
});

test.each([
  ['reddish'],
  ['constructor'],
  ['#12345'],
  ['rgb(1,2)'],
  ['rgb(1,2,x)'],
  ['rgb(1,2,3,)'],
  ['oklch(0.5 0.1)'],
  ['oklab(0.5 0.1 2deg)'],
  ['color(cmyk 0 0 0)'],
  ['srgb(0 0 0)'],
  [-1],
  [0.5],
  [[1, 2]],
  [null],
])('refuses %j', (color) => expect(() => parseColor(color)).toThrow(/is not a colour/));

test('converts between sRGB and linear light, leaving alpha alone', () => {
  expect(colorToLinear([0.5, 0.02, 1, 0.5])).toEqual([0.214041, 0.001548, 1, 0.5].map((v) => expect.closeTo(v, 6)));
  expect(colorFromLinear([0.18, 0.001, 0])).toEqual([0.461356, 0.01292, 0, 1].map((v) => expect.closeTo(v, 6)));
});
