import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { folderWith, pixel, SUCCESS } from './command.fixture.ts';

const flag = (extra = '') =>
  `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 4 2"><rect width="9" height="9" fill="red"/>${extra}</svg>`;

test('an SVG file is drawn at its own size, or fitted into another', async () => {
  const { tercet, image } = folderWith({ 'a.svg': flag() });
  expect(await tercet('render a.svg -o own.png')).toEqual(SUCCESS);
  expect(await image('own.png')).toMatchObject({ width: 4, height: 2 });
  expect(await tercet('render a.svg --size 40x40 -o fitted.png')).toEqual(SUCCESS);
  const fitted = await image('fitted.png');
  expect([9, 10, 29, 30].map((y) => pixel(fitted, 0, y)[3])).toEqual([0, 255, 255, 0]);
});

test('a batch takes .svg and .svgz from a folder, and says what it leaves out', async () => {
  const { tercet, image } = folderWith({ 'in/a.SVG': flag('<foreignObject/>'), 'in/b.svgz': gzipSync(flag()) });
  const { status, stderr } = await tercet('render in --out-dir out');
  expect([status, stderr]).toEqual([0, expect.stringContaining('<foreignObject> is not drawn')]);
  for (const name of ['a', 'b']) expect(pixel(await image(`out/${name}.png`), 3, 1)).toEqual([255, 0, 0, 255]);
});
