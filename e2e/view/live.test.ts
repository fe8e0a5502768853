import { renameSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { folderWith } from '../command/command.fixture.ts';
import { pyramidObj } from '../command/samples.fixture.ts';
import { addressOf, eventually, useBrowser } from './served.fixture.ts';

const visit = useBrowser();

const glowing = (color) => `newmtl paint\nKd 0 0 0\nKe ${color}\n`;
const strongest = ([red, green, blue, alpha] = []) =>
  alpha === 255 && 'rgb'[[red, green, blue].indexOf(Math.max(red, green, blue))];

test('a model is drawn again when a file that it refers to is saved, from where the camera stood', async () => {
  const model = `mtllib a.mtl\nusemtl paint\n${pyramidObj()}`;
  const folder = folderWith({ 'a.obj': model, 'a.mtl': glowing('1 0 0') });
  const view = await visit(folder.launch('view a.obj'));
  const hueAt = (across) => async () => strongest((await view.color(across, 0.6)) ?? []);
  await eventually(hueAt(0.5)).toBe('r');
  await view.page.mouse.move(300, 150);
  await view.page.mouse.down({ button: 'right' });
  await view.page.mouse.move(528, 150);
  await view.page.mouse.up({ button: 'right' });
  await eventually(hueAt(0.8)).toBe('r');

  // As editors save: to another name, and then over the old one.
  folder.write('a.tmp', glowing('0 1 0'));
  renameSync(join(folder.path, 'a.tmp'), join(folder.path, 'a.mtl'));
  await eventually(hueAt(0.8)).toBe('g');
  expect(await hueAt(0.5)()).toBe(false);

  folder.write('a.obj', '');
  await eventually(view.error).toContain('a.obj: the file is empty');
  await view.page.keyboard.press('r');
  await eventually(hueAt(0.5)).toBe('g');
  folder.write('a.obj', model);
  await eventually(view.error).toBe('');
});

test('a shader that starts broken is served, and keeps its parameters through saves', async () => {
  const source = (red) => `@group(0) @binding(0) var<uniform> blue: f32; // = 0.2 [0, 1]
    @fragment fn main() -> @location(0) vec4f { return vec4f(${red}, 0, blue, 1); }`;
  const folder = folderWith({ 'a.wgsl': source('red') });
  const command = folder.launch('view a.wgsl');
  const view = await visit(command);
  await eventually(view.error).toMatch(/^a.wgsl:2:\d+: 'red' is not declared\n.*\n +\^$/);
  folder.write('a.wgsl', source(1));
  await eventually(view.color).toEqual([255, 0, 51, 255]);
  await folder.tercet('render a.wgsl -o a.png --size 1x1');
  expect([...(await folder.image('a.png')).data]).toEqual([255, 0, 51, 255]);
  await view.enter('blue', '1');
  folder.write('a.wgsl', source(0.4));
  await eventually(view.color).toEqual([102, 0, 255, 255]);
  expect([await view.field('blue').inputValue(), await view.page.title()]).toEqual(['1', 'a.wgsl · Tercet']);

  const { port } = new URL(await addressOf(command));
  const refusals = await Promise.all(
    [`a.wgsl --port ${port}`, 'b.wgsl', 'a.wgsl --watch c'].map((args) => folder.tercet(`view ${args}`)),
  );
  expect(refusals.map(({ status, stderr }) => `${status} ${stderr}`)).toEqual([
    `1 tercet: cannot listen on port ${port}: it is in use\n`,
    '1 tercet: b.wgsl: no such file or folder\n',
    '1 tercet: c: no such file or folder to watch\n',
  ]);
});
