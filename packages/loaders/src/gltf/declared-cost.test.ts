import { expect, test } from 'vitest';
import { failure, load } from '../model/model.fixture.ts';
import { GltfWriter } from './gltf.fixture.ts';

const zeros = (count) => ({ componentType: 5126, type: 'VEC3', count });
const copies = (count, item) => Array(count).fill(item);
const instanced = { mesh: 0, extensions: { EXT_mesh_gpu_instancing: { attributes: { TRANSLATION: 1 } } } };
const plain = { attributes: { POSITION: 0 } };
const morphed = (count) => ({ primitives: [{ ...plain, targets: copies(count, { POSITION: 0 }) }] });
const playsWeights = (node) => ({ sampler: 0, target: { node, path: 'weights' } });

/** Its buffer is missing, so any other error than a limit shows that the reader went on to look for the data. */
function withoutData(count, json) {
  const writer = new GltfWriter().with({ scenes: [], ...json });
  writer.json.accessors[0].count = count;
  writer.json.accessors.push(zeros(40e6));
  return load('a.gltf', writer.text('gone.bin'));
}

test.each([
  ['2560000000 bytes in one buffer', 3, { nodes: [instanced] }],
  ['1764000000 bytes in one buffer', 147e6, {}],
  ['9000000 nodes', 3, { nodes: copies(3000, { mesh: 0 }), meshes: [{ primitives: copies(3000, plain) }] }],
  ['100000000 triangles', 3e6, { nodes: copies(100, { mesh: 0 }) }],
  ['36072008000 decoded bytes', 3e6, { meshes: [morphed(1000)] }],
  [
    '30000000000 morph target offsets',
    30_000,
    { nodes: copies(1000, { mesh: 0 }), meshes: [{ ...morphed(1000), weights: copies(1000, 1) }] },
  ],
  [
    '30000000000 morph target offsets',
    30_000,
    {
      nodes: copies(1000, { mesh: 0 }),
      meshes: [morphed(1000)],
      animations: [{ channels: Array.from({ length: 1000 }, (_, node) => playsWeights(node)) }],
    },
  ],
])('%s are refused from the JSON alone', async (amount, count, json) => {
  expect(await failure(withoutData(count, json))).toMatch(`limit: a.gltf: ${amount} is over the limit`);
});

test('morph targets without weight, and a pool of vertices that is hardly used, are not held against a file', async () => {
  const atRest = { nodes: copies(1000, { mesh: 0 }), meshes: [morphed(1000)] };
  expect(await failure(withoutData(30_000, atRest))).toMatch(/^not-found/);
  const pool = new GltfWriter();
  pool.json.accessors[0].count = 100e6;
  pool.primitive.indices = pool.accessor(Uint16Array.of(0, 1, 2), 1);
  expect(await failure(load('a.gltf', pool.text('gone.bin')))).toMatch(/^not-found/);
});

test('millions of vertices or instances that the file does not store, and that so coincide, cost only a few', async () => {
  const instances = new GltfWriter().with({ nodes: [instanced] });
  instances.json.accessors.push(zeros(16e6));
  const model = await instances.load();
  expect(model.counts.triangles).toBe(256);
  expect(model.getBounds()).toEqual({ min: [0, 0, 0], max: [1, 1, 0] });

  const indices = new GltfWriter();
  indices.primitive.indices = indices.json.accessors.push({ componentType: 5125, type: 'SCALAR', count: 90e6 }) - 1;
  expect((await indices.load()).counts.triangles).toBe(2000);

  const vertices = new GltfWriter();
  vertices.json.accessors[0] = zeros(60e6);
  expect((await vertices.load()).counts.triangles).toBe(2000);
});
