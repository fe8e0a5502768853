import { createImage, encodePng } from '@tercet/image';
import { vec3 } from '@tercet/math';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { cornersOf, failure, load, meshesOf, png, rounded, texelOf } from '../model/model.fixture.ts';

const SQUARE = 'v 0 0 0\nv 1 0 0\nv 1 1 0\nv 0 1 0\n';
const meshOf = async (text) => meshesOf(await load('a.obj', text))[0];

test('every way to write a corner is read, with negative indices counted from the latest', async () => {
  const mesh = await meshOf(`${SQUARE}vt 0.25 0.75\nvn 0 0 2\nf -4/1/1 -3/-1/-1 3/1/1\nv 9 9 9\nf 1//1 2//1 -1//1`);
  expect(cornersOf(mesh).flat()).toEqual([0, 0, 0, 1, 0, 0, 1, 1, 0, 0, 0, 0, 1, 0, 0, 9, 9, 9]);
  expect([cornersOf(mesh, 'uvs')[1], cornersOf(mesh, 'normals')[5]]).toEqual([
    [0.25, 0.25],
    [0, 0, 1],
  ]);
});

test('comments, joined lines and odd numbers are read', async () => {
  const mesh = await meshOf('v +1 2. .5 # one\nv 1e1 -2.5E-1 \\\n 1,5\n\tv 0 0 0 1\nF 1 2 \\\r\n3#done');
  expect(cornersOf(mesh).flat()).toEqual([1, 2, 0.5, 10, -0.25, 1.5, 0, 0, 0]);
});

test('a concave polygon in any plane is covered exactly, with its own winding', async () => {
  const radii = fc.array(fc.integer({ min: 1, max: 9 }), { minLength: 4, maxLength: 20 });
  const property = fc.asyncProperty(radii, fc.nat(2), fc.constantFrom(1, -1), async (reach, axis, turn) => {
    const step = (2 * Math.PI) / reach.length;
    const points = reach.map((r, i) => [0, r * Math.cos(step * i), turn * r * Math.sin(step * i)]);
    const vertices = points.map((point) => `v ${point.map((_, k) => point[(k + 3 - axis) % 3]).join(' ')}\n`);
    const corners = cornersOf(await meshOf(`${vertices.join('')}f ${reach.map((_, i) => i + 1).join(' ')}`));
    let covered = 0;
    for (let i = 0; i < corners.length; i += 3) {
      const area =
        (turn *
          vec3.cross(vec3.subtract(corners[i + 1], corners[i]), vec3.subtract(corners[i + 2], corners[i]))[axis]) /
        2;
      expect(area).toBeGreaterThan(-0.02);
      covered += Math.abs(area);
    }
    expect(covered).toBeCloseTo(
      reach.reduce((sum, r, i) => sum + (r * reach.at(i - 1) * Math.sin(step)) / 2, 0),
      1,
    );
  });
  await fc.assert(property, { seed: 1 });
});

test('missing normals follow smoothing groups, or else a crease angle', async () => {
  const roof = (height, smoothing) =>
    `v 0 ${height} 0\nv 0 ${height} 1\nv 1 0 0\nv -1 0 0\n${smoothing}\nf 1 2 3\nf 2 1 4\n`;
  const ridge = async (...args) => cornersOf(await meshOf(roof(...args)), 'normals')[0];
  expect(await ridge(1, 's 1')).toEqual([0, 1, 0]);
  expect(await ridge(1, '')).toEqual(rounded([Math.SQRT1_2, Math.SQRT1_2, 0]));
  expect(await ridge(0.1, '')).toEqual([0, 1, 0]);
  expect(await ridge(0.1, 's off')).toEqual([0.1, 0.995, 0]);
});

test.each(['1 0.5 0', '255 127.5 0'])('the vertex colour %s is turned into linear light', async (color) => {
  const mesh = await meshOf(`v 0 0 0 ${color}\nv 1 0 0\nv 0 1 0\nf 1 2 3`);
  expect(cornersOf(mesh, 'colors').slice(0, 2)).toEqual([
    [1, 0.214, 0, 1],
    [1, 1, 1, 1],
  ]);
  expect(rounded(mesh.material.color)).toEqual([1, 1, 1, 1]);
});

test('lines and points are counted, and bare vertices are a cloud', async () => {
  expect((await load('a.obj', `${SQUARE}l 1 2 3\np 1 2 4\nf 1 2 3 4`)).counts).toMatchObject({
    lines: 2,
    points: 3,
    triangles: 2,
  });
  expect((await load('a.obj', SQUARE)).counts.points).toBe(4);
});

test('each object has a mesh for each of its materials', async () => {
  const text = `mtllib my lib.mtl b.mtl\n${SQUARE}o A\nusemtl Red #1\nf 1 2 3\nusemtl glass\nf 1 2 3\nusemtl Red #1\nf 1 3 4\no B\nusemtl lost\nf 1 2 3`;
  const files = {
    'my lib.mtl': 'newmtl Red #1\nKd 1 0 0\nKs 1 1 1\nNs 30\nKe 0 0 0.5',
    'b.mtl': 'newmtl Glass\nTr 0.75\nPm 1\nPr 0.1',
  };
  const model = await load('a.obj', text, files);
  const [red, glass] = model.materials;
  expect(meshesOf(model).map((mesh) => [mesh.name, mesh.material.name, mesh.geometry.triangleCount])).toEqual([
    ['A', 'Red #1', 2],
    ['A', 'glass', 1],
    ['B', '', 1],
  ]);
  expect(red).toMatchObject({ color: [1, 0, 0], roughness: 0.5, emissive: [0, 0, 0.5], alphaMode: 'opaque' });
  expect(glass).toMatchObject({ opacity: 0.25, metallic: 1, roughness: 0.1, alphaMode: 'blend' });
  expect(model.warnings).toEqual(['a.obj: there is no material "lost"; plain grey is used']);
});

const textured = (mtl, files) =>
  load('a.obj', `mtllib a.mtl\nusemtl m\n${SQUARE}vt 0 0\nf 1/1 2/1 3/1`, { 'a.mtl': `newmtl m\n${mtl}`, ...files });

test.each(['maps\\Old Wood.PNG', '.\\maps\\old wood.png', 'C:\\Users\\me\\maps\\old wood.png', '"maps/old wood.png"'])(
  'the texture %s is found',
  async (path) => {
    const model = await textured(`Kd 0 0 0\nmap_Kd -s 2 3 1 -o 0.5 0.25 -clamp on ${path}`, {
      'maps/old wood.png': await png([0, 1, 0]),
    });
    const [{ map, color }] = model.materials;
    expect([texelOf(map), color, model.warnings]).toEqual([[0, 255, 0, 255], [1, 1, 1], []]);
    expect([map.scale, map.offset, map.texture.sampler.wrapU]).toEqual([[2, 3], [0.5, -2.25], 'clamp']);
  },
);

test('an opacity map becomes alpha: masked if it is a cut-out, blended if not', async () => {
  const cutOut = createImage(2, 2, { fill: [1, 1, 1] });
  cutOut.data.fill(0, 0, 3);
  const files = {
    'c.png': await png([1, 0, 0]),
    'leaf.png': await encodePng(cutOut),
    'veil.png': await png([0.4, 0.4, 0.4], 4),
  };
  const [[leaf], [veil]] = await Promise.all(
    ['leaf', 'veil'].map(async (name) => (await textured(`map_Kd c.png\nmap_d ${name}.png`, files)).materials),
  );
  expect([texelOf(leaf.map), leaf.alphaMode]).toEqual([[255, 0, 0, 0], 'mask']);
  expect([texelOf(veil.map), veil.alphaMode]).toEqual([[255, 0, 0, 102], 'blend']);
});

test('a bump map is used if it holds normals, not heights', async () => {
  const bump = async (fill) => (await textured('map_Bump -bm 2 b.png', { 'b.png': await png(fill) })).materials[0];
  expect(await bump([0.5, 0.5, 1])).toMatchObject({ normalScale: 2, normalMap: { width: 2 } });
  expect((await bump([0.5, 0.5, 0.5])).normalMap).toBeUndefined();
});

test('a missing library and a damaged texture are warnings', async () => {
  expect((await load('a.obj', `mtllib gone.mtl\nusemtl m\n${SQUARE}f 1 2 3`)).warnings).toEqual([
    'a.obj: refers to "gone.mtl", which is missing; plain grey is used',
  ]);
  const model = await textured('map_Kd a.png', { 'a.png': (await png([1, 1, 1])).slice(0, 40) });
  expect(model.warnings).toEqual([expect.stringMatching(/^a.obj: a.png: .*; a placeholder is used$/)]);
  expect(model.materials[0].map.width).toBe(64);
});

test.each([
  [`${SQUARE}f 1 2 9\n`, 'corrupt: a.obj:5: there is no vertex 9: the file has 4'],
  [`${SQUARE}f 0 1 2\n`, 'corrupt: a.obj:5: there is no vertex 0'],
  [`${SQUARE}f -5 1 2\n`, 'corrupt: a.obj:5: there is no vertex -5'],
  [`${SQUARE}f 1 two 3\n`, 'corrupt: a.obj:5: "two" is not a vertex number'],
  [`v 1 2\n${SQUARE}`, 'corrupt: a.obj:1: a vertex needs three numbers'],
  [`${SQUARE}f 1 2`, 'truncated: a.obj: the file ends too soon: a face or line has too few corners'],
  [`${SQUARE}vt 0 0\n`, 'truncated: a.obj: the file ends too soon: the OBJ text stops before its faces'],
  ['v 0 0 0\nv 1 0 0.1', 'truncated: a.obj: the file ends too soon: the OBJ text stops before its faces'],
  ['# Blender\no Cube\n', 'empty: a.obj: the model has nothing to draw'],
])('%j is refused', async (text, message) => {
  expect(await failure(load('a.obj', text))).toBe(message);
});
