import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { createImage, encodePng, setPixel } from 'tercet';
import { expect, test } from 'vitest';
import { root } from '../../scripts/setup/tools.js';
import { folderWith, pixel } from './command.fixture.ts';
import { pyramidGlb, pyramidStl } from './samples.fixture.ts';

test('info tells what a file holds', async () => {
  const { tercet } = folderWith({ 'a.glb': await pyramidGlb(), 'a.stl': pyramidStl() });
  expect(JSON.parse((await tercet('info a.glb --json')).stdout)).toMatchObject({
    counts: { meshes: 1, vertices: 18, triangles: 6 },
    bounds: { min: [-1, 0, -1], max: [1, 4, 1] },
    materials: [{ name: 'brick' }],
    animations: [{ name: 'slide', duration: 2 }],
    cameras: [{ name: 'top' }],
  });
  expect((await tercet('info a.stl')).stdout).toMatch(/triangles +6\n.*bounds +\[-1, -1, 0\] to \[1, 1, 4\]/s);
  expect(await tercet('info b.stl')).toMatchObject({ status: 1, stderr: 'tercet: b.stl: no such file or folder\n' });
});

test('diff counts the pixels that differ, shows them, and sets the exit status', async () => {
  const grey = () => createImage(10, 10, { fill: [0.4, 0.4, 0.4] });
  const changed = grey();
  setPixel(changed, 3, 4, [0.4, 0.4, 0.4, 252 / 255]);
  const files = { 'a.png': encodePng(grey()), 'b.png': encodePng(changed), 'c.png': encodePng(createImage(10, 9)) };
  const { tercet, image } = folderWith(files);
  expect((await tercet('diff a.png a.png')).status).toBe(0);
  const { status, stdout } = await tercet('diff a.png b.png -o d.png --json');
  expect([status, JSON.parse(stdout)]).toEqual([
    1,
    { matches: false, pixels: 100, differing: 1, share: 0.99, maxDifference: 3 },
  ]);
  expect(pixel(await image('d.png'), 3, 4)).toEqual([195, 0, 0, 255]);
  expect((await tercet('diff a.png b.png --tolerance 3')).status).toBe(0);
  expect((await tercet('diff a.png b.png --match 99')).status).toBe(0);
  expect((await tercet('diff a.png c.png')).stderr).toMatch(/a\.png is 10x10 and c\.png is 10x9/);
  expect((await tercet('diff a.png b.png -o a.png')).stderr).toMatch(/not overwritten/);
});

test('the command has the version of the package, and the manual has every flag', async () => {
  const { tercet } = folderWith();
  const read = (file) => readFileSync(join(root, file), 'utf8');
  expect((await tercet('--version')).stdout.trim()).toBe(JSON.parse(read('package.json')).version);
  const commands = (await tercet('--help')).stdout.match(/(?<=^ {2})\w+(?= \[options\])/gm);
  expect(commands).toContain('render');
  const manual = ['command', 'thumbnails', 'views']
    .map((page) => readFileSync(join(root, `docs/${page}.md`), 'utf8'))
    .join('');
  for (const command of commands) {
    const flags = (await tercet(`${command} --help`)).stdout.match(/--[a-z-]+/g);
    expect([`tercet ${command}`, ...flags].filter((name) => !manual.includes(name))).toEqual([]);
  }
});
