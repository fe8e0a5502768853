// Runs each example of docs/views.md as it is printed.
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Document, NodeIO } from '@gltf-transform/core';
import { createImage, encodePng, isBlank, loadImage } from 'tercet';
import { expect, onTestFinished, test } from 'vitest';
import { root } from '../../scripts/setup/tools.js';
import { bundle, serve } from '../browser/harness.ts';
import { folderWith, start } from '../command/command.fixture.ts';
import { readPages } from '../manual/pages.ts';
import { eventually, useBrowser } from './served.fixture.ts';

const visit = useBrowser('swiftshader');
const { blocks } = readPages().find(({ path }) => path === 'docs/views.md');
const scratch = join(root, 'e2e', 'out', 'views-manual');
mkdirSync(scratch, { recursive: true });

const OVER_PICTURE = '.tercet-stage > :not(.tercet-picture) { display: none !important }';

/** Each example is known by some text that only it has. */
const MARKS = {
  model: 'loadModel(',
  julia: 'pixel(x, y',
  set: 'new ParameterSet',
  custom: "'custom'",
  shader: '@fragment',
  map: 'new WebMap',
  part: 'sphere(1)',
  view: 'tercet view part.ts',
  wrap: 'tercet wrap --param',
  plot: '// plot.mjs',
};
const code = (name) => blocks.find((block) => block.code.includes(MARKS[name])).code;
const argumentsOf = (name) => code(name).replaceAll("'", '').trim().split(' ').slice(1);

function written(name) {
  const file = join(scratch, name);
  writeFileSync(file, code(name.split('.')[0]));
  return file;
}

function triangle() {
  const model = new Document();
  const corners = new Float32Array([0, 0, 0, 1, 0, 0, 0, 1, 0]);
  const positions = model.createAccessor().setType('VEC3').setArray(corners).setBuffer(model.createBuffer());
  const mesh = model.createMesh().addPrimitive(model.createPrimitive().setAttribute('POSITION', positions));
  model.createScene().addChild(model.createNode().setMesh(mesh));
  return new NodeIO().writeBinary(model);
}

test('no example is left out here', () => {
  expect(Object.keys(MARKS).map(code).sort()).toEqual(blocks.map((block) => block.code).sort());
});

test.each(['model', 'julia', 'map'])('the example of a %s draws in a page', async (name) => {
  const site = await serve({
    ...(await bundle(written(`${name}.ts`))),
    '/': '<!doctype html><link rel="icon" href="data:,"><script type="module" src="/main.js"></script>',
    '/robot.glb': await triangle(),
    // The tile that holds the middle of the picture.
    '/tiles/11/1037/704.png': encodePng(createImage(1, 1, { fill: [0, 1, 0] })),
  });
  onTestFinished(site.close);
  const { page, error } = await visit({ output: { stdout: `${site.url}\n` } });
  const shown = async () => loadImage(await page.locator('.tercet-picture').screenshot({ style: OVER_PICTURE }));
  await eventually(async () => isBlank(await shown())).toBe(false);
  expect(await error()).toBe('');
});

test('the example of a set of parameters runs', async () => {
  const { status, stderr } = await start(process.execPath, [written('set.mjs')], { cwd: scratch }).ended;
  expect([status, stderr]).toEqual([0, '']);
});

test('the example of a part opens with the command above it', async () => {
  const view = await visit(folderWith({ 'part.ts': code('part'), 'data/a': '' }).launch(argumentsOf('view')));
  await eventually(async () => (await view.color())?.[3]).toBe(255);
});

test('the example of a shader renders', async () => {
  const folder = folderWith({ 'a.wgsl': code('shader') });
  expect(await folder.tercet('render a.wgsl -o a.png --size 1x1')).toMatchObject({ status: 0, stderr: '' });
  // Tomato, lit by the share of the light that comes from the front.
  const share = 0.7 / Math.hypot(0.4, 0.6, 0.7);
  expect([...(await folder.image('a.png')).data]).toEqual([
    ...[255, 99, 71].map((byte) => Math.round(byte * share)),
    255,
  ]);
});

test("the example of a type of the user's own is read in the command's process", async () => {
  const view = await visit(folderWith({ 'a.ts': code('custom') }).launch('view a.ts'));
  await eventually(view.status).toBe('5 bars, up to 5');
  await view.enter('bars', '2   08');
  await eventually(view.status).toBe('2 bars, up to 8');
  expect(await view.field('bars').inputValue()).toBe('2 8');
  await view.enter('bars', 'two');
  await eventually(() => view.page.locator('.tercet-hint').textContent()).toMatch(/^Expected whole numbers/);
  await view.page.reload();
  await eventually(view.status).toBe('2 bars, up to 8');
});

test('the example of wrap draws', async () => {
  const view = await visit(folderWith({ 'plot.mjs': code('plot') }).launch(argumentsOf('wrap')));
  await eventually(view.color).toEqual([127, 127, 127, 255]);
});
