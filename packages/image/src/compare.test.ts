import { expect, test } from 'vitest';
import { fromArt, noiseImage } from './image.fixture.ts';
import { compareImages, convertDepth, copyImage, createImage, differenceImage, flipImage, isBlank } from './index.ts';

const picture = fromArt('.....', '.##..', '.#...', '.....');

test('a picture equals itself at any depth', () => {
  const image = noiseImage(16, 16);
  const same = { share: 1, differing: 0, maxDifference: 0 };
  expect(compareImages(image, convertDepth(image, 16))).toEqual(same);
  expect(compareImages(image, convertDepth(image, 'float'), { tolerance: 0.001 }).share).toBe(1);
});

test.each([
  ['a shift of one pixel across', fromArt('.....', '..##.', '..#..', '.....'), 4],
  ['a shift of one pixel down', fromArt('.....', '.....', '.##..', '.#...'), 4],
  ['a vertical flip', flipImage(picture), 2],
  ['a horizontal flip', flipImage(picture, 'horizontal'), 4],
  ['opaque black in place of nothing', fromArt('.....', '.##..', '.#...', '....k'), 1],
])('catches %s', (_, other, differing) => {
  const expected = { share: (20 - differing) / 20, differing, maxDifference: 255 };
  expect(compareImages(picture, other, { tolerance: 2 })).toEqual(expected);
});

test.each([0, 1, 2, 3])('channel %i may differ by the tolerance and no more', (channel) => {
  const other = copyImage(picture);
  other.data[6 * 4 + channel] -= 3;
  expect(compareImages(picture, other, { tolerance: 3 })).toEqual({ share: 1, differing: 0, maxDifference: 3 });
  expect(compareImages(other, picture, { tolerance: 2 }).differing).toBe(1);
});

test('sees one step of 16 bits, and NaN', () => {
  const [a, b] = [convertDepth(picture, 16), convertDepth(picture, 16)];
  b.data[0] = 1;
  expect(compareImages(a, b)).toMatchObject({ differing: 1, maxDifference: 1 / 257 });
  const broken = createImage(1, 1, { depth: 'float', fill: [Number.NaN, 0, 0] });
  expect(compareImages(broken, broken, { tolerance: 255 }).differing).toBe(1);
});

test('refuses other sizes and a tolerance that would let all pass', () => {
  expect(() => compareImages(picture, createImage(4, 5))).toThrow('5×4 image with a 4×5');
  expect(() => compareImages(picture, picture, { tolerance: Number.NaN })).toThrow(RangeError);
});

test('the difference is red past the tolerance, blue within it, and else grey', () => {
  const [a, b] = [fromArt('###'), fromArt('###')];
  b.data[4] -= 2;
  b.data[11] -= 3;
  expect([...differenceImage(a, b, { tolerance: 2 }).data]).toEqual([
    80, 80, 80, 255, 80, 80, 176, 255, 195, 0, 0, 255,
  ]);
});

test('a picture is blank if it is one colour or cannot be seen', () => {
  const hidden = { width: 2, height: 1, data: Uint8Array.of(9, 9, 9, 0, 200, 0, 0, 0) };
  expect([fromArt('rr'), hidden, fromArt('.k'), fromArt('rr', 'rg')].map((image) => isBlank(image))).toEqual([
    true,
    true,
    false,
    false,
  ]);
});
