import { readFileSync } from 'node:fs';
import { defaultLimits } from '@tercet/files';
import { createImage, encodePng } from '@tercet/image';
import { colorToLinear } from '@tercet/math';
import { expect, test } from 'vitest';
import { zip } from '../archive/zip.fixture.ts';
import { cornersOf, failure, load, meshesOf, png, rounded, texelOf } from '../model/model.fixture.ts';
import { Reading } from '../reading/reading.ts';
import { convertInWorker } from './convert.ts';
import { collada, fbx, iges, studio3ds } from './converters.fixture.ts';

const RED = await png([1, 0, 0]);
const TEXTURE = '<texture texture="i" texcoord="uv"/>';
const boundsOf = (model) => rounded([...model.getBounds().min, ...model.getBounds().max]);

test.each([
  ['collada', collada(TEXTURE), { 'maps/t.png': RED }],
  ['fbx', zip({ 'source/a.fbx': fbx(), 'textures/t.png': RED }), {}],
  ['fbx', Buffer.from(`\ufeff${fbx(RED)}`, 'utf16le'), {}],
  ['3ds', studio3ds(), { 't.png': RED }],
])('%s stands upright, in metres, with its texture (%#)', async (format, content, files) => {
  const model = await load('upload', content, files);
  expect([model.format, model.warnings, boundsOf(model)]).toEqual([format, [], [0, 0, 0, 1, 0.5, 0]]);
  expect(model.pitch).toBeCloseTo(-Math.PI / 2);
  const [mesh] = meshesOf(model);
  expect([texelOf(mesh.material.map), rounded(colorToLinear(mesh.material.color))].join(' ')).toBe(
    '255,0,0,255 1,1,1,1',
  );
  expect(cornersOf(mesh, 'uvs').join(' ')).toBe('0,1 1,1 0,0.25');
});

test('a colour is sRGB, and a file that has Y up is not turned', async () => {
  const model = await load('a.dae', collada('<color>1 0.5 0 1</color>', 'Y_UP'));
  expect(boundsOf(model)).toEqual([0, 0, 0, 1, 0, 0.5]);
  expect(rounded(colorToLinear(model.materials[0].color))).toEqual([1, 0.214, 0, 1]);
});

test('a texture with holes is a cut-out', async () => {
  const leaf = createImage(8, 8);
  leaf.data.fill(255, 0, 128);
  const model = await load('a.dae', collada(TEXTURE), { 'maps/t.png': await encodePng(leaf) });
  expect(model.materials[0].alphaMode).toBe('mask');
});

test('a STEP assembly of other files is not taken for an empty model', async () => {
  const step = readFileSync(
    new URL('../../node_modules/occt-import-js/test/testfiles/cax-if/s1-c5-214/FOOT.stp', import.meta.url),
  );
  expect(await failure(load('a', step))).toMatch(/^unsupported: a: its parts are in other files/);
});

test('a texture is held to the rules on paths', async () => {
  const model = await load('a.dae', collada(TEXTURE, 'Y_UP', 'https://example.invalid/t.png'));
  expect(model.warnings).toEqual([expect.stringContaining('set "allowUrls"')]);
});

test('IGES stands upright, in metres, in its colour', async () => {
  const model = await load('upload', iges());
  expect([model.format, model.warnings, boundsOf(model)]).toEqual(['iges', [], [0, 0, 0, 0.051, 0.025, 0]]);
  expect(rounded(colorToLinear(model.materials[0].color))).toEqual([1, 0, 0, 1]);
});

test.each([
  [collada(TEXTURE).slice(0, 900), /^truncated: a: /],
  [fbx().slice(0, 200), /^truncated: a: /],
  [studio3ds().subarray(0, 99), /^truncated: a: /],
  [iges().slice(0, 400), /^truncated: a: /],
  ['ISO-10303-21;\nHEADER;', /^truncated: a: /],
  [collada(TEXTURE).replace('<p>0 1 2', '<p>0 1 9'), /^corrupt: a: assimpjs cannot read it as COLLADA$/],
  ['ISO-10303-21;\nnonsense\nEND-ISO-10303-21;', /^corrupt: a: occt-import-js cannot read it as STEP/],
])('refuses bad file %#', async (content, message) => {
  expect(await failure(load('a', content))).toMatch(message);
});

function run(convert, limits = {}, signal?, name = 'assimpjs') {
  const reading = new Reading({ name: 'a', limits: { ...defaultLimits, ...limits } }, signal);
  return convertInWorker({ peer: { name, factory: name }, format: 'FBX', convert, input: 0 }, reading);
}

function spin() {
  for (;;);
}

test('a missing peer is named, with how to install it', async () => {
  const message = 'unsupported: a: reading FBX needs the package absent-peer: npm install absent-peer';
  expect(await failure(run(spin, {}, undefined, 'absent-peer'))).toBe(message);
});

test('a converter that never ends is stopped by time and by the signal', async () => {
  expect(await failure(run(spin, { converterSeconds: 0.5 }))).toMatch(/^limit: a: .*0.5 s \(limits.converterSeconds\)/);
  await expect(run(spin, {}, AbortSignal.timeout(500))).rejects.toMatchObject({ name: 'TimeoutError' });
});

test('a converter cannot take more memory than the model may', async () => {
  const greedy = collada(TEXTURE).replace('count="9"', 'count="100000000"');
  const loading = load('a', greedy, {}, { limits: { modelBytes: 2 ** 26 } });
  expect(await failure(loading)).toMatch(/^limit: a: \d+ decoded bytes .*limits.modelBytes/);
});
