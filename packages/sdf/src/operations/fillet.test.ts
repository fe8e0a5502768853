import { vec3 } from '@tercet/math';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { box, circle, cylinder, polygon, rectangle, shapeGeometry, sphere } from '../index.ts';
import { inspect } from '../mesh/inspect.fixture.ts';
import { pointIn, spread } from '../shapes/random.fixture.ts';

const { PI, sin, cos, tan } = Math;
const between = (low, high) => fc.integer({ min: 0, max: 1000 }).map((n) => low + ((high - low) * n) / 1000);

/** The furthest that a shape's surface is from an arc, which runs counter-clockwise from one angle to another. */
function strayFrom(shape, [x, y], radius, from, to, place = (point) => point) {
  const angles = Array.from({ length: 21 }, (_, i) => from + ((to - from) * i) / 20);
  return Math.max(...angles.map((a) => Math.abs(shape.distance(place([x + radius * cos(a), y + radius * sin(a)])))));
}

const [base, wall] = [box([40, 6, 24]).translate([20, 3, 0]), box([6, 30, 24]).translate([3, 15, 0])];

test('the radius is true at any angle, in a groove and on a ridge', () => {
  const check = (angle, fillet) => {
    // The wedge lies between the X axis and the ray at `angle`.
    const [below, beyond] = [rectangle(400).translate([0, -200]), rectangle(400).translate([0, 200]).rotate(angle)];
    const [above, before] = [below, beyond].map((half) => half.rotate(PI));
    const shapes = [
      below.union(beyond, { fillet }),
      above.subtract(beyond, { fillet }),
      above.intersect(before, { fillet }),
      above.cut([-sin(angle), cos(angle)], 0, { fillet }),
    ];
    const center = [fillet / tan(angle / 2), fillet];
    for (const shape of shapes) expect(strayFrom(shape, center, fillet, angle + PI / 2, 1.5 * PI)).toBeLessThan(1e-9);
  };
  fc.assert(fc.property(between(0.2, 3), between(0.1, 5), check), { seed: 1, numRuns: 30 });
});

test('it is true between curved faces', () => {
  const inSpace = ([x, y]) => [0.6 * x, y, 0.8 * x];
  const floor = box([60, 4, 60]).translate([0, -2, 0]);
  // The ball's centre is 3 above the floor, and 5 + 3 from the centre of the sphere.
  const ball = floor.union(sphere(5).translate([0, 4, 0]), { fillet: 3 });
  expect(strayFrom(ball, [Math.sqrt(63), 3], 3, PI - Math.asin(1 / 8), 1.5 * PI, inSpace)).toBeLessThan(0.003);
  const hole = floor.subtract(cylinder({ radius: 1, height: 20 }), { fillet: 1.5 });
  expect(strayFrom(hole, [2.5, -1.5], 1.5, PI / 2, PI, inSpace)).toBeLessThan(0.003);
  // The centres make a triangle with sides of 6, 5 and 5.
  const discs = circle(4)
    .translate([-3, 0])
    .union(circle(4).translate([3, 0]), { fillet: 1 });
  expect(strayFrom(discs, [0, 4], 1, -PI / 2 - Math.asin(0.6), -PI / 2 + Math.asin(0.6))).toBeLessThan(0.001);
});

test.for([
  ['overlap', wall],
  ['only touch', box([6, 24, 24]).translate([3, 18, 0])],
  [
    'are extruded from a polygon',
    polygon([
      [0, 0],
      [6, 0],
      [6, 30],
      [0, 30],
    ]).extrude(24),
  ],
  ['are repeated', box([6, 30, 12.5]).repeatGrid([1, 1, 2], 11.5).translate([3, 15, 0])],
])('a bracket whose parts %s keeps its faces flat, up to the end of the fillet', ([, upright]) => {
  const turned = base
    .union(upright, { fillet: 5 })
    .rotate('y', PI / 2)
    .scale(2);
  const bracket = { distance: ([x, y, z]) => turned.distance([2 * z, 2 * y, -2 * x]) / 2 };
  for (const z of [-12, 3, 11.99])
    expect(strayFrom(bracket, [11, 11], 5, PI, 1.5 * PI, (p) => [...p, z])).toBeLessThan(0.003);
  const onFaces = [
    [3, 3, 12],
    [5.9, 6.1, -12],
    [6.5, 6.5, 12],
    [7.4, 7.4, 12],
    [0, 5, 0],
    [5, 0, 0],
    [0, 0, 12],
    [6, 11.5, 0],
  ];
  for (const point of onFaces) expect(bracket.distance(point), `${point}`).toBeCloseTo(0, 9);
  expect(spread(200, 2, 8).filter(([x, y]) => bracket.distance([x + 6, y + 6, 12.001]) <= 0)).toEqual([]);
});

test('the manual is right that a rounded union swells flush faces, and that two offsets cancel', () => {
  expect(base.union(wall, { round: 3 }).distance([3, 3, 12 + 3 * (1 - Math.SQRT1_2)])).toBeCloseTo(0, 9);
  expect(base.union(wall).offset(3).offset(-3).distance([6, 6, 0])).toBe(0);
});

test('a meshed bracket gains and loses the volume of its fillets, and nothing else', () => {
  const bracket = base
    .union(wall, { fillet: 5 })
    .subtract(cylinder({ radius: 3, height: 20 }).translate([30, 0, 0]), { fillet: 2 });
  const section = 1 - PI / 4;
  // Pappus's theorem. The centroid of a fillet's section lies 0.2234 of its radius from each face.
  const rims = 2 * section * 2 ** 2 * 2 * PI * (3 + 0.2234 * 2);
  const volume = 24 * (40 * 6 + 24 * 6 + section * 5 ** 2) - PI * 3 ** 2 * 6 - rims;
  const found = inspect(shapeGeometry(bracket, { cells: 56, tolerance: 0.01 }));
  expect(found).toMatchObject({ faults: 0, euler: 0 });
  expect(Math.abs(found.volume - volume)).toBeLessThan(3);
});

test('a floor or a gap that is narrower than the ball stays, as it meets no seam', () => {
  const tray = box([20, 4, 20]).subtract(box([10, 4, 10]).translate([0, 1, 0]), { fillet: 2 });
  expect(tray.distance([0, -1.5, 0])).toBe(-0.5);
  expect(base.union(box(4).translate([20, 9, 0]), { fillet: 3 }).distance([20, 6.5, 0])).toBe(0.5);
});

test('a later fillet beside an earlier one does not undo it', () => {
  const plate = box([20, 8, 20]).translate([0, -4, 0]).cut([1, 0, 0], 10, { fillet: 3 });
  const part = plate.union(box([4, 8, 8]).translate([3, 0, 0]), { fillet: 2 });
  const inSpace = (point) => [...point, 0];
  expect(strayFrom(part, [7, -3], 3, 0, PI / 2, inSpace)).toBeLessThan(1e-9);
  expect(strayFrom(part, [7, 2], 2, PI, 1.5 * PI, inSpace)).toBeLessThan(1e-9);
});

test('any filleted boxes, cylinders and spheres lie within their bounds, and never overestimate a distance', () => {
  const solids = [box([1.5, 0.8, 1.2]), cylinder({ radius: 0.5, height: 1.8 }), sphere(0.7)];
  const placed = fc
    .tuple(fc.constantFrom(...solids), pointIn(3), between(0, 3), pointIn(3, 0.5))
    .map(([solid, axis, angle, place]) => solid.rotate(axis, angle).translate(place));
  const step = fc.tuple(fc.constantFrom('union', 'subtract', 'intersect'), placed, between(0.02, 0.2));
  const points = spread(700, 3, 1.3);
  const check = (first, steps) => {
    const shape = steps.reduce((all, [kind, other, fillet]) => all[kind](other, { fillet }), first);
    const { min, max } = shape.bounds;
    const distances = points.map((point) => shape.distance(point));
    const isSound = (point, i) =>
      distances[i] >= 0 ||
      (point.every((x, axis) => x >= min[axis] && x <= max[axis]) &&
        points.every(
          (other, j) => distances[j] < 0 || Math.max(distances[j], -distances[i]) < vec3.distance(point, other) + 1e-3,
        ));
    return points.every(isSound);
  };
  fc.assert(fc.property(placed, fc.tuple(step, step), check), { seed: 2, numRuns: 25, endOnFailure: true });
});

test('other numbers give the same shader, a radius of 0 is sharp, and two blends are refused', () => {
  const part = (fillet, x) => base.union(cylinder({ radius: 2, height: 20 }).translate([x, 5, 0]), { fillet });
  expect(part(0, 9).toWgsl().wgsl).toBe(part(2, 50).toWgsl().wgsl);
  expect(part(0, 9).distance([11, 6, 0])).toBe(0);
  expect(() => base.union(wall, { fillet: 1, round: 1 })).toThrow('only one');
  expect(() => base.union(wall, { fillet: -1 })).toThrow('fillet is -1');
});

test('a rounded polygon has arcs at its inner and outer corners, either way round, and no larger than fit', () => {
  const corners = [
    [0, 0],
    [20, 0],
    [40, 0],
    [40, 6],
    [6, 6],
    [6, 30],
    [0, 30],
    [0, 0],
  ];
  for (const ring of [corners, corners.toReversed()]) {
    const profile = polygon(ring, { round: 5 });
    expect(strayFrom(profile, [11, 11], 5, PI, 1.5 * PI)).toBeLessThan(1e-9);
    expect(strayFrom(profile, [5, 5], 5, PI, 1.5 * PI)).toBeLessThan(1e-9);
    expect(strayFrom(profile, [37, 3], 3, -PI / 2, PI / 2)).toBeLessThan(1e-9);
    const distances = [
      [7, 7],
      [8, 8],
      [1, 1],
      [2, 2],
    ].map((point) => profile.distance(point));
    expect(distances).toEqual(
      [5 - 32 ** 0.5, 5 - 18 ** 0.5, 32 ** 0.5 - 5, 18 ** 0.5 - 5].map((each) => expect.closeTo(each, 9)),
    );
  }
  const [square, expected] = [
    polygon(
      [
        [-2, -1],
        [2, -1],
        [2, 1],
        [-2, 1],
      ],
      { round: 0.7 },
    ),
    rectangle([4, 2], { round: 0.7 }),
  ];
  for (const point of spread(200, 2, 3)) expect(square.distance(point)).toBeCloseTo(expected.distance(point), 9);
});
