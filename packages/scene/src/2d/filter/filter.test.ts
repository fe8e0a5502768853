import { getPixel } from '@tercet/image';
import { expect, test } from 'vitest';
import {
  BlurFilter,
  Camera2D,
  ColorMatrixFilter,
  DropShadowFilter,
  FxaaFilter,
  Node2D,
  OutlineFilter,
  PaletteFilter,
  Scene2D,
  ShaderFilter,
  Sprite,
} from '../../index.ts';
import { box, easel, textureOf } from '../picture.fixture.ts';

const { renderer, art, pixels } = await easel();
const alone = (node) => new Scene2D().add(node);
const alphaAt = ({ width, data }, x, y) => data[4 * (y * width + x) + 3];

const SWAP = [0, 0, 1, 0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0, 0.2, 0, 0, 0, 0.5, 0];

// The values follow from the matrices of the W3C's Filter Effects, for (204, 102, 51).
test.each([
  [{}, [204, 102, 51, 255]],
  [{ brightness: 0.5 }, [102, 51, 25.5, 255]],
  [{ contrast: 2 }, [255, 76.5, 0, 255]],
  [{ saturation: 0 }, [120, 120, 120, 255]],
  [{ hue: Math.PI }, [36, 138, 189, 255]],
  [{ hue: Math.PI / 2 }, [51, 149, 36, 255]],
  [{ matrix: SWAP }, [25.5, 51, 127.5, 127.5]],
])('a colour matrix of %j', async (options, expected) => {
  const { data } = await pixels(alone(box(0xcc6633, 0, 0, 1, 1, { filters: [new ColorMatrixFilter(options)] })), 1, 1);
  expected.forEach((value, i) => {
    expect(Math.abs(data[i] - value)).toBeLessThan(1);
  });
});

/** The share of a normal distribution below `z`, by the midpoint rule. */
function below(z) {
  let sum = 0;
  for (let t = z - 0.005; t > -8; t -= 0.01) sum += 0.01 * Math.exp((-t * t) / 2);
  return sum / Math.sqrt(2 * Math.PI);
}

test.each([
  [1.5, 1],
  [4, 1],
  [5, 1],
  [3, 4],
  [30, 1],
])('an edge blurred by %f at a zoom of %f follows the error function', async (sigma, zoom) => {
  // The box reaches far beyond the view, so this also shows that what lies outside it is blurred in.
  const scene = alone(new Node2D({ filters: [new BlurFilter({ sigma })] }).add(box('white', 0, -500, 500, 1000)));
  const picture = await pixels(scene, 200, 2, { camera: new Camera2D({ zoom }) });
  for (let x = 0; x < 200; x++) {
    expect(Math.abs(alphaAt(picture, x, 0) - 255 * below((x - 99.5) / (sigma * zoom)))).toBeLessThan(3);
  }
});

test('a shadow lies behind its subject, also when that is out of view', async () => {
  const filters = [new DropShadowFilter({ x: 2, y: 1, sigma: 0, color: 'blue' })];
  const subject = new Sprite(textureOf('rrr r..'), { filters });
  expect(await art(alone(subject), 5, 3)).toBe('rrr.. r.bbb ..b..');
  subject.x = -3;
  expect(await art(alone(subject), 5, 3)).toBe('..... bb... .....');
  Object.assign(subject, { x: 0 }).filters[0].shadowOnly = true;
  expect(await art(alone(subject), 5, 3)).toBe('..... ..bbb ..b..');
});

test.each([1, 3, 12])('an outline of %i is that wide, and round at the corners', async (width) => {
  const filters = [new OutlineFilter({ width, color: 'blue' })];
  const picture = await pixels(alone(new Node2D({ filters }).add(box('red', 20, 20, 8, 8))), 48, 48);
  expect(getPixel(picture, 20, 20)).toEqual([1, 0, 0, 1]);
  for (let y = 0; y < 48; y++) {
    for (let x = 0; x < 48; x++) {
      const distance = Math.hypot(Math.max(19.5 - x, 0, x - 27.5), Math.max(19.5 - y, 0, y - 27.5));
      if (distance <= width - (x === 24 ? 0.5 : 1.25)) expect(alphaAt(picture, x, y)).toBeGreaterThan(200);
      if (distance >= width + 0.5) expect(alphaAt(picture, x, y)).toBeLessThan(50);
    }
  }
});

test('a palette gives the nearest colour, or its replacement', async () => {
  const row = new Node2D().add(box(0xc02020, 0, 0, 1, 1), box(0x303030, 1, 0, 1, 1), box(0xe0d0c0, 3, 0, 1, 1));
  const colors = ['black', 'red', 'white'];
  row.filters = [new PaletteFilter({ colors })];
  expect(await art(alone(row), 4, 1)).toBe('rk.w');
  row.filters = [new PaletteFilter({ colors, replacements: ['blue', 'lime', 'transparent'] })];
  expect(await art(alone(row), 4, 1)).toBe('gb..');
  expect(() => new PaletteFilter({ colors: [] })).toThrow(/1 to 256/);
});

const SLIDE = `
@group(0) @binding(0) var source: texture_2d<f32>;
struct Given { origin: vec2f, scale: f32, time: f32, cut: f32 }
@group(0) @binding(1) var<uniform> given: Given;
@fragment fn main(@builtin(position) p: vec4f) -> @location(0) vec4f {
  let color = textureLoad(source, vec2i(p.xy - vec2f(given.time * given.scale, 0)), 0).bgra;
  return select(vec4f(), color, p.x - given.origin.x < given.cut * given.scale);
}`;

test("a user's shader gets its padding, origin, scale and time, also inside a cached texture", async () => {
  const filters = [new ShaderFilter({ shader: SLIDE, padding: 2, uniforms: { cut: 3 } })];
  const scene = new Scene2D({ cache: 'texture' }).add(new Sprite(textureOf('rg'), { x: 1, scale: 2, filters }));
  expect(await art(scene, 10, 1)).toBe('.bbgg.....');
  expect(await art(scene, 10, 1, { time: 2 })).toBe('.....bb...');
});

test('FXAA softens a staircase, and leaves a straight edge alone', async () => {
  const filtered = (rows) =>
    art(alone(new Sprite(textureOf(rows), { filters: [new FxaaFilter({ subpixelQuality: 0 })] })), 12, 6);
  const rows = (middle) => ['k', 'k', 'k', middle, 'w', 'w'].map((row) => row.padEnd(12, row.at(-1))).join(' ');
  expect((await filtered(rows('w'))).split(' ')[3].slice(2, 10)).toBe('wwwwwwww');
  expect((await filtered(rows('kkkkkkw'))).split(' ')[3].slice(4, 8)).toBe('????');
});

test('filters run in order, and then the mask', async () => {
  const shadow = new DropShadowFilter({ x: 1, y: 0, sigma: 0, color: 'blue' });
  const swap = new PaletteFilter({ colors: ['red', 'blue'], replacements: ['lime', 'yellow'] });
  const dot = new Sprite(textureOf('r'), { filters: [shadow, swap] });
  expect(await art(alone(dot), 3, 1)).toBe('gy.');
  dot.filters = [swap, shadow];
  expect(await art(alone(dot), 3, 1)).toBe('gb.');
  dot.mask = box('white', 1, 0, 2, 1);
  expect(await art(alone(dot), 3, 1)).toBe('.b.');
});

test('masks nest, multiply by their alpha, and may be masked themselves', async () => {
  const inner = new Sprite(textureOf('rrrrr'), {
    mask: new Sprite(textureOf('www.w'), { mask: box('red', 1, 0, 9, 1) }),
  });
  const outer = new Node2D({ mask: box('black', 0, 0, 4, 1) }).add(inner, box('blue', 3, 0, 2, 1));
  expect(await art(alone(outer), 5, 1)).toBe('.rrb.');
  outer.mask.alpha = 0.5;
  inner.mask.alpha = 0.5;
  expect(alphaAt(await pixels(alone(outer), 5, 1), 1, 0)).toBe(64);
});

test('a group is blended and faded as one picture, and its own blends stay inside', async () => {
  const group = new Node2D({ isolated: true }).add(
    box('red', 0, 0, 3, 1),
    box('white', 1, 0, 1, 1, { blend: 'erase' }),
  );
  const scene = new Scene2D().add(box('lime', 0, 0, 4, 1), group);
  expect(await art(scene, 4, 1)).toBe('rgrg');
  group.blend = 'add';
  expect(await art(scene, 4, 1)).toBe('ygyg');
});

test('a warm frame makes no targets, though its subject changes size', async () => {
  const subject = box('red', 20, 20, 20, 20);
  const filters = [new BlurFilter({ sigma: 6 }), new OutlineFilter(), new DropShadowFilter()];
  const scene = alone(new Node2D({ filters, mask: box('white', 0, 0, 100, 100) }).add(subject));
  await pixels(scene, 100, 100);
  const warm = [renderer.resources, renderer.stats.pooledTargets];
  expect(warm[1]).toBeGreaterThan(2);
  for (const width of [21, 24, 19]) {
    subject.width = width;
    await pixels(scene, 100, 100);
    expect([renderer.resources, renderer.stats.pooledTargets]).toEqual(warm);
  }
});
