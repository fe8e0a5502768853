// Some 2D shaders are blitted in integers over pixels that are opaque enough. With a depth test that always passes, the
// same draw takes the general path.
import { afterAll, describe, expect, test } from 'vitest';
import { ADD, firstDifference, openCanvas, seeded } from './canvas.fixture.ts';

const [canvas, threaded] = await Promise.all([openCanvas(), openCanvas(3)]);
afterAll(() => {
  canvas.device.dispose();
  threaded.device.dispose();
});

const [WIDTH, HEIGHT, CELL] = [150, 90, 30];
const OPAQUE = [0.2, 0.9, 0.6, 1];
const ALWAYS = { compare: 'always', write: false };
const both = (src, dst) => ({ color: { src, dst }, alpha: { src, dst } });
const OVER = both('one', 'one-minus-src-alpha');

const shader = (body) => `
@group(0) @binding(0) var image: texture_2d<f32>;
@group(0) @binding(1) var filtering: sampler;
struct Varyings {
  @builtin(position) position: vec4f,
  @location(0) @interpolate(flat) color: vec4f,
  @location(1) uv: vec2f,
}
@vertex fn place(@location(0) position: vec4f, @location(1) color: vec4f) -> Varyings {
  return Varyings(vec4f(position.xy, 0, 1), color, position.zw);
}
fn at(uv: vec2f) -> vec4f { return textureSampleLevel(image, filtering, uv, 0); }
@fragment fn shade(v: Varyings) -> @location(0) vec4f { let p = v.position.xy; ${body} }`;

const MASK = 'return v.color * at(p / 50 - v.color.xy).a;';
const IMAGE = 'return at(clamp(v.uv, vec2f(0.25), vec2f(0.8))) * v.color;';
const MASKS = {
  'the alpha of a magnified texture': MASK,
  'the green of a minified one, turned over': 'return at(3 - p * 0.37).g * 0.7 * v.color;',
  'a mask on one side of a branch': `if (v.color.a > 0.5) { return at(p.yx / 9); } ${MASK}`,
};
const IMAGES = {
  'a tinted frame of an image': IMAGE,
  'an image on both sides of a branch': `if (v.color.a > 0.5) { return at(min(max(v.uv.yx, v.color.xy), vec2f(0.9))); } ${IMAGE}`,
  'a frame that is turned over after it is clamped': 'return at(saturate(v.uv) * (v.color.xy - 0.2) + 0.25);',
  'a mip level, or a mix of two': `return textureSampleLevel(image, filtering, clamp(v.uv, vec2f(0.25), vec2f(0.75)),
    round(3 * v.color.a) / 2);`,
};
const OTHERS = {
  'a sheared mask': 'return v.color * at(p / 50 + p.y / 90).a;',
  'a mask with its axes swapped': 'return v.color * at(p.yx / 50).a;',
  'a gradient': 'return v.color * at(p / 50).a * p.x / 150;',
  'a derivative': 'return v.color * at(fwidth(p * p) / 99).a;',
  'a branch on the pixel': `if (fract(p.x / 7) > 0.5) { return v.color; } ${MASK}`,
  'a discard': `if (fract(p.x / 7) > 0.5) { discard; } ${MASK}`,
  'an image that repeats': 'return at(v.uv);',
  'an image whose frame passes its edge': 'return at(clamp(v.uv, vec2f(-0.5), vec2f(0.5)));',
  'a curved image': 'return at(clamp(v.uv * v.uv, vec2f(0.25), vec2f(0.8)));',
  'an image with its channels swapped': IMAGE.replace(' * v.color', '.bgra'),
  'an image that is made brighter': IMAGE.replace('v.color', '1.1'),
};

function textureOn({ device }) {
  const random = seeded(5);
  const texture = device.createTexture({ width: 5, height: 7, format: 'rgba8unorm', levels: 2 });
  const bytes = (length) => Uint8Array.from({ length }, () => Math.min(255, Math.max(0, 400 * random() - 72)));
  device.writeTexture(texture, bytes(4 * 5 * 7));
  device.writeTexture(texture, bytes(4 * 2 * 3), 1);
  return texture;
}

const image = textureOn(canvas);
const samplerOf = (wrap) => ({
  magFilter: 'linear',
  minFilter: 'linear',
  mipFilter: 'linear',
  wrapU: wrap,
  wrapV: wrap,
});

/** A rectangle or a triangle in each cell. Some colours add light, and some are out of range. */
function shapes(random) {
  return Array.from({ length: (WIDTH * HEIGHT) / CELL ** 2 }, (_, cell) => {
    const start = [cell % (WIDTH / CELL), Math.floor(cell / (WIDTH / CELL))];
    const [xs, ys] = start.map((index) => [0, 0.6].map((part) => CELL * (index + part + 0.4 * random())));
    const alpha = cell % 5 ? Math.min(1, 1.3 * random()) : 3 * random() - 1;
    const color = [0, 1, 2].map(() => (cell % 7 ? alpha * random() : 2 * random() - 1));
    const place = (corner) => [(2 * xs[corner & 1]) / WIDTH - 1, 1 - (2 * ys[corner >> 1]) / HEIGHT];
    const vertex = (corner) => [...place(corner), 2 * random() - 0.5, 2 * random() - 0.5, ...color, alpha];
    return (random() < 0.3 ? [0, 3, 2] : [0, 1, 2, 2, 1, 3]).flatMap(vertex);
  }).flat();
}

const ground = (random, blend) => ({
  source: shader('return v.color;').replace(/^@group.*|^fn at.*/gm, ''),
  vertices: shapes(random),
  blend,
});

/** For some random draws, each byte that differs from the general path's: by how much, and the alpha that was there. */
async function differences(
  body,
  { samples = 1, clear = OPAQUE, below = ADD, blend = OVER, wrap = 'clamp', final = true } = {},
) {
  const random = seeded(body.length);
  const target = { width: WIDTH, height: HEIGHT, samples, clear, final };
  const found = [];
  for (let round = 0; round < 6; round++) {
    const scissor = round % 2 ? { x: 2 + round, y: 7, width: 101, height: 60 + round } : undefined;
    const under = ground(random, below);
    const over = { source: shader(body), textures: [image], samplers: [samplerOf(wrap)], vertices: shapes(random) };
    const before = await canvas.draw(target, under);
    const blitted = await canvas.draw(target, under, { ...over, blend, scissor });
    const general = await canvas.draw(target, under, { ...over, blend, scissor, depth: ALWAYS });
    expect(firstDifference(general, before)).not.toBe(-1);
    for (let i = 0; i < general.length; i++) {
      if (blitted[i] !== general[i]) found.push({ by: Math.abs(blitted[i] - general[i]), alpha: before[i | 3] });
    }
  }
  return found;
}

const largestOf = (found) => Math.max(0, ...found.map(({ by }) => by));

// A difference of exactly 1 also shows that a blit drew it.
describe.each(Object.entries({ ...MASKS, ...IMAGES }))('%s', (_, body) => {
  test.each([
    [1, 'clamp'],
    [1, 'repeat'],
    [4, 'mirror'],
  ])('is blitted to within 1, with %i samples and %s', async (samples, wrap) => {
    expect(largestOf(await differences(body, { samples, wrap }))).toBe(1);
  });
});

test.each(Object.entries(OTHERS))('%s keeps the bytes of the general path', async (_, body) => {
  expect(await differences(body, { wrap: 'repeat' })).toEqual([]);
});

test.each([
  ['a translucent background', { clear: [0, 0, 0, 0.99] }],
  ['a draw that erases', { below: both('zero', 'one-minus-src-alpha') }],
  ['a draw that replaces', { below: both('one', 'zero') }],
  ['another blend', { blend: ADD }],
])('a mask keeps the bytes of the general path with %s', async (_, options) => {
  expect(await differences(MASK, options)).toEqual([]);
});

test.each([MASK, IMAGE])('nothing is blitted in a pass that is not final: %s', async (body) => {
  expect(await differences(body, { final: false })).toEqual([]);
});

test.each([1, 4])('an image is blitted only over pixels that are half opaque, with %i samples', async (samples) => {
  const found = await differences(IMAGE, { samples, clear: [0, 0, 0, 0.2] });
  expect(largestOf(found)).toBe(1);
  expect(Math.min(...found.map(({ alpha }) => alpha))).toBeGreaterThanOrEqual(128);
});

test.each([MASK, IMAGE])(
  'a hundred faint layers stay within 2, and have the same bytes on any threads: %s',
  async (body) => {
    const random = seeded(9);
    const layers = Array.from({ length: 100 }, () => shapes(random));
    const vertices = layers.flat().map((value, i) => (i % 8 < 4 ? value : value / 25));
    const picture = (on, texture, depth) =>
      on.draw(
        { width: WIDTH, height: HEIGHT, clear: OPAQUE, final: true },
        { source: shader(body), textures: [texture], samplers: [samplerOf('clamp')], blend: OVER, vertices, depth },
      );
    const [blitted, general] = [await picture(canvas, image), await picture(canvas, image, ALWAYS)];
    const far = general.filter((byte, i) => Math.abs(byte - blitted[i]) > 2);
    expect(far.length).toBeLessThan(0.001 * WIDTH * HEIGHT);
    expect(firstDifference(blitted, general)).not.toBe(-1);
    expect(firstDifference(blitted, await picture(threaded, textureOn(threaded)))).toBe(-1);
  },
);

test.each(['at(v.uv)', 'fract(v.position / 9)'])(
  '%s through forty branches on flat values, a trillion ways, is drawn',
  async (start) => {
    const steps = Array.from({ length: 40 }, (_, i) => `if (v.color.r > ${(i + 1) / 41}) { color *= 0.99; }`);
    const found = await differences(`var color = ${start} * v.color; ${steps.join(' ')} return color;`);
    expect(largestOf(found)).toBeLessThanOrEqual(1);
  },
);
