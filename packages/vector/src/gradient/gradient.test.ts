import { expect, test } from 'vitest';
import { affine } from '../coverage.fixture.ts';
import { gradientColor } from './gradient-color.ts';
import { resolveGradient } from './resolve-gradient.ts';

const colorAt = (gradient, x, y) => gradientColor(resolveGradient({ stops: ['black', 'red'], ...gradient }), x, y);
const linear = { type: 'linear', from: [10, 0], to: [20, 10] };
const radial = { type: 'radial', center: [5, 5], radius: 10 };
const conic = { type: 'conic', center: [1, 1] };

test.each([
  [linear, [15, 0], 0.25],
  [linear, [35, 0], 1],
  [{ ...linear, spread: 'repeat' }, [5, 0], 0.75],
  [{ ...linear, spread: 'reflect' }, [35, 0], 0.75],
  [{ ...linear, transform: affine({ a: 2, x: 1 }) }, [31, 0], 0.25],
  [{ ...linear, to: [10, 0] }, [0, 0], 1],
  [radial, [8, 9], 0.5],
  [radial, [5, 5], 0],
  [{ ...radial, focusRadius: 2 }, [5, 9], 0.25],
  [{ ...radial, focus: [5, 0] }, [5, 7.5], 0.5],
  [{ ...radial, focus: [5, 0] }, [5, -1], 0.2],
  [{ ...radial, focus: [5, -5] }, [5, 5], 0.5],
  [{ ...radial, focus: [-15, 5], focusRadius: 10 }, [-15, 5], 0.5],
  [conic, [1, -4], 0.75],
  [{ ...conic, angle: Math.PI / 2, sweep: Math.PI }, [-3, 1], 0.5],
  [{ ...conic, sweep: -Math.PI }, [2, 0], 0.25],
])('%j at %j is %d of the way', (gradient, point, offset) => {
  expect(colorAt(gradient, ...point)).toEqual([expect.closeTo(offset, 9), 0, 0, 1]);
});

test('outside the cone of a radial gradient nothing is painted', () => {
  expect(colorAt({ ...radial, focus: [25, 5] }, 30, 5)).toEqual([0, 0, 0, 0]);
  expect(colorAt({ ...radial, focus: [25, 5] }, 20, 15)).toEqual([0, 0, 0, 0]);
});

test('stops out of order make a sharp edge, and a clear stop lends its colour unless premultiplied', () => {
  const stops = [
    { offset: 0.5, color: 'lime' },
    { offset: 0.2, color: 'blue' },
  ];
  expect([19.9, 20.1].map((x) => colorAt({ ...linear, stops }, x, 0))).toEqual([
    [0, 1, 0, 1],
    [0, 0, 1, 1],
  ]);
  const fade = { ...linear, stops: ['red', '#00f0'] };
  expect(colorAt(fade, 20, 0)).toEqual([0.25, 0, 0.25, 0.5]);
  expect(colorAt({ ...fade, premultiplied: true }, 20, 0)).toEqual([0.5, 0, 0, 0.5]);
});

test.each([
  [{ ...linear, stops: [] }, /at least one stop/],
  [{ type: 'linear' }, /must be given/],
  [{ ...radial, radius: -1 }, /radii/],
  [{ ...linear, spread: 'mirror' }, /pad, repeat, reflect/],
])('%j is refused', (gradient, message) => {
  expect(() => colorAt(gradient, 0, 0)).toThrow(message);
});
