import { expect, test } from 'vitest';
import { scriptsOf } from './tasks.ts';

const scripts = (manifest) => scriptsOf({ folder: 'packages/text', manifest });

test('a new package gets every task, and its tests are those of its own folder', () => {
  expect(Object.keys(scripts({}))).toEqual(['build', 'typecheck', 'test']);
  expect(scripts({}).test).toMatch(/ packages\/text\/$/);
});

test("a package's own build steps and scripts are kept, and deriving twice changes nothing", () => {
  const once = scripts({ scripts: { build: 'tsc && node copy.js', fonts: 'node fonts.js' } });
  expect(once.build).toBe('node ../../scripts/clean.js && tsc --noCheck && node copy.js');
  expect(once.fonts).toBe('node fonts.js');
  expect(scripts({ scripts: once })).toEqual(once);
});

test('a private package is tested but not built', () => {
  expect(Object.keys(scripts({ private: true }))).toEqual(['test']);
});
