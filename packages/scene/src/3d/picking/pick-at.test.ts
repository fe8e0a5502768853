import { expect, test } from 'vitest';
import {
  Mesh,
  OrthographicCamera,
  PerspectiveCamera,
  Points,
  pick,
  pickAt,
  planeGeometry,
  Scene,
  UnlitMaterial,
  WireDrawing,
  Wires,
} from '../../index.ts';

const size = { width: 100, height: 100 };
/** Both show ten pixels to a unit in the plane z = 0. */
const cameras = [
  new OrthographicCamera({ height: 10, position: [0, 0, 20] }),
  new PerspectiveCamera({ fov: 2 * Math.atan(5 / 20), position: [0, 0, 20] }),
];

test.each(cameras)('a wire is hit within its width and the tolerance, in pixels or in the world: %#', (camera) => {
  const drawing = new WireDrawing()
    .line([-4, 1], [4, 1], { width: 4 })
    .curve([-2, -4], [0, 0], [2, -4], { width: 0.5, units: 'world' });
  const scene = new Scene().add(new Wires(drawing));
  const indexAt = (y, tolerance) => pickAt(scene, camera, 50, y, size, { tolerance })[0]?.index;
  expect([38.2, 41.8, 42.2].map((y) => indexAt(y, 0))).toEqual([0, 0, undefined]);
  expect([44.8, 45.2].map((y) => indexAt(y))).toEqual([0, undefined]);
  expect([67.3, 67.7].map((y) => indexAt(y, 0))).toEqual([undefined, 1]);
});

test.each(cameras)('points are hit by their own sizes, and sorted among meshes: %#', (camera) => {
  const points = new Points({ positions: [0, 0, -1, 0, 0, 1, 3, 0, 0], sizes: [1, 1, 5] }, { size: 2 });
  const wall = new Mesh(planeGeometry(), new UnlitMaterial());
  const scene = new Scene().add(wall, points);
  expect(pickAt(scene, camera, 50, 50, size)).toMatchObject([
    { node: points, index: 1, point: [0, 0, 1] },
    { node: wall },
  ]);
  expect([54.5, 55.5].map((y) => pickAt(scene, camera, 80, y, size, { tolerance: 0 })[0]?.index)).toEqual([
    2,
    undefined,
  ]);
  expect(pick(scene, camera.screenToRay(50, 50, size))).toMatchObject([{ node: wall }]);
});
