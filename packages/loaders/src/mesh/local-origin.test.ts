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

test.each(Object.keys(WRITERS))('%s near the origin keeps its own numbers', async (format) => {
  const [mesh] = meshesOf(await loadAt(format, [100, 0, 0]));
  expect([cornersOf(mesh)[0], [...mesh.position]]).toEqual([
    [100.011, 0.022, 0.033],
    [0, 0, 0],
  ]);
});
