import { describe, expect, test } from 'vitest';
import { withDevice } from './device.fixture.ts';
import { distance, evaluate, LINEAR, levelSize, randomBytes, textureOf } from './textures.fixture.ts';

const gpu = withDevice();

const mod = (a, b) => ((a % b) + b) % b;
const WRAPS = {
  'clamp-to-edge': (i, size) => Math.min(Math.max(i, 0), size - 1),
  repeat: mod,
  'mirror-repeat': (i, size) => Math.min(mod(i, 2 * size), 2 * size - 1 - mod(i, 2 * size)),
};

/** Filters along each axis in turn, straight from the definition. `texelAt` takes whole coordinates. */
function filter(texelAt, size, mode, place, whole = []) {
  const axis = whole.length;
  if (axis === place.length) return texelAt(whole);
  const first = Math.floor(place[axis] - 0.5);
  const [a, b] = [first, first + 1].map((i) =>
    filter(texelAt, size, mode, place, [...whole, WRAPS[mode](i, size[axis])]),
  );
  return a.map((value, i) => value + (b[i] - value) * (place[axis] - 0.5 - first));
}

/** An rgba8unorm texture of random bytes, and a function that reads them. */
function noise(size, dimension = '2d', levelCount = 1) {
  const shape = { width: size[0], height: size[1], depthOrArrayLayers: size[2], dimension };
  const sizes = Array.from({ length: levelCount }, (_, level) => levelSize(shape, level));
  const levels = sizes.map(([x, y, z], level) => randomBytes(4 * x * y * z, `${level}`));
  const texelAt = (level, [x, y = 0, z = 0]) => {
    const at = 4 * ((z * sizes[level][1] + y) * sizes[level][0] + x);
    return [...levels[level].subarray(at, at + 4)].map((byte) => byte / 255);
  };
  return { texture: textureOf(gpu, { format: 'rgba8unorm', size, dimension }, ...levels), sizes, texelAt };
}

/** From -1.5 to 2.5 along each axis. */
const PLACES = Array.from({ length: 40 }, (_, i) => [...randomBytes(3, `place ${i}`)].map((byte) => byte / 64 - 1.49));
const samplerOf = (mode) => ({ ...LINEAR, addressModeU: mode, addressModeV: mode, addressModeW: mode });
const FLOATS = (dimension) => `texture_${dimension}<f32>`;

describe.each(Object.keys(WRAPS))('with %s', (mode) => {
  const sampler = samplerOf(mode);

  test('a volume is filtered between slices and levels, with an offset', async () => {
    const { texture, sizes, texelAt } = noise([6, 5, 7], '3d', 2);
    const call = 'textureSampleLevel(t, s, p.xyz, 0.25, vec3i(1, -2, 3))';
    const actual = await evaluate(gpu, {
      type: FLOATS('3d'),
      view: texture.createView(),
      sampler,
      call,
      inputs: PLACES,
    });
    const expected = PLACES.map((place) => {
      const [fine, coarse] = sizes.map((size, level) =>
        filter(
          (at) => texelAt(level, at),
          size,
          mode,
          place.map((x, axis) => x * size[axis] + [1, -2, 3][axis]),
        ),
      );
      return fine.map((value, i) => 0.75 * value + 0.25 * coarse[i]);
    });
    expect(distance(actual, expected)).toBeLessThan(2e-4);
  });

  test.each([5, 6])('a view of some of %d square layers clamps the layer to its own', async (layers) => {
    const { texture, sizes, texelAt } = noise([6, 6, layers], '2d', 2);
    const view = texture.createView({ baseMipLevel: 1, baseArrayLayer: 1, arrayLayerCount: 2 });
    const call = 'textureSampleLevel(t, s, p.xy, i32(floor(p.z)), 0)';
    const actual = await evaluate(gpu, { type: FLOATS('2d_array'), view, sampler, call, inputs: PLACES });
    const expected = PLACES.map(([u, v, z]) =>
      filter(([x, y]) => texelAt(1, [x, y, z < 1 ? 1 : 2]), sizes[1], mode, [3 * u, 3 * v]),
    );
    expect(distance(actual, expected)).toBeLessThan(2e-4);
  });

  test('a nearest sample on the edge between two texels takes the later one, before wrapping', async () => {
    const { texture, texelAt } = noise([4, 1, 1]);
    const edges = [-5, -4, -3, -2, -1, 0, 1, 2, 3, 4, 5, 6, 7, 8];
    const lookup = { type: FLOATS('2d'), view: texture.createView(), sampler: { addressModeU: mode } };
    const inputs = edges.map((edge) => [edge / 4]);
    const actual = await evaluate(gpu, { ...lookup, inputs, call: 'textureSampleLevel(t, s, p.xy, 0)' });
    expect(
      distance(
        actual,
        edges.map((edge) => texelAt(0, [WRAPS[mode](edge, 4)])),
      ),
    ).toBeLessThan(1e-6);
  });

  test('a gather gives one channel of four texels in their order', async () => {
    const { texture, texelAt } = noise([5, 3, 1]);
    const call = 'textureGather(2, t, s, p.xy, vec2i(-1, 2))';
    const actual = await evaluate(gpu, {
      type: FLOATS('2d'),
      view: texture.createView(),
      sampler,
      call,
      inputs: PLACES,
    });
    const expected = PLACES.map(([u, v]) =>
      [0, 1, 1, 0].map((right, i) => {
        const [x, y] = [Math.floor(5 * u - 1.5) + right, Math.floor(3 * v + 1.5) + (i < 2 ? 1 : 0)];
        return texelAt(0, [WRAPS[mode](x, 5), WRAPS[mode](y, 3)])[2];
      }),
    );
    expect(distance(actual, expected)).toBeLessThan(1e-6);
  });

  test.each([
    ['2d_array', 'textureSampleLevel(t, s, p.xy, bitcast<u32>(p.z), p.w) + textureGather(0, t, s, p.xy, i32(p.z))'],
    ['2d_array', 'textureLoad(t, bitcast<vec2i>(p.xy), bitcast<i32>(p.z), bitcast<i32>(p.w)) * 2'],
    ['3d', 'textureSampleGrad(t, s, p.xyz, p.www, p.zyx) * 2'],
    ['cube_array', 'textureSampleLevel(t, s, p.xyz, bitcast<i32>(p.x), p.w) + textureGather(0, t, s, p.xyz, 0)'],
  ])('no number takes a read of a %s view outside its texels: %s', async (dimension, call) => {
    const levels = [4 * 4 * 12, dimension === '3d' ? 2 * 2 * 6 : 2 * 2 * 12].map((count) =>
      new Float32Array(count).fill(1),
    );
    const texture = textureOf(
      gpu,
      { format: 'r32float', size: [4, 4, 12], dimension: dimension === '3d' ? '3d' : '2d' },
      ...levels,
    );
    const wild = [0, Number.NaN, Infinity, -Infinity, 3e38, -1e9, 2 ** 23 + 1, -1e-30];
    const inputs = Array.from({ length: 400 }, (_, i) => [...randomBytes(4, `${i}`)].map((byte) => wild[byte % 8]));
    const view = texture.createView({ dimension: dimension.replace('_', '-') });
    const values = await evaluate(gpu, { type: FLOATS(dimension), view, sampler, call, inputs });
    // Memory round the texels is 0. A weight that is not a number gives a result that is none.
    expect(values.filter(([red]) => red !== 2 && !Number.isNaN(red))).toEqual([]);
  });
});

describe('cubes', () => {
  /** The direction of a place on each face, with `s` to the right and `t` down, from -1 to 1. */
  const FACES = [
    (s, t) => [1, -t, -s],
    (s, t) => [-1, -t, s],
    (s, t) => [s, 1, t],
    (s, t) => [s, -1, -t],
    (s, t) => [s, -t, 1],
    (s, t) => [-s, -t, -1],
  ];
  /** Each texel of a cube 2 wide holds the direction of its centre. */
  const DIRECTIONS = FACES.flatMap((face) => [0, 1, 2, 3].flatMap((i) => [...face((i & 1) - 0.5, (i >> 1) - 0.5), 1]));
  const SIGNS = [-1, 0, 1];
  /** The middles of the faces and of the edges, and the corners. */
  const POINTS = SIGNS.flatMap((x) => SIGNS.flatMap((y) => SIGNS.map((z) => [x, y, z]))).filter((p) => p.some(Boolean));

  test.each([
    ['six layers', 0, 6],
    ['layers that start at 1', 1, 8],
  ])('of %s are filtered across edges and corners, after a later write too', async (_, first, layers) => {
    const texture = textureOf(gpu, { format: 'rgba32float', size: [2, 2, layers] });
    const view = texture.createView({ dimension: 'cube', baseArrayLayer: first, arrayLayerCount: 6 });
    const lookup = { type: FLOATS('cube'), view, sampler: LINEAR, call: 'textureSampleLevel(t, s, p.xyz, 0)' };
    expect(await evaluate(gpu, { ...lookup, inputs: [[1]] })).toEqual([[0, 0, 0, 0]]);
    const layout = { bytesPerRow: 32, rowsPerImage: 2 };
    gpu.device.queue.writeTexture({ texture, origin: [0, 0, first] }, Float32Array.from(DIRECTIONS), layout, [2, 2, 6]);
    // Where n faces meet, each axis is 1 in one of the n texels, and a half in the others.
    const expected = POINTS.map((point) => {
      const faces = point.filter(Boolean).length;
      return [...point.map((x) => (x * (1 + (faces - 1) / 2)) / faces), 1];
    });
    expect(distance(await evaluate(gpu, { ...lookup, inputs: POINTS }), expected)).toBeLessThan(1e-6);
  });
});

describe('the level of detail', () => {
  /** Each level holds its number. */
  function numberedLevels(layers = 1) {
    const levels = [0, 1, 2, 3, 4].map((level) => new Float32Array(layers * (16 >> level) ** 2).fill(level));
    return textureOf(gpu, { format: 'r32float', size: [16, 16, layers] }, ...levels);
  }
  const redOf = async (evaluation) => (await evaluate(gpu, evaluation)).map(([red]) => red);

  test("stays within the sampler's clamps and the view's levels", async () => {
    const view = numberedLevels().createView({ baseMipLevel: 1, mipLevelCount: 3 });
    const lookup = {
      type: FLOATS('2d'),
      view,
      call: 'textureSampleLevel(t, s, vec2f(), p.x)',
      inputs: [[-1], [1.25], [9]],
    };
    expect(await redOf({ ...lookup, sampler: LINEAR })).toEqual([1, 2.25, 3]);
    expect(await redOf({ ...lookup, sampler: { ...LINEAR, lodMinClamp: 0.5, lodMaxClamp: 1.5 } })).toEqual([
      1.5, 2.25, 2.5,
    ]);
  });

  /** What a fragment shader gives in a quad. `p` goes from (0, 0) to (1, 1). */
  async function inQuad(type, view, call) {
    const { device } = gpu;
    const module = device.createShaderModule({
      code: `@group(0) @binding(0) var t: ${type};
      @group(0) @binding(1) var s: sampler;
      @vertex fn corner(@builtin(vertex_index) i: u32) -> @builtin(position) vec4f {
        return vec4f(vec2f(vec2u(i & 1, i >> 1)) * 4 - 1, 0, 1);
      }
      @fragment fn shade(@builtin(position) position: vec4f) -> @location(0) vec4f {
        let p = floor(position.xy);
        return ${call};
      }`,
    });
    const fragment = { module, targets: [{ format: 'r32float' }] };
    const pipeline = device.createRenderPipeline({ layout: 'auto', vertex: { module }, fragment });
    const target = textureOf(gpu, { format: 'r32float', size: [2, 2], usage: GPUTextureUsage.RENDER_ATTACHMENT });
    gpu.submit((encoder) => {
      const colorAttachments = [{ view: target.createView(), loadOp: 'clear', storeOp: 'store' }];
      const pass = encoder.beginRenderPass({ colorAttachments });
      pass.setPipeline(pipeline);
      pass.setBindGroup(0, gpu.bindGroup(pipeline, [view, device.createSampler(LINEAR)]));
      pass.draw(3);
      pass.end();
    });
    return [...new Float32Array(await gpu.readTexture(target))];
  }

  test("comes from the quad, with each pixel's own bias", async () => {
    const call = 'textureSampleBias(t, s, p / 4, p.x - 1.5 * p.y)';
    expect(await inQuad(FLOATS('2d'), numberedLevels().createView(), call)).toEqual([2, 3, 0.5, 1.5]);
  });

  test('does not jump where a quad lies over the edge of a cube', async () => {
    const view = numberedLevels(6).createView({ dimension: 'cube' });
    const call = 'textureSample(t, s, vec3f(0.875 + p.x / 4, p.y / 8, 1))';
    expect(await inQuad(FLOATS('cube'), view, call)).toEqual([1, 1, 1, 1]);
  });

  test('of a cube follows the step on the face, and not along the direction', async () => {
    const view = numberedLevels(6).createView({ dimension: 'cube' });
    const call = 'textureSampleGrad(t, s, vec3f(1, -2, 0), p.xyz, vec3f())';
    const inputs = [
      [0, 0, 1],
      [2, 0, 0],
      [5, -10, 0],
    ];
    expect(await redOf({ type: FLOATS('cube'), view, sampler: LINEAR, call, inputs })).toEqual([2, 3, 0]);
  });

  test.each([
    [1, 3],
    [2, 2],
    [16, 0],
  ])('with an anisotropy of %d, a footprint of 8 by 1 takes level %d', async (maxAnisotropy, level) => {
    const call = 'textureSampleGrad(t, s, vec2f(), vec2f(0, 1.0 / 16), vec2f(0.5, 0))';
    const sampler = { ...LINEAR, maxAnisotropy };
    expect(await redOf({ type: FLOATS('2d'), view: numberedLevels().createView(), sampler, call })).toEqual([level]);
  });

  test('anisotropy finds the axes of a footprint that lies askew on the screen', async () => {
    // Steps of (4, 1) and (4, -1) texels span an ellipse whose axes are 4√2 and √2, and log2 √2 is 0.5.
    const call = 'textureSampleGrad(t, s, vec2f(), vec2f(4, 1) / 16, vec2f(4, -1) / 16)';
    const sampler = { ...LINEAR, maxAnisotropy: 16 };
    const [level] = await redOf({ type: FLOATS('2d'), view: numberedLevels().createView(), sampler, call });
    expect(level).toBeCloseTo(0.5, 1);
  });
});

test('an anisotropic sample is the mean of the texels along the footprint', async () => {
  const view = textureOf(gpu, { format: 'r32float', size: [6, 1] }, Float32Array.of(1, 2, 4, 8, 16, 32)).createView();
  const call = 'textureSampleGrad(t, s, vec2f(0.5), vec2f(p.x, 0), vec2f(0, 1))';
  const sampler = { ...LINEAR, maxAnisotropy: 8 };
  const actual = await evaluate(gpu, {
    type: FLOATS('2d'),
    view,
    sampler,
    call,
    inputs: [[0.16], [0.3333], [0.4999], [0.6666]],
  });
  expect(
    distance(
      actual,
      [6, 6, 6.5, 7.05].map((red) => [red, 0, 0, 1]),
    ),
  ).toBeLessThan(0.01);
});

test('depths are compared first and filtered after', async () => {
  const texture = textureOf(gpu, { format: 'depth16unorm', size: [2, 2] }, Uint16Array.of(0, 20000, 40000, 65535));
  const lookup = { type: 'texture_depth_2d', view: texture.createView(), sampler: { ...LINEAR, compare: 'less' } };
  const inputs = [[0.1], [0.5], [0.9]];
  const filtered = await evaluate(gpu, {
    ...lookup,
    inputs,
    call: 'textureSampleCompareLevel(t, s, vec2f(0.375, 0.5), p.x)',
  });
  expect(filtered.map(([share]) => share)).toEqual([0.625, 0.5, 0.125]);
  expect(await evaluate(gpu, { ...lookup, call: 'textureGatherCompare(t, s, vec2f(0.5), 0.1)' })).toEqual([
    [1, 1, 1, 0],
  ]);
});

test('the queries describe the view', async () => {
  const layered = textureOf(gpu, { format: 'r8unorm', size: [20, 20, 14], mipLevelCount: 4 });
  const view = layered.createView({ dimension: 'cube-array', baseMipLevel: 1, baseArrayLayer: 2 });
  const call = 'vec4u(textureDimensions(t, 2), textureNumLayers(t), textureNumLevels(t))';
  expect(await evaluate(gpu, { type: FLOATS('cube_array'), view, call })).toEqual([[2, 2, 2, 3]]);

  const volume = textureOf(gpu, { format: 'r8unorm', size: [3, 9, 20], dimension: '3d', mipLevelCount: 3 });
  const size = { type: FLOATS('3d'), view: volume.createView(), call: 'vec4u(textureDimensions(t, 2), 0)' };
  expect(await evaluate(gpu, size)).toEqual([[1, 2, 5, 0]]);
});

test('an external texture clamps to its edge whatever the sampler says', async () => {
  const texture = textureOf(gpu, { format: 'rgba8unorm', size: [2, 1] }, Uint8Array.of(255, 0, 0, 255, 0, 0, 255, 255));
  const call = 'textureSampleBaseClampToEdge(t, s, p.xy) + textureLoad(t, vec2i(1, 0)) * 2';
  const lookup = { type: 'texture_external', view: texture.createView(), sampler: samplerOf('repeat'), call };
  expect(await evaluate(gpu, { ...lookup, inputs: [[0], [0.5], [1.1]] })).toEqual([
    [1, 0, 2, 3],
    [0.5, 0, 2.5, 3],
    [0, 0, 3, 3],
  ]);
});

test('views of one shape and different formats each give their own texels', async () => {
  const shape = { size: [2, 2] };
  const bytes = textureOf(gpu, { ...shape, format: 'r8unorm' }, Uint8Array.of(0, 255, 0, 255), Uint8Array.of(0));
  const floats = textureOf(gpu, { ...shape, format: 'r32float' }, Float32Array.of(1, 2, 3, 4), Float32Array.of(9));
  const buffer = gpu.buffer(8);
  gpu.compute(
    `@group(0) @binding(0) var<storage, read_write> result: vec2f;
    @group(0) @binding(1) var a: texture_2d<f32>;
    @group(0) @binding(2) var b: texture_2d<f32>;
    @group(0) @binding(3) var s: sampler;
    fn red(t: texture_2d<f32>) -> f32 { return textureSampleLevel(t, s, vec2f(0.5), 0.5).r; }
    @compute @workgroup_size(1) fn main() { result = vec2f(red(a), red(b)); }`,
    [{ buffer }, bytes.createView(), floats.createView(), gpu.device.createSampler(LINEAR)],
  );
  expect([...new Float32Array(await gpu.read(buffer))]).toEqual([0.25, 5.75]);
});
