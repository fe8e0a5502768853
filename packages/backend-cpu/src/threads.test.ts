import fc from 'fast-check';
import { afterAll, expect, test } from 'vitest';
import { ADD, firstDifference, OVER, openCanvas, painter, seeded } from './canvas.fixture.ts';

const canvases = await Promise.all([0, 1, 2, 5].map(openCanvas));
afterAll(() => {
  for (const { device } of canvases) device.dispose();
});

/** Triangles up to `size` across, of which some cross the near and far planes. */
function soup(random, count, size) {
  const vertices = new Float32Array(count * 24);
  for (let at = 0; at < vertices.length; ) {
    const [x, y] = [2 * random() - 1, 2 * random() - 1];
    const reach = size * random() ** 3;
    for (let corner = 0; corner < 3; corner++, at += 8) {
      const w = 0.5 + random();
      const position = [x + reach * (random() - 0.5), y + reach * (random() - 0.5), 1.1 * random() - 0.05, 1];
      vertices.set([...position.map((value) => value * w), random(), random(), random(), random()], at);
    }
  }
  return vertices;
}

const NEARER = { compare: 'greater-equal', write: true };
const STATES = [
  {},
  { depth: NEARER },
  { blend: OVER },
  { blend: OVER, depth: { ...NEARER, write: false }, scissor: { x: 3, y: 5, width: 101, height: 60 } },
  { depth: NEARER, cull: 'back', source: painter('if v.color.a < 0.4 { discard; } return fwidth(v.color) * 9;') },
  { source: painter('var x = saturate(v.color); while x.r < 3 { x += x.gbar * 0.3 + 0.1; } return fract(x);') },
];

async function expectSameBytes(target, lists) {
  const [first, ...others] = await Promise.all(canvases.map(({ draw }) => draw(target, ...lists)));
  expect(new Set(first.subarray(0, 100_000)).size).toBeGreaterThan(20);
  expect(others.map((other) => firstDifference(first, other))).toEqual([-1, -1, -1]);
}

test('the calling thread and 1, 2 and 5 workers give the same bytes', () =>
  fc.assert(
    fc.asyncProperty(
      fc.nat(),
      fc.constantFrom(1, 4),
      fc.shuffledSubarray(STATES, { minLength: 2 }),
      (seed, samples, states) => {
        const random = seeded(seed);
        const lists = states.map((state) => ({
          ...state,
          vertices: soup(random, 500 + Math.floor(2000 * random()), 1),
        }));
        return expectSameBytes({ width: 201, height: 131, samples }, lists);
      },
    ),
    { seed: 7, numRuns: 12 },
  ));

test('hidden quads are dropped without changing the picture', async () => {
  // Blending that only replaces is not known to be opaque, so with it every quad is shaded.
  const replace = { color: { src: 'one', dst: 'zero' }, alpha: { src: 'one', dst: 'zero' } };
  const random = seeded(5);
  const lists = [{ depth: NEARER }, { blend: OVER }, {}, { depth: NEARER }].map((state, i) => ({
    ...state,
    vertices: soup(random, 3000 >> (2 * i), 2),
  }));
  const target = { width: 100, height: 90, samples: 4 };
  const { draw } = canvases[0];
  const everyQuad = await draw(target, ...lists.map((list) => ({ blend: replace, ...list })));
  expect(firstDifference(await draw(target, ...lists), everyQuad)).toBe(-1);
});

test('a pass with more vertices than the arenas hold keeps its colour, depth and order between waves', async () => {
  const random = seeded(11);
  const vertices = soup(random, 20_000, 0.1);
  const [behind, over] = [soup(random, 50, 3), soup(random, 500, 1)];
  const target = { width: 300, height: 200, samples: 4 };
  const lists = (instances) => [
    { vertices: over, blend: OVER },
    { vertices, instances, depth: NEARER },
    { vertices: behind, depth: NEARER },
  ];
  // The copies are alike, so forty give the picture that one gives.
  const once = await canvases[0].draw(target, ...lists(1));
  for (const { draw } of canvases.slice(1)) expect(firstDifference(await draw(target, ...lists(40)), once)).toBe(-1);
});

test('a job with too many bin entries, on a target drawn in bands, counts every triangle once', async () => {
  const [width, height] = [4096, 3400];
  // Diagonal slivers, whose bounds hold every tile, over one triangle that covers all.
  const vertex = (x, y, red) => [x, y, 0.5, 1, red / 255, 0, 0, 0];
  const sliver = [vertex(-1, -1, 0), vertex(1, 1, 0), vertex(1, 0.9999, 0)].flat();
  const cover = [vertex(-1, -1, 1), vertex(3, -1, 1), vertex(-1, 3, 1)].flat();
  const lists = [0, 1].flatMap(() => [
    { vertices: sliver, instances: 300, blend: ADD },
    { vertices: cover, blend: ADD },
  ]);
  const pixels = await canvases[2].draw({ width, height, samples: 4 }, ...lists);
  expect(new Uint32Array(pixels.buffer).findIndex((pixel) => pixel !== 2)).toBe(-1);
});
