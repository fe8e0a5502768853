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

const VIEW = `import { defineView } from 'tercet/view';
import { green } from './green.ts';
export default defineView({
  parameters: {
    red: 0.2,
    preset: { type: 'choice', choices: ['dim', 'bright'], onChange: (all) => all.set({ red: 1 }) },
  },
  pixel(_x: number, _y: number, { red }) {
    if (red < 0) throw new Error('too dark');
    return [red, green, 0];
  },
});`;

test("a module's view reacts, follows its imports, and outlives an error and an endless loop", async () => {
  const folder = folderWith({ 'a.ts': VIEW, 'green.ts': 'export const green = 0.4;' });
  const view = await visit(folder.launch('view a.ts'));
  await eventually(view.color).toEqual([51, 102, 0, 255]);
  await view.field('preset').selectOption('bright');
  await eventually(view.color).toEqual([255, 102, 0, 255]);
  folder.write('green.ts', "\nexport { green } from './later.ts';");
  await eventually(view.error).toBe("green.ts: imports './later.ts', which does not exist");
  folder.write(
    'later.ts',
    "import { writeFileSync } from 'node:fs'; writeFileSync('began', ''); export const green = 0; for (;;);",
  );
  await eventually(() => folder.list()).toContain('began');
  folder.write('later.ts', 'export const green = 1;');
  await eventually(view.color).toEqual([255, 255, 0, 255]);
  await view.enter('red', '-1');
  await eventually(view.error).toMatch(/^a.ts:9: .*too dark/);
  expect(await folder.tercet('render a.ts -o a.png --size 1x1')).toMatchObject({ status: 0 });
  expect([...(await folder.image('a.png')).data]).toEqual([51, 255, 0, 255]);
});

test('a shape keeps its size on screen, so that an edit shows, and an extra folder is watched', async () => {
  const module = `import { readFileSync } from 'node:fs'; import { sphere } from 'tercet/sdf';
    export default sphere(Number(readFileSync('data/radius', 'utf8')));`;
  const folder = folderWith({ 'a.js': module, 'data/radius': '1' });
  const view = await visit(folder.launch('view a.js --watch data'));
  const alphas = async () => [(await view.color(0.5, 0.3))?.[3], (await view.color())?.[3]];
  await eventually(alphas).toEqual([255, 255]);
  folder.write('data/radius', '0.3');
  await eventually(alphas).toEqual([0, 255]);
});
