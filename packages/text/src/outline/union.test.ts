import fc from 'fast-check';
import { expect, test } from 'vitest';
import { insideOf } from '../field/field.fixture.ts';
import { linesAround } from '../font/glyph.ts';
import { boundaryOf } from './union.ts';

const closed = (points) => [...points, points[0], points[1]];
const box = (left, top, right, bottom) => closed([left, top, right, top, right, bottom, left, bottom]);
const sides = (contours) => contours.flatMap((points) => linesAround(points.slice(0, -2)));
const perimeter = (contours) => sides(contours).reduce((sum, [a, b, c, d]) => sum + Math.hypot(c - a, d - b), 0);

test.for([
  ['a cross', [box(0, 2, 6, 4), box(2, 0, 4, 6)], 1, 24],
  ['strokes that share sides', [box(0, 0, 2, 6), box(0, 0, 6, 2)], 1, 24],
  ['strokes that only touch', [box(0, 0, 2, 6), box(2, 2, 6, 4)], 1, 24],
  ['the same contour twice', [box(0, 0, 2, 2), box(0, 0, 2, 2)], 1, 8],
  ['one within another', [box(0, 0, 6, 6), box(2, 2, 4, 4)], 1, 24],
  ['a hole', [box(0, 0, 6, 6), box(4, 2, 2, 4)], 2, 32],
  ['squares that meet at a corner', [box(0, 0, 2, 2), box(2, 2, 4, 4)], 2, 16],
])('the boundary of %s', ([, contours, count, length]) => {
  const boundary = boundaryOf(contours);
  expect([boundary.length, perimeter(boundary)]).toEqual([count, length]);
});

test('for any polygons it is closed, fills the same, and has ink on its right alone', () => {
  // A small grid makes sides coincide and cross at corners.
  const polygon = fc.uniqueArray(fc.tuple(fc.nat(6), fc.nat(6)), { minLength: 3, maxLength: 6, selector: String });
  const property = fc.property(fc.array(polygon, { minLength: 1, maxLength: 3 }), (polygons) => {
    const contours = polygons.map((points) => closed(points.flat().map((value) => 16 * value)));
    const boundary = boundaryOf(contours);
    const [before, after] = [contours, boundary].map((each) => insideOf([sides(each)]));
    for (const points of boundary)
      expect(Math.hypot(points[0] - points.at(-2), points[1] - points.at(-1))).toBeLessThan(1e-6);
    const points = Array.from({ length: 144 }, (_, i) => [(i % 12) * 8 + 1.137, Math.floor(i / 12) * 8 + 2.719]);
    expect(points.map(([x, y]) => after(y)(x))).toEqual(points.map(([x, y]) => before(y)(x)));
    for (const [a, b, c, d] of sides(boundary).filter(([a, b, c, d]) => Math.hypot(c - a, d - b) > 1e-3)) {
      const beside = (step) => before((b + d) / 2 + step * (c - a))((a + c) / 2 - step * (d - b));
      expect([beside(1e-6), beside(-1e-6)]).toEqual([true, false]);
    }
  });
  fc.assert(property, { seed: 6, numRuns: 300 });
});
