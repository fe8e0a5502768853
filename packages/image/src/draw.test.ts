import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { fromArt, toArt } from './image.fixture.ts';
import {
  convertDepth,
  copyImage,
  createImage,
  drawLine,
  fillRect,
  flipImage,
  fromImageData,
  getPixel,
  setPixel,
  strokeRect,
  toImageData,
} from './index.ts';

const WHITE = [1, 1, 1];

function drawn(draw, ...given) {
  const image = createImage(6, 4);
  draw(image, ...given, WHITE);
  return toArt(image);
}

test.each([8, 16, 'float'])('a pixel comes back at depth %s, and nothing wraps round an edge', (depth) => {
  const image = createImage(2, 2, { depth });
  for (const [x, y] of [
    [2, 0],
    [-0.5, 1],
    [0, 2],
    [Number.NaN, 0],
  ])
    setPixel(image, x, y, WHITE);
  expect(image.data.some(Boolean)).toBe(false);
  setPixel(image, 0.9, 1, [1, 0.2, 0, 0.6]);
  expect(getPixel(image, 0, 1)).toEqual([1, 0.2, 0, 0.6].map((value) => expect.closeTo(value, 6)));
  expect(getPixel(image, 2, 0)).toEqual([0, 0, 0, 0]);
});

test('lines have both their ends, and are clipped however long they are', () => {
  expect(drawn(drawLine, [0, 0], [5, 2])).toEqual(['##....', '..##..', '....##', '......']);
  expect(drawn(drawLine, [1, 3], [2, 0])).toEqual(['..#...', '..#...', '.#....', '.#....']);
  expect(drawn(drawLine, [4, 1], [4, 1])).toEqual(['......', '....#.', '......', '......']);
  expect(drawn(drawLine, [-1e7, -1e7], [1e15, 1e15])).toEqual(['#.....', '.#....', '..#...', '...#..']);
  expect(drawn(drawLine, [0, 0], [Number.POSITIVE_INFINITY, 0]).join('')).not.toContain('#');
});

test('a line is the same from either end', () => {
  const point = fc.tuple(fc.integer({ min: -4, max: 9 }), fc.integer({ min: -4, max: 9 }));
  const check = (a, b) => {
    expect(drawn(drawLine, a, b)).toEqual(drawn(drawLine, b, a));
  };
  fc.assert(fc.property(point, point, check), { seed: 1 });
});

test('rectangles are filled, outlined and clipped', () => {
  expect(drawn(fillRect, { x: 4, y: -1, width: 9, height: 3 })).toEqual(['....##', '....##', '......', '......']);
  expect(drawn(strokeRect, { x: 1, y: 0, width: 4, height: 3 })).toEqual(['.####.', '.#..#.', '.####.', '......']);
  expect(drawn(strokeRect, { x: -1, y: 1, width: 4, height: 9 })).toEqual(['......', '###...', '..#...', '..#...']);
  for (const draw of [fillRect, strokeRect]) {
    expect(drawn(draw, { x: 3, y: 1, width: -2, height: 2 }).join('')).not.toContain('#');
  }
});

test('copies, crops and flips share nothing with their source', () => {
  const image = fromArt('rgb', '#k.');
  copyImage(image).data.fill(0);
  expect(toArt(copyImage(image, { x: 1, y: -1, width: 3, height: 2 }))).toEqual(['...', 'gb.']);
  expect(toArt(flipImage(image))).toEqual(['#k.', 'rgb']);
  expect(toArt(flipImage(image, 'horizontal'))).toEqual(['bgr', '.k#']);
  expect(() => flipImage(image, 'y')).toThrow(RangeError);
});

test('ImageData is made at 8 bits, where there is such a class', ({ onTestFinished }) => {
  const image = fromArt('rg.');
  expect(() => toImageData(image)).toThrow('only browsers');
  onTestFinished(() => vi.unstubAllGlobals());
  vi.stubGlobal(
    'ImageData',
    class {
      constructor(data, width, height) {
        Object.assign(this, { data, width, height });
      }
    },
  );
  expect(fromImageData(toImageData(convertDepth(image, 16)))).toEqual(image);
});

test('a colour may be a CSS string, and a string that is none is refused', () => {
  const image = createImage(3, 1, { fill: 'red' });
  fillRect(image, { x: 1, y: 0, width: 1, height: 1 }, '#0080ff80');
  setPixel(image, 2, 0, 'rgb(1 2 3)');
  expect([...image.data]).toEqual([255, 0, 0, 255, 0, 128, 255, 128, 1, 2, 3, 255]);
  expect(() => drawLine(image, [0, 0], [2, 0], 'rde')).toThrow('"rde" is not a colour');
});
