import draco from 'draco3dgltf';
import { MeshoptEncoder } from 'meshoptimizer/encoder';
import { expect, test } from 'vitest';
import { cornersOf, failure, load, meshesOf, rounded } from '../model/model.fixture.ts';
import { GltfWriter, TRIANGLE } from './gltf.fixture.ts';

const meshOf = async (writer) => meshesOf(await writer.load())[0];
/** Vertex i is at x = i. */
const row = (count) => Array.from({ length: count }, (_, i) => [i, i % 2, 0]).flat();

test('GLB, embedded and external buffers give the same triangle', async () => {
  const writer = new GltfWriter();
  const external = load('a.gltf', writer.text('my%20data.bin'), { 'my data.bin': writer.data });
  for (const model of [await writer.load(), await load('a.gltf', writer.text()), await external]) {
    expect(cornersOf(meshesOf(model)[0]).flat()).toEqual(TRIANGLE);
    expect(model.warnings).toEqual([]);
  }
});

test.each([
  [4, [0, 1, 2]],
  [5, [0, 1, 2, 1, 3, 2, 2, 3, 4]],
  [6, [1, 2, 0, 2, 3, 0, 3, 4, 0]],
])('mode %i makes the triangles of the specification, with indices and without', async (mode, expected) => {
  const writer = new GltfWriter(row(5));
  writer.primitive.mode = mode;
  expect(cornersOf(await meshOf(writer)).map(([x]) => x)).toEqual(expected);
  writer.primitive.indices = writer.accessor(Uint8Array.of(4, 3, 2, 1, 0), 1);
  expect(cornersOf(await meshOf(writer)).map(([x]) => 4 - x)).toEqual(expected);
});

test.each([
  [0, { points: 5, lines: 0 }],
  [1, { points: 0, lines: 2 }],
  [2, { points: 0, lines: 5 }],
  [3, { points: 0, lines: 4 }],
])('mode %i makes %j of five vertices', async (mode, counts) => {
  const writer = new GltfWriter(row(5));
  writer.primitive.mode = mode;
  expect((await writer.load()).counts).toMatchObject({ ...counts, triangles: 0 });
});

test('interleaved, quantised and unaligned attributes are read', async () => {
  const writer = new GltfWriter();
  writer.view(Uint8Array.of(0));
  const bufferView = writer.view(Int16Array.of(1, 2, 3, 32767, -32768, 4, 5, 6, 0, 16384, 7, 8, -9, 0, 0), {
    byteStride: 10,
  });
  const layout = { bufferView, componentType: 5122, count: 3 };
  writer.json.accessors = [
    { ...layout, type: 'VEC3' },
    { ...layout, type: 'VEC2', byteOffset: 6, normalized: true },
  ];
  writer.primitive.attributes.TEXCOORD_0 = 1;
  const mesh = await meshOf(writer.attribute('COLOR_0', Uint8Array.of(255, 0, 51, 0, 0, 0, 0, 0, 0), 3));
  expect(cornersOf(mesh).flat()).toEqual([1, 2, 3, 4, 5, 6, 7, 8, -9]);
  expect(cornersOf(mesh, 'uvs').flat()).toEqual([1, -1, 0, 0.5, 0, 0]);
  expect(cornersOf(mesh, 'colors')[0]).toEqual([1, 0, 0.2]);
});

test('a sparse accessor replaces elements of its base, or of zeros', async () => {
  const writer = new GltfWriter();
  const [accessor] = writer.json.accessors;
  const indices = { bufferView: writer.view(Uint8Array.of(2)), componentType: 5121 };
  accessor.sparse = { count: 1, indices, values: { bufferView: writer.view(Float32Array.of(7, 8, 9)) } };
  expect(cornersOf(await meshOf(writer)).flat()).toEqual([0, 0, 0, 1, 0, 0, 7, 8, 9]);
  accessor.bufferView = undefined;
  expect(cornersOf(await meshOf(writer)).flat()).toEqual([0, 0, 0, 0, 0, 0, 7, 8, 9]);
});

test('a primitive keeps only its own part of a pool of vertices', async () => {
  const writer = new GltfWriter(row(100));
  writer.primitive.indices = writer.accessor(Uint16Array.of(50, 52, 51), 1);
  const mesh = await meshOf(writer);
  expect(cornersOf(mesh).map(([x]) => x)).toEqual([50, 52, 51]);
  expect(mesh.getBounds()).toEqual({ min: [50, 0, 0], max: [52, 1, 0] });
});

test('triangles that are not finite are left out, and normals of no length are replaced', async () => {
  const writer = new GltfWriter([...TRIANGLE, 0, 0, 0, Number.NaN, 0, 0, 0, Number.POSITIVE_INFINITY, 0]);
  const model = await writer.attribute('NORMAL', [1, 0, 0, Number.NaN, 0, 0, ...Array(12).fill(0)], 3).load();
  expect(model.warnings).toEqual(['a.glb: triangles with a NaN or infinite position are left out']);
  expect(model.getBounds()).toEqual({ min: [0, 0, 0], max: [1, 1, 0] });
  expect(cornersOf(meshesOf(model)[0], 'normals').flat()).toEqual([1, 0, 0, 0, 0, 1, 0, 0, 1]);
});

test('the four heaviest of eight joints are kept, and their weights sum to one', async () => {
  const each = (...values) => [...values, ...values, ...values];
  const writer = new GltfWriter()
    .attribute('JOINTS_0', Uint8Array.from(each(0, 1, 2, 3)), 4)
    .attribute('WEIGHTS_0', each(0.4, 0.05, 0.2, 0.1), 4)
    .attribute('JOINTS_1', Uint8Array.from(each(4, 5, 99, 99)), 4)
    .attribute('WEIGHTS_1', each(0.3, 0.01, 0, 0), 4);
  const mesh = await meshOf(writer);
  expect([cornersOf(mesh, 'joints')[2], cornersOf(mesh, 'weights')[2]]).toEqual([
    [0, 4, 2, 3],
    [0.4, 0.3, 0.2, 0.1],
  ]);
});

test('meshopt data is decoded without reading its fallback, and refused when damaged', async () => {
  await MeshoptEncoder.ready;
  const packed = MeshoptEncoder.encodeGltfBuffer(
    new Uint8Array(Float32Array.from(TRIANGLE).buffer),
    3,
    12,
    'ATTRIBUTES',
  );
  const writer = new GltfWriter();
  const place = writer.json.bufferViews[writer.view(packed)];
  const settings = { ...place, count: 3, byteStride: 12, mode: 'ATTRIBUTES' };
  writer.json.bufferViews[0] = { buffer: 1, byteLength: 36, extensions: { EXT_meshopt_compression: settings } };
  writer.with({ buffers: [{}, { uri: 'missing.bin' }], extensionsRequired: ['EXT_meshopt_compression'] });
  expect(cornersOf(await meshOf(writer)).flat()).toEqual(TRIANGLE);
  settings.byteLength--;
  expect(await failure(writer.load())).toMatch(
    /^corrupt: a.glb: bufferViews\[0\].extensions.EXT_meshopt_compression is damaged/,
  );
  settings.count = 1e8;
  expect(await failure(writer.load())).toMatch(/too little data/);
});

test.each([false, true])(
  'Draco data is decoded, with its own normalized flag %s, and refused when damaged',
  async (flag) => {
    const module = await draco.createEncoderModule();
    const [builder, mesh, output] = [new module.MeshBuilder(), new module.Mesh(), new module.DracoInt8Array()];
    builder.AddFacesToMesh(mesh, 1, Uint32Array.of(0, 1, 2));
    const POSITION = builder.AddFloatAttribute(mesh, module.POSITION, 3, 3, Float32Array.from(TRIANGLE));
    const COLOR_0 = builder.AddUInt8Attribute(mesh, module.COLOR, 3, 3, new Uint8Array(9).fill(51));
    builder.SetNormalizedFlagForAttribute(mesh, COLOR_0, flag);
    const length = new module.Encoder().EncodeMeshToDracoBuffer(mesh, output);
    const writer = new GltfWriter().attribute('COLOR_0', new Uint8Array(9), 3, { normalized: true });
    for (const accessor of writer.json.accessors) accessor.bufferView = undefined;
    const bufferView = writer.view(Int8Array.from({ length }, (_, i) => output.GetValue(i)));
    writer.primitive.extensions = { KHR_draco_mesh_compression: { bufferView, attributes: { POSITION, COLOR_0 } } };
    const decoded = await meshOf(writer);
    expect(cornersOf(decoded).sort()).toEqual([
      [0, 0, 0],
      [0, 1, 0],
      [1, 0, 0],
    ]);
    expect(rounded(decoded.geometry.colors)).toEqual(Array(9).fill(0.2));
    writer.json.bufferViews[bufferView].byteLength = 20;
    expect(await failure(writer.load())).toMatch(/^corrupt: a.glb: .*KHR_draco_mesh_compression is damaged/);
  },
);
