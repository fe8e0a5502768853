import fc from 'fast-check';
import { expect, test } from 'vitest';
import { affine, areaOf, artOf, largestDifference, polyline, stroked, viewOf } from '../coverage.fixture.ts';
import { Path } from '../path/path.ts';
import { penOf } from './pen.ts';

const corner = new Path('M20 20H60V60');
const line = new Path('M20 20 50 60');

test.each([
  ['a mitre', corner, { join: 'miter', cap: 'butt' }, 800],
  ['a bevel', corner, { join: 'bevel', cap: 'butt' }, 800 - 12.5],
  ['a round join', corner, { join: 'round', cap: 'butt' }, 800 - 25 + 6.25 * Math.PI],
  ['a mitre just within its limit', corner, { join: 'miter', miterLimit: 1.42, cap: 'butt' }, 800],
  ['a mitre just past its limit', corner, { join: 'miter', miterLimit: 1.41, cap: 'butt' }, 800 - 12.5],
  ['a butt cap', line, { cap: 'butt' }, 500],
  ['a square cap', line, { cap: 'square' }, 600],
  ['a round cap', line, { cap: 'round' }, 500 + 25 * Math.PI],
  ['a closed square', new Path('M20.5 20.5h40v40h-40z'), { join: 'miter' }, 1600],
  ['a square that its stroke fills', new Path('M20 20h4v4h-4z'), { join: 'miter' }, 14 * 14],
  ['a ring', new Path().arc(40, 40, 25, 0, 7).closePath(), {}, 500 * Math.PI],
  ['a ring that its stroke fills', new Path().arc(40, 40, 2, 0, 7).closePath(), {}, 49 * Math.PI],
  ['an arc', new Path().arc(40, 40, 8, 0.3, 2.3), { cap: 'butt' }, 160],
  ['a contour of no length', new Path('M20 20z M40 40h0 M60 60'), { cap: 'square' }, 200],
  ['a line that doubles back', new Path('M20 20H60H30'), { join: 'miter', cap: 'butt' }, 400],
])('%s covers its area', (_, path, options, area) => {
  expect(areaOf(stroked(path, { width: 10, ...options }, viewOf(80))) / area).toBeCloseTo(1, 1.8);
});

test('the inside of a corner is covered once', () => {
  const mask = stroked(
    new Path('M0 1H6V7'),
    { width: 1, join: 'miter', cap: 'butt' },
    { left: 4, top: 0, right: 7, bottom: 3 },
  );
  expect([...mask]).toEqual([128, 128, 64, 128, 191, 128, 0, 128, 128]);
});

test('a round stroke of any curves covers the points within its radius, and no others', () => {
  const coordinate = fc.oneof(fc.integer({ min: -20, max: 60 }), fc.constantFrom(10, 30));
  const points = fc.array(fc.tuple(coordinate, coordinate), { minLength: 7, maxLength: 7 });
  fc.assert(
    fc.property(points, fc.integer({ min: 2, max: 30 }), (p, width) => {
      const path = new Path()
        .moveTo(...p[0])
        .bezierCurveTo(...p.slice(1, 4).flat())
        .bezierCurveTo(...p.slice(4).flat());
      const samples = [0, 3].flatMap((first) =>
        Array.from({ length: 601 }, (_, i) => {
          const [t, s] = [i / 600, 1 - i / 600];
          const weights = [s * s * s, 3 * s * s * t, 3 * s * t * t, t * t * t];
          return [0, 1].map((axis) => weights.reduce((sum, weight, k) => sum + weight * p[first + k][axis], 0));
        }),
      );
      const wrong = stroked(path, { width }, viewOf(40)).findIndex((alpha, i) => {
        const [x, y] = [(i % 40) + 0.5, Math.floor(i / 40) + 0.5];
        let least = Infinity;
        for (const sample of samples) least = Math.min(least, (sample[0] - x) ** 2 + (sample[1] - y) ** 2);
        const beyond = Math.sqrt(least) - width / 2;
        return (beyond < -0.8 && alpha < 255) || (beyond > 0.8 && alpha > 0);
      });
      expect(wrong).toBe(-1);
    }),
    { seed: 3, numRuns: 50 },
  );
});

test('a pen is stretched with its path, scaled evenly, or not at all', () => {
  const box = (options) => {
    const pen = { width: 1, join: 'miter', ...options };
    return artOf(stroked(new Path('M.5 .5h2v2h-2z'), pen, viewOf(12, 3), affine({ a: 4 })), 12);
  };
  expect(box({ stretch: true })).toBe('############ ####....#### ############');
  expect(box({})).toBe('.##########. .##########. .##########.');
  expect(box({ units: 'pixels' })).toBe('.5########5. .55......55. .5########5.');
});

test('a mirrored and skewed pen covers the transformed area', () => {
  const transform = affine({ a: -1.5, b: 0.2, c: 0.7, d: 0.8, x: 90 });
  const mask = stroked(corner, { width: 10, stretch: true }, viewOf(130), transform);
  expect(areaOf(mask) / (775 + 31.25 * Math.PI) / 1.34).toBeCloseTo(1, 2.3);
});

const dashed = (options, path = new Path('M0 .5H12')) =>
  artOf(stroked(path, { cap: 'butt', ...options }, viewOf(12, 1)), 12);

test.each([
  [{ dash: [2, 1] }, '##.##.##.##.'],
  [{ dash: [3] }, '###...###...'],
  [{ dash: [3, 1, 2] }, '###.##...#..'],
  [{ dash: [3, 1, 1, 1], dashOffset: 2 }, '#.#.###.#.##'],
  [{ dash: [2, 2], dashOffset: -9 }, '.##..##..##.'],
  [{ dash: [0, 3], dashOffset: -0.5, cap: 'square' }, '#..#..#..#..'],
  [{ dash: [2, 0] }, '############'],
  [{ dash: [1e9, 1] }, '############'],
])('dashes of %j', (options, art) => {
  expect(dashed(options)).toBe(art);
});

test('dashes keep their places after a long way outside the view', () => {
  expect(dashed({ dash: [2, 1] }, new Path('M-3000000001 .5H3e9'))).toBe('#.##.##.##.#');
  // Half a circle of length 3,000, and then the line.
  const radius = 3000 / Math.PI;
  const path = new Path().arc(-30, 0.5 - radius, radius, -Math.PI / 2, Math.PI / 2, true).lineTo(12, 0.5);
  const straight = stroked(new Path('M0 .5H12'), { dash: [2, 1], cap: 'butt' }, viewOf(12, 1));
  expect(largestDifference(stroked(path, { dash: [2, 1], cap: 'butt' }, viewOf(12, 1)), straight)).toBeLessThan(4);
});

test('dashes are measured along a curve, and join across the start of a closed contour', () => {
  const ring = new Path().arc(40, 40, 30, 0, 7).closePath();
  const quarter = stroked(ring, { width: 4, cap: 'butt', dash: [15 * Math.PI, 1000] }, viewOf(80));
  expect(
    largestDifference(
      quarter,
      stroked(new Path().arc(40, 40, 30, 0, Math.PI / 2), { width: 4, cap: 'butt' }, viewOf(80)),
    ),
  ).toBeLessThan(8);
  const square = (dashOffset) =>
    artOf(stroked(new Path('M.5 .5h3v3h-3z'), { join: 'miter', cap: 'butt', dash: [3, 9], dashOffset }, viewOf(4)), 4);
  expect(square(1.5)).toBe('##.. #... .... ....');
  expect(square(0)).toBe('5##5 .... .... ....');
});

test('a pattern too fine to see is a paler solid stroke', () => {
  const mask = stroked(new Path('M0 .5H4'), { dash: [1e-9, 3e-9], cap: 'butt' }, viewOf(4, 1));
  expect([artOf(mask, 4), mask.opacity]).toEqual(['####', expect.closeTo(0.25)]);
});

test('a vast pen takes a bounded number of lines', () => {
  const mask = stroked(
    polyline([
      [0, 0],
      [9, 0],
      [0, 9],
    ]),
    { width: 1e15 },
    viewOf(2),
  );
  expect(artOf(mask, 2)).toBe('## ##');
  expect(mask.lineCount).toBeLessThan(10_000);
});

test.each([
  [{ width: -1 }, /width/],
  [{ dash: [1, Number.NaN] }, /dash/],
  [{ join: 'mitre' }, /miter, bevel, round/],
  [{ cap: 'flat' }, /butt, square, round/],
])('the options %j are refused', (options, message) => {
  expect(() => penOf(options)).toThrow(message);
});
