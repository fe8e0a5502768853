import { boxGeometry, Geometry, sphereGeometry } from '@tercet/scene';
import { unzipSync } from 'fflate';
import { expect, test } from 'vitest';
import { encode3mf, encodeGlb, encodeObj, encodeStl, loadModel } from './index.ts';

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

test('3MF is in millimetres with Z up, and is read back without a warning', async () => {
  const model = await loadModel(await encode3mf(new Geometry(TRIANGLE)));
  const { min, max } = model.getBounds();
  expect([model.counts.triangles, model.warnings]).toEqual([1, []]);
  expect([...min, ...max]).toEqual([0, 0, -0.003, 0.002, 0, 0].map((each) => expect.closeTo(each, 9)));
});

test('3MF joins seams and poles, so that each edge runs once each way between different vertices', async () => {
  for (const geometry of [boxGeometry(), sphereGeometry()]) {
    const parts = unzipSync(await encode3mf(geometry));
    expect(Object.keys(parts)).toEqual(['[Content_Types].xml', '_rels/.rels', '3D/3dmodel.model']);
    const triangles = [...text(parts['3D/3dmodel.model']).matchAll(/v1="(\d+)" v2="(\d+)" v3="(\d+)"/g)];
    const edges = triangles.flatMap(([, a, b, c]) => [`${a} ${b}`, `${b} ${c}`, `${c} ${a}`]).sort();
    expect(new Set(edges).size).toBe(edges.length);
    expect(edges.map((edge) => edge.split(' ').reverse().join(' ')).sort()).toEqual(edges);
    expect(text(parts['3D/3dmodel.model']).match(/<vertex /g)).toHaveLength(triangles.length / 2 + 2);
  }
});

test('3MF refuses what its schema cannot hold', async () => {
  await expect(encode3mf(new Geometry({ positions: [0, 0, 0, 0, 0, 0, 1, 1, 1] }))).rejects.toThrow('no triangles');
  await expect(encode3mf(new Geometry({ positions: TRIANGLE.positions.with(4, Number.NaN) }))).rejects.toThrow(
    'not finite',
  );
});
