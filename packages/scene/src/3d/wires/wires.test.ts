import { compareImages, copyImage } from '@tercet/image';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { recordingRenderer } from '../../../../renderer/src/renderer/recorder.fixture.ts';
import { STROKES } from '../../2d/graphics/strokes-2d.ts';
import { artOf, easel } from '../../2d/picture.fixture.ts';
import {
  AxesHelper,
  BoxHelper,
  boxGeometry,
  GridHelper,
  LineHelper,
  Mesh,
  Node2D,
  OrthographicCamera,
  PerspectiveCamera,
  PointHelper,
  Scene,
  Scene2D,
  UnlitMaterial,
  WireDrawing,
  Wires,
} from '../../index.ts';

const { renderer, pixels } = await easel();

/** A unit is a pixel, from the bottom left. */
const plan = (width, height) => new OrthographicCamera({ height, position: [width / 2, height / 2, 100] });
const flat = (nodes, width = 64, height = 64) =>
  pixels(new Scene().add(...[nodes].flat()), width, height, { camera: plan(width, height) });
const alphas = ({ data }) => Array.from(data.filter((_, i) => i % 4 === 3));
const ink = (image) => alphas(image).reduce((sum, alpha) => sum + alpha / 255, 0);
const bezier = ([a, c, b], t) => a.map((_, i) => (1 - t) ** 2 * a[i] + 2 * t * (1 - t) * c[i] + t * t * b[i]);

/** For each pixel of a picture of 64², its distance to the nearest of many points, which count Y down. */
const distances = (points) =>
  Array.from({ length: 64 * 64 }, (_, i) =>
    Math.sqrt(
      points.reduce((least, [x, y]) => Math.min(least, (x - (i % 64) - 0.5) ** 2 + (y - (i >> 6) - 0.5) ** 2), 1e9),
    ),
  );

function expectStroke(image, points, radius) {
  const found = alphas(image);
  const wrong = distances(points).filter(
    (d, i) => (d < radius - 0.9 && found[i] < 255) || (d > radius + 0.9 && found[i]),
  );
  expect(wrong).toEqual([]);
}

const along = (curve) => Array.from({ length: 401 }, (_, i) => bezier(curve, i / 400));

test('any curve, cusps included, covers what lies within its radius and no more', async () => {
  const point = fc.tuple(fc.integer({ min: -10, max: 74 }), fc.integer({ min: -10, max: 74 }));
  const property = fc.asyncProperty(
    fc.tuple(point, point, point),
    fc.integer({ min: 1, max: 14 }),
    async (curve, radius) => {
      const image = await flat(new Wires(new WireDrawing({ width: 2 * radius }).curve(...curve)));
      expectStroke(
        image,
        along(curve).map(([x, y]) => [x, 64 - y]),
        radius,
      );
    },
  );
  const examples = [
    [
      [
        [10, 30],
        [74, 30],
        [20, 30],
      ],
      9,
    ],
    [
      [
        [10, 10],
        [60, 60],
        [10, 10],
      ],
      12,
    ],
    [
      [
        [30, 30],
        [30, 30],
        [30, 30],
      ],
      5,
    ],
  ];
  await fc.assert(property, { seed: 4, numRuns: 30, examples });
});

test('a curve that passes behind the camera shows what is in front, where it projects', async () => {
  const camera = new PerspectiveCamera({ near: 0.5, fov: 1.2 });
  const curve = [
    [-2, 1, -6],
    [0.2, -0.5, 9],
    [1, -1, -3],
  ];
  const image = await pixels(new Scene().add(new Wires(new WireDrawing({ width: 6 }).curve(...curve))), 64, 64, {
    camera,
  });
  const seen = Array.from({ length: 3001 }, (_, i) => bezier(curve, i / 3000)).filter(([, , z]) => z <= -0.5);
  const focal = 32 / Math.tan(0.6);
  expectStroke(
    image,
    seen.map(([x, y, z]) => [32 - (focal * x) / z, 32 + (focal * y) / z]),
    3,
  );
  expect(ink(image)).toBeGreaterThan(100);
});

test('a translucent loop is as faint at its joints as between them, however short its steps', async () => {
  for (const steps of [3, 7, 40, 2000]) {
    const turn = (i) => (2 * Math.PI * i) / steps;
    const ring = Array.from({ length: steps }, (_, i) => [32 + 24 * Math.cos(turn(i)), 32 + 24 * Math.sin(turn(i))]);
    const found = alphas(
      await flat(new Wires(new WireDrawing({ width: 9, color: '#fff6' }).polyline(ring, { closed: true }))),
    );
    const edge = ring.flatMap((a, i) => {
      const b = ring[(i + 1) % steps];
      return steps > 100 ? [a] : along([a, bezier([a, a, b], Math.SQRT1_2), b]).filter((_, k) => k % 4 === 0);
    });
    const inside = distances(edge.map(([x, y]) => [x, 64 - y])).flatMap((d, i) => (d < 3.8 ? found[i] : []));
    expect([...new Set(inside)]).toEqual([0x66]);
  }
});

test('a line has the area of its width, even under a pixel', async () => {
  for (const width of [0.25, 1, 2.5, 9]) {
    const image = await flat(new Wires(new WireDrawing({ width, cap: 'butt' }).line([10, 12], [50, 42])));
    expect(ink(image) / (50 * width)).toBeCloseTo(1, 1);
  }
});

test('dashes carry on around a corner, and colour runs from end to end', async () => {
  const corner = new WireDrawing({ dash: [3, 1], cap: 'butt' }).polyline([
    [0, 0.5],
    [5.5, 0.5],
    [5.5, 6],
  ]);
  expect(artOf(await flat(new Wires(corner), 6, 6))).toBe('.....w .....w .....w ...... .....w www.ww');
  const ramp = new WireDrawing({ color: 'red', endColor: 'blue' }).line([0, 0.5], [2, 0.5]);
  expect([...(await flat(new Wires(ramp), 2, 1)).data]).toEqual([191, 0, 64, 255, 64, 0, 191, 255]);
});

test('a width in world units shrinks with distance and grows with the node; one in pixels does neither', async () => {
  const camera = new PerspectiveCamera({ fov: Math.PI / 2 });
  const width = async (style, z, scale) => {
    const wires = new Wires(new WireDrawing(style).line([-99, 0], [99, 0]), { position: [0, 0, z], scale });
    return Math.round(ink(await pixels(new Scene().add(wires), 64, 64, { camera })) / 64);
  };
  const world = { units: 'world', width: 1 };
  expect([await width(world, -4, 1), await width(world, -8, 1), await width(world, -8, 3)]).toEqual([8, 4, 12]);
  expect([await width({ width: 6 }, -4, 1), await width({ width: 6 }, -8, 3)]).toEqual([6, 6]);
});

test('meshes and nearer wires hide a wire, but not the surface that it lies in', async () => {
  const block = () =>
    new Mesh(boxGeometry(), new UnlitMaterial({ color: 'blue' }), { position: [3, 1, -10], scale: [2, 2, 20] });
  const row = (z, color, options) =>
    new Wires(new WireDrawing({ width: 4, color }).line([-9, 1, z], [15, 1, z]), options);
  const art = async (...nodes) => artOf(await flat(nodes, 6, 1));
  expect(await art(block(), row(-9, 'red'))).toBe('rrbbrr');
  expect(await art(block(), row(0, 'red'))).toBe('rrrrrr');
  expect(await art(block(), row(-9, 'red', { depthTest: false }))).toBe('rrrrrr');
  const both = new WireDrawing({ width: 4 })
    .line([-9, 1, 0], [15, 1, 0])
    .line([-9, 1, -9], [15, 1, -9], { color: 'red' });
  expect(await art(new Wires(both))).toBe('wwwwww');
});

test('a curve is divided by its size on screen', async () => {
  const divisions = async (height, options) => {
    const arch = new WireDrawing().curve([1, 0], [5, 2 * height], [9, 0]);
    await flat(new Wires(arch, options), 10, 500);
    return renderer.stats.triangles / 2;
  };
  // An instance has room for half of them, rounded up.
  expect([await divisions(500), await divisions(200), await divisions(500, { density: 20 })]).toEqual([126, 50, 20]);
  expect([await divisions(12), await divisions(12, { minDivisions: 10 })]).toEqual([4, 10]);
});

test('the debug view gives neighbouring triangles different colours', async () => {
  const { data } = await flat(new Wires(new WireDrawing({ width: 12 }).line([8, 32], [56, 32]), { debug: true }));
  expect(new Set(new Uint32Array(data.buffer)).size).toBe(3);
});

test('100,000 curves in a thousand parts take two draws, and a part moves by its transform', async () => {
  const tuft = new WireDrawing({ width: 2 });
  for (let i = 0; i < 100; i++) tuft.curve([0, 0], [i / 100, 1], [1, 1]);
  const parts = Array.from({ length: 1000 }, () => new Wires(tuft, { position: [4, 4, 0] }));
  const scene = new Scene().add(...parts);
  const at = async () => (await pixels(scene, 16, 8, { camera: plan(16, 8) })).data[4 * (3 * 16 + 12) + 3];
  expect(await at()).toBe(0);
  expect(renderer.stats.draws).toBe(2);
  parts[7].position[0] = 12;
  expect(await at()).toBe(255);
});

test('a tile shows the width of a wire whose middle lies outside it', async () => {
  const scene = new Scene().add(
    new Wires(new WireDrawing({ width: 20, dash: [9, 22] }).curve([26, 0], [22, 30], [28, 64])),
  );
  const whole = await pixels(scene, 64, 64, { camera: plan(64, 64) });
  renderer.resize(32, 32);
  renderer.render([{ scene, camera: plan(64, 64), viewport: { x: -32, y: -32, width: 64, height: 64 } }]);
  const tile = await renderer.readPixels({ premultiplied: true });
  expect(ink(tile)).toBeGreaterThan(20);
  expect(compareImages(tile, copyImage(whole, { x: 32, y: 32, width: 32, height: 32 }), { tolerance: 1 }).share).toBe(
    1,
  );
});

test('a huge dashed line costs only what is seen of it', async () => {
  const far = new WireDrawing({ dash: [2, 2], cap: 'butt' }).line([-4e9, 0.5], [4e9, 0.5]);
  expect(ink(await flat(new Wires(far), 64, 1))).toBeCloseTo(32, 0);
  expect(renderer.stats.triangles).toBeLessThan(400);
});

test('wires of any size, anywhere around the camera, take a bounded number of triangles', async () => {
  const { renderer: recorder } = await recordingRenderer({}, { keep: false });
  const size = fc.integer({ min: -12, max: 30 }).map((power) => 10 ** power);
  const number = fc.tuple(fc.integer({ min: -9, max: 9 }), size).map(([digit, scale]) => digit * scale);
  const point = fc.tuple(number, number, number);
  const dash = fc.option(fc.tuple(size, size), { nil: undefined });
  const style = fc.record({ width: size, dash, dashOffset: number, units: fc.constantFrom('pixels', 'world') });
  const property = fc.property(fc.tuple(point, point, point), style, size, ([a, c, b], style, near) => {
    const scene = new Scene().add(new Wires(new WireDrawing(style).curve(a, c, b).line(b, a)));
    recorder.render(scene, new PerspectiveCamera({ near }));
    expect(recorder.stats.triangles).toBeLessThan(1e6);
  });
  fc.assert(property, { seed: 4, numRuns: 400 });
});

test('a 2D node strokes with its own transform and tint', async () => {
  const drawing = new WireDrawing({ units: 'world', cap: 'butt' }).line([0, 0.5], [1, 0.5]);
  const node = Object.assign(new Node2D({ x: 1, scale: 2, tint: 'red' }), {
    paint: (painter) => painter.command(STROKES, drawing),
  });
  expect(artOf(await pixels(new Scene2D().add(node), 4, 3))).toBe('.rr. .rr. ....');
});

test('bounds hug a curve, and helpers have the size that they are given', () => {
  const boundsOf = (node) =>
    Object.values(node.getBounds())
      .flat()
      .map((value) => value + 0);
  const arch = new WireDrawing().curve([0, 0], [1, 4], [2, 0]);
  expect(arch.bounds).toEqual({ min: [0, 0, 0], max: [2, 2, 0] });
  expect(boundsOf(new Wires(arch, { position: [0, 0, 1] }))).toEqual([0, 0, 1, 2, 2, 1]);
  expect(boundsOf(new AxesHelper({ size: 3 }))).toEqual([0, 0, 0, 3, 3, 3]);
  expect(boundsOf(new LineHelper([0, 0, 0], [1, 1, 1]).set([1, 2, 3], [4, 5, 6]))).toEqual([1, 2, 3, 4, 5, 6]);
  expect(boundsOf(new PointHelper({ position: [1, 2, 3] }))).toEqual([1, 2, 3, 1, 2, 3]);
  const grid = new GridHelper({ size: 4, divisions: 4 });
  expect([grid.drawing.count, ...boundsOf(grid)]).toEqual([10, -2, 0, -2, 2, 0, 2]);
  const cube = new Mesh(boxGeometry(), new UnlitMaterial(), { scale: 4 });
  const outline = new BoxHelper(cube);
  cube.add(outline).position = [2, 0, 0];
  expect([outline.update().drawing.count, ...boundsOf(outline)]).toEqual([12, 0, -2, -2, 4, 2, 2]);
});

test.each([
  [() => new WireDrawing({ width: -1 }), 'The width of a wire is -1'],
  [() => new WireDrawing({ units: 'px' }), 'units is px'],
  [() => new WireDrawing({ dash: [1] }), 'A gap is undefined'],
  [() => new WireDrawing().line([0, 0], [Number.NaN, 1]), 'not NaN,1'],
  [() => new WireDrawing().line([0, 0]), 'not undefined'],
  [() => new Wires({}), 'need a WireDrawing'],
  [() => new GridHelper({ divisions: 0 }), 'cannot have 0 divisions'],
])('a mistake is named: %#', (make, message) => expect(make).toThrow(message));
