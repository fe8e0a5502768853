import { expect, test } from 'vitest';
import { cornersOf, failure, load, meshesOf, png, rounded, texelOf } from '../model/model.fixture.ts';
import { COLORED_SQUARE, PLY_FORMATS, ply } from './ply.fixture.ts';

const vertex = [
  ['float x', 'float y', 'float z'],
  [0, 0, 0],
  [1, 0, 0],
  [0, 1, 0],
  [1, 1, 0],
];
const INDICES = 'list uchar int vertex_index';
const meshOf = async (...args) => meshesOf(await load('a.ply', ply(...args)))[0];

test.each(PLY_FORMATS)('%s is read, with elements and properties in any order', async (format) => {
  const mesh = await meshOf(COLORED_SQUARE, format);
  expect(cornersOf(mesh).flat()).toEqual([0, 0, 0, 2, 0, 0, 2, 3, 0, 0, 0, 0, 2, 3, 0, 0, 3, 0]);
  expect(['colors', 'uvs', 'normals'].map((name) => cornersOf(mesh, name)[0])).toEqual([
    [1, 0.216, 0, 1],
    [0, 0.75],
    [0, 0, 1],
  ]);
});

test.each(PLY_FORMATS)('%s that is cut off says so', async (format) => {
  const bytes = ply(COLORED_SQUARE, format);
  for (let end = 1; end < bytes.length - 3; end++) {
    expect(await failure(load('a.ply', bytes.slice(0, end))), `at ${end}`).toMatch(/^truncated: a.ply: /);
  }
});

test('vertices alone are a cloud, and edges are lines', async () => {
  expect((await load('a.ply', ply({ vertex, face: [[INDICES]] }))).counts).toMatchObject({ points: 4, lines: 0 });
  const edge = [
    ['int vertex1', 'int vertex2'],
    [0, 1],
    [1, 3],
  ];
  expect((await load('a.ply', ply({ vertex, edge }))).counts).toMatchObject({ points: 0, lines: 2 });
});

test('strips keep one winding', async () => {
  const mesh = await meshOf({ vertex, tristrips: [[INDICES], [[0, 1, 2, 3, -1, 0, 1, 2]]] });
  expect(cornersOf(mesh, 'normals')).toEqual(Array(9).fill([0, 0, 1]));
});

test("faces' own colours and texture coordinates are kept, with MeshLab's texture", async () => {
  const face = [
    [INDICES, 'list uchar float texcoord', 'float r', 'float g', 'float b'],
    [[0, 1, 2], [0, 0, 1, 0, 0, 1], 1, 0, 0],
    [[1, 3, 2], [0.5, 0.5, 1, 1, 0, 1], 0, 0, 1],
  ];
  const [mesh] = meshesOf(
    await load('a.ply', ply({ vertex, face }, 'ascii', ['TextureFile my skin.png']), {
      'my skin.png': await png([0.4, 0.4, 0.4]),
    }),
  );
  expect([1, 3].map((corner) => [cornersOf(mesh, 'uvs')[corner], cornersOf(mesh, 'colors')[corner]])).toEqual([
    [
      [1, 1],
      [1, 0, 0, 1],
    ],
    [
      [0.5, 0.5],
      [0, 0, 1, 1],
    ],
  ]);
  expect(texelOf(mesh.material.map)).toEqual([102, 102, 102, 255]);
});

test.each([
  [
    ply({ vertex, face: [[INDICES], [[0, 1, 4]]] }),
    'corrupt: a.ply: there is no vertex 4: the file has 4, counted from 0',
  ],
  [ply({ vertex: [['float x'], [1]] }), 'corrupt: a.ply: the PLY vertices have no x, y and z'],
  [ply({ vertex: [vertex[0], [1, 'x', 1]] }), 'corrupt: a.ply:8: a vertex has a value that is not a number'],
  [
    'ply\nformat ascii 1.0\nelement vertex 1\nproperty real x\nend_header\n1',
    'corrupt: a.ply:4: "real" is not a PLY type',
  ],
  [
    'ply\nformat ascii 1.0\nelement vertex 4000000000\nproperty int x\nend_header\n1',
    'truncated: a.ply: the file ends too soon: the PLY data stops before its last vertex',
  ],
])('case %# is refused with its cause', async (content, message) => {
  expect(await failure(load('a.ply', content))).toBe(message);
});

const TRIANGLE = { vertex, face: [[INDICES], [[0, 1, 2]]] };

test('a binary body that has the zeros of UTF-16 is not taken for it', async () => {
  const halves = [vertex[0], ...Array.from({ length: 40 }, (_, i) => [i % 2 ? 0.5 : -0.5, i % 3 ? 0.5 : -0.5, 0.5])];
  const mesh = await meshOf({ ...TRIANGLE, vertex: halves }, 'binary_little_endian');
  expect(cornersOf(mesh).flat()).toEqual([-0.5, -0.5, 0.5, 0.5, 0.5, 0.5, -0.5, 0.5, 0.5]);
});

test.each([
  ['\n', '\r\n'],
  ['\r\n', '\n'],
  ['\r\n', '\r\n'],
  ['\r', '\r'],
  ['\n', '\n'],
])('a header with %j after its lines and %j at its end leaves the body whole', async (inside, last) => {
  // The body's first byte is a line feed.
  const labelled = [['uchar label', ...vertex[0]], ...vertex.slice(1).map((row) => [10, ...row])];
  const text = Buffer.from(ply({ ...TRIANGLE, vertex: labelled }, 'binary_little_endian')).toString('latin1');
  const [header, body] = text.split('end_header\n');
  const bytes = Buffer.from(`${header.replaceAll('\n', inside)}end_header${last}${body}`, 'latin1');
  expect(cornersOf(meshesOf(await load('a.ply', bytes))[0]).flat()).toEqual([0, 0, 0, 1, 0, 0, 0, 1, 0]);
});

const withColumns = (names, rows) => [[...vertex[0], ...names], ...rows.map((row, i) => [...vertex[i + 1], ...row])];
const RGB = ['uchar red', 'uchar green', 'uchar blue'];

test.each([
  ['uchar', [0, 1, 2], [1, 1, 1]],
  ['uchar', [0, 17, 40], [1, 1, 1]],
  ['uchar', [0, 0, 0], [1, 1, 1]],
  ['uchar', [1, 1, 1], [1, 1, 1]],
  ['float', [0, 1, 2], [1, 1, 1]],
  ['uchar', [51, 51, 51], [0.2, 0.2, 0.2]],
  ['uchar', [0, 51, 255], [0, 0.2, 1]],
  ['float', [0, 0.5, 1], [0, 0.5, 1]],
])('a %s alpha of %j is an opacity of %j', async (type, written, expected) => {
  const rows = written.map((alpha) => [255, 0, 0, alpha]);
  const mesh = await meshOf({ ...TRIANGLE, vertex: withColumns([...RGB, `${type} alpha`], rows) });
  expect(cornersOf(mesh, 'colors').map((color) => color[3])).toEqual(expected);
  expect(mesh.material.alphaMode).toBe(expected[0] < 1 ? 'blend' : 'opaque');
});

const [WHITE, GREY, RED, BLUE] = [
  [255, 255, 255],
  [192, 192, 192],
  [255, 0, 0],
  [0, 0, 255],
];

test.each([
  ['white vertices', Array(4).fill(WHITE), [RED, BLUE], [1, 0, 0, 1]],
  ['grey vertices', Array(4).fill(GREY), [RED, RED], [1, 0, 0, 1]],
  ['vertices that vary', [BLUE, RED, RED, RED], [RED, BLUE], [0, 0, 1, 1]],
  ['blue vertices and white faces', Array(4).fill(BLUE), [WHITE, WHITE], [0, 0, 1, 1]],
])('with %s, the colours that are no default win', async (_, ofVertices, ofFaces, expected) => {
  const face = [
    [INDICES, ...RGB],
    [[0, 1, 2], ...ofFaces[0]],
    [[1, 3, 2], ...ofFaces[1]],
  ];
  expect(cornersOf(await meshOf({ vertex: withColumns(RGB, ofVertices), face }), 'colors')[0]).toEqual(expected);
});

test.each(PLY_FORMATS)('each face of %s has the texture that its texnumber names', async (format) => {
  const uvs = [0, 0, 1, 0, 0, 1];
  const face = [
    [INDICES, 'list uchar float texcoord', 'int texnumber'],
    [[0, 1, 2], uvs, 1],
    [[0, 1], [], 0],
    [[1, 3, 2], uvs, 0],
    [[0, 1, 3], [], 0],
    [[0, 3, 2], uvs, 7],
  ];
  const files = { 'a.png': await png([1, 0, 0]), 'b.png': await png([0, 0, 1]) };
  const model = await load('a.ply', ply({ vertex, face }, format, ['TextureFile a.png', 'TextureFile b.png']), files);
  const summary = ({ geometry, material: { map } }) => [
    rounded(geometry.positions)[0],
    geometry.triangleCount,
    map && texelOf(map),
  ];
  expect(meshesOf(model).map(summary)).toEqual([
    [0, 1, [0, 0, 255, 255]],
    [1, 1, [255, 0, 0, 255]],
    [0, 2, undefined],
  ]);
  expect(model.warningDetails.map(({ code }) => code)).toEqual(['too-few-corners', 'missing-texture']);
});

test('normals that point against the winding are turned round', async () => {
  const mesh = await meshOf({
    ...TRIANGLE,
    vertex: withColumns(['float nx', 'float ny', 'float nz'], Array(3).fill([0, 0, -1])),
  });
  expect(cornersOf(mesh, 'normals')).toEqual(Array(3).fill([0, 0, 1]));
});

test('faces of two colours that are back to back show their fronts only', async () => {
  const face = [
    [INDICES, ...RGB],
    [[0, 1, 2], ...RED],
    [[2, 1, 0], ...BLUE],
    [[1, 3, 2], ...RED],
  ];
  const meshes = meshesOf(await load('a.ply', ply({ vertex, face })));
  expect(meshes.map(({ geometry, material }) => [geometry.triangleCount, material.doubleSided])).toEqual([
    [2, false],
    [1, true],
  ]);
});
