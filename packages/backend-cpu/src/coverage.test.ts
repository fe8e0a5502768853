import fc from 'fast-check';
import { afterAll, expect, test } from 'vitest';
import { ADD, openCanvas, seeded } from './canvas.fixture.ts';

const { device, draw } = await openCanvas();
afterAll(() => device.dispose());

const RUNS = { seed: 20, numRuns: 150 };
/** A sample that is covered once holds 4, so a pixel with one sample missed or doubled does not. */
const INK = [4 / 255, 0, 0, 0];
const sizes = fc.record({
  width: fc.integer({ min: 1, max: 200 }),
  height: fc.integer({ min: 1, max: 200 }),
  samples: fc.constantFrom(1, 4),
});
const inks = (pixels) => new Set(pixels.filter((_, i) => i % 4 === 0));

/** A sheet of triangles over the square of ±`reach`. Its vertices move too little to fold it. */
function sheet(random, cells, reach, place) {
  const vertices = [];
  const indices = [];
  for (let row = 0; row <= cells; row++) {
    for (let column = 0; column <= cells; column++) {
      const [x, y] = [column, row].map((i) => ((2 * (i + (i % cells ? 0.4 * random() - 0.2 : 0))) / cells - 1) * reach);
      vertices.push(...place(x, y), ...INK);
      if (row === cells || column === cells) continue;
      const [a, b, c, d] = [0, 1, cells + 1, cells + 2].map((step) => row * (cells + 1) + column + step);
      const halves = random() < 0.5 ? [a, b, c, b, d, c] : [a, d, b, a, c, d];
      indices.push(...halves);
    }
  }
  return { vertices, indices, blend: ADD };
}

test('triangles that share edges cover each sample once, at any size and in perspective', () =>
  fc.assert(
    fc.asyncProperty(sizes, fc.nat(), fc.nat(), fc.constantFrom(1, 1.3, 40, 3000), async (size, seed, n, reach) => {
      const random = seeded(seed);
      const cells = 1 + (n % Math.ceil(Math.min(size.width, size.height) / 2));
      const place = (x, y) => {
        const w = 0.5 + random();
        return [x * w, y * w, 0.5 * w, w];
      };
      expect(inks(await draw(size, sheet(random, cells, reach, place)))).toEqual(new Set([4]));
    }),
    RUNS,
  ));

test('a fan whose edges run through samples covers each once', () =>
  fc.assert(
    fc.asyncProperty(fc.constantFrom(1, 4), fc.nat(1023), fc.nat(1023), async (samples, x, y) => {
      const vertex = (px, py) => [px / 32 - 1, py / 32 - 1, 0.5, 1, ...INK];
      const hub = [x >> 1, y >> 1].map((eighths) => eighths / 8);
      const rim = [0, 1, 2, 3].flatMap((side) =>
        [-4, -3, -2, -1, 0, 1, 2, 3].map((i) => {
          const [a, b] = side & 1 ? [-16 * i, 64] : [64, 16 * i];
          return side & 2 ? [hub[0] - a, hub[1] - b] : [hub[0] + a, hub[1] + b];
        }),
      );
      const vertices = rim.flatMap((point, i) => [hub, point, rim[(i + 1) % rim.length]].flatMap((p) => vertex(...p)));
      expect(inks(await draw({ width: 64, height: 64, samples }, { vertices, blend: ADD }))).toEqual(new Set([4]));
    }),
    RUNS,
  ));

test('a sheet that the near and far planes cut covers no sample twice and leaves no hole', () =>
  fc.assert(
    fc.asyncProperty(fc.nat(), fc.integer({ min: 1, max: 20 }), async (seed, cells) => {
      const tilted = sheet(seeded(seed), cells, 1.5, (x, y) => [x, y, 0.5 + y, 1]);
      const pixels = await draw({ width: 90, height: 100, samples: 4 }, tilted);
      const rows = Array.from({ length: 100 }, (_, y) => [...inks(pixels.subarray(360 * y, 360 * (y + 1)))]);
      expect(rows).toEqual(rows.map((_, y) => [y >= 25 && y < 75 ? 4 : 0]));
    }),
    { ...RUNS, numRuns: 40 },
  ));

test('edges stay exact on the widest target', async () => {
  const wide = sheet(seeded(3), 3, 1.7, (x, y) => [x, y * 300, 0.5, 1]);
  expect(inks(await draw({ width: 16384, height: 20, samples: 4 }, wide))).toEqual(new Set([4]));
});

test('vertices that are not finite, or have no w, draw nothing and harm no other triangle', async () => {
  const whole = [-1, -1, 3, -1, -1, 3].flatMap((value, i) => (i & 1 ? [value, 0.5, 1, ...INK] : [value]));
  const broken = [Number.NaN, Infinity, -Infinity].flatMap((bad) => [0, 1, 2, 3].flatMap((at) => whole.with(at, bad)));
  const vertices = [...broken, ...new Array(24).fill(0), ...whole];
  expect(inks(await draw({ width: 70, height: 70 }, { vertices, blend: ADD }))).toEqual(new Set([4]));
});
