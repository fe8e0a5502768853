import { describe, expect, test } from 'vitest';
import { cornersOf, load, meshesOf } from '../model/model.fixture.ts';

const SQUARE = 'v 0 0 0\nv 1 0 0\nv 1 1 0\nv 0 1 0\n';

describe('faces that are back to back', () => {
  async function sidesOf(text) {
    const model = await load('a.obj', `mtllib a.mtl\n${text}`, { 'a.mtl': 'newmtl a\nKd 0 1 0\nnewmtl b\nKd 1 0 0' });
    return meshesOf(model).map(
      ({ material, geometry }) =>
        `${geometry.triangleCount}${material.name} ${material.doubleSided ? 'both' : 'front'}`,
    );
  }

  test.each([
    ['on the same vertices', `${SQUARE}usemtl a\nf 1 2 3 4\nusemtl b\nf 4 3 2 1`],
    ['on copies of them', `${SQUARE}${SQUARE.replaceAll('0', '-0')}usemtl a\nf 1 2 3 4\nusemtl b\nf 5 8 7 6`],
    ['cut along other diagonals', `${SQUARE}usemtl a\nf 1 2 3\nf 1 3 4\nusemtl b\nf 2 1 4\nf 2 4 3`],
    ['that are not flat', `${SQUARE.replace('1 1 0', '1 1 0.3')}usemtl a\nf 1 2 3 4\nusemtl b\nf 4 3 2 1`],
  ])('%s show their fronts only', async (_, text) => {
    expect(await sidesOf(text)).toEqual(['2a front', '2b front']);
  });

  test('may differ in their texture coordinates alone, and leave other faces double-sided', async () => {
    const text = `${SQUARE}vt 0 0\nvt 1 1\nusemtl a\nf 1/1 2/1 3/1\nf 1/1 3/1 4/1\nf 3/2 2/2 1/2`;
    expect(await sidesOf(text)).toEqual(['2a front', '1a both']);
  });

  test('stay in one mesh if they look alike', async () => {
    expect(await sidesOf(`${SQUARE}usemtl a\nf 1 2 3\nf 3 2 1\nusemtl b\nf 1 3 4`)).toEqual(['2a both', '1b both']);
  });

  test('are not confused with a face that is wound the other way from its neighbours', async () => {
    const around = 'f 1 4 6\nf 4 2 5\nf 6 5 3';
    const text = `v 0 0 0\nv 2 0 0\nv 0 2 0\nv 1 0 0\nv 1 1 0\nv 0 1 0\nusemtl a\n${around}\nusemtl b\nf 4 6 5`;
    expect(await sidesOf(text)).toEqual(['3a both', '1b both']);
  });
});

describe('normals', () => {
  const normalsOf = async (text) => cornersOf(meshesOf(await load('a.obj', SQUARE + text))[0], 'normals');

  test("are turned to the front of each face's winding", async () => {
    const normals = await normalsOf('vn 0 0.6 -0.8\nf 1//1 2//1 3//1\nf 4//1 3//1 1//1');
    expect([normals[0], normals[3]]).toEqual([
      [0, -0.6, 0.8],
      [0, 0.6, -0.8],
    ]);
  });

  test.each([
    [1, [1, 0, 0]],
    [-1, [-1, 0, 0]],
  ])('that lie in their face follow the others (z = %i)', async (z, expected) => {
    expect((await normalsOf(`vn 1 0 0\nvn 0 0 ${z}\nf 1//1 2//1 3//1\nf 1//2 3//2 4//2`))[0]).toEqual(expected);
  });
});
