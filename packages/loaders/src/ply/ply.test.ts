import { expect, test } from 'vitest';
import { cornersOf, failure, load, meshesOf, png, texelOf } from '../model/model.fixture.ts';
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
      'my skin.png': await png([0, 1, 0]),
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
  expect(texelOf(mesh.material.map)).toEqual([0, 255, 0, 255]);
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
