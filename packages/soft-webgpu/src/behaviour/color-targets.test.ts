import { expect, test } from 'vitest';
import { withDevice } from './device.fixture.ts';
import { box, Sheet } from './drawing.fixture.ts';

const gpu = withDevice();
const PIXEL = box(0, 0, 1, 1);

const SOURCE = [0.8, 0.2, 0.4, 0.6];
const TARGET = [0.2, 0.6, 1, 0.8];
const CONSTANT = [0.1, 0.3, 2, 0.7];
const PLAIN_FACTORS = {
  src: (i) => SOURCE[i],
  'src-alpha': () => SOURCE[3],
  dst: (i) => TARGET[i],
  'dst-alpha': () => TARGET[3],
  constant: (i) => Math.min(CONSTANT[i], 1),
};
const FACTORS = {
  zero: () => 0,
  one: () => 1,
  'src-alpha-saturated': (i) => (i < 3 ? Math.min(SOURCE[3], 1 - TARGET[3]) : 1),
  ...PLAIN_FACTORS,
  ...Object.fromEntries(Object.entries(PLAIN_FACTORS).map(([name, of]) => [`one-minus-${name}`, (i) => 1 - of(i)])),
};
const OPERATIONS = {
  add: (a, b) => a + b,
  subtract: (a, b) => a - b,
  'reverse-subtract': (a, b) => b - a,
  min: Math.min,
  max: Math.max,
};
const NAMES = Object.keys(FACTORS);

test.each([
  ...NAMES.map((name, i) => [Object.keys(OPERATIONS)[i % 3], name, NAMES[(i + 5) % NAMES.length]]),
  ['min', 'one', 'one'],
  ['max', 'one', 'one'],
])('blending by %s with %s and %s', async (operation, srcFactor, dstFactor) => {
  const equation = { operation, srcFactor, dstFactor };
  const shape = {
    vertices: PIXEL,
    fragment: `return vec4f(${SOURCE});`,
    target: { blend: { color: equation, alpha: equation } },
    before: (pass) => pass.setBlendConstant(CONSTANT),
  };
  const bytes = await new Sheet(gpu, 1, 1).draw([shape], { color: { clearValue: TARGET } }).bytes();
  const exact = SOURCE.map((source, i) =>
    OPERATIONS[operation](source * FACTORS[srcFactor](i), TARGET[i] * FACTORS[dstFactor](i)),
  );
  for (const [i, value] of exact.entries()) {
    expect(Math.abs(bytes[i] - 255 * Math.min(Math.max(value, 0), 1))).toBeLessThan(0.501);
  }
});

test('an sRGB target blends in linear light', async () => {
  const half = { srcFactor: 'src-alpha', dstFactor: 'one-minus-src-alpha' };
  const shape = {
    vertices: PIXEL,
    fragment: 'return vec4f(1, 0, 0.2, 0.5);',
    target: { blend: { color: half, alpha: {} } },
  };
  const sheet = new Sheet(gpu, 1, 1, { format: 'bgra8unorm-srgb' }).draw([shape], {
    color: { clearValue: [0, 1, 0, 1] },
  });
  expect([...(await sheet.bytes())]).toEqual([89, 188, 188, 128]);
});

/** Each format is cleared to the first colour, and the second is drawn to red and blue alone. */
test.each([
  ['r8unorm', 'f', [0.2, 0, 0, 0], [1, 0, 0, 0], Uint8Array, [51], [255]],
  ['rg8sint', 'i', [-3, -4, 0, 0], [-128, 1, 0, 0], Int8Array, [-3, -4], [-128, -4]],
  ['r16uint', 'u', [60000, 0, 0, 0], [7, 0, 0, 0], Uint16Array, [60000], [7]],
  ['bgra8unorm', 'f', [0.2, 0.4, 0.6, 0.8], [1, 1, 0, 1], Uint8Array, [153, 102, 51, 204], [0, 102, 255, 204]],
  ['rgb10a2uint', 'u', [1, 2, 3, 1], [5, 6, 7, 2], Uint32Array, [0x40300801], [0x40700805]],
  // 0.1 is 1.6 × 2⁻⁴, with a mantissa of 38.4 in 64. 3 × 2⁻¹⁹ is subnormal, and 1e9 is past the largest value.
  ['rg11b10ufloat', 'f', [-1, 3, 1e9, 0], [0.1, 7, 3 * 2 ** -19, 0], Uint32Array, [0xf7e10000], [0x00e102e6]],
  ['rg16float', 'f', [1, -2, 0, 0], [0.1, 0, 0, 0], Uint16Array, [0x3c00, 0xc000], [0x2e66, 0xc000]],
  ['rgba16sint', 'i', [-1, 2, -3, 4], [5, 6, -7, 8], Int16Array, [-1, 2, -3, 4], [5, 2, -7, 4]],
  [
    'rgba32uint',
    'u',
    [2 ** 32 - 1, 2, 3, 4],
    [5, 6, 2 ** 31, 8],
    Uint32Array,
    [2 ** 32 - 1, 2, 3, 4],
    [5, 2, 2 ** 31, 4],
  ],
])(
  '%s is cleared, loaded and drawn to under a write mask',
  async (format, type, clearValue, color, Values, cleared, drawn) => {
    const sheet = new Sheet(gpu, 7, 3, { format }).draw([], { color: { clearValue } });
    const shape = {
      vertices: box(1, 1, 6, 2),
      result: `@location(0) vec4${type}`,
      fragment: `return vec4${type}(${color});`,
      target: { writeMask: 5 },
    };
    const { buffer } = await sheet
      .draw([shape], { color: { loadOp: 'load' } })
      .bytes(Values.BYTES_PER_ELEMENT * cleared.length);
    expect([...new Values(buffer)]).toEqual(
      Array.from({ length: 21 }, (_, i) => (i > 7 && i < 13 ? drawn : cleared)).flat(),
    );
  },
);

test('a draw that leaves some channels alone hides nothing of the one before', async () => {
  const paint = (color, writeMask) => ({
    vertices: PIXEL,
    fragment: `return vec4f(${color}) / 255;`,
    target: { writeMask },
  });
  const sheet = new Sheet(gpu, 1, 1).draw([paint(1, 15), paint(2, 2), paint(3, 0)]);
  expect([...(await sheet.bytes())]).toEqual([1, 2, 1, 1]);
});

test('one draw reaches a level, a layer and a slice, with gaps among its locations', async () => {
  const { device } = gpu;
  const usage = GPUTextureUsage.RENDER_ATTACHMENT | GPUTextureUsage.COPY_SRC;
  const mipped = device.createTexture({ size: [4, 2], mipLevelCount: 2, format: 'rg32float', usage });
  const layered = device.createTexture({ size: [2, 1, 3], format: 'r8uint', usage });
  const volume = device.createTexture({ size: [2, 1, 3], dimension: '3d', format: 'r32sint', usage });
  const module = device.createShaderModule({
    code: `@vertex fn vertex() -> @builtin(position) vec4f { return vec4f(0.5, 0, 0, 1); }
      struct Out { @location(0) a: vec2f, @location(2) b: u32, @location(7) c: i32 }
      @fragment fn fragment() -> Out { return Out(vec2f(1.5, 2.5), 3, -4); }`,
  });
  const atLocations = ([a, b, c]) => [a, null, b, null, null, null, null, c];
  const targets = atLocations([mipped, layered, volume].map(({ format }) => ({ format })));
  const pipeline = device.createRenderPipeline({
    layout: 'auto',
    vertex: { module },
    fragment: { module, targets },
    primitive: { topology: 'point-list' },
  });
  const places = [
    { view: mipped.createView({ baseMipLevel: 1 }) },
    { view: layered.createView({ dimension: '2d', baseArrayLayer: 1 }) },
    { view: volume.createView(), depthSlice: 2 },
  ];
  gpu.submit((encoder) => {
    const attachments = places.map((place) => ({
      ...place,
      loadOp: 'clear',
      clearValue: [9, 9, 9, 9],
      storeOp: 'store',
    }));
    const pass = encoder.beginRenderPass({ colorAttachments: atLocations(attachments) });
    pass.setPipeline(pipeline);
    pass.draw(1);
    pass.end();
  });
  expect([...new Float32Array(await gpu.readTexture(mipped, 8, { mipLevel: 1 }))]).toEqual([9, 9, 1.5, 2.5]);
  expect([...new Uint8Array(await gpu.readTexture(layered, 1))]).toEqual([0, 0, 9, 3, 0, 0]);
  expect([...new Int32Array(await gpu.readTexture(volume))]).toEqual([0, 0, 0, 0, 9, -4]);
});
