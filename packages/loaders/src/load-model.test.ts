import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Points, Wires } from '@tercet/scene';
import { afterAll, describe, expect, test } from 'vitest';
import { GltfWriter, TRIANGLE } from './gltf/gltf.fixture.ts';
import { loadModel } from './load-model.ts';
import { cornersOf, failure, load, meshesOf, png, texelOf } from './model/model.fixture.ts';
import { COLORED_SQUARE, ply } from './ply/ply.fixture.ts';
import { asciiStl, binaryStl } from './stl/stl.fixture.ts';

const OBJ = 'mtllib a.mtl\nusemtl grün\nv 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n';
const MTL = 'newmtl grün\nKd 0 1 0\n';
const TEXTS = {
  obj: OBJ,
  stl: asciiStl('Tür'),
  ply: new TextDecoder().decode(ply(COLORED_SQUARE)),
  gltf: new GltfWriter().text(),
};

const utf16 = (text) => Buffer.from(text, 'utf16le');
const SAVED = {
  'a byte order mark': (text) => `\ufeff${text}`,
  'UTF-16': (text) => utf16(`\ufeff${text}`),
  'big-endian UTF-16': (text) => utf16(`\ufeff${text}`).swap16(),
  'UTF-16 without a mark': utf16,
  'Latin-1': (text) => Buffer.from(text, 'latin1'),
  CRLF: (text) => text.replaceAll('\n', '\r\n'),
  CR: (text) => text.replaceAll('\n', '\r'),
  'no-break spaces': (text) => (text.startsWith('{') ? text : text.replaceAll(' ', '\xa0')),
  tabs: (text) => text.replaceAll(' ', '\t'),
  'blank lines and trailing spaces': (text) => `\n${text.replaceAll('\n', '  \n\n')}`,
};

const summaryOf = (model) => [
  model.format,
  model.warnings,
  meshesOf(model).map((mesh) => [mesh.name, mesh.material.color, cornersOf(mesh)]),
];

describe.each(Object.entries(TEXTS))('%s', (format, text) => {
  test.each(Object.entries(SAVED))('reads the same with %s, whatever it is called', async (_, save) => {
    const clean = summaryOf(await load(`a.${format}`, text, { 'a.mtl': MTL }));
    expect(clean.slice(0, 2)).toEqual([format, []]);
    for (const name of [`A.${format.toUpperCase()}`, 'a.glb', 'a.stl', 'upload']) {
      expect(summaryOf(await load(name, save(text), { 'A.MTL': save(MTL) }))).toEqual(clean);
    }
  });

  test('is held to the limit on triangles', async () => {
    expect(await failure(load('a', text, {}, { limits: { triangles: 0 } }))).toMatch(
      /^limit: a: \d triangles is over the limit of 0/,
    );
  });
});

test.each([
  ['a.glb', '', 'empty: a.glb: the file is empty'],
  ['a.obj', ' \r\n', 'empty: a.obj: the file is blank'],
  ['a.stl', binaryStl([]), 'empty: a.stl: the model has nothing to draw'],
  [
    'a.stl',
    await png([1, 0, 0]),
    'unsupported: a.stl: is a PNG image, not a glTF, GLB, OBJ, STL, PLY, OFF, 3MF, FBX, COLLADA, 3DS, STEP or IGES model',
  ],
  [
    'a.glb',
    '<!DOCTYPE html><title>404</title>',
    'unsupported: a.glb: is HTML or XML, not a glTF, GLB, OBJ, STL, PLY, OFF, 3MF, FBX, COLLADA, 3DS, STEP or IGES model',
  ],
  [
    'a.glb',
    'version https://git-lfs',
    'unsupported: a.glb: is a Git LFS pointer, not a glTF, GLB, OBJ, STL, PLY, OFF, 3MF, FBX, COLLADA, 3DS, STEP or IGES model',
  ],
  [
    'a.obj',
    'Dear Sam,\nhere is the model.\n',
    'unsupported: a.obj: is not a glTF, GLB, OBJ, STL, PLY, OFF, 3MF, FBX, COLLADA, 3DS, STEP or IGES model',
  ],
  [
    'a.glb',
    'not a model',
    'unsupported: a.glb: is not a glTF, GLB, OBJ, STL, PLY, OFF, 3MF, FBX, COLLADA, 3DS, STEP or IGES model',
  ],
  [
    'a.obj',
    Uint8Array.of(0x64, 0x86, 2, 0, 99, 99, 0, 0),
    'unsupported: a.obj: is not a glTF, GLB, OBJ, STL, PLY, OFF, 3MF, FBX, COLLADA, 3DS, STEP or IGES model',
  ],
])('mistaken file %# is told for what it is', async (name, content, message) => {
  expect(await failure(load(name, content))).toBe(message);
});

test("a file's own text cannot command a terminal through a warning", async () => {
  const model = await load('a.obj', OBJ.replace('grün', '\x1b[2Jx'), { 'a.mtl': MTL });
  expect(model.warnings).toEqual(['a.obj: there is no material "\\u001b[2Jx"; plain grey is used']);
});

test("a model has arrays of its own, and leaves the caller's bytes alone however many they are", async () => {
  const writer = new GltfWriter();
  writer.view(new Uint8Array(2 ** 25));
  const bytes = writer.glb();
  const [mesh] = meshesOf(await loadModel(bytes));
  expect(bytes.fill(0).length).toBeGreaterThan(2 ** 25);
  expect(cornersOf(mesh).flat()).toEqual(TRIANGLE);
});

test('a model whose triangles have no area says why it does not show', async () => {
  const model = await load('a.obj', 'v 0 0 0\nv 1 1 1\nv 2 2 2\nf 1 2 3');
  expect(model.warnings).toEqual(['a.obj: none of its triangles has any area, so nothing shows']);
});

test('lines and points are drawn in the colours of their vertices', async () => {
  const model = await load('a.obj', 'v 0 0 0 1 0 0\nv 2 0 0 0 0 1\nv 0 3 0 0 1 0\nl 1 2\np 3');
  const { drawing } = model.children.find((node) => node instanceof Wires);
  const { positions, colors } = model.children.find((node) => node instanceof Points);
  expect([drawing.count, drawing.bounds.max]).toEqual([1, [2, 0, 0]]);
  expect([...drawing.pens[0].color, ...drawing.pens[0].endColor].map(Math.round)).toEqual([1, 0, 0, 1, 0, 0, 1, 1]);
  expect([...positions, ...colors]).toEqual([0, 3, 0, 0, 1, 0]);
});

test('an abort stops the load with its reason', async () => {
  const controller = new AbortController();
  const loading = load('a.obj', OBJ, { 'a.mtl': MTL }, { signal: controller.signal });
  controller.abort(new Error('enough'));
  await expect(loading).rejects.toThrow('enough');
});

describe('a model on disk', async () => {
  const root = mkdtempSync(join(tmpdir(), 'tercet-model-'));
  const write = (path, content) => {
    writeFileSync(join(root, path), content);
    return join(root, path);
  };
  const red = await png([1, 0, 0]);
  mkdirSync(join(root, 'model/materials'), { recursive: true });
  write('private.png', red);
  write('private.bin', new GltfWriter().data);
  symlinkSync(join(root, 'private.png'), join(root, 'model/link.png'));
  afterAll(() => rmSync(root, { recursive: true }));

  function withTexture(path, options = {}) {
    write('model/materials/a.mtl', `newmtl grün\nmap_Kd ${path}`);
    return loadModel(write('model/a.obj', OBJ.replace('a.mtl', 'materials\\a.mtl')), options);
  }

  test.each(['model/materials/near.png', 'model/far.png'])(
    'finds the texture %s from a library in a folder',
    async (path) => {
      write(path, red);
      expect(texelOf((await withTexture(path.split('/').at(-1))).materials[0].map)).toEqual([255, 0, 0, 255]);
    },
  );

  test.each(['../../private.png', '..\\..\\private.png', '../link.png', 'ROOT/private.png'])(
    'cannot read %s unless `root` allows it',
    async (written) => {
      const path = written.replace('ROOT', root);
      const model = await withTexture(path);
      expect([model.warnings, model.materials[0].map.width]).toEqual([
        [expect.stringMatching(/outside its folder/)],
        64,
      ]);
      expect(texelOf((await withTexture(path, { root })).materials[0].map)).toEqual([255, 0, 0, 255]);
    },
  );

  test('cannot take a buffer from outside its folder', async () => {
    const path = write('model/a.gltf', new GltfWriter().text('%2e%2e/private.bin'));
    expect(await failure(loadModel(path))).toMatch(/^forbidden: .*a.gltf: .*outside its folder/);
    expect((await loadModel(path, { root })).counts.triangles).toBe(1);
  });

  test('fetches no URL unless `allowUrls` is set', async ({ onTestFinished }) => {
    let requests = 0;
    const server = createServer((_, response) => response.end(++requests && red));
    await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
    onTestFinished(() => server.close().closeAllConnections());
    const url = `http://127.0.0.1:${server.address().port}/a.png`;
    expect([(await withTexture(url)).warnings, requests]).toEqual([[expect.stringMatching(/allowUrls/)], 0]);
    expect([(await withTexture(url, { allowUrls: true })).warnings, requests]).toEqual([[], 1]);
  });
});
