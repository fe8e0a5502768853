import { expect, test } from 'vitest';
import { Node2D, ParticleEmitter, Scene2D } from '../../index.ts';
import { easel, textureOf } from '../picture.fixture.ts';

const { art, pixels } = await easel();
const dot = textureOf('w');
function setUp(options) {
  const emitter = new ParticleEmitter(dot, { x: 0.5, y: 0.5, angle: 0, speed: 1, rate: 1, life: 100, ...options });
  const scene = new Scene2D().add(emitter);
  return { emitter, scene, at: (time, width = 8, height = 1) => art(scene, width, height, { time }) };
}

test('particles are born at the rate, fly, fall and die', async () => {
  expect(await setUp({ speed: 2, life: 2.5 }).at(3)).toBe('w.w.w...');
  expect(await setUp({ gravity: [0, 2] }).at(2, 3, 5)).toBe('w.. .w. ... ... ..w');
  expect(await setUp({ start: 2, duration: 3 }).at(8)).toBe('....www.');
  expect(await setUp({ start: 2 }).at(1)).toBe('........');
  expect(await setUp({ capacity: 2 }).at(6)).toBe('ww......');
});

test('scale, alpha and colour follow their life', async () => {
  const { scene } = setUp({
    rate: 0,
    burst: 1,
    speed: 0,
    x: 2,
    y: 2,
    life: 4,
    scaleOverLife: [0, 8],
    alphaOverLife: [1, 0.6, 0],
    colorOverLife: ['red', 'blue'],
  });
  const { data } = await pixels(scene, 4, 4, { time: 1 });
  expect([...data.subarray(20, 24)]).toEqual([153, 0, 51, 204]);
  expect(scene.getBounds()).toEqual({ x: 1, y: 1, width: 2, height: 2 });
});

const SPRAY = {
  x: 16,
  y: 16,
  rate: 300,
  burst: 20,
  life: [0.2, 0.9],
  speed: [5, 25],
  angle: [0, 6],
  gravity: [0, 9],
  capacity: 150,
};

test('the picture depends on the seed and the time, and not on the frames before', async () => {
  const expected = await setUp(SPRAY).at(2.03, 32, 32);
  const { at } = setUp(SPRAY);
  for (const time of [5, 0, 0.4, 0.41, 1.7, 2]) await at(time);
  expect(await at(2.03, 32, 32)).toBe(expected);
  expect(await setUp({ ...SPRAY, seed: 2 }).at(2.03, 32, 32)).not.toBe(expected);
  expect(await at(1e9, 32, 32)).toContain('w');
});

test('ranges are filled evenly', async () => {
  const { emitter, at } = setUp({ rate: 0, burst: 4000, life: [1, 3], speed: [10, 20], angle: [0, Math.PI / 2] });
  await at(1);
  const { x, y, width, height } = emitter.getBounds();
  expect([x, y, x + width, y + height].map(Math.round)).toEqual([0, 0, 21, 21]);
  await at(2.5);
  expect(emitter.count / 4000).toBeCloseTo(0.25, 1.4);
});

test.each([
  ['local', '......w.'],
  ['world', 'w.w.w.w.'],
])('in %s space, when the emitter is moved', async (space, expected) => {
  const { emitter, scene, at } = setUp({ space, speed: 0 });
  const carrier = new Node2D().add(emitter);
  scene.add(carrier);
  await at(0);
  carrier.x = 6;
  expect(await at(3)).toBe(expected);
});

test('a rate may change in every frame, and a burst may come at any time', async () => {
  const { emitter, at } = setUp({});
  for (let frame = 0; frame <= 50; frame++) {
    emitter.rate = frame % 2 ? 1 : 3.1;
    await at(frame / 10);
  }
  expect(emitter.count).toBe(11);
  emitter.rate = 0;
  emitter.emit(5);
  await at(9);
  expect(emitter.count).toBe(16);
});
