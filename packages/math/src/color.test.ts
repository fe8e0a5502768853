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
  [-1],
  [0.5],
  [[1, 2]],
  [null],
])('refuses %j', (color) => expect(() => parseColor(color)).toThrow(/is not a colour/));

test('converts between sRGB and linear light, leaving alpha alone', () => {
  expect(colorToLinear([0.5, 0.02, 1, 0.5])).toEqual([0.214041, 0.001548, 1, 0.5].map((v) => expect.closeTo(v, 6)));
  expect(colorFromLinear([0.18, 0.001, 0])).toEqual([0.461356, 0.01292, 0, 1].map((v) => expect.closeTo(v, 6)));
});
