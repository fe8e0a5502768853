import { boxGeometry, Geometry } from '@tercet/scene';
import { expect, test } from 'vitest';
import { encodeGlb, encodeObj, encodeStl, loadModel } from './index.ts';

const TRIANGLE = { positions: [0, 0, 0, 2, 0, 0, 0, 3, 0], uvs: [0, 1, 1, 1, 0, 0.25] };
const text = (bytes) => new TextDecoder().decode(bytes);

test.each([encodeStl, encodeObj, encodeGlb])('%o writes geometry with and without indices', async (encode) => {
  const cube = await loadModel(encode(boxGeometry()), { up: 'y' });
  expect([cube.counts.triangles, cube.getBounds().max, cube.warnings]).toEqual([12, [0.5, 0.5, 0.5], []]);
  const triangle = await loadModel(encode(new Geometry(TRIANGLE)), { up: 'y' });
  expect([triangle.counts.triangles, triangle.getBounds().max]).toEqual([1, [2, 3, 0]]);
});

test('STL has the normal of each face', () => {
  const bytes = encodeStl(new Geometry(TRIANGLE));
  expect([...new Float32Array(bytes.buffer, 84, 12)]).toEqual([0, 0, 1, ...TRIANGLE.positions]);
});

test('OBJ shares positions across creases, and has textures the other way up', () => {
  expect(text(encodeObj(boxGeometry())).match(/^v /gm)).toHaveLength(8);
  expect(text(encodeObj(new Geometry(TRIANGLE)))).toBe(
    'v 0 0 0\nv 2 0 0\nv 0 3 0\nvt 0 0\nvt 1 0\nvt 0 0.75\nf 1/1 2/2 3/3\n',
  );
});

test('GLB keeps texture coordinates and colours, and refuses an empty geometry', async () => {
  const colors = [1, 0, 0, 0, 1, 0, 0, 0, 1];
  const model = await loadModel(encodeGlb(new Geometry({ ...TRIANGLE, colors })));
  const found = [];
  model.traverse(({ geometry }) => geometry && found.push([...geometry.uvs], [...geometry.colors]));
  expect(found).toEqual([TRIANGLE.uvs, colors]);
  expect(() => encodeGlb(new Geometry({ positions: [] }))).toThrow('no triangles');
});
