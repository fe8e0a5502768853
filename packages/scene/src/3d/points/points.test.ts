import { expect, test } from 'vitest';
import { artOf, easel, textureOf } from '../../2d/picture.fixture.ts';
import { OrthographicCamera, PerspectiveCamera, Points, Scene } from '../../index.ts';

const { renderer, pixels } = await easel();
const plan = (width, height) => new OrthographicCamera({ height, position: [width / 2, height / 2, 100] });
const draw = (points, width, height, camera = plan(width, height)) =>
  pixels(new Scene().add(points), width, height, { camera });
const ink = ({ data }) => data.reduce((sum, value, i) => sum + (i % 4 === 3 ? value / 255 : 0), 0);

test('each point has its own size and colour, and the nearer hides the farther', async () => {
  const data = { positions: [1, 1, 20, 2, 2, 0, 5.5, 0.5, 0], sizes: [2, 4, 0.1], colors: [1, 0, 0, 0, 0, 1, 0, 1, 0] };
  expect(artOf(await draw(new Points(data, { size: 1, shape: 'square' }), 6, 4))).toBe('bbbb.. bbbb.. rrbb.. rrbb.g');
  expect(renderer.stats.draws).toBe(1);
  const round = await draw(new Points(data, { size: 8 }), 2, 2);
  expect(artOf(round)).toBe('rr rr');
});

test('a round dot has the area of its circle, which in world units shrinks with distance', async () => {
  const camera = new PerspectiveCamera({ fov: Math.PI / 2 });
  const area = async (z, options) => ink(await draw(new Points({ positions: [0, 0, z] }, options), 64, 64, camera));
  expect((await area(-4, { size: 20 })) / 100).toBeCloseTo(Math.PI, 1);
  expect((await area(-4, { size: 2, units: 'world' })) / 64).toBeCloseTo(Math.PI, 1);
  expect((await area(-8, { size: 2, units: 'world' })) / 16).toBeCloseTo(Math.PI, 1);
  expect(await area(4, { size: 20 })).toBe(0);
});

test('a dot shows though its centre is outside the picture', async () => {
  const points = new Points({ positions: [-20, 1, 0] }, { size: 42, shape: 'square' });
  expect(artOf(await draw(points, 3, 1))).toBe('w..');
});

test('a map stands upright on each dot, and light adds up', async () => {
  expect(artOf(await draw(new Points({ positions: [1, 1, 0] }, { size: 2, map: textureOf('rg b.') }), 2, 2))).toBe(
    'rg b.',
  );
  const lights = { positions: [1, 1, 0, 1, 1, 9], colors: [1, 0, 0, 0, 1, 0] };
  expect(artOf(await draw(new Points(lights, { size: 8, blend: 'add' }), 1, 1))).toBe('y');
});

test('an update moves points, and may change how many there are', async () => {
  const points = new Points({ positions: [0.5, 0.5, 0], colors: [1, 0, 0] }, { size: 1, shape: 'square' });
  expect(artOf(await draw(points, 3, 1))).toBe('r..');
  points.positions[0] = 1.5;
  points.update();
  expect(artOf(await draw(points, 3, 1))).toBe('.r.');
  expect(() => points.update({ positions: [0, 0, 0, 1, 1, 1] })).toThrow('6 in positions, no in sizes, 3 in colors');
  points.update({ positions: [0.5, 0.5, 0, 2.5, 0.5, 0], colors: undefined });
  expect(artOf(await draw(points, 3, 1))).toBe('w.w');
});

test.each([
  [{ shape: 'square' }, 1],
  [{ units: 'world', size: 0.4 }, 2],
  [{ color: [1, 0.5, 0, 0.5] }, 1],
  [{ blend: 'add', map: textureOf('rg b.') }, 1],
])('small nodes with %j are drawn together, and look as they do apart', async (options, draws) => {
  class Alone extends Points {
    draw(...args) {
      super.draw(...args);
    }
  }
  const noise = (i, count) => Array.from({ length: count }, (_, k) => ((i + 1) * 0.7549 * (k + 1) ** 1.5) % 1);
  const picture = (Kind) => {
    const nodes = Array.from({ length: 30 }, (_, i) => {
      const data = { positions: noise(i, 9), sizes: i % 2 ? noise(i + 40, 3) : undefined };
      const position = noise(i + 80, 3).map((value, axis) => 4 * value - [2, 2, 9][axis]);
      return new Kind({ ...data, colors: i % 3 ? noise(i + 120, 9) : undefined }, { size: 9, ...options, position });
    });
    return pixels(new Scene().add(...nodes), 64, 64, { camera: new PerspectiveCamera() });
  };
  const together = await picture(Points);
  expect(renderer.stats.draws).toBe(draws);
  const apart = await picture(Alone);
  expect(renderer.stats.draws).toBe(30 * draws);
  expect(ink(apart)).toBeGreaterThan(200);
  // A dot that is 99% opaque hides the dots of its batch, where apart it would be drawn over them.
  const worst = together.data.reduce((most, value, i) => Math.max(most, Math.abs(value - apart.data[i])), 0);
  expect(worst).toBeLessThanOrEqual(draws > 1 ? 2 : 0);
});
