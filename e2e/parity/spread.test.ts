import { expect, test } from 'vitest';
import { spreadOf } from './spread.ts';

const NAMES = ['a/0', 'a/1', 'a/2', 'a/3', 'a/4', 'a/5', 'b/0'];

test('a spread takes evenly spaced scenes from every folder, and another turn takes others', () => {
  expect([...spreadOf(NAMES, 2, 0)]).toEqual(['a/0', 'a/3', 'b/0']);
  expect([...spreadOf(NAMES, 2, 4)]).toEqual(['a/4', 'a/1', 'b/0']);
});

test('a new folder joins the spread', () => {
  expect(spreadOf([...NAMES, 'c/0'], 1, 0)).toContain('c/0');
});
