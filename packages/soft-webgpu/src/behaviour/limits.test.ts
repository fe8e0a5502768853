// Each limit that the adapter raises above the default is used to the full here.
import { afterAll, beforeAll, expect, test } from 'vitest';
import { create } from '../index.ts';
import { Gpu, withDevice } from './device.fixture.ts';

withDevice(['threads=0']);
const gpu = new Gpu();
const times = (count, make) => Array.from({ length: count }, (_, i) => make(i));
const words = async (bytes) => [...new Uint32Array(await bytes)];
const sumUpTo = (count) => (count * (count + 1)) / 2;

beforeAll(async () => {
  const adapter = await create(['threads=2']).requestAdapter();
  const requiredLimits = Object.fromEntries(
    Object.keys(GPUSupportedLimits.prototype).map((name) => [name, adapter.limits[name]]),
  );
  gpu.device = await adapter.requestDevice({ requiredLimits });
});
afterAll(() => gpu.device.destroy());

function texel(value, usage, layers = 1) {
  const texture = gpu.device.createTexture({
    size: [1, 1, layers],
    format: 'r32uint',
    usage: usage | GPUTextureUsage.COPY_DST,
  });
  gpu.device.queue.writeTexture({ texture, origin: { z: layers - 1 } }, new Uint32Array([value]), {}, [1]);
  return texture;
}

test('a shader reads as many bindings of each kind as it may have', async () => {
  const { limits } = gpu.device;
  const { TEXTURE_BINDING, STORAGE_BINDING } = GPUTextureUsage;
  const kinds = [
    [limits.maxStorageBuffersPerShaderStage - 1, '<storage> $: u32', '$', (n) => gpu.buffer(new Uint32Array([n]))],
    [
      limits.maxSampledTexturesPerShaderStage,
      ' $: texture_2d<u32>',
      'textureLoad($, vec2u(), 0).x',
      (n) => texel(n, TEXTURE_BINDING),
    ],
    [
      limits.maxStorageTexturesPerShaderStage,
      ' $: texture_storage_2d<r32uint, read>',
      'textureLoad($, vec2u()).x',
      (n) => texel(n, STORAGE_BINDING),
    ],
  ];
  const bindings = kinds.flatMap(([count, ...kind]) => Array(count).fill(kind));
  const sum = gpu.buffer(4);
  gpu.compute(
    `@group(0) @binding(0) var<storage, read_write> sum: u32;
    ${bindings.map(([declaration], i) => `@group(0) @binding(${i + 1}) var${declaration.replace('$', `b${i}`)};`).join('\n')}
    @compute @workgroup_size(1) fn main() { ${bindings.map(([, read], i) => `sum += ${read.replace('$', `b${i}`)};`).join('\n')} }`,
    [sum, ...bindings.map(([, , make], i) => make(i + 1))],
  );
  expect(await words(gpu.read(sum))).toEqual([sumUpTo(bindings.length)]);
});

test('a shader reaches the last layer and the last word', async () => {
  const { maxTextureArrayLayers: layers, maxStorageBufferBindingSize: size } = gpu.device.limits;
  // With no threads, nothing touches the pages that the program does not.
  const adapter = await create(['threads=0']).requestAdapter();
  const requiredLimits = { maxBufferSize: size, maxStorageBufferBindingSize: size };
  const alone = new Gpu(await adapter.requestDevice({ requiredLimits }));
  const [large, last] = [alone.buffer(size), alone.buffer(4)];
  alone.compute(
    `@group(0) @binding(0) var<storage, read_write> a: array<u32>;
    @compute @workgroup_size(1) fn main() { a[arrayLength(&a) - 1] = arrayLength(&a); }`,
    [large],
  );
  alone.submit((encoder) => encoder.copyBufferToBuffer(large, size - 4, last, 0, 4));
  expect(await words(alone.read(last))).toEqual([size / 4]);
  alone.device.destroy();

  const result = gpu.buffer(4);
  gpu.compute(
    `@group(0) @binding(0) var<storage, read_write> result: u32;
    @group(0) @binding(1) var t: texture_2d_array<u32>;
    @compute @workgroup_size(1) fn main() { result = textureLoad(t, vec2u(), ${layers - 1}, 0).x; }`,
    [result, texel(7, GPUTextureUsage.TEXTURE_BINDING, layers)],
  );
  expect(await words(gpu.read(result))).toEqual([7]);
});

test.each(['N', '1, N'])('the largest workgroup, of %s, shares all of its memory', async (shape) => {
  const { maxComputeInvocationsPerWorkgroup: count, maxComputeWorkgroupStorageSize: bytes } = gpu.device.limits;
  const result = gpu.buffer(4 * count);
  gpu.compute(
    `const N = ${count}; const STRIDE = ${bytes / 4 / count};
    var<workgroup> cells: array<u32, N * STRIDE>;
    @group(0) @binding(0) var<storage, read_write> result: array<u32>;
    @compute @workgroup_size(${shape}) fn main(@builtin(local_invocation_index) i: u32) {
      cells[(i + 1) * STRIDE - 1] = i;
      workgroupBarrier();
      result[i] = cells[(N - i) * STRIDE - 1];
    }`,
    [result],
  );
  expect(await words(gpu.read(result))).toEqual(times(count, (i) => count - 1 - i));
});

test('a pass draws to eight of the widest attachments', async () => {
  const { device } = gpu;
  const [count, format, side] = [device.limits.maxColorAttachmentBytesPerSample / 16, 'rgba32uint', 70];
  const module = device.createShaderModule({
    code: `struct Out { ${times(count, (i) => `@location(${i}) c${i}: vec4u`)} }
      @vertex fn vs(@builtin(vertex_index) i: u32) -> @builtin(position) vec4f {
        return vec4f(vec2f(vec2u(i & 1, i >> 1)) * 4 - 1, 0, 1);
      }
      @fragment fn fs() -> Out { return Out(${times(count, (i) => `vec4u(${i + 1})`)}); }`,
  });
  const fragment = { module, targets: times(count, () => ({ format })) };
  const usage = GPUTextureUsage.RENDER_ATTACHMENT | GPUTextureUsage.COPY_SRC;
  const targets = times(count, () => device.createTexture({ size: [side, side], format, usage }));
  gpu.submit((encoder) => {
    const pass = encoder.beginRenderPass({
      colorAttachments: targets.map((view) => ({ view, loadOp: 'clear', storeOp: 'store' })),
    });
    pass.setPipeline(device.createRenderPipeline({ layout: 'auto', vertex: { module }, fragment }));
    pass.draw(3);
    pass.end();
  });
  for (const [i, target] of targets.entries()) {
    expect(new Set(await words(gpu.readTexture(target, 16)))).toEqual(new Set([i + 1]));
  }
});
