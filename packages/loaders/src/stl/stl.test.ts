import { expect, test } from 'vitest';
import { cornersOf, failure, load, meshesOf, rounded } from '../model/model.fixture.ts';
import { asciiStl, binaryStl } from './stl.fixture.ts';

const UPRIGHT = [0, 0, 0, 1, 0, 0, 0, 0, 2];

test.each([
  ['ASCII', asciiStl()],
  ['upper-case ASCII', asciiStl().toUpperCase()],
  ['ASCII on one line', asciiStl('a facet b').replaceAll('\n', ' ')],
  ['ASCII with "end loop" as two words', asciiStl().replaceAll('end', 'end ')],
  ['ASCII with "end_loop"', asciiStl().replaceAll('end', 'end_')],
  ['ASCII with commas', asciiStl().replace(/(\d) /g, '$1, ')],
  ['binary', binaryStl([UPRIGHT])],
  ['binary that begins with "solid"', binaryStl([UPRIGHT], 'solid part\n')],
  ['binary whose count was never filled in', binaryStl([UPRIGHT], '', 0)],
  ['binary with padding', Uint8Array.of(...binaryStl([UPRIGHT], 'solid '), 0, 0)],
])('%s is read, and stood upright', async (_, content) => {
  const model = await load('a.stl', content);
  expect(cornersOf(meshesOf(model)[0]).flat()).toEqual(UPRIGHT);
  expect([rounded(model.getBounds().max), model.warnings]).toEqual([[1, 2, 0], []]);
});

test('`up` keeps the axes of the file', async () => {
  expect((await load('a.stl', asciiStl(), {}, { up: 'y' })).getBounds().max).toEqual([1, 0, 2]);
});

test('each solid that has facets is a mesh', async () => {
  const model = await load('a.stl', `${asciiStl('left arm')}solid none\nendsolid\n${asciiStl('Bein ü')}`);
  expect(meshesOf(model).map(({ name }) => name)).toEqual(['left arm', 'Bein ü']);
});

test('both conventions for colours are read', async () => {
  const colorsOf = async (...args) => cornersOf(meshesOf(await load('a.stl', binaryStl(...args)))[0], 'colors');
  const visCam = await colorsOf([
    [...UPRIGHT, 0x8000 | 31],
    [...UPRIGHT, 0xfc00],
  ]);
  expect([visCam[0], visCam[3]]).toEqual([
    [0, 0, 1],
    [1, 0, 0],
  ]);
  const magics = await colorsOf(
    [
      [...UPRIGHT, 31],
      [...UPRIGHT, 0x8000],
    ],
    'COLOR=\x00\xff\x00\xff',
  );
  expect([magics[0], magics[3]]).toEqual([
    [1, 0, 0],
    [0, 1, 0],
  ]);
});

test('a file that is cut off anywhere says so', async () => {
  const text = asciiStl();
  for (let end = 1; end < text.indexOf('endsolid') + 8; end++) {
    expect(await failure(load('a.stl', text.slice(0, end))), `at ${end}`).toMatch(/^truncated: a.stl: /);
  }
  for (const bytes of [binaryStl([UPRIGHT, UPRIGHT]), binaryStl([UPRIGHT, UPRIGHT], 'solid part')]) {
    for (let end = 1; end < bytes.length; end++) {
      // A cut exactly between two triangles cannot be told from a wrong count, which is tested below.
      if (end === 134) continue;
      expect(await failure(load('a.stl', bytes.slice(0, end))), `at ${end}`).toMatch(/^truncated: a.stl: /);
    }
  }
});

test('mistakes are told with their line, and NaN costs its triangle', async () => {
  expect(await failure(load('a.stl', asciiStl().replace('1.0e0', 'one')))).toBe(
    'corrupt: a.stl:5: a vertex needs three numbers',
  );
  const model = await load('a.stl', asciiStl() + asciiStl().replace('1.0e0', '-1.#IND'));
  expect([model.counts.triangles, model.warnings.length]).toEqual([1, 1]);
});

test('solids on one line keep their names', async () => {
  const text = `${asciiStl('left arm')}solid none\nendsolid\n${asciiStl('leg')}`.replaceAll('\n', ' ');
  expect(meshesOf(await load('a.stl', text)).map(({ name }) => name)).toEqual(['left arm', 'leg']);
});

test.each([1, 3, 5, 2 ** 32 - 1])(
  'a header that says %i of four triangles is overruled, with a warning',
  async (count) => {
    const model = await load('a.stl', binaryStl(Array(4).fill(UPRIGHT), '', count));
    expect([model.counts.triangles, model.warningDetails]).toEqual([
      4,
      [
        {
          code: 'wrong-count',
          file: 'a.stl',
          message: expect.stringContaining(`promises ${count} triangles and the file holds 4`),
        },
      ],
    ]);
  },
);

test.each([
  ['zeros', '\0'.repeat(100)],
  ['spaces', ' '.repeat(100)],
  ['text', 'Written by some exporter, with all rights reserved'],
])('%s after the last triangle are not taken for triangles', async (_, trailer) => {
  const model = await load('a.stl', Uint8Array.of(...binaryStl([UPRIGHT]), ...Buffer.from(trailer)));
  expect([model.counts.triangles, model.warnings]).toEqual([1, [expect.stringContaining('ignored what follows')]]);
});
