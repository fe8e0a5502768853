import { expect, test } from 'vitest';
import { failure, load, png } from '../model/model.fixture.ts';
import { GltfWriter } from './gltf.fixture.ts';

const chain = (length) => Array.from({ length }, (_, i) => (i + 1 < length ? { children: [i + 1] } : { mesh: 0 }));

test.each([
  [{ asset: { version: '1.0' } }, 'unsupported: a.glb: glTF 1.0 is not supported, only 2.0'],
  [{ asset: { version: 1 } }, 'unsupported: a.glb: glTF 1.0 is not supported, only 2.0'],
  [{ asset: {}, meshes: { box: {} } }, 'unsupported: a.glb: glTF 1.0 is not supported, only 2.0'],
  [{ asset: undefined, meshes: { box: {} } }, 'unsupported: a.glb: glTF 1.0 is not supported, only 2.0'],
  [{ asset: undefined }, 'unsupported: a.glb: is JSON, but not a glTF model: it has no "asset"'],
  [
    { extensionsRequired: ['KHR_materials_unlit', 'ACME_materials_glitter', 'ACME_mesh_compression'] },
    'unsupported: a.glb: requires the unsupported extension ACME_mesh_compression',
  ],
  [
    { nodes: [{ children: [1] }, { children: [0], mesh: 0 }] },
    'corrupt: a.glb: nodes[0] is in a cycle of nodes, or below one',
  ],
  [{ nodes: [{ children: [0] }] }, 'corrupt: a.glb: nodes[0] is in a cycle of nodes, or below one'],
  [
    { nodes: [{ children: [1, 2] }, { children: [2] }, {}] },
    'corrupt: a.glb: nodes[2] is a child of both nodes[0] and nodes[1]: nodes must form a tree',
  ],
  [{ nodes: chain(1025) }, 'limit: a.glb: 1025 levels of nesting is over the limit of 1024 (limits.nestingDepth)'],
  [{ nodes: [{ mesh: 4 }] }, 'corrupt: a.glb: nodes[0].mesh refers to number 4, and the file has 1'],
  [{ nodes: [{ mesh: 0, scale: [1, null, 1] }] }, 'corrupt: a.glb: nodes[0].scale must be 3 numbers'],
  [{ nodes: [7] }, 'corrupt: a.glb: nodes[0] must be an object'],
  [{ nodes: [{}] }, 'empty: a.glb: the model has nothing to draw'],
  [{ buffers: [{ uri: 'gone.bin' }] }, 'not-found: a.glb: refers to "gone.bin", which is missing'],
])('case %# is refused with its cause', async (json, message) => {
  expect(await failure(new GltfWriter().with(json).load())).toBe(message);
});

test('a tree as deep as the limit allows can be used', async () => {
  expect((await new GltfWriter().with({ nodes: chain(1024) }).load()).getBounds().max).toEqual([1, 1, 0]);
});

test('an optional extension that is not drawn is named in a warning', async () => {
  const model = await new GltfWriter().with({ extensionsUsed: ['ACME_materials_glitter'] }).load();
  expect(model.warnings).toEqual(['a.glb: drawn without the optional extension ACME_materials_glitter']);
});

test('a required extension that is only cosmetic gives a model and a warning', async () => {
  const extensionsRequired = ['KHR_materials_glitter', 'EXT_lights_image_based'];
  const model = await new GltfWriter().with({ extensionsRequired, extensionsUsed: extensionsRequired }).load();
  expect(model.counts.triangles).toBe(1);
  expect(model.warnings).toEqual([
    'a.glb: drawn without the required extensions KHR_materials_glitter, EXT_lights_image_based',
  ]);
});

test('indices, accessors and joints that reach too far are refused', async () => {
  const indexed = new GltfWriter();
  indexed.primitive.indices = indexed.accessor(Uint16Array.of(0, 1, 3), 1);
  expect(await failure(indexed.load())).toBe(
    'corrupt: a.glb: meshes[0].primitives[0] uses vertex 3, and has 3, counted from 0',
  );
  indexed.json.accessors[0].count = 4;
  expect(await failure(indexed.load())).toBe('corrupt: a.glb: accessors[0] runs past the end of its buffer view');
  expect(await failure(new GltfWriter().attribute('NORMAL', [0, 0, 1], 3).load())).toMatch(
    /NORMAL has too few values for 3 vertices/,
  );
  const skinned = new GltfWriter()
    .attribute('JOINTS_0', new Uint8Array(12).fill(1), 4)
    .attribute('WEIGHTS_0', Array(12).fill(0.25), 4);
  skinned.with({ nodes: [{ mesh: 0, skin: 0 }], skins: [{ joints: [0] }] });
  expect(await failure(skinned.load())).toMatch(/skins\[0\] has 1 joints, counted from 0, and a mesh uses joint 1/);
});

test('a file that is cut off anywhere says so', async () => {
  const writer = new GltfWriter();
  const [glb, text] = [writer.glb(), writer.text()];
  for (let end = 1; end < glb.length; end += 7)
    expect(await failure(load('a.glb', glb.slice(0, end)))).toMatch(/^truncated: a.glb: /);
  for (let end = 1; end < text.length; end += 7)
    expect(await failure(load('a.gltf', text.slice(0, end)))).toMatch(/^truncated: a.gltf: /);
  const short = load('a.gltf', writer.text('a.bin'), { 'a.bin': writer.data.subarray(0, 30) });
  expect(await failure(short)).toBe('truncated: a.gltf: a.bin has 30 of its 36 bytes');
});

test('a mistake in the JSON is told with its line', async () => {
  expect(await failure(load('a.gltf', '{\n"asset": {}\n"nodes": []}'))).toMatch(
    /^corrupt: a.gltf:3: the glTF JSON is malformed/,
  );
});

test('a small file that claims a great deal is refused before the memory is taken', async () => {
  const writer = new GltfWriter();
  writer.json.accessors[0] = { componentType: 5126, type: 'VEC3', count: 3e9 };
  expect(await failure(writer.load())).toMatch(/^limit: .*limits.triangles/);
  const morphed = new GltfWriter();
  morphed.primitive.targets = [
    { POSITION: morphed.json.accessors.push({ componentType: 5126, type: 'VEC3', count: 3e9 }) - 1 },
  ];
  expect(await failure(morphed.load())).toMatch(/^limit: .*limits.modelBytes/);
});

test('limits count what is drawn, and all textures together', async () => {
  const copies = new GltfWriter().with({ nodes: Array(10).fill({ mesh: 0 }), scenes: [] });
  expect((await copies.load({}, { limits: { triangles: 10, nodes: 10 } })).counts.triangles).toBe(10);
  expect(await failure(copies.load({}, { limits: { triangles: 9 } }))).toMatch(/^limit: a.glb: 10 triangles/);
  expect(await failure(copies.load({}, { limits: { nodes: 9 } }))).toMatch(/^limit: a.glb: 10 nodes/);

  const materials = [{ normalTexture: { index: 0 }, occlusionTexture: { index: 1 } }];
  const textured = new GltfWriter().with({
    materials,
    textures: [{ source: 0 }, { source: 1 }],
    images: [{ uri: 'a.png' }, { uri: 'b.png' }],
  });
  textured.primitive.material = 0;
  const files = { 'a.png': await png([1, 1, 1], 100), 'b.png': await png([0, 0, 0], 100) };
  expect((await textured.load(files, { limits: { modelBytes: 90_000 } })).counts.textures).toBe(2);
  expect(await failure(textured.load(files, { limits: { modelBytes: 70_000 } }))).toMatch(/limits.modelBytes/);
  expect(await failure(textured.load(files, { limits: { imageSide: 99 } }))).toMatch(
    /^limit: .\.png: .*limits.imageSide/,
  );
});

test('a GLB of version 1 is told that it is glTF 1.0', async () => {
  const bytes = new GltfWriter().glb();
  bytes[4] = 1;
  expect(await failure(load('a.glb', bytes))).toBe('unsupported: a.glb: glTF 1.0 is not supported, only 2.0');
});

test('a negative ymag counts by its size, and a damaged camera is left out', async () => {
  const cameras = [-3, 0].map((ymag) => ({ type: 'orthographic', orthographic: { xmag: 1, ymag, znear: 0, zfar: 9 } }));
  const nodes = [{ mesh: 0 }, { camera: 0 }, { camera: 1 }];
  const model = await new GltfWriter().with({ cameras, nodes, scenes: [] }).load();
  expect(model.cameras.map(({ height }) => height)).toEqual([6]);
  expect(model.warnings).toEqual(['a.glb: cameras[1].orthographic.ymag must not be 0; the camera is left out']);
});
