import { loadDefaultFont } from '@tercet/text';
import { expect, test } from 'vitest';
import * as sdf from '../index.ts';
import { spread } from './random.fixture.ts';

const ell = [
  [0, 0],
  [4, 0],
  [4, 1],
  [1, 1],
  [1, 3],
  [0, 3],
];

// biome-ignore format: a table
test.for([
  ['circle', sdf.circle(2), [[3, 4], 3], [[0, 0], -2]],
  ['rectangle', sdf.rectangle([4, 2]), [[5, 5], 5], [[0.5, 0], -1]],
  ['rounded rectangle', sdf.rectangle([4, 2], { round: 0.5 }), [[4.5, 4.5], 4.5], [[2, 0], 0]],
  ['segment', sdf.segment({ from: [0, 0], to: [2, 0], width: 1 }), [[1, 2], 1.5], [[5, 4], 4.5]],
  ['segment of no length', sdf.segment({ from: [1, 1], to: [1, 1], width: 2 }), [[4, 5], 4]],
  ['polygon', sdf.polygon(ell), [[2, 2.5], 1], [[3, 0.25], -0.25], [[-1, 1], 1], [[0.5, 1], -0.5]],
  ['clockwise polygon', sdf.polygon([...ell, ell[0]].reverse()), [[2, 2.5], 1], [[3, 0.25], -0.25]],
  ['filled parabola', sdf.bezier([[-1, 0], [0, 2], [1, 0]]), [[0, 1.5], 0.5], [[0, 0.1], -0.1], [[0, -1], 1]],
  ['sphere', sdf.sphere(1), [[2, 3, 6], 6], [[0, 0.25, 0], -0.75]],
  ['box', sdf.box([2, 4, 6]), [[3, 5, 9], 7], [[0, 1.5, 0], -0.5]],
  ['box rounded to a ball', sdf.box(2, { round: 5 }), [[2, 3, 6], 6]],
  ['cylinder', sdf.cylinder({ radius: 2, height: 2 }), [[3, 5, 4], 5], [[0, 0.5, 0], -0.5]],
  ['cone', sdf.cone({ radius: 3, height: 4 }), [[0, 3, 0], 1], [[5.5, 3, 0], 5], [[0, 0, 0], -1.2], [[1, -3, 0], 1]],
  ['capsule', sdf.capsule({ from: [0, 0, 1], to: [0, 0, 3], radius: 1 }), [[3, 4, 2], 4], [[0, 0, -2], 2]],
  ['torus', sdf.torus({ radius: 3, tube: 1 }), [[0, 4, 0], 4], [[0, 0, -3], -1]],
  ['gyroid', sdf.gyroid({ size: 4, period: 1, thickness: 0.1 }), [[0.5, 0.5, 0.5], -0.05], [[0, 5, 0], 3]],
])('%s has its distances', ([, shape, ...samples]) => {
  for (const [point, distance] of samples) expect(shape.distance(point), `at ${point}`).toBeCloseTo(distance, 9);
});

const [a, b, c, d] = [
  [-1, 0],
  [2, 2],
  [-2, 2],
  [1, -0.5],
];
const cubic = (t, s = 1 - t) => [0, 1].map((i) => s ** 3 * a[i] + 3 * s * t * (s * b[i] + t * c[i]) + t ** 3 * d[i]);
const coil = (t) => [Math.cos, Math.sin].map((wave) => 1.5 * t * wave(5 * Math.PI * t));
const along = (curve) => Array.from({ length: 6001 }, (_, i) => curve(i / 6000));

test.for([
  ['a Bézier curve with a loop', sdf.bezier([a, b, c, d], { width: 0.2 }), along(cubic)],
  ['a spiral', sdf.spiral({ radius: 1.5, turns: 2.5, width: 0.2 }), along(coil)],
])('%s is as far as the nearest of its points', ([, shape, points]) => {
  for (const [x, y] of spread(300, 2, 2)) {
    const nearest = Math.sqrt(Math.min(...points.map(([u, v]) => (u - x) ** 2 + (v - y) ** 2)));
    expect(Math.abs(shape.distance([x, y]) + 0.1 - nearest), `at ${x}, ${y}`).toBeLessThan(1.5e-3);
  }
});

test('a filled curve has the right side inside, also on the chords of its pieces', () => {
  const shape = sdf.bezier([
    [-1, 0],
    [0, 2],
    [1, 0],
  ]);
  const onChords = Array.from({ length: 16 }, (_, i) => [
    i / 8 - 15 / 16,
    1 - ((i / 8 - 1) ** 2 + (i / 8 - 7 / 8) ** 2) / 2,
  ]);
  const close = spread(200, 2, 1).map(([x, y]) => [x, 1 - x * x + 0.004 * y]);
  for (const [x, y] of [...onChords, ...close]) expect(shape.distance([x, y]) < 0).toBe(y > 0 && y < 1 - x * x);
});

test('text stands on its baseline, with its holes open and a part for each glyph', async () => {
  const font = await loadDefaultFont();
  const shape = sdf.text('I OO', { font, size: 10 });
  const [stem, ...rings] = shape.partBounds();
  expect([stem.min[1], stem.max[1]]).toEqual([expect.closeTo(0, 6), expect.closeTo(7.27, 1)]);
  expect(shape.distance([(stem.min[0] + stem.max[0]) / 2, 3])).toBeCloseTo((stem.min[0] - stem.max[0]) / 2, 6);
  expect(shape.distance([stem.min[0] - 3, -4])).toBeCloseTo(5, 6);
  expect(rings).toHaveLength(2);
  for (const { min, max } of rings) {
    expect(shape.distance([(min[0] + max[0]) / 2, 3.6])).toBeGreaterThan(2);
    expect(shape.distance([min[0] + 0.3, 3.6])).toBeCloseTo(-0.3, 1);
  }
  expect(() => sdf.text(' ', { font })).toThrow('Use some that can be seen');
});

test('custom shapes keep their own names, take values, and are cut off at their bounds', () => {
  const bounds = { min: [-9, -9, -9], max: [9, 9, 9] };
  const ballAt = (x) => `/* fn /* nested */ a */ struct March { x: f32 } const x = ${x}; // fn sdf
    fn ball(p: vec3f) -> f32 { return length(vec3f(p.x - March(x).x, p.yz)); }
    fn sdf(p: vec3f, radius: vec2f) -> f32 { return ball(p) - radius.y; }`;
  const [left, right] = [-4, 4].map((x) => sdf.custom3D({ wgsl: ballAt(x), values: [[0, 2]], bounds }));
  const all = left.union([right, sdf.sphere(1)]);
  expect([-5, 0, 7].map((x) => all.distance([x, 0, 0]))).toEqual([-1, -1, 1]);
  const floor = sdf.custom2D({
    wgsl: 'fn sdf(p: vec2f) -> f32 { return p.y; }',
    bounds: { min: [0, -4], max: [4, 0] },
  });
  expect([floor.distance([2, -1]), floor.distance([7, -1])]).toEqual([-1, 3]);
});

const unit = { min: [0, 0, 0], max: [1, 1, 1] };

test.for([
  [() => sdf.sphere('2'), "A sphere's radius is '2'. Use a number over 0."],
  [() => sdf.box([1, 2]), "A box's size is [1, 2]. Use 3 numbers."],
  [() => sdf.cylinder(1, 2), "A cylinder's radius is undefined."],
  [
    () =>
      sdf.polygon([
        [0, 0],
        [1, Number.NaN],
        [1, 1],
      ]),
    'Point 1 of a polygon (y) is NaN.',
  ],
  [() => sdf.bezier(spread(5, 2, 1)), 'Use 3, or 4, 7, 10 and so on.'],
  [() => sdf.sphere(1).union(sdf.circle(1)), 'A 3D shape is needed, and this is 2D. Extrude'],
  [() => sdf.circle(1).union(sdf.circle(2), sdf.circle(3)), 'Give several shapes as one array.'],
  [() => sdf.sphere(1).scale([1, 0, 1]), 'cannot be scaled to nothing'],
  [() => sdf.sphere(1).rotate([0, 0, 0], 1), 'Use a direction, not zeros.'],
  [() => new Array(40).fill(0).reduce((s) => s.shell(1).union(s), sdf.sphere(1)), 'nodes is too large'],
  [() => sdf.custom3D({ wgsl: '\nfn sdf(p: vec3f) -> f32 { return q; }', bounds: unit }), 'custom.wgsl:2:34'],
  [() => sdf.custom3D({ wgsl: 'fn f() {}', values: [1], bounds: unit }), 'fn sdf(p: vec3f, value1: f32) -> f32'],
  [
    () => sdf.custom3D({ wgsl: 'fn sdf(p: vec3f) -> f32 { return dpdx(p.x); }', bounds: unit }).distance([0, 0, 0]),
    'dpdx',
  ],
])('a mistake is named: %$', ([make, message]) => {
  expect(make).toThrow(message);
});
