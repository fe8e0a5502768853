// A flat colour through an upright mask is blitted in integers where the target is opaque. With a depth test that always
// passes, the same draw takes the general path.
import { afterAll, describe, expect, test } from 'vitest';
import { ADD, firstDifference, openCanvas, seeded } from './canvas.fixture.ts';

const { device, draw } = await openCanvas();
afterAll(() => device.dispose());

const [WIDTH, HEIGHT, CELL] = [150, 90, 30];
const OPAQUE = [0.2, 0.9, 0.6, 1];
const both = (src, dst) => ({ color: { src, dst }, alpha: { src, dst } });
const OVER = both('one', 'one-minus-src-alpha');

const shader = (body) => `
@group(0) @binding(0) var image: texture_2d<f32>;
@group(0) @binding(1) var filtering: sampler;
struct Varyings { @builtin(position) position: vec4f, @location(0) @interpolate(flat) color: vec4f }
@vertex fn place(@location(0) position: vec4f, @location(1) color: vec4f) -> Varyings {
  return Varyings(vec4f(position.xyz, 1), color);
}
fn at(uv: vec2f) -> vec4f { return textureSampleLevel(image, filtering, uv, 0); }
@fragment fn shade(v: Varyings) -> @location(0) vec4f { let p = v.position.xy; ${body} }`;

const MASK = 'return v.color * at(p / 50 - v.color.xy).a;';
const BLITTED = {
  'the alpha of a magnified texture': MASK,
  'the green of a minified one, turned over': 'return at(3 - p * 0.37).g * 0.7 * v.color;',
  'one side of a branch': `if (v.color.a > 0.5) { return at(p.yx / 9); } ${MASK}`,
};
const NOT_BLITTED = {
  'a sheared mask': 'return v.color * at(p / 50 + p.y / 90).a;',
  'a mask with its axes swapped': 'return v.color * at(p.yx / 50).a;',
  'a gradient': 'return v.color * at(p / 50).a * p.x / 150;',
  'a derivative': 'return v.color * at(fwidth(p * p) / 99).a;',
  'a branch on the pixel': `if (fract(p.x / 7) > 0.5) { return v.color; } ${MASK}`,
  'a discard': `if (fract(p.x / 7) > 0.5) { discard; } ${MASK}`,
};

const random = seeded(5);
const image = device.createTexture({ width: 5, height: 7, format: 'rgba8unorm' });
device.writeTexture(
  image,
  Uint8Array.from({ length: 140 }, () => Math.min(255, Math.max(0, 400 * random() - 72))),
);

/** A rectangle or a triangle in each cell. Some colours add light, and some are out of range. */
function shapes() {
  return Array.from({ length: (WIDTH * HEIGHT) / CELL ** 2 }, (_, cell) => {
    const start = [cell % (WIDTH / CELL), Math.floor(cell / (WIDTH / CELL))];
    const [xs, ys] = start.map((index) => [0, 0.6].map((part) => CELL * (index + part + 0.4 * random())));
    const alpha = cell % 5 ? Math.min(1, 1.3 * random()) : 3 * random() - 1;
    const color = [0, 1, 2].map(() => (cell % 7 ? alpha * random() : 2 * random() - 1));
    const vertex = (corner) => [(2 * xs[corner & 1]) / WIDTH - 1, 1 - (2 * ys[corner >> 1]) / HEIGHT, 0, 1];
    return (random() < 0.3 ? [0, 3, 2] : [0, 1, 2, 2, 1, 3]).flatMap((corner) => [...vertex(corner), ...color, alpha]);
  }).flat();
}

/** The largest difference from the general path, over some random draws. */
async function difference(body, { samples = 1, clear = OPAQUE, below = ADD, blend = OVER, wrap = 'clamp' } = {}) {
  const sampler = { magFilter: 'linear', minFilter: 'linear', mipFilter: 'none', wrapU: wrap, wrapV: wrap };
  let largest = 0;
  for (let round = 0; round < 6; round++) {
    const scissor = round % 2 ? { x: 2 + round, y: 7, width: 101, height: 60 + round } : undefined;
    const list = { source: shader(body), textures: [image], samplers: [sampler], blend, scissor, vertices: shapes() };
    const ground = { vertices: shapes(), blend: below };
    const picture = (depth) => draw({ width: WIDTH, height: HEIGHT, samples, clear }, ground, { ...list, depth });
    const [found, expected] = [await picture(undefined), await picture({ compare: 'always', write: false })];
    expect(firstDifference(expected, await draw({ width: WIDTH, height: HEIGHT, samples, clear }, ground))).not.toBe(
      -1,
    );
    largest = found.reduce((most, byte, i) => Math.max(most, Math.abs(byte - expected[i])), largest);
  }
  return largest;
}

// A difference of exactly 1 also shows that the blit drew it.
describe.each(Object.keys(BLITTED))('%s', (name) => {
  test.each([
    [1, 'clamp'],
    [1, 'repeat'],
    [4, 'mirror'],
  ])('is blitted to within 1, with %i samples and %s', async (samples, wrap) => {
    expect(await difference(BLITTED[name], { samples, wrap })).toBe(1);
  });
});

test.each(Object.keys(NOT_BLITTED))('%s keeps the bytes of the general path', async (name) => {
  expect(await difference(NOT_BLITTED[name], { wrap: 'repeat' })).toBe(0);
});

test.each([
  ['a translucent background', { clear: [0, 0, 0, 0.99] }],
  ['a draw that erases', { below: both('zero', 'one-minus-src-alpha') }],
  ['a draw that replaces', { below: both('one', 'zero') }],
  ['another blend', { blend: ADD }],
])('a mask keeps the bytes of the general path with %s', async (_, options) => {
  expect(await difference(MASK, options)).toBe(0);
});
