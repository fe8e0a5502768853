import { expect, test } from 'vitest';
import { circleFaults } from './folder-circles.ts';

/** Each argument is an import, written as `file > target`. Its line is its place among the arguments. */
const faults = (...imports) =>
  circleFaults(
    imports.map((text, i) => {
      const [file, target] = text.split(' > ').map((path) => `src/${path}`);
      return { file, line: i + 1, target };
    }),
  );
const headlines = (...imports) => faults(...imports).map((fault) => fault.split('\n')[0]);

test('folders in layers pass, with files above and below them', () => {
  const layers = ['index.ts > mesh/a.ts', 'mesh/a.ts > light/b.ts', 'light/b.ts > error.ts', 'index.ts > error.ts'];
  expect(faults(...layers)).toEqual([]);
});

test('a circle is printed once, with one import for each step, though no file is part of a circle', () => {
  const circle = [
    'mesh/a.ts > light/b.ts',
    'mesh/e.ts > light/b.ts',
    'light/c.ts > node/d.ts',
    'node/f.ts > mesh/g.ts',
  ];
  expect(faults(...circle)).toEqual([
    [
      'src/ has an import circle: mesh/ → light/ → node/ → mesh/',
      '  src/mesh/a.ts:1 imports light/b.ts',
      '  src/light/c.ts:3 imports node/d.ts',
      '  src/node/f.ts:4 imports mesh/g.ts',
    ].join('\n'),
  ]);
});

test('circles are found at every depth, whichever subfolder holds the import', () => {
  expect(headlines('2d/sprite/a.ts > 2d/node/deep/b.ts', '2d/node/c.ts > 2d/sprite/d.ts')).toEqual([
    'src/2d/ has an import circle: sprite/ → node/ → sprite/',
  ]);
  expect(headlines('2d/sprite/a.ts > wire/b.ts', 'wire/c.ts > 2d/node/d.ts')).toEqual([
    'src/ has an import circle: 2d/ → wire/ → 2d/',
  ]);
});

test('a folder may not import a file that stands above it', () => {
  expect(headlines('index.ts > mesh/a.ts', 'mesh/b.ts > index.ts')).toEqual([
    'src/ has an import circle: mesh/ → index.ts → mesh/',
  ]);
});

test('the files of one folder may import each other, and folders of one name are told apart', () => {
  expect(faults('node/a.ts > node/b.ts', 'node/b.ts > node/a.ts')).toEqual([]);
  expect(faults('2d/node/a.ts > 2d/mesh/b.ts', '3d/mesh/b.ts > 3d/node/a.ts')).toEqual([]);
});
