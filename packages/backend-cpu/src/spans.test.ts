// A blended draw with no perspective is drawn as spans, unless it has a depth test. One that always passes thus gives the
// general path's picture of the same draw.
import { afterAll, expect, test } from 'vitest';
import { firstDifference, openCanvas, seeded } from './canvas.fixture.ts';

const { device, draw } = await openCanvas();
afterAll(() => device.dispose());

const [WIDTH, HEIGHT] = [150, 90];
const OVER = { src: 'one', dst: 'one-minus-src-alpha' };
const SAMPLER = { magFilter: 'linear', minFilter: 'linear', mipFilter: 'none', wrapU: 'clamp', wrapV: 'repeat' };

const shader = (interpolation, body) => `
@group(0) @binding(0) var image: texture_2d<f32>;
@group(0) @binding(1) var filtering: sampler;
struct Varyings { @builtin(position) position: vec4f, @location(0) ${interpolation} color: vec4f }
@vertex fn place(@location(0) position: vec4f, @location(1) color: vec4f) -> Varyings {
  return Varyings(vec4f(position.xyz, 1), color);
}
@fragment fn shade(v: Varyings) -> @location(0) vec4f { ${body} }`;

const FLAT = '@interpolate(flat)';
const SHADERS = {
  'flat values': shader(FLAT, 'return v.color * textureSampleLevel(image, filtering, v.position.xy / 50, 0).a;'),
  'flat values and depth': shader(FLAT, 'return v.color * v.position.z * textureSample(image, filtering, v.color.xy);'),
  'smooth values': shader('', 'return textureSample(image, filtering, v.color.xy) * v.color + fwidth(v.color);'),
  'one colour for some shapes': shader(
    FLAT,
    'return vec4f(v.color.rgb, select(v.color.a, 1, v.color.g > 0.6)) * select(fract(v.position.x / 9), 1, v.color.r > 0.4);',
  ),
  'a branch and a discard': shader(
    FLAT,
    `if (fract(v.position.y / 7) > v.color.g) { discard; }
    if (v.position.x > 150 * v.color.r) { return textureSampleLevel(image, filtering, v.position.yx / 9, 0); }
    return v.color;`,
  ),
};

/** Rectangles cut along either diagonal, some of them flawed, among lone triangles. Many edges pass through samples. */
function shapes(random) {
  const pick = (...choices) => choices[Math.floor(random() * choices.length)];
  const color = () =>
    Array.from({ length: 4 }, () => 1.2 * random() - 0.1).map((value, i) => (i < 3 ? value : value / 2));
  return Array.from({ length: 150 }, () => {
    const [step, size] = [pick(1, 1 / 2, 1 / 16), random() < 0.02 ? 20_000 : pick(3, 12, 80)];
    const near = (middle) => step * Math.round((middle + size * (random() - 0.5)) / step);
    const [xs, ys] = [WIDTH, HEIGHT].map((side) => side * random()).map((middle) => [0, 1, 2].map(() => near(middle)));
    const vertex = (x, y, rgba) => [(2 * x) / WIDTH - 1, 1 - (2 * y) / HEIGHT, random(), 1, ...rgba];
    const kind = pick('rectangle', 'rectangle', 'rectangle', 'two colours', 'overlapping', 'skewed', 'triangle');
    if (kind === 'triangle') return xs.flatMap((x, i) => vertex(x, ys[i], color()));
    const shared = color();
    const corners =
      kind === 'overlapping' ? [0, 1, 2, 0, 1, 3] : pick([0, 1, 2, 2, 1, 3], [0, 1, 3, 0, 3, 2], [3, 0, 2, 0, 3, 1]);
    return corners.flatMap((corner, i) => {
      const x = xs[kind === 'skewed' && corner === 3 ? 2 : corner & 1];
      return vertex(x, ys[corner >> 1], kind === 'two colours' && i > 2 ? color() : shared);
    });
  }).flat();
}

test.each(Object.keys(SHADERS).flatMap((name) => [1, 4].map((samples) => [name, samples])))(
  'spans give the same bytes as quads, with %s and %i samples',
  async (name, samples) => {
    const random = seeded(name.length + samples);
    const image = device.createTexture({ width: 5, height: 7, format: 'rgba8unorm' });
    device.writeTexture(
      image,
      Uint8Array.from({ length: 140 }, () => 256 * random()),
    );
    const blend = { color: name === 'smooth values' ? { ...OVER, src: 'src-alpha' } : OVER, alpha: OVER };
    for (let round = 0; round < 4; round++) {
      const scissor = round % 2 ? { x: 2 + round, y: 7, width: 101, height: 60 + round } : undefined;
      const list = { source: SHADERS[name], textures: [image], samplers: [SAMPLER], blend, scissor };
      const [below, between, above] = [0, 1, 2].map(() => shapes(random));
      const picture = (depth) =>
        draw(
          { width: WIDTH, height: HEIGHT, samples },
          { ...list, depth, vertices: below },
          { vertices: between.slice(0, 24 * 6) },
          { ...list, depth, vertices: above },
        );
      const [spans, quads] = [await picture(undefined), await picture({ compare: 'always', write: false })];
      expect(new Set(quads).size).toBeGreaterThan(50);
      expect(firstDifference(spans, quads), `round ${round}`).toBe(-1);
    }
  },
);
