import { expect, test } from 'vitest';
import { withDevice } from './device.fixture.ts';
import { art, box, Sheet } from './drawing.fixture.ts';

const gpu = withDevice();
const PIXEL = box(-1, -1, 3, 3)
  .slice(0, 3)
  .map(([x, y]) => [2 * x, 2 * y]);

/** The red byte of each sample of the first pixel. */
async function samplesOf({ color }) {
  const buffer = gpu.buffer(16);
  gpu.compute(
    `@group(0) @binding(0) var image: texture_multisampled_2d<f32>;
    @group(0) @binding(1) var<storage, read_write> reds: array<u32>;
    @compute @workgroup_size(4) fn main(@builtin(local_invocation_index) i: u32) {
      reds[i] = u32(round(255 * textureLoad(image, vec2u(), i).r));
    }`,
    [color.createView(), { buffer }],
  );
  return [...new Uint32Array(await gpu.read(buffer))];
}

const drawn = (...shapes) => samplesOf(new Sheet(gpu, 1, 1, { samples: 4 }).draw(shapes));

test('samples lie at the standard positions, outlast their pass, and are resolved to their mean', async () => {
  const sheet = new Sheet(gpu, 1, 1, { samples: 4 }).draw([{ vertices: box(0, 0, 0.5, 1, 0, 16) }]);
  sheet.draw([{ vertices: box(0, 0, 1, 0.5, 0, 64) }], { color: { loadOp: 'load' } });
  expect([await samplesOf(sheet), await sheet.reds()]).toEqual([[80, 64, 16, 0], [40]]);
});

test('samples that are discarded are still resolved, with or without a draw', async () => {
  const sheet = new Sheet(gpu, 1, 1, { samples: 4 });
  for (const [shapes, mean] of [
    [[], 51],
    [[{ vertices: PIXEL }], 52],
  ]) {
    sheet.draw([], { color: { clearValue: [0.2, 0, 0, 0], resolveTarget: undefined } });
    sheet.draw(shapes, { color: { loadOp: 'load', storeOp: 'discard' } });
    expect([await samplesOf(sheet), await sheet.reds()]).toEqual([[0, 0, 0, 0], [mean]]);
  }
});

test.each([
  ['rgba8unorm-srgb', Uint8Array, [255, 188, 0]],
  ['rgba16float', Uint16Array, [0x3c00, 0x3800, 0]],
])('%s is resolved in linear light', async (format, Values, reds) => {
  const sheet = new Sheet(gpu, 3, 1, { format, samples: 4 }).draw([{ vertices: box(0, 0, 1.5, 1, 0, 255) }]);
  const { buffer } = await sheet.bytes(4 * Values.BYTES_PER_ELEMENT);
  expect([...new Values(buffer)].filter((_, i) => i % 4 === 0)).toEqual(reds);
});

test("a sample must be in the pipeline's mask and in the shader's", async () => {
  const head = 'struct Out { @location(0) color: vec4f, @builtin(sample_mask) mask: u32 }';
  const shape = { vertices: PIXEL, head, result: 'Out', fragment: 'return Out(vec4f(in.ink / 255), 0xb);' };
  expect(await drawn({ ...shape, multisample: { mask: 0xe } })).toEqual([0, 1, 0, 1]);
});

// The sines add nothing, but make the shader long enough for its pixels to be packed.
test.each([0, 12])(
  'alpha to coverage keeps a sample of a quad for each sixteenth of alpha, after %i sines',
  async (sines) => {
    const zero = `min(0, abs(${'sin('.repeat(sines)}in.ink${')'.repeat(sines)}))`;
    const shape = {
      vertices: box(0, 0, 34, 2),
      multisample: { alphaToCoverageEnabled: true },
      fragment: `return vec4f(4.0 / 255 + ${zero}, 0, 0, floor(in.position.x / 2) / 16);`,
    };
    expect(await new Sheet(gpu, 34, 2, { samples: 4 }).draw([shape]).art()).toBe(art`
    ..1.1.1111212122223232333343434444
    .....1.111111212222223233333343444`);
  },
);

test('sample_index runs the shader for each sample', async () => {
  const shape = {
    vertices: PIXEL,
    inputs: '@builtin(sample_index) i: u32',
    fragment: 'return vec4f(f32(i + 1) / 255);',
  };
  expect(await drawn(shape)).toEqual([1, 2, 3, 4]);
});

test('a shader that runs for each sample covers a whole tile many times', async () => {
  const vertices = Array.from({ length: 9 }, () => PIXEL.map(([x, y]) => [70 * x, 70 * y])).flat();
  const shape = { vertices, inputs: '@builtin(sample_index) i: u32', fragment: 'return vec4f(f32(2 * i + 1) / 255);' };
  expect(new Set(await new Sheet(gpu, 70, 70, { samples: 4 }).draw([shape]).reds())).toEqual(new Set([36]));
});

test('sample_mask tells what the triangle covers, though a later one hides part of it', async () => {
  const vertices = [
    [0.5, -9],
    [0.5, 9],
    [-9, 0],
  ];
  const shape = {
    vertices,
    target: {},
    inputs: '@builtin(sample_mask) mask: u32',
    fragment: 'return vec4f(f32(mask) / 255);',
  };
  expect(await drawn(shape, { vertices: box(0, 0, 1, 0.5, 0, 9), target: {} })).toEqual([9, 9, 5, 0]);
});

// The ink is 16 times x, and the triangle covers the two samples that are right of the centre.
test.each([
  ['center', [0, 8, 0, 8]],
  ['centroid', [0, 14, 0, 14]],
  ['sample', [0, 14, 0, 10]],
])('a varying can be taken at the %s', async (sampling, expected) => {
  const vertices = [
    [0.5625, -9],
    [0.5625, 9],
    [9, 0],
  ].map(([x, y]) => [x, y, 0, 16 * x]);
  expect(await drawn({ vertices, interpolate: `@interpolate(perspective, ${sampling})` })).toEqual(expected);
});

test('a linear varying ignores perspective, in a clipped triangle too', async () => {
  const vertices = [
    [0, -1, -1, 0.5, 1],
    [0, 9, -1, 0.5, 1],
    [8, 0.5, 1, 8.5, 4],
  ];
  const draw = (type) => new Sheet(gpu, 8, 1).draw([{ vertices, interpolate: `@interpolate(${type})` }]).art();
  expect([await draw('linear'), await draw('perspective')]).toEqual(['....5678', '....2357']);
});
