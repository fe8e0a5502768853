import { compileShader } from '@tercet/shader';
import { expect, onTestFinished, test } from 'vitest';
import { openCanvas, painter } from './canvas.fixture.ts';
import { isLargeStage } from './large-shader.ts';

const CORNERS = [-1, -1, 0.5, 1, 0, 0, 0, 0, 3, -1, 0.5, 1, 0, 0, 0, 0, -1, 3, 0.5, 1, 0, 0, 0, 0];
const ROW = { width: 4, height: 1, format: 'r32float' };

/** Each function calls the one before twice, so the last is 2 to the power of `levels` calls of the first. */
const doubling = (levels, first, parameters = '', passed = '') =>
  Array.from({ length: levels + 1 }, (_, i) => {
    const body = i === 0 ? first : `f${i - 1}(x${passed}) + f${i - 1}(x + 1${passed})`;
    return `fn f${i}(x: f32${parameters}) -> f32 { return ${body}; }`;
  }).join('\n');

const ARRAY = painter(`var a: array<f32, 16000>;
  let x = i32(v.position.x);
  for (var i = 0; i < 4; i++) { a[5000 * i + x] = f32(10 * i + x); }
  return vec4f(a[15000 + x] + a[5000 + x] + a[7]);`);
const CALLS = doubling(15, 'x') + painter('return vec4f(f15(floor(v.position.x)));');

async function canvas(threads) {
  const opened = await openCanvas(threads);
  onTestFinished(() => opened.device.dispose());
  return opened;
}

test('only a stage with very many calls, or that writes to a large array, counts as large', () => {
  const table = `const TABLE = array<f32, 2000>(); ${painter('return vec4f(TABLE[i32(v.position.x)]);')}`;
  const stages = (source) => compileShader(source).entryPoints.map(isLargeStage);
  expect([ARRAY, CALLS, table, doubling(5, 'x') + painter('return vec4f(f5(1));')].map(stages)).toEqual([
    [false, true],
    [false, true],
    [false, false],
    [false, false],
  ]);
});

test.each([0, 2])(
  'on %i threads, frames keep their order and data while a large shader waits for its code',
  async (threads) => {
    const { draw } = await canvas(threads);
    const sources = [ARRAY, painter('return v.position;'), CALLS];
    const rows = await Promise.all(sources.map((source) => draw(ROW, { vertices: CORNERS, source })));
    expect(rows.map((row) => [...row])).toEqual([
      [40, 42, 44, 46],
      [0.5, 1.5, 2.5, 3.5],
      // The calls add from 0 to 15 to x, and 7.5 on average.
      [0, 1, 2, 3].map((x) => 2 ** 15 * (x + 7.5)),
    ]);
  },
);

test('a function that is really called samples the texture that it is passed', async () => {
  const { device, draw } = await canvas(0);
  const textures = [1, 3].map((value) => {
    const texture = device.createTexture({ width: 1, height: 1, format: 'r32float' });
    device.writeTexture(texture, Float32Array.of(value));
    return texture;
  });
  const source = `@group(0) @binding(0) var one: texture_2d<f32>; @group(0) @binding(1) var three: texture_2d<f32>;
    ${doubling(12, 'textureLoad(t, vec2i(), 0).r', ', t: texture_2d<f32>', ', t')}
    ${painter('return vec4f(f12(0, one) + 10 * f12(0, three));')}`;
  expect([...(await draw(ROW, { vertices: CORNERS, source, textures }))]).toEqual(Array(4).fill(31 * 2 ** 12));
});
