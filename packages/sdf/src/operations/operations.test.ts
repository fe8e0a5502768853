import { vec3 } from '@tercet/math';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { box, circle, rectangle, sphere, torus } from '../index.ts';
import { pointIn, shapeIn, spread } from '../shapes/random.fixture.ts';

const QUARTER = Math.PI / 2;
/** The half planes x < 0 and y < 0, near the origin. */
const [left, below] = [rectangle(20).translate([-10, 0]), rectangle(20).translate([0, -10])];
/** How far the middle of a fillet of radius 1 is from each wall. */
const ARC = 1 - Math.SQRT1_2;

// biome-ignore format: a table
test.for([
  ['union', left.union(below), [[2, 1], 1]],
  ['difference', left.subtract(below), [[-2, -1], 1], [[-2, 1], -1]],
  ['intersection', left.intersect(below), [[-2, 1], 1], [[-2, -1], -1]],
  ['rounded union', left.union(below, { round: 1 }), [[ARC, ARC], 0], [[0.2, 0.4], 0], [[0, 1], 0], [[3, 1], 1]],
  ['rounded difference', left.subtract(below, { round: 1 }), [[-0.2, 0.4], 0]],
  ['rounded intersection', left.intersect(below, { round: 1 }), [[-0.2, -0.4], 0]],
  ['rounding by 0', left.union(below, { round: 0 }), [[1, 1], 1]],
  ['chamfered union', left.union(below, { chamfer: 1 }), [[0.3, 0.7], 0], [[3, 1], 1]],
  ['chamfered difference', left.subtract(below, { chamfer: 1 }), [[-0.3, 0.7], 0]],
  ['chamfered intersection', left.intersect(below, { chamfer: 1 }), [[-0.3, -0.7], 0]],
  ['rotation', sphere(1).translate([3, 0, 0]).rotate('y', QUARTER), [[0, 0, -3], -1]],
  ['scaling', circle(1).translate([1, 0]).scale(3), [[10, 0], 4]],
  ['uneven scaling', sphere(1).scale([2, 5, 9]), [[0, 5, 0], 0], [[5, 0, 0], 3]],
  ['a 2D matrix', circle(1).translate([2, 0]).transform([0, 1, -1, 0, 5, 0]), [[5, 2], -1]],
  ['a 3D matrix', sphere(1).transform([2, 0, 0, 0, 0, 2, 0, 0, 0, 0, 2, 0, 1, 2, 3, 1]), [[1, 2, 8], 3]],
  ['mirroring', circle(1).translate([3, 0]).mirror([1, -1]), [[0, 3], -1]],
  ['an offset', box(2).offset(1), [[4, 5, 0], 4]],
  ['a shell', sphere(2).shell(1), [[0, 0, 0], 1.5], [[0, 2, 0], -0.5]],
  ['elongation', circle(1).elongate([4, 0]), [[1.5, 3], 2], [[5, 4], 4]],
  ['a cut', sphere(3).cut([0, 2, 0], 1), [[0, 2, 0], 1], [[0, -2, 0], -1]],
  ['extrusion', circle(2).extrude(2), [[5, 0, 5], 5], [[0, 0, 0.5], -0.5]],
  ['a twist', rectangle([4, 1]).extrude(2, { twist: QUARTER }), [[Math.SQRT2, Math.SQRT2, 1], 0], [[-Math.SQRT2, Math.SQRT2, -1], 0]],
  ['revolution', rectangle(2).translate([3, 0]).revolve(), [[0, 0, 0], 2], [[0, 0.5, -3], -0.5]],
  ['a loft', circle(3).loft(circle(1), 4), [[2.5, 0, -1], 0], [[0, 1.5, 1], 0], [[0, 0, 3], 1]],
  ['a slice', sphere(5).translate([1, 2, 0]).slice([0, 0, 1], 3), [[5, 2], 0]],
  ['a slice from above', sphere(1).translate([2, 0, -3]).slice([0, 1, 0]), [[2, 3], -1]],
])('%s has its distances', ([, shape, ...samples]) => {
  for (const [point, distance] of samples) expect(shape.distance(point), `at ${point}`).toBeCloseTo(distance, 6);
});

test('a repetition is the union of its copies, however they overlap', () => {
  const check = ([x, y, z], [gap], count) => {
    const one = box([0.3, 0.5, 0.9]).rotate('y', z).translate([x, y, z]);
    const spacing = 0.1 + Math.abs(gap);
    const copies = (place) => Array.from({ length: count }, (_, i) => place(i)).reduce((all, each) => all.union(each));
    const pairs = [
      [one.repeatGrid([1, 1, count], spacing), copies((i) => one.translate([0, 0, spacing * (i - (count - 1) / 2)]))],
      ...['x', 'y', 'z'].map((axis) => [
        one.repeatRadial(count, axis),
        copies((i) => one.rotate(axis, (2 * Math.PI * i) / count)),
      ]),
    ];
    for (const [repeated, joined] of pairs) {
      const errors = [[0, 0, 0], ...spread(80, 3, 2.5)].map((p) => Math.abs(repeated.distance(p) - joined.distance(p)));
      expect(Math.max(...errors)).toBeLessThan(1e-9);
      expect(vec3.distance(repeated.bounds.max, joined.bounds.max)).toBeLessThan(1e-9);
    }
  };
  fc.assert(fc.property(pointIn(3, 2), pointIn(1), fc.constantFrom(1, 4, 9), check), { seed: 1, numRuns: 30 });
});

test.for([2, 3])('in %iD, skipping an operand that is far away changes no distance', (dimensions) => {
  const points = spread(300, dimensions, 2);
  const check = (first, second, by) => {
    const far = second.shell(0.2).translate(by);
    const [union, difference] = [first.union(far), first.subtract(far)];
    const errors = points.flatMap((point) => {
      const [a, b] = [first.distance(point), far.distance(point)];
      return [union.distance(point) - Math.min(a, b), difference.distance(point) - Math.max(a, -b)].map(Math.abs);
    });
    expect(Math.max(...errors)).toBeLessThan(1e-9);
  };
  const shapes = [shapeIn(dimensions, 0), shapeIn(dimensions, 2)];
  fc.assert(fc.property(...shapes, pointIn(dimensions), check), { seed: 1, numRuns: 25 });
});

test.for([2, 3])('any shape in %iD lies within its bounds, and never overestimates a distance', (dimensions) => {
  const points = spread(400, dimensions, 2);
  const check = (shape) => {
    const { min, max } = shape.bounds;
    const samples = points.map((point) => ({ point, distance: shape.distance(point) }));
    expect(samples.filter(({ distance }) => !Number.isFinite(distance))).toEqual([]);
    const inside = samples.filter(({ distance }) => distance < 0);
    expect(inside.filter(({ point }) => point.some((x, i) => x < min[i] || x > max[i]))).toEqual([]);
    for (const a of inside.slice(0, 30)) {
      const tooNear = (b) =>
        Math.hypot(...a.point.map((x, i) => x - b.point[i])) + 1e-3 < Math.max(b.distance, -a.distance);
      expect(samples.find((b) => b.distance > 0 && tooNear(b))).toBeUndefined();
    }
  };
  fc.assert(fc.property(shapeIn(dimensions, 3), check), { seed: 2, numRuns: 70 });
});

test('bounds stay tight under rotation, cuts and a long chain of fillets', () => {
  const near = (...numbers) => numbers.map((each) => expect.closeTo(each, 9));
  expect(sphere(1).rotate([1, 2, 3], 1).bounds).toEqual({ min: near(-1, -1, -1), max: near(1, 1, 1) });
  expect(torus({ radius: 2, tube: 1 }).rotate('x', QUARTER).cut([1, 0, 0]).bounds.max).toEqual(near(0, 3, 1));
  const chain = spread(100, 1, 1).reduce((all) => all.union(circle(1), { round: 0.1 }), circle(1));
  expect(chain.bounds).toEqual({ min: near(-1.1, -1.1, 0), max: near(1.1, 1.1, 0) });
});

test('the parts of a shape are its primitives, where they end up', () => {
  const shape = rectangle(2)
    .subtract(circle(0.5).translate([1, 0]))
    .extrude(4)
    .translate([0, 10, 0]);
  expect(shape.partBounds()).toEqual([
    { min: [-1, 9, -2], max: [1, 11, 2] },
    { min: [0.5, 9.5, -2], max: [1.5, 10.5, 2] },
  ]);
});

test('a shape of thousands of nodes, built in either order, has every part', () => {
  const bead = (i) => sphere(0.25).translate([i, 0, 0]);
  const numbers = (count) => Array.from({ length: count }, (_, i) => i + 1);
  const forwards = numbers(1200).reduce((all, i) => all.union(bead(i)), bead(0));
  const backwards = numbers(250).reduce((all, i) => bead(i).union(all), bead(0));
  for (const i of numbers(1200)) expect(forwards.distance([i, 1, 0])).toBe(0.75);
  for (const i of numbers(250)) expect(backwards.distance([i, 1, 0])).toBe(0.75);
});
