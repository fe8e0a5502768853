import { expect, test } from 'vitest';
import { zip } from '../../packages/loaders/src/archive/zip.fixture.ts';
import { folderWith } from './command.fixture.ts';
import { pyramidObj, pyramidStl } from './samples.fixture.ts';

test('archives beside a model change neither the name of its picture nor the exit status', async () => {
  const { tercet } = folderWith({
    'in/part.stl': pyramidStl(),
    'in/part.zip': zip({ 'part.obj': pyramidObj() }),
    'in/photos.zip': zip({ 'notes.txt': 'none yet' }),
  });
  const { status, stdout, stderr } = await tercet('render in --out-dir out --size 16x16 --json');
  expect([status, stderr]).toEqual([0, expect.stringMatching(/left out .*photos.zip: holds no/)]);
  expect(JSON.parse(stdout).rendered.flatMap(({ outputs }) => outputs)).toEqual(['out/part.png', 'out/part.zip.png']);
  expect((await tercet('render in/photos.zip --out-dir out')).status).toBe(1);
});
