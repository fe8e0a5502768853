import { expect, test } from 'vitest';
import { Camera2D, Graphics, Path, Scene2D } from '../../index.ts';
import { easel } from '../picture.fixture.ts';

const { renderer, art, pixels } = await easel({ samples: 4 });
const ring = (from, to) => [
  [from, from],
  [to, from],
  [to, to],
  [from, to],
];
const areaOf = async (graphics, zoom = 1) => {
  const { data } = await pixels(new Scene2D().add(graphics), 100, 100, { camera: new Camera2D({ zoom }) });
  return data.reduce((sum, value, i) => (i % 4 === 3 ? sum + value : sum), 0) / 255 / zoom ** 2;
};

test('a polygon has holes, and a hole has islands, for drawing and for hits', async () => {
  const shape = new Graphics().polygon(ring(0, 5), { holes: [ring(1, 4), ring(2, 3)], fill: 'red' });
  expect(await art(new Scene2D().add(shape), 5, 5)).toBe('rrrrr r...r r.r.r r...r rrrrr');
  expect([0.5, 1.5, 2.5, 5.5].map((x) => shape.hitTest(x, 2.5))).toEqual([shape, undefined, shape, undefined]);
});

const fill = 'white';
const stroke = { width: 4 };
test.each([
  ['a circle', (g) => g.circle(0, 0, 30, { fill }), Math.PI * 900],
  ['an ellipse', (g) => g.circle(0, 0, [40, 10], { fill }), Math.PI * 400],
  ['a rounded rectangle', (g) => g.rect(30, 20, -60, -40, { fill, radius: 10 }), 2400 - (4 - Math.PI) * 100],
  ['a parabola', (g) => g.path(new Path().moveTo(-30, 0).quadraticCurveTo(0, 60, 30, 0), { fill }), (2 / 3) * 60 * 30],
  ['a cubic', (g) => g.path(new Path().moveTo(-30, 0).bezierCurveTo(-30, 40, 30, 40, 30, 0), { fill }), 0.6 * 60 * 40],
  ['a stroked circle', (g) => g.circle(0, 0, 30, { stroke }), 2 * Math.PI * 30 * 4],
  ['a stroked square', (g) => g.rect(-20, -20, 40, 40, { stroke }), 160 * 4 - 16 + 4 * Math.PI],
  [
    'a line',
    (g) =>
      g.polyline(
        [
          [-20, -15],
          [20, 15],
        ],
        stroke,
      ),
    50 * 4 + 4 * Math.PI,
  ],
])('%s covers its area', async (_, draw, area) => {
  expect((await areaOf(draw(new Graphics()))) / area).toBeCloseTo(1, 1.8);
});

test('a curve is divided again for a closer look, and a stroke scales unless it is in pixels', async () => {
  const dot = new Graphics().circle(0, 0, 0.1, { fill });
  await areaOf(dot);
  expect((await areaOf(dot, 400)) / (Math.PI * 0.01)).toBeCloseTo(1, 2.3);
  const line = (units) =>
    new Graphics().polyline(
      [
        [-10, 0],
        [10, 0],
      ],
      { width: 2, cap: 'butt', units },
    );
  expect(await areaOf(line('world'), 4)).toBeCloseTo(40, 0);
  expect(await areaOf(line('pixels'), 4)).toBeCloseTo(10, 0);
});

test('shapes keep their order, neighbouring fills are one draw, and clear starts again', async () => {
  const first = new Graphics().rect(0, 0, 3, 1, { fill: 'red' }).rect(1, 0, 1, 1, { fill: 'lime' });
  const scene = new Scene2D({ cache: 'commands' }).add(
    first,
    new Graphics({ x: 2 }).rect(0, 0, 2, 1, { fill: 'blue' }),
  );
  expect([await art(scene, 5, 1), renderer.stats.draws]).toEqual(['rgbb.', 1]);
  first
    .clear()
    .polyline(
      [
        [-5, 0.5],
        [9, 0.5],
      ],
      { width: 3, color: 'yellow' },
    )
    .rect(0, 0, 1, 1, { fill: 'black' });
  expect(await art(scene, 5, 1)).toBe('kybby');
  expect(first.getBounds()).toEqual({ x: -6.5, y: -1, width: 17, height: 3 });
  expect([first.hitTest(5, 1.9), first.hitTest(-6.4, -0.9)]).toEqual([first, undefined]);
});

test('a point that is not finite is refused', () => {
  expect(() => new Graphics().rect(0, 0, Number.NaN, 1, { fill })).toThrow(/finite/);
});
