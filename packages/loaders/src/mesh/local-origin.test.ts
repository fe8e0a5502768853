import { expect, test } from 'vitest';
import { cornersOf, load, meshesOf } from '../model/model.fixture.ts';

const CORNERS = [
  [0.011, 0.022, 0.033],
  [1.044, 0.055, 0.066],
  [0.077, 1.088, 0.099],
];
const WRITERS = {
  obj: (rows) => `${rows.map((row) => `v ${row}\n`).join('')}v nan 0 0\nf 1 2 3\n`,
  stl: (rows) => `solid\nfacet\n${rows.map((row) => `vertex ${row}\n`).join('')}endfacet\nendsolid\n`,
  ply: (rows) => `ply\nformat ascii 1.0\nelement vertex 3\nproperty double x\nproperty double y\nproperty double z
element face 1\nproperty list uchar int vertex_indices\nend_header\n${rows.join('\n')}\n3 0 1 2\n`,
};

function loadAt(format, place) {
  const rows = CORNERS.map((corner) => corner.map((value, axis) => value + place[axis]).join(' '));
  return load(`a.${format}`, WRITERS[format](rows), {}, { up: 'y' });
}

test.each(Object.keys(WRITERS))('%s in map coordinates keeps its millimetres and its place', async (format) => {
  const place = [512_345, -5_412_345, 312];
  const { min, max } = (await loadAt(format, place)).getBounds();
  const near = (values) => values.map((value, axis) => expect.closeTo(value + place[axis], 5));
  expect([min, max]).toEqual([near([0.011, 0.022, 0.033]), near([1.044, 1.088, 0.099])]);
});

const UTM = [512_345, -5_412_345, 312];
const FAR_ROWS = CORNERS.map((corner) => corner.map((value, axis) => value + UTM[axis]).join(' '));
const placed = (mesh, positions) => [0, 1, 2].map((axis) => positions[axis] + mesh.position[axis] - UTM[axis]);

test.each([
  ['an OBJ vertex that no face uses', 'a.obj', `v 1 2 3\n${WRITERS.obj(FAR_ROWS).replace('f 1 2 3', 'f 2 3 4')}`],
  ['a PLY vertex that no face uses', 'a.ply', WRITERS.ply([...FAR_ROWS, '1 2 3']).replace('vertex 3', 'vertex 4')],
  ['an STL facet of zeros', 'a.stl', WRITERS.stl(FAR_ROWS) + WRITERS.stl(Array(3).fill('0 0 0'))],
  [
    'a stray triangle',
    'a.obj',
    `${WRITERS.obj(FAR_ROWS)}${'f 1 2 3\n'.repeat(20)}v 1 0 0\nv 0 1 0\nv 0 0 1\nf 5 6 7\n`,
  ],
])('%s near the origin does not cost a far model its precision', async (_, name, text) => {
  const [mesh] = meshesOf(await load(name, text));
  expect(placed(mesh, mesh.geometry.positions)).toEqual(CORNERS[0].map((value) => expect.closeTo(value, 5)));
});

test('nor do the zeros that a scanner writes for points that it missed', async () => {
  const [cloud] = (await load('a.obj', [...FAR_ROWS, '0 0 0'].map((row) => `v ${row}\n`).join(''))).children;
  expect(placed(cloud, cloud.positions)).toEqual(CORNERS[0].map((value) => expect.closeTo(value, 5)));
});

test.each(Object.keys(WRITERS))('%s near the origin keeps its own numbers', async (format) => {
  const [mesh] = meshesOf(await loadAt(format, [100, 0, 0]));
  expect([cornersOf(mesh)[0], [...mesh.position]]).toEqual([
    [100.011, 0.022, 0.033],
    [0, 0, 0],
  ]);
});
