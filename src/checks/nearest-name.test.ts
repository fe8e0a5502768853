import { expect, test } from 'vitest';
import { isTypo, suggestion } from './nearest-name.ts';

const KNOWN = ['font', 'size', 'color', 'width', 'wrapWidth', 'metallic', 'normalMap', 'x', 'y'];

test.for([
  ['colour', 'color'],
  ['widht', 'width'],
  ['normalmap', 'normalMap'],
  ['wrap_width', 'wrapWidth'],
  ['metalness', 'metallic'],
  ['fontSize', 'size'],
  ['wrap', 'wrapWidth'],
])('%s leads to %s', ([name, nearest]) => {
  expect(suggestion(name, KNOWN)).toBe(`Did you mean "${nearest}"?`);
});

test('a name that is like none gets the whole list, and a very long one is no trouble', () => {
  expect(suggestion('round', ['tube', 'bound2D3D4D'])).toBe('It has these, the nearest first: bound2D3D4D, tube.');
  expect(suggestion('q'.repeat(1e6), ['x'])).toBe('It has these, the nearest first: x.');
});

test('a slip of the fingers is a typo, and a related name is not', () => {
  expect(['widht', 'Color', 'maxWidth', 'z'].map((name) => isTypo(name, ['width', 'color', 'x']))).toEqual([
    true,
    true,
    false,
    false,
  ]);
});
