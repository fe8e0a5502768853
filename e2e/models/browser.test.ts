import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { Document, NodeIO } from '@gltf-transform/core';
import { ALL_EXTENSIONS, EXTMeshoptCompression, KHRDracoMeshCompression } from '@gltf-transform/extensions';
import draco from 'draco3dgltf';
import { MeshoptEncoder } from 'meshoptimizer';
import type { Browser } from 'playwright-core';
import { createImage, encodePng, torusGeometry } from 'tercet';
import { build, createServer } from 'vite';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { KTX2_FILES } from '../../packages/image/src/ktx2/ktx2.fixture.ts';
import { mesh, modelXml, package3mf } from '../../packages/loaders/src/3mf/3mf.fixture.ts';
import { collada, iges } from '../../packages/loaders/src/converters/converters.fixture.ts';
import { GltfWriter } from '../../packages/loaders/src/gltf/gltf.fixture.ts';
import { launchChromium, openPage, serve } from '../browser/harness.ts';
import { summaries } from './models.page.ts';

async function compressedTorus(Extension) {
  const document = new Document();
  const buffer = document.createBuffer();
  const accessor = (array, type) => document.createAccessor('', buffer).setArray(array).setType(type);
  const { positions, indices } = torusGeometry({ segments: 8, tubeSegments: 4 });
  const primitive = document.createPrimitive().setAttribute('POSITION', accessor(positions, 'VEC3'));
  const mesh = document.createMesh().addPrimitive(primitive.setIndices(accessor(indices, 'SCALAR')));
  document.createScene().addChild(document.createNode().setMesh(mesh));
  document.createExtension(Extension).setRequired(true);
  await MeshoptEncoder.ready;
  const encoders = { 'draco3d.encoder': await draco.createEncoderModule(), 'meshopt.encoder': MeshoptEncoder };
  return [
    ...(await new NodeIO().registerExtensions(ALL_EXTENSIONS).registerDependencies(encoders).writeBinary(document)),
  ];
}

function withKtx2Texture() {
  const writer = new GltfWriter();
  writer.primitive.material = 0;
  writer.with({
    extensionsRequired: ['KHR_texture_basisu'],
    materials: [{ emissiveTexture: { index: 0 } }],
    textures: [{ extensions: { KHR_texture_basisu: { source: 0 } } }],
    images: [{ bufferView: writer.view(KTX2_FILES.etc1s), mimeType: 'image/ktx2' }],
  });
  return [...writer.glb()];
}

const root = fileURLToPath(new URL('.', import.meta.url));
const cacheDir = mkdtempSync(join(tmpdir(), 'tercet-vite-'));
const config = { root, cacheDir, configFile: false, logLevel: 'error' };
const toruses = await Promise.all([KHRDracoMeshCompression, EXTMeshoptCompression].map(compressedTorus));
const files = [...toruses, withKtx2Texture()];
const inNode = await summaries(files);

let browser: Browser;
beforeAll(async () => {
  browser = await launchChromium('none');
});
afterAll(async () => {
  await browser?.close();
  rmSync(cacheDir, { recursive: true });
});

async function summariesAt(url, sources = files) {
  const page = await browser.newPage();
  onTestFinished(() => page.close());
  await page.goto(url);
  await page.waitForFunction('globalThis.summaries');
  return page.evaluate(`summaries(${JSON.stringify(sources)})`);
}

test('Draco, meshopt and KTX2 files from another writer are read in Node', () => {
  const max = [1.4, 1.4, 0.4].map((value) => expect.closeTo(value, 2));
  const torus = { counts: { triangles: 64 }, bounds: { max }, warnings: 0 };
  expect(inNode).toMatchObject([torus, torus, { counts: { textures: 1 }, warnings: 0 }]);
});

test("they read the same in Vite's production build", async () => {
  const { output } = await build({ ...config, build: { write: false } });
  const site = await serve(Object.fromEntries(output.map((file) => [`/${file.fileName}`, file.code ?? file.source])));
  onTestFinished(() => site.close());
  expect(await summariesAt(`${site.url}index.html`)).toEqual(inNode);
});

test('a page reads 3MF by itself, and COLLADA and IGES once it is served the peers', async () => {
  const contents = [
    package3mf(modelXml(`<object id="1">${mesh()}</object>`)),
    collada('<color>1 0 0 1</color>'),
    iges(),
  ];
  const sources = contents.map((content) => [...Buffer.from(content)]);
  const { output } = await build({ ...config, build: { write: false } });
  const built = Object.fromEntries(output.map((file) => [`/${file.fileName}`, file.code ?? file.source]));
  const served = (name, folder) =>
    ['js', 'wasm'].map((type) => [
      `${folder}/${name}.${type}`,
      new URL(`../../node_modules/${name}/dist/${name}.${type}`, import.meta.url),
    ]);
  const importMap = '<script type="importmap">{ "imports": { "assimpjs": "/vendor/assimpjs.js" } }</script>';
  const bare = await serve(built);
  const site = await serve({
    ...built,
    '/index.html': built['/index.html'].replace('<script', `${importMap}<script`),
    ...Object.fromEntries([
      ...served('assimpjs', '/vendor'),
      ...served('occt-import-js', '/assets/occt-import-js/dist'),
    ]),
  });
  onTestFinished(() => bare.close());
  onTestFinished(() => site.close());
  const expected = await summaries(sources);
  expect(expected).toMatchObject([1, 1, 2].map((triangles) => ({ counts: { triangles } })));
  expect(await summariesAt(`${site.url}index.html`, sources)).toEqual(expected);
  const advice = ['assimpjs', 'occt-import-js'].map((name) => expect.stringContaining(`needs the package ${name}`));
  expect(await summariesAt(`${bare.url}index.html`, sources)).toEqual([expected[0], ...advice]);
});

test("they read the same on Vite's development server", async () => {
  // As for an installed package, which Vite bundles beforehand.
  const server = await createServer({
    ...config,
    optimizeDeps: { include: ['tercet'] },
    server: { host: '127.0.0.1', port: 0, watch: null },
  });
  onTestFinished(() => server.close());
  await server.listen();
  expect(await summariesAt(server.resolvedUrls.local[0])).toEqual(inNode);
});

test('a model at a URL finds what is in its folder, and nothing above it', async () => {
  const png = await encodePng(createImage(1, 1));
  const served = {
    '/art/a.obj': 'mtllib a.mtl\nv 0 0 0\nv 1 0 0\nv 0 1 0\nusemtl m\nf 1 2 3\n',
    '/art/a.mtl': 'newmtl m\nmap_Kd maps\\wood.png\nmap_Ke ../private.png\n',
    '/art/maps/wood.png': png,
    '/private.png': png,
  };
  const tab = await openPage(browser, new URL('./models.page.ts', import.meta.url), { files: served });
  onTestFinished(() => tab.close());
  const [model, missing] = await tab.call('summaries', ['art/a.obj', 'art/gone.glb']);
  expect(model).toMatchObject({ counts: { triangles: 1, textures: 1 }, warnings: 1 });
  expect(missing).toMatch(/art\/gone.glb: the server answered 404$/);
});
