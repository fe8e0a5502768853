import fc from 'fast-check';
import * as sdf from '../index.ts';

const between = (low, high) => fc.integer({ min: 0, max: 9973 }).map((n) => low + ((high - low) * n) / 9973);
const size = between(0.3, 1.2);
const small = between(0.02, 0.25);
const angle = between(-3, 3);
export const pointIn = (dimensions, reach = 1) => fc.tuple(...new Array(dimensions).fill(between(-reach, reach)));
const sizes = (dimensions) => fc.tuple(...new Array(dimensions).fill(size));
const points = (count) => fc.tuple(...new Array(count).fill(pointIn(2)));
const blend = fc.oneof(fc.constant({}), fc.record({ round: small }), fc.record({ chamfer: small }));
const of = (make, ...args) => fc.tuple(...args).map((values) => make(...values));

const LEAVES = {
  2: [
    of(sdf.circle, size),
    of((sides, round) => sdf.rectangle(sides, { round }), sizes(2), small),
    of(([from, to], width) => sdf.segment({ from, to, width }), points(2), size),
    of(sdf.polygon, points(5)),
    of((corners, round) => sdf.polygon(corners, { round }), points(5), small),
    of((controls, width) => sdf.bezier(controls, { width }), points(3), small),
    of(sdf.bezier, points(4)),
    of((radius, turns, width) => sdf.spiral({ radius, turns, width }), size, between(0.5, 2), small),
  ],
  3: [
    of(sdf.sphere, size),
    of((sides, round) => sdf.box(sides, { round }), sizes(3), small),
    of((radius, height, round) => sdf.cylinder({ radius, height, round }), size, size, small),
    of((radius, height, topRadius) => sdf.cone({ radius, height, topRadius }), size, size, small),
    of((from, to, radius) => sdf.capsule({ from, to, radius }), pointIn(3), pointIn(3), size),
    of((radius, tube) => sdf.torus({ radius, tube }), size, small),
    of((sides, period) => sdf.gyroid({ size: sides, period, thickness: 0.1 }), sizes(3), size),
  ],
};

/** Shapes of every kind, nested up to `depth` operations deep. */
export function shapeIn(dimensions, depth) {
  const leaf = fc.oneof(...LEAVES[dimensions]);
  if (depth === 0) return leaf;
  const [same, other] = [dimensions, 5 - dimensions].map((each) => shapeIn(each, depth - 1));
  const vector = pointIn(dimensions);
  const counts = fc.tuple(...new Array(dimensions).fill(fc.integer({ min: 1, max: 3 })));
  const crossings = {
    2: [of((s, normal, at) => s.slice(normal, at), other, pointIn(3), small)],
    3: [
      of((s, deep, round) => s.extrude(deep, { round }), other, size, small),
      of((s, deep, twist) => s.extrude(deep, { twist }), other, size, angle),
      of((a, b, deep) => a.loft(b, deep), other, other, size),
      of((s) => s.revolve(), other),
    ],
  };
  return fc.oneof(
    leaf,
    ...crossings[dimensions],
    ...['union', 'subtract', 'intersect'].map((name) => of((a, b, how) => a[name](b, how), same, same, blend)),
    of((s, by) => s.translate(by), same, vector),
    of((s, axis, by) => (dimensions === 2 ? s.rotate(by) : s.rotate(axis, by)), same, vector, angle),
    of((s, by) => s.scale(by), same, sizes(dimensions)),
    of((s, normal) => s.mirror(normal), same, vector),
    of((s, by) => s.offset(by - 0.1), same, small),
    of((s, thickness) => s.shell(thickness), same, small),
    of((s, by) => s.elongate(by), same, sizes(dimensions)),
    of((s, normal, at, how) => s.cut(normal, at, how), same, vector, small, blend),
    of((s, count, spacing) => s.repeatGrid(count, spacing), same, counts, sizes(dimensions)),
    of((s, by, count) => s.translate(by).repeatRadial(count), same, vector, fc.integer({ min: 1, max: 7 })),
  );
}

/** Points that fill a cube evenly, by Roberts' additive sequence. */
export function spread(count, dimensions, reach) {
  const steps = [0.8191725134, 0.6710436067, 0.5497004779].slice(0, dimensions);
  return Array.from({ length: count }, (_, i) => steps.map((step) => (2 * ((0.5 + (i + 1) * step) % 1) - 1) * reach));
}
