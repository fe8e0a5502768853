import { cpSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { NodeIO } from '@gltf-transform/core';
import { ALL_EXTENSIONS, KHRDracoMeshCompression } from '@gltf-transform/extensions';
import draco from 'draco3dgltf';
import { build } from 'esbuild';
import { expect, test } from 'vitest';
import { writeAssets } from './assets.js';
import { outFolder, runNode } from './node.fixture.ts';

/** A glTF file whose one buffer is a file above the working folder. */
const PRYING = {
  asset: { version: '2.0' },
  scenes: [{ nodes: [0] }],
  nodes: [{ mesh: 0 }],
  meshes: [{ primitives: [{ attributes: { POSITION: 0 } }] }],
  accessors: [{ bufferView: 0, componentType: 5126, count: 3, type: 'VEC3', min: [0, 0, 0], max: [1, 1, 1] }],
  bufferViews: [{ buffer: 0, byteLength: 36 }],
  buffers: [{ uri: '../secret.bin', byteLength: 36 }],
};

test('after install, Tercet works as before, and three.js reads Draco but nothing outside the working folder', async () => {
  const folder = outFolder('host');
  const cwd = join(folder, 'assets');
  await writeAssets(cwd);
  const io = new NodeIO().registerExtensions(ALL_EXTENSIONS);
  io.registerDependencies({ 'draco3d.encoder': await draco.createEncoderModule() });
  const model = await io.read(join(cwd, 'knot.glb'));
  model.createExtension(KHRDracoMeshCompression).setRequired(true);
  await io.write(join(cwd, 'draco.glb'), model);
  cpSync(new URL('../node_modules/three/examples/jsm/libs/draco/gltf', import.meta.url), join(cwd, 'draco'), {
    recursive: true,
  });
  writeFileSync(join(folder, 'secret.bin'), new Uint8Array(36));
  writeFileSync(join(cwd, 'prying.gltf'), JSON.stringify(PRYING));

  const { stdout, stderr } = await runNode([join(import.meta.dirname, 'host.process.js')], { cwd });
  expect(stderr).toBe('');
  expect(JSON.parse(stdout)).toEqual({
    blank: [false, false, false],
    indices: 96 * 20 * 6,
    texture: 256,
    refusal: expect.stringContaining('Failed to load buffer "../secret.bin"'),
  });
});

test('an app that imports only create and globals gets no canvas, no stand-in and no decoder', async () => {
  const stdin = { contents: "export { create, globals } from 'tercet/soft-webgpu';", resolveDir: import.meta.dirname };
  const { metafile } = await build({ stdin, bundle: true, format: 'esm', write: false, metafile: true });
  const files = Object.keys(Object.values(metafile.outputs)[0].inputs);
  expect(files.filter((file) => file.endsWith('soft-webgpu/create.js'))).toHaveLength(1);
  const unwanted = /soft-webgpu\/(browser|clock|images|install|canvas\/(?!gpu-))|image\/(codecs|png|io)/;
  expect(files.filter((file) => unwanted.test(file))).toEqual([]);
});
