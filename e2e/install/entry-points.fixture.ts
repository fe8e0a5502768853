// Each entry point of `tercet`, used from a project outside the checkout, with and without the optional peers.
import { realpathSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { isBlank, loadImage } from 'tercet';
import { expect } from 'vitest';
import { collada, iges } from '../../packages/loaders/src/converters/converters.fixture.ts';
import { readManifest } from '../../scripts/build/workspace.ts';
import { root } from '../../scripts/setup/tools.js';
import { vulkanEnvironment } from '../browser/system.js';
import { start } from '../command/command.fixture.ts';
import { startRedis } from '../command/redis.fixture.ts';
import { env, run, tercet, write } from './project.fixture.ts';

/** It prints, for each entry point, something that only a working one gives. */
const PROGRAM = `
import { createRenderer, loadImage } from 'tercet';
import { conformanceTests } from 'tercet/conformance';
import { cpu } from 'tercet/cpu';
import { box, shapeGeometry } from 'tercet/sdf';
import { create, globals } from 'tercet/soft-webgpu';
import { createThumbnailer, thumbnail } from 'tercet/thumbnail';
import { fromMercator, toMercator } from 'tercet/view';
import { webgl } from 'tercet/webgl';
import { webgpu } from 'tercet/webgpu';

async function square(number) {
  const device = await (await create([]).requestAdapter()).requestDevice();
  const code = \`@group(0) @binding(0) var<storage, read_write> a: u32;
    @compute @workgroup_size(1) fn main() { a *= a; }\`;
  const pipeline = device.createComputePipeline({ layout: 'auto', compute: { module: device.createShaderModule({ code }) } });
  const { STORAGE, COPY_SRC, COPY_DST, MAP_READ } = globals.GPUBufferUsage;
  const [buffer, result] = [STORAGE | COPY_SRC, MAP_READ].map((usage) => device.createBuffer({ size: 4, usage: usage | COPY_DST }));
  device.queue.writeBuffer(buffer, 0, Uint32Array.of(number));
  const encoder = device.createCommandEncoder();
  const pass = encoder.beginComputePass();
  pass.setPipeline(pipeline);
  pass.setBindGroup(0, device.createBindGroup({ layout: pipeline.getBindGroupLayout(0), entries: [{ binding: 0, resource: { buffer } }] }));
  pass.dispatchWorkgroups(1);
  pass.end();
  encoder.copyBufferToBuffer(buffer, result);
  device.queue.submit([encoder.finish()]);
  await result.mapAsync(globals.GPUMapMode.READ);
  return new Uint32Array(result.getMappedRange())[0];
}

const started = (backend) =>
  createRenderer({ backend, width: 1, height: 1 }).then((it) => (it.dispose(), 'started'), (error) => error.message);
const options = { width: 24, look: 'plain' };
const pool = createThumbnailer({ concurrency: 1 });
const [here, pooled] = await Promise.all([thumbnail('model.glb', options), pool.thumbnail('model.glb', options)]);
await pool.close();

console.log(JSON.stringify({
  '.': (await loadImage(here.bytes)).width,
  './conformance': await conformanceTests()[0].run(cpu()).then(() => 'passed'),
  './cpu': await started(cpu()),
  './sdf': Math.max(...(await shapeGeometry(box(10), { cells: 8 })).positions),
  './soft-webgpu': await square(7),
  './thumbnail': Buffer.compare(here.bytes, pooled.bytes),
  './view': fromMercator(...toMercator(10, 50)),
  './webgl': await started(webgl()),
  './webgpu': await started(webgpu()),
}));
`;

/** In Node, WebGL has no canvas to draw on, and says so. The pages of the other tests draw with it. */
export async function expectEntryPoints(project) {
  write(project, { 'entry-points.js': PROGRAM });
  const results = JSON.parse((await run(project, process.execPath, 'entry-points.js')).stdout);
  expect([...Object.keys(results), './package.json']).toEqual(Object.keys(readManifest(root).exports));
  expect(results).toEqual({
    '.': 24,
    './conformance': 'passed',
    './cpu': 'started',
    './sdf': expect.closeTo(5, 1),
    './soft-webgpu': 49,
    './thumbnail': 0,
    './view': [expect.closeTo(10), expect.closeTo(50)],
    './webgl': expect.stringContaining('There is no WebGL 2 here'),
    './webgpu': expect.stringContaining('npm install webgpu'),
  });
}

const PEER_OWNERS = { assimpjs: '.', bullmq: '.', ioredis: '.', 'occt-import-js': '.', webgpu: 'e2e' };

/** Links the workspace's copies of the peers into a project, which saves unpacking 200 MB, and uses each. */
export async function expectPeersUsed(project) {
  expect(Object.keys(PEER_OWNERS)).toEqual(Object.keys(readManifest(root).peerDependencies));
  for (const [name, owner] of Object.entries(PEER_OWNERS)) {
    symlinkSync(realpathSync(join(root, owner, 'node_modules', name)), join(project, 'node_modules', name), 'junction');
  }
  write(project, { 'a.dae': collada('<color>1 0 0 1</color>'), 'b.iges': iges() });
  const command = join(project, 'node_modules/.bin/tercet');
  const { url } = await startRedis();
  start(command, ['worker', '--queue', url, '--root', '.'], { cwd: project, env });
  await tercet(project, 'render', 'a.dae', 'b.iges', '--out-dir', 'queued', '--size', '32x24', '--queue', url);
  const onDawn = ['render', 'model.glb', '-o', 'queued/c.png', '--size', '32x24', '--backend', 'webgpu'];
  await start(command, onDawn, { cwd: project, env: vulkanEnvironment('swiftshader') }).ended;
  for (const name of 'abc') expect(isBlank(await loadImage(join(project, `queued/${name}.png`))), name).toBe(false);
}
