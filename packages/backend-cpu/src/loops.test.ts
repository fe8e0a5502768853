import { afterAll, expect, test } from 'vitest';
import { firstDifference, openCanvas, painter } from './canvas.fixture.ts';

const { device, draw } = await openCanvas();
afterAll(() => device.dispose());

const SIZE = { width: 40, height: 24, format: 'rgba32float' };

/** Each is WGSL that changes `n`, and the same in JavaScript. */
const LOOPS = {
  'that lanes leave after odd and even counts': [
    'var i = 0; for (; i < 9 && n % 7 != 0; i++) { n = n * 3 + 1; } n += 100 * i;',
    (n) => {
      let i = 0;
      for (; i < 9 && n % 7 !== 0; i++) n = n * 3 + 1;
      return n + 100 * i;
    },
  ],
  'that all lanes leave together, with values that are the same everywhere': [
    'var a = 1; var b = 1; for (var i = 0; i < 5; i++) { let c = a + b; a = b; b = c; n += a; } n += 100 * b;',
    (n) => n + (1 + 2 + 3 + 5 + 8) + 100 * 13,
  ],
  'that is left in the middle, with two results that are one value': [
    'var m = 0; for (var i = 0; ; i++) { n += at.x; m = n; if i >= 2 { break; } n *= 2; } n += m;',
    (n, x) => 2 * (4 * n + 7 * x),
  ],
  'of fixed length in a branch and in a loop that are not': [
    'for (var j = 0; j < at.x % 4; j++) { if at.y % 3 == 0 { for (var i = 0; i < 3; i++) { n += i + j; } } }',
    (n, x, y) => n + (y % 3 === 0 ? [0, 3, 9, 18][x % 4] : 0),
  ],
  'in a loop, after some lanes have discarded': [
    'if at.x == 5 { discard; } for (var j = 0; j < 2; j++) { for (var i = at.x; i != 5; i += sign(5 - i)) { n++; } }',
    (n, x) => (x === 5 ? 0 : n + 2 * Math.abs(x - 5)),
  ],
};

const cornersAt = (ws) =>
  [
    [-1, -1],
    [3, -1],
    [-1, 3],
  ].flatMap(([x, y], i) => [x * ws[i], y * ws[i], 0.5, ws[i], 1, 1, 1, 1]);

// The steps before the loop make the shader long enough to be shaded in batches.
test.for(Object.keys(LOOPS).flatMap((name) => [0, 150].map((steps) => [name, steps])))(
  'a loop %s is right after %i other steps',
  async ([name, steps]) => {
    const [wgsl, loop] = LOOPS[name];
    const before = 'n = (n * 5 + at.y) & 255;'.repeat(steps);
    const source = painter(
      `let at = vec2i(v.position.xy); var n = at.x + 3 * at.y; ${before} ${wgsl} return vec4f(f32(n));`,
    );
    const drawn = await draw(SIZE, { vertices: cornersAt([1, 2, 4]), source });
    const wanted = drawn.map((_, i) => {
      const [x, y] = [(i >> 2) % SIZE.width, Math.floor(i / 4 / SIZE.width)];
      let n = x + 3 * y;
      for (let step = 0; step < steps; step++) n = (n * 5 + y) & 255;
      return loop(n, x, y);
    });
    expect(firstDifference(drawn, wanted)).toBe(-1);
  },
);
