import { expect, test } from 'vitest';
import { meshesOf, rounded } from '../model/model.fixture.ts';
import { GltfWriter } from './gltf.fixture.ts';

const boundsOf = (node) => [rounded(node.getBounds().min), rounded(node.getBounds().max)];
const QUARTER_TURN = [0, 0, Math.SQRT1_2, Math.SQRT1_2];

test('nodes nest, by matrix or by parts, and share their meshes; other scenes are left out', async () => {
  const nodes = [
    { matrix: [2, 0, 0, 0, 0, 2, 0, 0, 0, 0, 2, 0, 10, 0, 0, 1], children: [1, 2] },
    { name: 'turned', mesh: 0, rotation: QUARTER_TURN, translation: [0, 0, 1] },
    { name: 'mirrored', mesh: 0, scale: [1, -3, 1] },
    { mesh: 0 },
  ];
  const model = await new GltfWriter().with({ nodes, scenes: [{ nodes: [3] }, { nodes: [0] }], scene: 1 }).load();
  expect(boundsOf(model.find('turned'))).toEqual([
    [8, 0, 2],
    [10, 2, 2],
  ]);
  expect(boundsOf(model.find('mirrored'))).toEqual([
    [10, -6, 0],
    [12, 0, 0],
  ]);
  expect(model.find('turned').geometry).toBe(model.find('mirrored').geometry);
  expect(model.counts).toEqual({ nodes: 3, meshes: 2, vertices: 6, triangles: 2, lines: 0, points: 0, textures: 0 });
});

test('a file without scenes shows all its nodes', async () => {
  const model = await new GltfWriter().with({ nodes: [{ mesh: 0 }, { mesh: 0 }], scenes: undefined }).load();
  expect(model.counts.meshes).toBe(2);
});

test('cameras and lights keep their settings and their places', async () => {
  const light = (index) => ({ extensions: { KHR_lights_punctual: { light: index } } });
  const lights = [
    { type: 'spot', intensity: 5, range: 7, color: [1, 0.214, 0], spot: { innerConeAngle: 0.1, outerConeAngle: 0.2 } },
    { type: 'directional' },
  ];
  const cameras = [
    { type: 'perspective', perspective: { yfov: 0.7, znear: 0.5 } },
    { type: 'orthographic', orthographic: { xmag: 1, ymag: 3, znear: 0, zfar: 9 } },
  ];
  const nodes = [{ camera: 0, mesh: 0, translation: [1, 2, 3], ...light(0) }, { camera: 1 }, light(1)];
  const model = await new GltfWriter()
    .with({ nodes, cameras, scenes: [], extensions: { KHR_lights_punctual: { lights } } })
    .load();
  expect(model.cameras).toMatchObject([
    { fov: 0.7, near: 0.5, far: Number.POSITIVE_INFINITY },
    { height: 6, near: 0, far: 9 },
  ]);
  expect(model.cameras[0].worldMatrix.slice(12, 15)).toEqual([1, 2, 3]);
  expect(model.lights).toMatchObject([{ intensity: 5, range: 7, innerAngle: 0.1, outerAngle: 0.2 }, { intensity: 1 }]);
  expect(rounded(model.lights[0].color)).toEqual([1, 0.5, 0, 1]);
});

test('instances are placed within their node', async () => {
  const writer = new GltfWriter();
  const attributes = {
    TRANSLATION: writer.accessor([0, 0, 0, 5, 0, 0], 3),
    SCALE: writer.accessor([1, 1, 1, 2, 2, 2], 3),
  };
  writer.with({
    nodes: [{ mesh: 0, translation: [0, 0, 1], extensions: { EXT_mesh_gpu_instancing: { attributes } } }],
  });
  const model = await writer.load();
  expect(boundsOf(model)).toEqual([
    [0, 0, 1],
    [7, 2, 1],
  ]);
  expect(model.counts.triangles).toBe(2);
});

test("a skin follows its joints, even outside the scene, and ignores its own node's transform", async () => {
  const writer = new GltfWriter()
    .attribute('JOINTS_0', Uint8Array.of(0, 0, 0, 0, 1, 0, 0, 0, 0, 0, 0, 0), 4)
    .attribute('WEIGHTS_0', [1, 0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0], 4);
  const shift = (x) => [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, x, 0, 0, 1];
  const skins = [{ joints: [1, 2], inverseBindMatrices: writer.accessor([...shift(0), ...shift(-1)], 16) }];
  const nodes = [{ mesh: 0, skin: 0, translation: [50, 0, 0] }, { children: [2], mesh: 0 }, { translation: [4, 0, 0] }];
  const model = await writer.with({ skins, nodes }).load();
  model.position = [0, 0, 2];
  expect(boundsOf(model)).toEqual([
    [0, 0, 2],
    [4, 1, 2],
  ]);
  expect(model.counts.meshes).toBe(1);
});

/** Each clip is a name, a node, a path and the values at 0 and 2 seconds. */
function animated(writer, ...clips) {
  const input = writer.accessor([0, 2], 1);
  const animations = clips.map(([name, node, path, values]) => ({
    name,
    samplers: [{ input, output: writer.accessor(values, path === 'weights' ? 1 : 3) }],
    channels: [{ sampler: 0, target: { node, path } }],
  }));
  return writer.with({ animations }).load();
}

test("morph weights come from the node before the mesh, and are animated on all of a mesh's primitives", async () => {
  const writer = new GltfWriter().with({ nodes: [{ mesh: 0, weights: [0.5] }] });
  writer.primitive.targets = [{ POSITION: writer.accessor([0, 0, 0, 0, 0, 4, 0, 0, 0], 3) }];
  writer.json.meshes = [
    { primitives: [writer.primitive, writer.primitive], weights: [1], extras: { targetNames: ['lift'] } },
  ];
  const model = await animated(writer, ['', 0, 'weights', [0, 1]]);
  expect(model.getBounds().max[2]).toBe(2);
  expect(meshesOf(model)[0].geometry.morphTargets[0].name).toBe('lift');
  expect(meshesOf(model.animate(1.5)).map((mesh) => mesh.morphWeights)).toEqual([[0.75], [0.75]]);
});

test('a pose depends on the time and the clip alone', async () => {
  const model = await animated(
    new GltfWriter(),
    ['walk', 0, 'translation', [0, 0, 0, 2, 0, 0]],
    ['jump', 0, 'translation', [0, 0, 0, 0, 2, 0]],
    ['grow', 0, 'scale', [1, 1, 1, 5, 5, 5]],
  );
  const pose = (...args) => [...model.animate(...args).children[0].position, model.children[0].scale[0]];
  expect(pose(1)).toEqual([1, 0, 0, 3]);
  expect(pose(1, 'jump')).toEqual([0, 1, 0, 1]);
  expect(pose(3, 2)).toEqual([0, 0, 0, 3]);
  expect(model.duration).toBe(2);
  expect(() => model.animate(0, 'fly')).toThrow('There is no animation "fly": the model has "walk", "jump", "grow"');
});

test('a damaged animation costs a warning, not the model', async () => {
  const model = await animated(new GltfWriter(), ['bad', 0, 'scale', [1, 1, 1]]);
  expect(model.animations).toEqual([]);
  expect(model.warnings).toEqual([expect.stringMatching(/animations\[0\] is left out: .*needs 6 values/)]);
});
