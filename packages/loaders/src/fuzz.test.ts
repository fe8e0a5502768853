import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { mesh, modelXml, PROPERTIES, package3mf } from './3mf/3mf.fixture.ts';
import { tar, zip } from './archive/zip.fixture.ts';
import { GltfWriter } from './gltf/gltf.fixture.ts';
import { bytesOf, load, meshesOf, png } from './model/model.fixture.ts';
import { binaryOff, COLORED_OFF } from './off/off.fixture.ts';
import { COLORED_SQUARE, PLY_FORMATS, ply } from './ply/ply.fixture.ts';
import { asciiStl, binaryStl } from './stl/stl.fixture.ts';

/** For a longer hunt, set `TERCET_FUZZ_RUNS`. */
const RUN = { seed: 1, numRuns: Number(process.env.TERCET_FUZZ_RUNS ?? 300) };
const limits = { triangles: 10_000, modelBytes: 2 ** 24 };

const OBJ = `mtllib a.mtl\no thing\nv 0 0 0 1 0 0\nv 2 0 0\nv 1 0.5 0\nv 1 2 0.1\nvt 0 1\nvn 0 0 1\nusemtl m\ns 1
f 1/1/1 2/1/1 4/1/1 3/1/1\nf -1 -2 -3\nusemtl other\nl 1 2 3\np 4\n`;
const MTL = `newmtl m\nKd 1 0.5 0\nKs 1 1 1\nKe 0 0 1\nNs 20\nd 0.5\nillum 2\nmap_Kd -s 2 2 -o 1 1 -clamp on a.png
map_d a.png\nmap_Ke a.png\nbump -bm 2 a.png\nnewmtl other\nPr 0.2\nPm 1\n`;
const FILES = { 'a.mtl': MTL, 'a.png': await png([0.5, 0.5, 1]) };

/** A file that uses a little of everything. */
function richGltf() {
  const writer = new GltfWriter()
    .attribute('NORMAL', [0, 0, 1, 0, 0, 1, 0, 0, 1], 3)
    .attribute('TEXCOORD_0', [0, 0, 1, 0, 0, 1], 2)
    .attribute('COLOR_0', new Uint8Array(12).fill(200), 4, { normalized: true })
    .attribute('JOINTS_0', new Uint8Array(12), 4)
    .attribute('WEIGHTS_0', Array(12).fill(0.25), 4);
  const indices = { bufferView: writer.view(Uint8Array.of(1)), componentType: 5121 };
  const sparse = { count: 1, indices, values: { bufferView: writer.view(Float32Array.of(1, 2, 3)) } };
  const targets = [{ POSITION: writer.accessor(Array(9).fill(0), 3, { sparse }) }];
  Object.assign(writer.primitive, {
    mode: 4,
    material: 0,
    indices: writer.accessor(Uint16Array.of(0, 1, 2), 1),
    targets,
  });
  writer.json.meshes.push({ primitives: [0, 2, 5].map((mode) => ({ mode, attributes: { POSITION: 0, COLOR_0: 3 } })) });
  const identity = [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1];
  const input = writer.accessor([0, 1], 1);
  const map = () => ({ index: 0, texCoord: 0, extensions: { KHR_texture_transform: { scale: [2, 2], rotation: 1 } } });
  const instancing = { EXT_mesh_gpu_instancing: { attributes: { TRANSLATION: 0 } } };
  return writer.with({
    scene: 0,
    nodes: [
      { mesh: 0, skin: 0, children: [1, 2], weights: [0.5] },
      { camera: 0, translation: [0, 1, 2], extensions: { KHR_lights_punctual: { light: 0 } } },
      { mesh: 1, matrix: identity, extensions: instancing },
    ],
    skins: [{ joints: [1], inverseBindMatrices: writer.accessor(identity, 16) }],
    cameras: [{ type: 'perspective', perspective: { yfov: 1, znear: 0.1, zfar: 9 } }],
    extensions: {
      KHR_lights_punctual: { lights: [{ type: 'spot', range: 3, color: [1, 1, 0], spot: { outerConeAngle: 1 } }] },
    },
    materials: [
      {
        pbrMetallicRoughness: { baseColorTexture: map(), baseColorFactor: [1, 1, 1, 1] },
        normalTexture: map(),
        alphaMode: 'MASK',
      },
    ],
    textures: [{ source: 0, sampler: 0 }],
    samplers: [{ minFilter: 9729, wrapS: 33071 }],
    images: [{ bufferView: writer.view(FILES['a.png']) }],
    animations: [
      {
        samplers: [
          { input, output: input, interpolation: 'STEP' },
          { input, output: writer.accessor([0, 0, 0, 1, 0, 1, 0, 0], 4) },
        ],
        channels: [
          { sampler: 0, target: { node: 0, path: 'weights' } },
          { sampler: 1, target: { node: 1, path: 'rotation' } },
        ],
      },
    ],
  });
}

/** Whatever the input, there is a model that can be used, or one line that says why not. */
async function expectSound(loading) {
  const model = await loading.catch((error) => {
    if (error.name !== 'FileError') throw error;
    expect(error.message).toMatch(/^a[^\n]*: [^\n]+$/);
  });
  if (!model) return;
  model.animate(0.4).getBounds();
  for (const { geometry } of meshesOf(model)) {
    const arrays = [geometry.positions, geometry.normals, geometry.uvs, geometry.colors, geometry.weights];
    expect(arrays.every((values) => values?.every(Number.isFinite) ?? true)).toBe(true);
  }
}

const WORDS = [
  '-1',
  '0',
  '7',
  '4294967295',
  '1e39',
  'nan',
  '/',
  '\\',
  '\n',
  ' ',
  '#',
  '\0',
  '\xff\xff\xff\x7f',
  'list',
  '__proto__',
];
const insertion = fc.oneof(
  fc.constantFrom(...WORDS).map((word) => [...Buffer.from(word, 'latin1')]),
  fc.array(fc.nat(255), { maxLength: 2 }),
);
const edits = fc.array(fc.tuple(fc.noBias(fc.nat()), fc.option(fc.nat(12), { freq: 2 }), insertion), {
  minLength: 1,
  maxLength: 4,
});

/** An edit without a length overwrites, which keeps the offsets of a binary file. */
function damage(content, changes) {
  const bytes = [...bytesOf(content)];
  for (const [at, length, added] of changes) bytes.splice(at % bytes.length, length ?? added.length, ...added);
  return Uint8Array.from(bytes);
}

const TRIANGLES = [
  [0, 0, 0, 1, 0, 0, 0, 1, 0, 0x8123],
  [0, 0, 1, 1, 0, 0, 0, 1, 0],
];

test.each([
  ['OBJ', 'a.obj', OBJ],
  ['ASCII STL', 'a.stl', asciiStl() + asciiStl('b')],
  ['binary STL', 'a.stl', binaryStl(TRIANGLES)],
  ...PLY_FORMATS.map((format) => [`${format} PLY`, 'a.ply', ply(COLORED_SQUARE, format)]),
  ['GLB', 'a.glb', richGltf().glb()],
  ['OFF', 'a.off', COLORED_OFF],
  ['binary OFF', 'a.off', binaryOff()],
  ['ZIP', 'a.zip', zip({ 'a.obj': OBJ, 'a.mtl': MTL })],
  ['ZIP64', 'a.zip', zip({ 'a.off': COLORED_OFF }, { zip64: true, stored: true })],
  [
    'tar',
    'a.tar',
    tar([
      ['x', '14 path=a.off\n', 'x'],
      ['a', COLORED_OFF],
    ]).subarray(0, 2048),
  ],
  ['gzip', 'a.gz', gzipSync(COLORED_OFF)],
])('damaged %s never crashes', async (_, name, content) => {
  expect((await load(name, content, FILES, { limits })).counts.triangles).toBeGreaterThan(0);
  await fc.assert(
    fc.asyncProperty(edits, (changes) => expectSound(load(name, damage(content, changes), FILES, { limits }))),
    RUN,
  );
});

test.each(PLY_FORMATS)('damaged %s splats never crash', async (format) => {
  const names = 'x y z f_dc_0 f_dc_1 f_dc_2 opacity scale_0 scale_1 scale_2 rot_0 rot_1 rot_2 rot_3'.split(' ');
  names.push(...Array.from({ length: 9 }, (_, i) => `f_rest_${i}`));
  const rows = [1, 2, 3].map((row) => names.map((_, i) => row - i / 8));
  const content = ply({ vertex: [names.map((name) => `float ${name}`), ...rows] }, format);
  expect((await load('a.ply', content)).counts.points).toBe(3);
  await fc.assert(
    fc.asyncProperty(edits, (changes) => expectSound(load('a.ply', damage(content, changes), {}, { limits }))),
    RUN,
  );
});

test('damaged MTL never crashes', async () => {
  const loading = (changes) => load('a.obj', OBJ, { ...FILES, 'a.mtl': damage(MTL, changes) }, { limits });
  await fc.assert(
    fc.asyncProperty(edits, (changes) => expectSound(loading(changes))),
    RUN,
  );
});

const COATED = mesh(
  '',
  'pid="3" p1="0" p2="1" p3="2"',
  'pid="5" p1="0"',
  'pid="6" p1="0"',
  'pid="9" p1="0"',
  'paint_color="0C81"',
);
const PARTS_3MF = {
  '3D/root.model': modelXml(
    '<object id="1"><components><component p:path="/3D/b.model" objectid="1" transform="1 0 0 1 1 0 0 0 1 4 5 6"/></components></object>',
  ),
  '3D/b.model': modelXml(`${PROPERTIES}<object id="1" pid="2" pindex="1">${COATED}</object>`),
  'Metadata/model_settings.config':
    '<config><object id="1"><volume firstid="0" lastid="1"/><part id="1"><metadata key="extruder" value="2"/></part></object></config>',
  'Metadata/project_settings.config': '{"filament_colour": ["#FF0000", "#00FF00"]}',
};

test.each(Object.keys(PARTS_3MF))('3MF with a damaged %s never crashes', async (part) => {
  const loading = (content) =>
    load('a.3mf', package3mf('', { ...PARTS_3MF, 't.png': FILES['a.png'], [part]: content }), {}, { limits });
  expect((await loading(PARTS_3MF[part])).counts.triangles).toBe(7);
  // Most damage to XML stops at its syntax, so whole values are replaced too.
  const withValue = (index, word) => {
    const pieces = PARTS_3MF[part].split('"');
    return pieces.with(2 * (index % (pieces.length >> 1)) + 1, word).join('"');
  };
  const values = fc.tuple(fc.noBias(fc.nat()), fc.constantFrom(...WORDS, '1', '2', '5', '9', '0.5', '9 9', '1e300'));
  const contents = fc.oneof(
    edits.map((changes) => damage(PARTS_3MF[part], changes)),
    values.map(([index, word]) => withValue(index, word)),
  );
  await fc.assert(
    fc.asyncProperty(contents, (content) => expectSound(loading(content))),
    RUN,
  );
});

const placesIn = (holder) =>
  Object.entries(holder).flatMap(([key, value]) => [
    [holder, key],
    ...(value && typeof value === 'object' ? placesIn(value) : []),
  ]);

test('glTF with any values in any places never crashes', async () => {
  const value = fc.oneof(
    fc.nat(12),
    fc.constantFrom(undefined, null, -1, 0.5, 2 ** 31, 1e300, true, '', 'VEC4', 'constructor', 5121, [], [0, 0], {}),
  );
  const changes = fc.array(fc.tuple(fc.noBias(fc.nat()), value), { minLength: 1, maxLength: 3 });
  const property = fc.asyncProperty(changes, (list) => {
    const writer = richGltf();
    const places = placesIn(writer.json);
    for (const [at, replacement] of list) Reflect.set(...places[at % places.length], replacement);
    return expectSound(writer.load({}, { limits }));
  });
  await fc.assert(property, { ...RUN, numRuns: 4 * RUN.numRuns });
});
