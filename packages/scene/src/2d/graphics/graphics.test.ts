import { Path } from '@tercet/vector';
import { expect, test } from 'vitest';
import { Camera2D, Graphics, Scene2D } from '../../index.ts';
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

const drawn = (graphics, width, height) => art(new Scene2D().add(graphics), width, height);
const alphasOf = async (graphics, width, height) =>
  [...(await pixels(new Scene2D().add(graphics), width, height)).data].filter((_, i) => i % 4 === 3);
const pairs = (...numbers) => numbers.flatMap((x, i) => (i % 2 ? [] : [[x, numbers[i + 1]]]));

test('an area chart that crosses zero is its four triangles', async () => {
  const chart = new Graphics({ x: -445, y: -70 }).polygon(
    pairs(340, 70, 370, 10, 420, 130, 470, 20, 520, 120, 550, 70),
    { fill },
  );
  const bases = [395 - 340, 420 + 300 / 11 - 395, 495 - 420 - 300 / 11, 550 - 495];
  const area = (60 * bases[0] + 60 * bases[1] + 50 * bases[2] + 50 * bases[3]) / 2;
  expect((await areaOf(chart, 0.4)) / area).toBeCloseTo(1, 2.5);
});

test('the default rule fills a star, makes holes of inner contours, and reads path data as SVG does', () => {
  const hasMiddle = (draw) => draw(new Graphics()).containsPoint(0.5, 0.5);
  const star = pairs(0, -10, 6, 8, -9, -3, 9, -3, -6, 8);
  const data = new Path('M-4-4H4V4H-4Z M-2-2H2V2H-2Z');
  expect(hasMiddle((g) => g.polygon(star, { fill }))).toBe(true);
  expect(hasMiddle((g) => g.polygon(star, { fill, fillRule: 'evenodd' }))).toBe(false);
  expect(hasMiddle((g) => g.path(data, { fill }))).toBe(true);
  expect(hasMiddle((g) => g.path(new Path().addPath(data), { fill }))).toBe(false);
  expect(() => new Graphics().path(data, { fill, fillRule: 'odd' })).toThrow(/nonzero, evenodd/);
});

test('a rectangle has the same exact edges whether the shader or the rasteriser finds them', async () => {
  const expected = [0.375, 0.5, 0.05, 0.75, 1, 0.1].map((share) => Math.round(255 * share));
  expect(await alphasOf(new Graphics({ x: 0.25 }).rect(0, 0.5, 1.85, 9, { fill }), 3, 2)).toEqual(
    expected.map((alpha) => expect.closeTo(alpha, -0.5)),
  );
  const fiveCorners = new Graphics({ x: 0.25 }).path(new Path('M0 .5H1H1.85V9H0'), { fill });
  expect(await alphasOf(fiveCorners, 3, 2)).toEqual(expected.map((alpha) => expect.closeTo(alpha, -0.5)));
  expect(await alphasOf(new Graphics().rect(0.25, 0.25, 0.5, 0.4, { fill }), 1, 1)).toEqual([51]);
});

test('a translucent stroke blends once where it crosses itself', async () => {
  const loop = new Graphics().polyline(pairs(-1, 1.5, 9, 1.5, 9, -9, 1.5, -9, 1.5, 9), { color: '#fff8' });
  expect(await alphasOf(loop, 3, 3)).toEqual([0, 136, 0, 136, 136, 136, 0, 136, 0]);
});

test('strokes with no join carry on from one call to the next, as wires do', async () => {
  const halves = (first, second) =>
    new Graphics().polyline(pairs(-9, 0.5, 3, 0.5), first).polyline(pairs(3, 0.5, 19, 0.5), second);
  const dashed = { dash: [3, 2], cap: 'butt', color: 'red' };
  expect(await drawn(halves(dashed, dashed), 8, 1)).toBe('.rrr..rr');
  expect(await drawn(halves(dashed, { ...dashed, color: 'blue' }), 8, 1)).toBe('.rrb..bb');
  expect(await drawn(halves(dashed, { ...dashed, join: 'round' }), 8, 1)).toBe('.rrrrr..');
  expect(await drawn(halves({ color: 'red', width: 4 }, { color: 'blue', width: 4 }), 6, 1)).toBe('rrrbbb');
  expect(await alphasOf(halves({ color: '#f008', width: 4 }, { color: '#00f8', width: 4 }), 6, 1)).toEqual(
    Array(6).fill(136),
  );
  const dot = (stroke) => new Graphics().polyline(pairs(0.5, 0.5, 0.5, 0.5), { width: 3, ...stroke });
  expect([await drawn(dot({}), 1, 1), await drawn(dot({ join: 'round' }), 1, 1)]).toEqual(['.', 'w']);
});

test('bounds follow a transform that mirrors a shape', () => {
  const transform = { a: -2, b: 0, c: 0, d: -0.5, x: 1, y: 2 };
  const arch = new Graphics().path(new Path('M0 0C0 40 60 40 60 0'), { fill: 'red', transform });
  expect(arch.getBounds()).toEqual({ x: -119, y: -13, width: 120, height: 15 });
});

test('bounds and hits follow mitres, a stretched pen and a clip', () => {
  const stroke = { width: 6, join: 'miter', cap: 'butt' };
  const roof = new Graphics().polyline(pairs(-30, 40, 0, 0, 30, 40), stroke);
  expect(Object.values(roof.getBounds())).toEqual([-32.4, -5, 64.8, 46.8].map((value) => expect.closeTo(value)));
  expect([roof.hitTest(0, -4.9), roof.hitTest(1, -4.9), roof.hitTest(0, 5.1)]).toEqual([roof, undefined, undefined]);
  const transform = { a: 3, b: 0, c: 0, d: 1, x: 10, y: 0 };
  const post = new Graphics().path(new Path('M0 0V8'), { stroke: { ...stroke, stretch: true }, transform });
  expect(post.getBounds()).toEqual({ x: 1, y: 0, width: 18, height: 8 });
  const half = new Graphics().rect(0, 0, 9, 9, { fill, clip: new Path('M-4-4H4L-4 12Z') });
  expect([half.getBounds().width, half.hitTest(1, 1), half.hitTest(3, 8)]).toEqual([4, half, undefined]);
});

test('a clip cuts fills and strokes by its rule, and its edge multiplies theirs', async () => {
  const clip = new Path('M0 0H5V1H0Z M1 0H2V1H1Z');
  const style = { fill: 'red', stroke: { color: 'blue', width: 2 }, clip };
  expect(await drawn(new Graphics().rect(-9, -9, 13, 20, style), 6, 1)).toBe('rrrbb.');
  expect(await drawn(new Graphics().rect(-9, -9, 13, 20, { ...style, clipRule: 'evenodd' }), 6, 1)).toBe('r.rbb.');
  expect(await alphasOf(new Graphics().rect(0.5, 0, 9, 9, { fill, clip: new Path('M0 .5H2V9H0') }), 2, 2)).toEqual([
    64, 128, 128, 255,
  ]);
  const lens = new Graphics().circle(-15, 0, 30, { fill, clip: new Path().arc(15, 0, 30, 0, 7) });
  expect((await areaOf(lens)) / (900 * ((2 * Math.PI) / 3 - Math.sqrt(3) / 2))).toBeCloseTo(1, 2.5);
});

test.each([
  [
    'mask',
    [
      [64, 0, 0, 64],
      [159, 0, 0, 159],
      [255, 0, 0, 255],
    ],
  ],
  [
    'copy',
    [
      [0, 0, 64, 64],
      [127, 0, 32, 159],
      [255, 0, 0, 255],
    ],
  ],
])('the blend mode %s acts on a pixel only as far as it is covered', async (blend, expected) => {
  const ground = new Graphics().rect(0, 0, 3, 1, { fill: 'red' });
  const shape = new Graphics({ blend }).path(new Path('M0 0H1.5V1H2.5V2H0Z'), { fill: '#0000ff40' });
  const { data } = await pixels(new Scene2D().add(ground, shape), 3, 1);
  expect([...data]).toEqual(expected.flat().map((value) => expect.closeTo(value, -0.5)));
});

test('kept coverage gives the picture that a new node does, through moves, changes and resizes', async () => {
  const make = (options) =>
    new Graphics(options).circle(9, 9, 7.3, { fill: 'red', stroke: { dash: [0.2, 0.3] } }).rect(2, 2, 4, 4, { fill });
  const node = make();
  const scene = new Scene2D().add(node);
  for (const [size, options] of [
    [30, {}],
    [30, { x: 3 }],
    [30, { x: -6 }],
    [30, { x: 3.5 }],
    [12, { x: 3.5 }],
    [30, { x: 3.5, scale: 1.2 }],
  ]) {
    Object.assign(node, options);
    const fresh = await pixels(new Scene2D().add(make(options)), size, size);
    for (let frame = 0; frame < 3; frame++) expect(await pixels(scene, size, size)).toEqual(fresh);
  }
  node.circle(0, 0, 99, { fill: 'blue' });
  expect((await pixels(scene, 30, 30)).data.slice(0, 4)).toEqual(Uint8Array.of(0, 0, 255, 255));
});

test('coverage that fills several pages is drawn whole', async () => {
  const comb = new Path();
  for (let x = 0; x < 1200; x += 2) comb.addPath(new Path(`M${x} 0h1v1000h-1z`));
  const { data } = await pixels(new Scene2D().add(new Graphics().path(comb, { fill })), 1200, 1000);
  expect(renderer.stats.draws).toBe(2);
  expect(data.findIndex((value, i) => value !== (i % 8 < 4 ? 255 : 0))).toBe(-1);
});
