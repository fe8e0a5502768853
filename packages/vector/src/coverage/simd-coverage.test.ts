import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { Rasterizer, Strips } from '../internal.ts';
import { SimdSweeper } from './simd-coverage.ts';

const [plain, simd] = [new Rasterizer(Infinity), new Rasterizer(0)];

function stripsOf(rasterizer, points, rule, view) {
  const { lines } = rasterizer;
  lines.length = 0;
  lines.reserve(points.length).set(points.flatMap((point, i) => [...points.at(i - 1), ...point]));
  lines.length = 4 * points.length;
  const strips = new Strips();
  rasterizer.rasterize(lines, rule, view, strips);
  return [strips.records.subarray(0, strips.length).join(), strips.alphas.subarray(0, strips.alphaLength).join()];
}

const wander = (steps, start) =>
  steps.map((_, i) => steps.slice(0, i + 1).reduce(([x, y], [dx, dy]) => [x + dx, y + dy], start));
const VIEW = { left: -20, top: -9, right: 70, bottom: 61 };

test('the kernels give the same strips as JavaScript, for outlines that cross themselves and leave the view', () => {
  expect(SimdSweeper.start()).toBeDefined();
  const length = fc.oneof(
    fc.integer({ min: -30, max: 30 }),
    fc.integer({ min: -4000, max: 4000 }).map((n) => n / 997),
    fc.integer({ min: -400, max: 400 }).map((n) => n / 7),
  );
  const steps = fc.array(fc.tuple(length, length), { minLength: 3, maxLength: 40, size: 'max' });
  const property = fc.property(steps, fc.constantFrom('nonzero', 'evenodd'), (moves, rule) => {
    const points = wander(moves, [20, 20]);
    expect(stripsOf(simd, points, rule, VIEW)).toEqual(stripsOf(plain, points, rule, VIEW));
  });
  fc.assert(property, { seed: 21, numRuns: 600 });
});

test.each([
  ['of more lines than the kernels hold, in several slabs', 1500, 1400],
  ['that is too wide for them', 17_000, 20],
])('so does a shape %s', (_, width, height) => {
  const points = Array.from({ length: 9000 }, (_, i) => {
    const [angle, radius] = [(2 * Math.PI * i) / 9000, 0.48 + 0.01 * Math.sin(i / 9)];
    return [width * (0.5 + radius * Math.cos(angle)), height * (0.5 + radius * Math.sin(angle))];
  });
  const view = { left: 0, top: 0, right: width, bottom: height };
  expect(stripsOf(simd, points, 'nonzero', view)).toEqual(stripsOf(plain, points, 'nonzero', view));
});

test('so does a shape with more strips and more bytes than one sweep holds', () => {
  const view = { left: 0, top: 0, right: 1000, bottom: 700 };
  for (const teeth of [40, 400]) {
    const points = Array.from({ length: 2 * teeth }, (_, i) => [
      (1000 / teeth) * (i >> 1) + (i & 1),
      (i + 1) & 2 ? 690 : 2.5,
    ]);
    expect(stripsOf(simd, points, 'evenodd', view)).toEqual(stripsOf(plain, points, 'evenodd', view));
  }
});

test('without WebAssembly, JavaScript goes on', () => {
  vi.stubGlobal('WebAssembly', undefined);
  const points = wander(
    [
      [9.5, 1],
      [-3, 7.2],
      [-8, -2],
    ],
    [0, 0],
  );
  expect(stripsOf(new Rasterizer(0), points, 'nonzero', VIEW)).toEqual(stripsOf(plain, points, 'nonzero', VIEW));
});
