import {
  AmbientLight,
  boxGeometry,
  DirectionalLight,
  Mesh,
  Node,
  PbrMaterial,
  PointLight,
  Points,
  SpotLight,
  WireDrawing,
  Wires,
} from '@tercet/scene';
import { expect, test } from 'vitest';
import { cube, extent, HEAD_ON, shoot } from '../picture.fixture.ts';

const lit = (...lights) => new Node().add(cube(), ...lights);
/** A place on each of the three faces that show. */
const FACES = [
  [0.35, 0.55],
  [0.75, 0.55],
  [0.5, 0.17],
];

test.each([
  ["Blender's point light", new PointLight({ position: [4, 6, -1], intensity: 54_000 })],
  ['a sun', new DirectionalLight({ position: [0, 1, 1], intensity: 1e5 })],
  ['a spot', new SpotLight({ position: [0, 0, 4], intensity: 9000 })],
  ['a light behind', new DirectionalLight({ position: [0, -1, -1] })],
  ['a light that is off', new PointLight({ intensity: 0 })],
])('under %s, a red cube is red on every face', async (_, light) => {
  const { at } = await shoot(lit(light));
  // Bleached white and black both have as much green as red.
  for (const [red, green] of FACES.map((face) => at(...face))) expect(red - green).toBeGreaterThan(50);
});

test('lights that show a model well are left as they are, and the studio can replace them', async () => {
  const model = lit(new AmbientLight({ intensity: 0.3 * Math.PI }));
  const [own, studio] = [await shoot(model), await shoot(model, { lights: 'studio' })];
  // Red of 0.527 in linear light, times 0.3, is 111 in sRGB. Reflections and tone mapping move it a little.
  expect(Math.abs(own.at(...FACES[0])[0] - 111)).toBeLessThan(10);
  expect(studio.bytes).toEqual((await shoot(cube())).bytes);
});

test('exposure multiplies the light', async () => {
  const linear = async (exposure) => ((await shoot(cube(), { exposure })).at(...FACES[0])[0] / 255) ** 2.2;
  expect((await linear(0.5)) / (await linear(1))).toBeCloseTo(0.5, 1);
});

const bare = () => new Mesh(boxGeometry(), new PbrMaterial({ metallic: 1, roughness: 1 }));
const line = (color) => new Wires(new WireDrawing({ width: 12, color }).line([-1, 0, 0], [1, 0, 0]));
const dots = (colors) => new Points({ positions: [-1, 0, 0, 0, 0, 0, 1, 0, 0], colors }, { size: 12 });

test.each([bare, line, dots])('the studio look makes %o grey, and color paints it', async (make) => {
  const middle = async (options) => (await shoot(make(), { ...HEAD_ON, ...options })).at(0.5, 0.5);
  const [red, green, blue] = await middle({ look: 'studio' });
  expect([red, red, red > 100 && red < 215]).toEqual([green, blue, true]);
  const painted = await middle({ color: 'blue' });
  expect([painted[0] < 60, painted[2] > 180]).toEqual([true, true]);
});

test('the studio look leaves coloured lines and points alone', async () => {
  for (const node of [line('red'), dots([1, 0, 0, 1, 0, 0, 1, 0, 0])]) {
    const [red, green] = (await shoot(node, { ...HEAD_ON, look: 'studio' })).at(0.5, 0.5);
    expect([red > 200, green]).toEqual([true, 0]);
  }
});

test('pointSize is in pixels', async () => {
  const { top, bottom } = extent((await shoot(dots(), { ...HEAD_ON, pointSize: 6 })).image);
  expect(Math.round(40 * (bottom - top))).toBe(6);
});
