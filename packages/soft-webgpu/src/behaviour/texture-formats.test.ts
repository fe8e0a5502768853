import { expect, test } from 'vitest';
import { withDevice } from './device.fixture.ts';
import { distance, evaluate, LINEAR, textureOf } from './textures.fixture.ts';

const gpu = withDevice();

const bytes = (...values) => Uint8Array.from(values);
const shorts = (...values) => Uint16Array.from(values);
const words = (...values) => Uint32Array.from(values);
const floats = (...values) => Float32Array.from(values);
/** The light of the sRGB bytes 128 and 10. */
const [MID, DARK] = [0.2158605, 0.0030353];

/** One texel, and what a shader sees. */
const TEXELS = {
  r8unorm: [bytes(51), [0.2, 0, 0, 1]],
  r8snorm: [bytes(-128), [-1, 0, 0, 1]],
  rg8unorm: [bytes(51, 255), [0.2, 1, 0, 1]],
  rg8snorm: [bytes(127, -1), [1, -1 / 127, 0, 1]],
  rgba8unorm: [bytes(0, 51, 102, 255), [0, 0.2, 0.4, 1]],
  bgra8unorm: [bytes(0, 51, 102, 153), [0.4, 0.2, 0, 0.6]],
  'rgba8unorm-srgb': [bytes(128, 10, 255, 51), [MID, DARK, 1, 0.2]],
  'bgra8unorm-srgb': [bytes(128, 10, 255, 51), [1, DARK, MID, 0.2]],
  rgb10a2unorm: [words(1023 | (341 << 10) | (2 << 30)), [1, 1 / 3, 0, 2 / 3]],
  rg11b10ufloat: [words(0x3c0 | (0x420 << 11) | (0x1c0 << 22)), [1, 3, 0.5, 1]],
  rgb9e5ufloat: [words(256 | (3 << 9) | (511 << 18) | (22 << 27)), [64, 0.75, 127.75, 1]],
  r16float: [shorts(0xc100), [-2.5, 0, 0, 1]],
  rg16float: [shorts(0x3c00, 0x3400), [1, 0.25, 0, 1]],
  rgba16float: [shorts(0x3c00, 0x8200, 0x4900, 0x3800), [1, -(2 ** -15), 10, 0.5]],
  r32float: [floats(3), [3, 0, 0, 1]],
  rg32float: [floats(3, -4), [3, -4, 0, 1]],
  rgba32float: [floats(3, -4, 5, 6), [3, -4, 5, 6]],
};

test.each(Object.entries(TEXELS))(
  '%s is decoded, and filtered towards a blank texel',
  async (format, [texel, value]) => {
    const texture = textureOf(gpu, { format, size: [2, 2] });
    gpu.device.queue.writeTexture({ texture, origin: [1, 1] }, texel, {}, [1, 1]);
    const [blank, loaded, filtered] = await evaluate(gpu, {
      type: 'texture_2d<f32>',
      view: texture.createView(),
      sampler: LINEAR,
      call: 'select(textureLoad(t, vec2i(p.xx), 0), textureSampleLevel(t, s, vec2f(0.625, 0.5), 0), p.y > 0)',
      inputs: [[0], [1], [0, 1]],
    });
    expect(blank).toEqual([0, 0, 0, /rgba|bgra|a2/.test(format) ? 0 : 1]);
    expect(distance([loaded], [value])).toBeLessThan(2e-5);
    expect(distance([filtered], [value.map((each, i) => 0.375 * each + 0.625 * blank[i])])).toBeLessThan(2e-5);
  },
);

test.each([
  ['r8sint', 'i32', bytes(-5), [-5, 0, 0, 1]],
  ['rg16uint', 'u32', shorts(65535, 7), [65535, 7, 0, 1]],
  ['rgba16sint', 'i32', shorts(-32768, 1, -2, 3), [-32768, 1, -2, 3]],
  ['rgb10a2uint', 'u32', words(5 | (1023 << 20) | (3 << 30)), [5, 0, 1023, 3]],
  ['rg32sint', 'i32', words(-9, 9), [-9, 9, 0, 1]],
  ['stencil8', 'u32', bytes(200), [200, 0, 0, 1]],
])('%s gives whole numbers', async (format, scalar, texel, value) => {
  const view = textureOf(gpu, { format, size: [1, 1] }, texel).createView();
  const call = 'textureLoad(t, vec2i(), 0)';
  expect(await evaluate(gpu, { type: `texture_2d<${scalar}>`, view, call })).toEqual([value]);
});

test.each([
  ['rgba8unorm', 'vec4f(-1, 0.2, 0.501, 2)', bytes(0, 51, 128, 255)],
  ['rgba8snorm', 'vec4f(-2, -0.25, 0, 1)', bytes(-127, -32, 0, 127)],
  ['rgba8sint', 'vec4i(-300, -1, 5, 300)', bytes(-128, -1, 5, 127)],
  ['rgba16uint', 'vec4u(1, 2, 70000, 4)', shorts(1, 2, 65535, 4)],
  ['rgba16float', 'vec4f(1, -2.5, 1e-7, 1.0009)', shorts(0x3c00, 0xc100, 2, 0x3c01)],
  ['rg32float', 'vec4f(1.5, -7, 8, 9)', floats(1.5, -7)],
  ['r32sint', 'vec4i(-6)', words(-6)],
])('textureStore encodes %s, and ignores texels that do not exist', async (format, value, texel) => {
  const texture = textureOf(gpu, { format, size: [2, 1, 2], usage: GPUTextureUsage.STORAGE_BINDING });
  gpu.compute(
    `@group(0) @binding(0) var t: texture_storage_2d_array<${format}, write>;
    @compute @workgroup_size(5) fn main(@builtin(local_invocation_index) i: u32) {
      let at = array(vec3i(0, 0, 1), vec3i(2, 0, 0), vec3i(-1, 0, 1), vec3i(1, 1, 0), vec3i(1, 0, 2))[i];
      textureStore(t, at.xy, at.z, ${value});
    }`,
    [texture.createView()],
  );
  const expected = new Uint8Array(4 * texel.byteLength);
  expected.set(new Uint8Array(texel.buffer), 2 * texel.byteLength);
  expect(new Uint8Array(await gpu.readTexture(texture, texel.byteLength))).toEqual(expected);
});

test('a load from a storage texture sees the store before it, and a sampler then sees both', async () => {
  const descriptor = { format: 'r32float', size: [2, 1], usage: GPUTextureUsage.STORAGE_BINDING };
  const view = textureOf(gpu, descriptor, floats(1, 0)).createView();
  const sampler = { ...LINEAR, addressModeU: 'repeat' };
  const atSeam = { type: 'texture_2d<f32>', view, sampler, call: 'textureSampleLevel(t, s, vec2f(), 0)' };
  expect(await evaluate(gpu, atSeam)).toEqual([[0.5, 0, 0, 1]]);
  gpu.compute(
    `@group(0) @binding(0) var t: texture_storage_2d<r32float, read_write>;
    @compute @workgroup_size(1) fn main() {
      textureStore(t, vec2i(), textureLoad(t, vec2i()) + 2);
      textureStore(t, vec2i(1, 0), textureLoad(t, vec2i()) * 5);
    }`,
    [view],
  );
  expect(await evaluate(gpu, atSeam)).toEqual([[9, 0, 0, 1]]);
});

test('a load gives the float that is nearest to each byte over 255', async () => {
  const all = Array.from({ length: 256 }, (_, byte) => byte);
  const view = textureOf(gpu, { format: 'r8unorm', size: [256, 1] }, bytes(...all)).createView();
  const inputs = all.map((byte) => [byte]);
  const texels = await evaluate(gpu, { type: 'texture_2d<f32>', view, inputs, call: 'textureLoad(t, vec2i(p.xy), 0)' });
  expect(texels.map(([red]) => red)).toEqual(all.map((byte) => Math.fround(byte / 255)));
});

test.each([2, 2048])('both views of a texture %d wide follow each write', async (side) => {
  const texture = textureOf(gpu, { format: 'rgba8unorm', viewFormats: ['rgba8unorm-srgb'], size: [side, side] });
  const load = (format) =>
    evaluate(gpu, {
      type: 'texture_2d<f32>',
      view: texture.createView({ format }),
      call: 'textureLoad(t, vec2i(), 0)',
    });
  expect(await load('rgba8unorm-srgb')).toEqual([[0, 0, 0, 0]]);
  gpu.device.queue.writeTexture({ texture }, bytes(128, 10, 0, 51), {}, [1, 1]);
  expect(distance(await load('rgba8unorm-srgb'), [[MID, DARK, 0, 0.2]])).toBeLessThan(2e-5);
  expect(distance(await load('rgba8unorm'), [[128 / 255, 10 / 255, 0, 0.2]])).toBeLessThan(1e-6);
});

test.each([
  ['bc1-rgba-unorm', 16 / 255 + (2 / 3) * (239 / 255)],
  ['bc1-rgba-unorm-srgb', 0.4286905],
])('%s starts as opaque black, and has levels smaller than a block', async (format, twoThirds) => {
  const texture = textureOf(gpu, { format, size: [8, 4], mipLevelCount: 4 });
  // Red from 255 to 16, with the codes 0, 1, 2 and 3 along the first row.
  gpu.device.queue.writeTexture({ texture, mipLevel: 1 }, words(0x1000f800, 0b11100100), {}, [4, 4]);
  const inputs = [
    [7, 3, 0],
    [0, 0, 1],
    [2, 0, 1],
    [0, 0, 2],
    [0, 0, 3],
  ];
  const call = 'textureLoad(t, vec2i(p.xy), i32(p.z))';
  const texels = await evaluate(gpu, { type: 'texture_2d<f32>', view: texture.createView(), call, inputs });
  expect(
    distance(
      texels,
      [0, 1, twoThirds, 0, 0].map((red) => [red, 0, 0, 1]),
    ),
  ).toBeLessThan(0.002);
});
