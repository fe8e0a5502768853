import { cpu } from '@tercet/backend-cpu';
import { compareImages } from '@tercet/image';
import { quat } from '@tercet/math';
import fc from 'fast-check';
import { afterAll, expect, test } from 'vitest';
import {
  boxGeometry,
  createRenderer,
  Mesh,
  OrthographicCamera,
  PerspectiveCamera,
  renderImage,
  Scene,
  Splats,
  UnlitMaterial,
} from '../../index.ts';
import { DepthOrder } from './depth-order.ts';

const SIDE = 33;
const renderer = await createRenderer({ backend: cpu({ threads: 0 }), width: SIDE, height: SIDE, background: 'black' });
afterAll(() => renderer.dispose());

/** A unit is a pixel, and the origin is at the centre of the middle one. */
const from = (position) => new OrthographicCamera({ height: SIDE, position, target: [0, 0, 0] });
const front = from([0, 0, 50]);

/** Gives the colour at a number of pixels to the right of the middle and above it. */
async function draw(camera, ...nodes) {
  renderer.render(new Scene().add(...nodes), camera);
  const { data } = await renderer.readPixels();
  return (x = 0, y = 0) => [...data.subarray(4 * (SIDE * (16 - y) + 16 + x)).subarray(0, 3)];
}

const near = (rgb) => rgb.map((value) => expect.toSatisfy((found) => Math.abs(found - value) <= 2, `${value} ± 2`));
const one = (data, options) =>
  new Splats({ positions: [0, 0, 0], scales: [4, 4, 4], colors: [1, 0, 0, 1], ...data }, options);

test('a turned splat falls off as a Gaussian along each of its axes', async () => {
  const turn = 0.6;
  const at = await draw(
    front,
    one({
      scales: [6, 2, 1],
      rotations: quat.fromAxisAngle([0, 0, 1], turn).map((part) => 3 * part),
      colors: [1, 0.5, 0, 0.8],
    }),
  );
  for (const [x, y] of [
    [0, 0],
    [5, 3],
    [-5, 3],
    [1, -2],
    [-9, -7],
    [12, 0],
  ]) {
    const [along, across] = [x * Math.cos(turn) + y * Math.sin(turn), y * Math.cos(turn) - x * Math.sin(turn)];
    const alpha = 0.8 * Math.exp(-0.5 * (along ** 2 / 36.3 + across ** 2 / 4.3));
    expect(at(x, y)).toEqual(near([255 * alpha, 127.5 * alpha, 0]));
  }
});

test('in perspective its size falls with distance, and its node scales it', async () => {
  const camera = new PerspectiveCamera({ position: [0, 0, 10], fov: Math.PI / 2 });
  const at = await draw(camera, one({ scales: [1, 1, 1] }, { scale: 2 }));
  const deviation = (2 / 10) * (SIDE / 2);
  expect(at(4, 0)).toEqual(near([255 * Math.exp(-8 / (deviation ** 2 + 0.3)), 0, 0]));
});

test('the nearer splat is on top from either side, and what is opaque hides those behind it', async () => {
  const pair = new Splats({
    positions: [0, 0, 5, 0, 0, -5],
    scales: Array(6).fill(4),
    colors: [1, 0, 0, 0.5, 0, 0, 1, 0.5],
  });
  expect((await draw(front, pair))()).toEqual(near([128, 0, 64]));
  expect((await draw(from([0, 0, -50]), pair))()).toEqual(near([64, 0, 128]));
  const wall = new Mesh(boxGeometry(), new UnlitMaterial({ color: 'lime' }), { scale: [20, 20, 1] });
  expect((await draw(front, pair, wall))()).toEqual(near([128, 128, 0]));
});

test.each([
  // The constants are those of the real spherical harmonics, for a view along -z or along +x.
  [3, 1, [0, 0, 50], -Math.sqrt(3 / (4 * Math.PI))],
  [3, 2, [-50, 0, 0], -Math.sqrt(3 / (4 * Math.PI))],
  [8, 5, [0, 0, 50], Math.sqrt(5 / (4 * Math.PI))],
  [8, 7, [-50, 0, 0], Math.sqrt(15 / (16 * Math.PI))],
  [15, 11, [0, 0, 50], -Math.sqrt(7 / (4 * Math.PI))],
  [15, 14, [-50, 0, 0], -Math.sqrt(35 / (32 * Math.PI))],
])('of %i harmonics, number %i tints the view from %j', async (count, index, eye, basis) => {
  const harmonics = new Float32Array(3 * count);
  harmonics.set([0.4, 0, -0.2], 3 * index);
  const at = await draw(from(eye), one({ colors: [0.5, 0.5, 0.5, 1], harmonics }));
  expect(at()).toEqual(near([0.4, 0, -0.2].map((coefficient) => 255 * (0.5 + coefficient * basis))));
});

test('each of many splats reads its own shape and harmonics, in tiles too', async () => {
  const places = Array.from({ length: 25 }, (_, i) => [6 * (i % 5) - 12, 6 * Math.floor(i / 5) - 12]);
  const cloud = new Splats({
    positions: places.flatMap((place) => [...place, 0]),
    scales: Array(75).fill(1),
    colors: places.flatMap((_, i) => [i / 25, 0, 0, 1]),
    harmonics: places.flatMap((_, i) => [0, 0, 0, 0, -i / 25, 0, 0, 0, 0]),
  });
  const at = await draw(front, cloud);
  for (const [i, place] of places.entries()) expect(at(...place)).toEqual(near([10.2 * i, 10.2 * i * 0.4886, 0]));
  const view = {
    scene: new Scene().add(cloud),
    camera: new PerspectiveCamera({ position: [9, 5, 25], target: [0, 0, 0] }),
  };
  const size = { width: 96, height: 96, background: 'black' };
  const [whole, tiled] = [
    await renderImage(renderer, view, size),
    await renderImage(renderer, view, { ...size, tileSize: 64 }),
  ];
  expect(compareImages(tiled, whole, { tolerance: 2 }).share).toBe(1);
});

test('a splat that is not finite is left out, and wrong lengths are refused', async () => {
  const cloud = new Splats({
    positions: [0, 0, 0, NaN, 0, 0, 0, 0, 1],
    scales: [1, 1, 1, 1, 1, 1, Infinity, 1, 1],
    colors: [1, 0, 0, 1, 0, 1, 0, 1, 0, 1, 0, 1],
  });
  expect((await draw(front, cloud))()).toEqual(near([255, 0, 0]));
  expect(cloud.getBounds()).toEqual({ min: [-2, -2, -2], max: [2, 2, 2] });
  expect(() => one({ scales: [1] })).toThrow('3 in positions, 1 in scales');
});

test('any points are sorted from far to near, to within a ten-thousandth of their depth', () => {
  const depths = fc.array(fc.float({ min: Math.fround(1e-3), max: 1e6, noNaN: true }), { maxLength: 200 });
  const property = fc.property(depths, (values) => {
    const order = new DepthOrder(Float32Array.from(values.flatMap((z) => [7, 7, z]))).along([0, 0, 1, 0]);
    expect(new Set(order).size).toBe(values.length);
    for (let i = 1; i < order.length; i++) expect(values[order[i]]).toBeLessThan(values[order[i - 1]] * 1.0001);
  });
  fc.assert(property, { seed: 15 });
});
