import { join } from 'node:path';
import { NodeIO } from '@gltf-transform/core';
import { loadModel } from 'tercet';
import { OBJLoader } from 'three/addons/loaders/OBJLoader.js';
import { STLLoader } from 'three/addons/loaders/STLLoader.js';
import { expect, test } from 'vitest';
import { inspect } from '../../packages/sdf/src/mesh/inspect.fixture.ts';
import { folderWith, SUCCESS } from './command.fixture.ts';

const PLATE = `import { box, cylinder } from 'tercet/sdf';
export default box([4, 1, 2]).subtract(cylinder({ radius: 0.5, height: 2 })).translate([0, 3, 0]);`;

test('a shape becomes an STL, OBJ and GLB that other readers find closed and of the right volume', async () => {
  const { tercet, read, path } = folderWith({ 'plate.ts': PLATE });
  for (const name of ['a.STL', 'a.obj', 'a.glb'])
    expect(await tercet(`export plate.ts -o ${name} --cells 40`)).toEqual(SUCCESS);
  const [primitive] = (await new NodeIO().readBinary(read('a.glb'))).getRoot().listMeshes()[0].listPrimitives();
  const meshes = [
    { positions: new STLLoader().parse(new Uint8Array(read('a.STL')).buffer).attributes.position.array },
    { positions: new OBJLoader().parse(String(read('a.obj'))).children[0].geometry.attributes.position.array },
    { positions: primitive.getAttribute('POSITION').getArray(), indices: primitive.getIndices().getArray() },
  ];
  for (const mesh of meshes) {
    expect(inspect(mesh)).toEqual({ faults: 0, euler: 0, volume: expect.closeTo(8 - Math.PI / 4, 1) });
    expect(mesh.positions[1]).toBeGreaterThan(2.4);
  }

  // STL has Z up, and the loader turns it back.
  expect(await tercet('export plate.ts -o up.stl --cells 8 --up y')).toEqual(SUCCESS);
  const { max } = (await loadModel(join(path, 'up.stl'))).getBounds();
  expect(max).toEqual([2, 3.5, 1].map((each) => expect.closeTo(each, 2)));
});

test('a cube is twelve triangles unless the tolerance is 0, and 3MF has millimetres with Z up', async () => {
  const { tercet, read, path } = folderWith({
    'cube.ts': "import { box } from 'tercet/sdf'; export default box(10).translate([0, 5, 0]);",
  });
  const runs = ['a.3MF --up y', 'full.stl --tolerance 0'].map((rest) => tercet(`export cube.ts --cells 16 -o ${rest}`));
  expect(await Promise.all(runs)).toEqual([SUCCESS, SUCCESS]);
  expect(read('full.stl').readUInt32LE(80)).toBe(12 * 16 * 16);
  const model = await loadModel(join(path, 'a.3MF'));
  expect([model.counts.triangles, model.getBounds().max]).toEqual([
    12,
    [0.005, 0.01, 0.005].map((each) => expect.closeTo(each, 6)),
  ]);
});

test.for([
  ['plate.ts -o a.ply', 'a.ply: the name of the output must end in .stl or .3mf or .glb or .obj'],
  ['disc.ts -o a.stl', 'disc.ts: its default export is a 2D shape: extrude, revolve or loft it'],
  ['none.ts -o a.stl', 'none.ts: the shape is empty, or thinner than a cell: try more --cells'],
  ['a.stl -o b.obj', 'a.stl: is not a .ts or .js module'],
])('export %s is refused, and leaves an earlier file alone', async ([args, message]) => {
  const { tercet, read } = folderWith({
    'a.stl': 'earlier',
    'plate.ts': PLATE,
    'disc.ts': "import { circle } from 'tercet/sdf'; export default circle(1);",
    'none.ts': "import { sphere } from 'tercet/sdf'; export default sphere(1).subtract(sphere(2));",
  });
  expect(await tercet(`export ${args}`)).toEqual({ status: 1, stdout: '', stderr: `tercet: ${message}\n` });
  expect(String(read('a.stl'))).toBe('earlier');
});
