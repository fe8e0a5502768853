import { expect, test } from 'vitest';
import {
  boxGeometry,
  Geometry,
  InstancedMesh,
  Mesh,
  Node,
  pick,
  planeGeometry,
  Scene,
  Skin,
  UnlitMaterial,
} from '../../index.ts';

const near = (values) => values.map((value) => expect.closeTo(value, 6));
const plain = new UnlitMaterial();
const down = (x, y) => ({ origin: [x, y, 10], direction: [0, 0, -3] });

test('hits come nearest first, with their place on the mesh', () => {
  const wall = new Mesh(planeGeometry(), plain, { scale: [-4, 4, 1] });
  const cube = new Mesh(boxGeometry(), plain, { position: [1, 1, 5] });
  const hidden = new Mesh(boxGeometry(), plain, { position: [1, 1, 7], visible: false });
  const hits = pick(new Scene().add(wall, cube, hidden), down(1, 1.2));
  expect(hits.map(({ node }) => node.id)).toEqual([cube.id, wall.id]);
  expect(hits.map(({ distance }) => distance)).toEqual(near([4.5, 10]));
  expect([...hits[1].point, ...hits[1].normal, ...hits[1].uv]).toEqual(near([1, 1.2, 0, 0, 0, 1, 0.25, 0.2]));
});

test('a back face counts only if it is drawn', () => {
  const wall = new Mesh(planeGeometry(), new UnlitMaterial(), { target: [0, 0, 1] });
  const scene = new Scene().add(wall);
  expect(pick(scene, down(0.1, 0.2))).toHaveLength(0);
  wall.material.doubleSided = true;
  expect(pick(scene, down(0.1, 0.2))).toHaveLength(1);
});

test('an instance is named', () => {
  const row = new InstancedMesh(boxGeometry(), plain, 5, { position: [0, 3, 0] });
  for (let i = 0; i < 5; i++) row.setMatrixAt(i, new Node({ position: [2 * i, 0, i] }).matrix);
  expect(pick(new Scene().add(row), down(6, 3)).map(({ instance, distance }) => [instance, distance])).toEqual([
    [3, 6.5],
  ]);
});

test('a skinned and morphed mesh is hit, and bounded, where it is posed', () => {
  const geometry = new Geometry({
    positions: [0, 0, 0, 1, 0, 0, 0, 1, 0],
    joints: [0, 0, 0, 0, 0, 1, 0, 0, 1, 0, 0, 0],
    weights: [1, 0, 0, 0, 2, 2, 0, 0, 1, 0, 0, 0],
    morphTargets: [{ positions: [0, 0, 2, 0, 0, 2, 0, 0, 2] }],
  });
  const joints = [new Node({ position: [20, 0, 0] }), new Node({ position: [20, 4, 0] })];
  const mesh = new Mesh(geometry, plain, { skin: new Skin(joints), morphWeights: [0.5], position: [-99, 0, 0] });
  const scene = new Scene().add(mesh);
  expect(scene.getBounds()).toEqual({ min: [20, 0, 1], max: [21, 5, 1] });
  expect(pick(scene, down(20.2, 4))[0].distance).toBeCloseTo(9);
  joints[1].position[1] = 1;
  expect(pick(scene, down(20.2, 4))).toHaveLength(0);
});
