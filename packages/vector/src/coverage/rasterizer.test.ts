import fc from 'fast-check';
import { expect, test } from 'vitest';
import { affine, areaOf, artOf, filled, largestDifference, polyline, viewOf } from '../coverage.fixture.ts';
import { Path } from '../path/path.ts';

/** The area of a polygon within one pixel, by Sutherland and Hodgman's clipping. */
function areaIn(polygon, x, y) {
  let points = polygon;
  for (const inside of [(p) => p[0] - x, (p) => x + 1 - p[0], (p) => p[1] - y, (p) => y + 1 - p[1]]) {
    points = points.flatMap((p, i, all) => {
      const q = all[(i + 1) % all.length];
      const share = inside(p) / (inside(p) - inside(q));
      const crossing = inside(p) >= 0 !== inside(q) >= 0 ? [p.map((v, axis) => v + share * (q[axis] - v))] : [];
      return inside(p) >= 0 ? [p, ...crossing] : crossing;
    });
  }
  const twice = (sum, p, i) => sum + (p[0] - x) * (points.at(i - 1)[1] - y) - (p[1] - y) * (points.at(i - 1)[0] - x);
  return Math.abs(points.reduce(twice, 0)) / 2;
}

const exactMask = (polygon, { left, top, right, bottom }) =>
  Array.from(
    { length: (right - left) * (bottom - top) },
    (_, i) => 255 * areaIn(polygon, left + (i % (right - left)), top + Math.floor(i / (right - left))),
  );

test('every pixel of a triangle has its exact area, wherever the view cuts it', () => {
  const coordinate = fc.oneof(
    fc.integer({ min: -30, max: 70 }),
    fc.integer({ min: -3e4, max: 7e4 }).map((n) => n / 997),
  );
  const triangle = fc.array(fc.tuple(coordinate, coordinate), { minLength: 3, maxLength: 3 });
  const side = fc.integer({ min: 1, max: 45 });
  fc.assert(
    fc.property(triangle, side, side, fc.constantFrom('nonzero', 'evenodd'), (points, right, bottom, rule) => {
      const view = { left: -3, top: -5, right, bottom };
      expect(largestDifference(filled(polyline(points), view, { rule }), exactMask(points, view))).toBeLessThan(0.6);
    }),
    { seed: 1, numRuns: 100 },
  );
});

test('nearly upright edges have their exact areas too', () => {
  const view = viewOf(8, 120);
  for (const lean of [-5.1, -0.3, 0, 0.9]) {
    const sliver = [
      [3 + lean, -7.3],
      [4.25, 3.6],
      [5.5, 111.2],
      [3, 130],
    ];
    expect(largestDifference(filled(polyline(sliver), view), exactMask(sliver, view))).toBeLessThan(0.6);
  }
});

test('an edge has all 256 levels', () => {
  const wedge = filled(new Path('M0 0H1000V1Z'), viewOf(1000, 1));
  expect(new Set(wedge).size).toBe(256);
});

test('the rules differ where contours wind the same way', () => {
  const nested = new Path('M0 0H5V3H0Z M1 1H2V2H1Z M3 1V2H4V1Z');
  expect(artOf(filled(nested, viewOf(5, 3)), 5)).toBe('##### ###.# #####');
  expect(artOf(filled(nested, viewOf(5, 3), { rule: 'evenodd' }), 5)).toBe('##### #.#.# #####');
});

test('a pentagram is a star, with its middle by the non-zero rule alone', () => {
  const star = polyline([0, 2, 4, 1, 3].map((i) => [Math.sin, Math.cos].map((f) => 100 + 90 * f(0.4 * Math.PI * i))));
  const inner = (90 * Math.cos(0.4 * Math.PI)) / Math.cos(0.2 * Math.PI);
  const whole = 5 * 90 * inner * Math.sin(0.2 * Math.PI);
  const pentagon = 2.5 * inner ** 2 * Math.sin(0.4 * Math.PI);
  expect(areaOf(filled(star, viewOf(200))) / whole).toBeCloseTo(1, 3);
  expect(areaOf(filled(star, viewOf(200), { rule: 'evenodd' })) / (whole - pentagon)).toBeCloseTo(1, 2.7);
});

test('a shape of several slabs has no seam, and stores only its edges', () => {
  const mask = filled(new Path('M1100.5 0.25 2200 700 1100 1399.75 0.5 700Z'), viewOf(2200, 1400));
  expect(areaOf(mask)).toBeCloseTo((2199.5 * 1399.5) / 2, -1);
  expect(4 * mask.strips.alphaLength).toBeLessThan(mask.length / 20);
});

test.each([3, 10.3, 80])('a circle of radius %d keeps its area, and its edge is within a thirtieth', (radius) => {
  const size = 2 * Math.ceil(radius) + 2;
  const center = size / 2 + 0.3;
  const mask = filled(new Path().arc(center, center, radius, 0, 7), viewOf(size));
  expect(Math.abs(areaOf(mask) - Math.PI * radius ** 2) / (2 * Math.PI * radius)).toBeLessThan(0.015);
  if (radius > 20) return;
  const circle = Array.from({ length: 400 }, (_, i) =>
    [Math.cos, Math.sin].map((f) => center + radius * f((i * Math.PI) / 200)),
  );
  expect(largestDifference(mask, exactMask(circle, viewOf(size)))).toBeLessThan(255 / 30);
});

test('a curve that is zoomed a billion times is still sharp, and takes few lines', () => {
  // The parabola y = x², at x = 1/2, where its slope is 1.
  const transform = affine({ a: 1e9, d: 1e9, x: 2 - 5e8, y: 2 - 2.5e8 });
  const mask = filled(new Path('M0 0Q.5 0 1 1H0Z'), viewOf(4), { transform });
  expect(artOf(mask, 4)).toBe('5... #5.. ##5. ###5');
  expect(mask.lineCount).toBeLessThan(200);
});

test('coordinates that overflow draw nothing, and leave nothing behind', () => {
  const huge = affine({ a: 1e300, d: 1e300 });
  expect(areaOf(filled(new Path('M0 0C1e30 0 1e30 1e30 0 1e30Z'), viewOf(4), { transform: huge }))).toBe(0);
  expect(artOf(filled(new Path('M.5 0H2V1H.5'), viewOf(3, 1)), 3)).toBe('5#.');
});

test('100,000 noisy vertices enclose the area that trapezoids give', () => {
  const ys = fc.sample(fc.noBias(fc.integer({ min: 0, max: 400 })), { seed: 2, numRuns: 100_001 }).map((n) => n / 10);
  const chart = polyline([[0, 50], ...ys.map((y, i) => [i / 500, y]), [200, 50]]);
  const area = ys.slice(1).reduce((sum, y, i) => sum + (50 - (y + ys[i]) / 2) / 500, 0);
  expect(areaOf(filled(chart, viewOf(200, 50))) / area).toBeCloseTo(1, 3);
});
