import { afterAll, expect, test } from 'vitest';
import { ADD, firstDifference, openCanvas, painter, seeded } from './canvas.fixture.ts';

const { device, draw } = await openCanvas();
afterAll(() => device.dispose());

const SIZE = { width: 80, height: 70, format: 'rgba16float' };
const ROUNDS = 40;

/** Whole numbers, so that JavaScript gets the very same. The rounds make it long enough to be shaded in batches. */
const SHADER = `
  let at = vec2i(v.position.xy);
  var n = at.x * 7 + at.y * 13 + i32(dpdxFine(v.position.x * v.position.x)) + i32(dpdy(v.position.y * v.position.x));
  if n % 11 == 0 { discard; }
  for (var i = 0; i < at.x % 5; i++) {
    for (var j = 0; ; j++) {
      n = (n * 5 + j) & 1023;
      if n % 3 == 0 || j > at.y % 4 { break; }
    }
  }
  if at.y % 7 > 3 { ${'n = (n * 3 + at.x) & 1023;'.repeat(ROUNDS)} }
  ${'n = (n * 9 + at.y) & 1023;'.repeat(ROUNDS)}`;

function expected(x, y) {
  let n = Math.trunc(x * 7 + y * 13 + 2 * ((x & -2) + 1) + Math.trunc((x & -2) + 0.5));
  if (n % 11 === 0) return undefined;
  for (let i = 0; i < x % 5; i++) {
    for (let j = 0; ; j++) {
      n = (n * 5 + j) & 1023;
      if (n % 3 === 0 || j > y % 4) break;
    }
  }
  if (y % 7 > 3) for (let i = 0; i < ROUNDS; i++) n = (n * 3 + x) & 1023;
  for (let i = 0; i < ROUNDS; i++) n = (n * 9 + y) & 1023;
  return n;
}

/** Overlapping triangles of up to `size` in device coordinates, each at its own w. */
function triangles(count, size) {
  const random = seeded(count);
  return Array.from({ length: count }, () => {
    const [x, y, w] = [2 * random() - 1, 2 * random() - 1, 1 + random()];
    return [0, 1, 2].flatMap(() => [(x + size * random()) * w, (y + size * random()) * w, 0.5, w, 1, 1, 1, 1]);
  }).flat();
}

// The second can take its derivative only after its loops, so its pixels cannot be packed.
test.each([
  ['packed', 'return vec4f(f32(n & 15), f32((n >> 4) & 7), f32(n >> 7), 1);'],
  ['in quads', 'return vec4f(f32(n & 15), f32((n >> 4) & 7), f32(n >> 7), min(1, 1 + abs(dpdx(f32(n)))));'],
])('a long shader gives each fragment its own result, with pixels %s', async (_, ending) => {
  for (const vertices of [triangles(1, 0.1), triangles(3000, 0.06), triangles(30, 1)]) {
    const layers = await draw(SIZE, { vertices, blend: ADD, source: painter('return vec4f(1);') });
    const sums = await draw(SIZE, { vertices, blend: ADD, source: painter(SHADER + ending) });
    const wanted = layers.map((count, i) => {
      const n = expected((i >> 2) % SIZE.width, Math.floor(i / 4 / SIZE.width));
      return n === undefined ? 0 : count * [n & 15, (n >> 4) & 7, n >> 7, 1][i & 3];
    });
    expect(layers.some((count) => count > 0)).toBe(true);
    expect(firstDifference(sums, wanted)).toBe(-1);
  }
});
