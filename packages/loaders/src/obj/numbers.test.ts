import { expect, test } from 'vitest';
import { cornersOf, failure, load, meshesOf, png } from '../model/model.fixture.ts';

const REST = 'v 1 0 0\nv 0 1 0\n';

test.each([
  'v 1.5, 0.0, -2.0',
  'v 1.5,0.0,-2.0',
  'v 1.5,0,-2,',
  'v 1.5 , 0 , -2 # a comment',
  'v 1.5; 0; -2',
  'v 1,5 0,0 -2,0',
  'v 1,5, 0,0, -2,0',
  'v 15e-1, 0,\t-2e0',
  'v 1.5 ,0 \\\n ,-2',
])('%j is read', async (line) => {
  const model = await load('a.obj', `${line}\n${REST}f 1, 2,3\n`);
  expect([cornersOf(meshesOf(model)[0])[0], model.warnings]).toEqual([[1.5, 0, -2], []]);
});

test('in a file with bare commas between its numbers, 0,1 is two numbers', async () => {
  const [mesh] = meshesOf(await load('a.obj', `v 3,4,5\n${REST}vt 1,1\nf 1/1 2/1 3/1\n`));
  expect([cornersOf(mesh)[0], cornersOf(mesh, 'uvs')[0]]).toEqual([
    [3, 4, 5],
    [1, 0],
  ]);
});

test('a word that is not a number is named with its line, if it matters', async () => {
  const text = `${REST}v 1,234.5 0 0\nv 0 0 1\n`;
  expect(await failure(load('a.obj', `${text}f 1 2 3\n`))).toBe('corrupt: a.obj:3: "1,234.5" is not a number');
  expect((await load('a.obj', `${text}f 1 2 3\nf 1 2 4\n`)).warningDetails[0]).toEqual({
    code: 'malformed-number',
    message: 'a.obj:3: "1,234.5" is not a number',
    file: 'a.obj',
  });
  expect((await load('a.obj', `${text}f 1 2 4\n`)).warnings).toEqual([]);
});

const withMaterial = (mtl, files) =>
  load('a.obj', `mtllib a.mtl\nusemtl m\nv 0 0 0\n${REST}f 1 2 3\n`, { 'a.mtl': `newmtl m\n${mtl}\n`, ...files });

test.each(['0.8, 0.2, 0.1', '0.8,0.2,0.1', '0,8 0,2 0,1', '0.8 , 0.2 , 0.1', '0.8 0.2 0.1 // red'])(
  'Kd %s is read',
  async (text) => {
    const { materials, warnings } = await withMaterial(`Kd ${text}\nKe 1,0,0\nd 0,5`);
    expect([materials[0], warnings]).toMatchObject([{ color: [0.8, 0.2, 0.1], emissive: [1, 0, 0], opacity: 0.5 }, []]);
  },
);

test.each(['2, 3, 1', '2,3,1'])('the scale %s of a map is read', async (scale) => {
  const { materials } = await withMaterial(`map_Kd -s ${scale} a.png`, { 'a.png': await png([1, 0, 0]) });
  expect(materials[0].map.scale).toEqual([2, 3]);
});

test.each(['red', '0.5 x 0.1'])('Kd %s gives a warning with its line', async (text) => {
  expect((await withMaterial(`Kd ${text}`)).warnings).toEqual([
    expect.stringMatching(/^a.mtl:2: "(red|x)" is not a number/),
  ]);
});
