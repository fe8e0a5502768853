import { runInNewContext } from 'node:vm';
import { describe, expect, test } from 'vitest';
import { withDevice } from '../behaviour/device.fixture.ts';
import { globals } from '../index.ts';

const gpu = withDevice();
const texture = (more) => gpu.device.createTexture({ size: [4, 2], format: 'r8unorm', usage: 4, ...more });

describe('an interface', () => {
  test('has its own name, and no constructor that a program may call', () => {
    const constructible = /^GPU(Validation|OutOfMemory|Internal|Pipeline)Error$|Event$/;
    for (const [name, type] of Object.entries(globals).filter(([, each]) => typeof each === 'function')) {
      expect([type.name, type.prototype[Symbol.toStringTag]]).toEqual([name, name]);
      if (!constructible.test(name)) expect(() => new type()).toThrow(new TypeError('Illegal constructor'));
    }
  });

  test('keeps its members, and those of its mixins, enumerable on its own prototype', () => {
    const pass = gpu.device.createCommandEncoder().beginComputePass({ label: 'a\ud800' });
    expect(pass).toBeInstanceOf(GPUComputePassEncoder);
    expect(Reflect.ownKeys(pass)).toEqual([]);
    expect(Object.keys(GPUComputePassEncoder.prototype)).toEqual(
      expect.arrayContaining(['label', 'pushDebugGroup', 'setBindGroup', 'dispatchWorkgroups']),
    );
    expect(pass.label).toBe('a\ufffd');
    pass.label = 7;
    expect(pass.label).toBe('7');
  });

  test('reflects its descriptor even when it is invalid', async () => {
    let invalid: GPUTexture;
    expect(await gpu.errorOf(() => (invalid = texture({ sampleCount: 3 })))).toContain('sampleCount');
    expect(invalid).toMatchObject({ width: 4, height: 2, depthOrArrayLayers: 1, sampleCount: 3, dimension: '2d' });
    expect(await gpu.errorOf(() => invalid.createView())).toContain('the texture is invalid');
  });

  test('of features is a read-only set', () => {
    const { features } = gpu.device;
    const seen = [];
    features.forEach((value, key, set) => void seen.push(value === key && set === features && value));
    expect(seen).toEqual([...features]);
    expect([features.size, features.has('float32-filterable'), features.add]).toEqual([6, true, undefined]);
  });
});

describe('a conversion', () => {
  test('takes any iterable, numbers in strings, and fractions', () => {
    expect(texture({ size: new Set(['8', 3.9]) })).toMatchObject({ width: 8, height: 3 });
  });

  test('takes a buffer of another realm, as a test runner may give', async () => {
    const buffer = gpu.buffer(4);
    gpu.device.queue.writeBuffer(buffer, 0, runInNewContext('new Uint8Array([1, 2, 3, 4]).buffer'));
    expect([...new Uint8Array(await gpu.read(buffer))]).toEqual([1, 2, 3, 4]);
  });

  test.each([
    [() => gpu.device.createBuffer({ usage: 8 }), 'GPUBufferDescriptor.size is required'],
    [() => gpu.device.createBuffer({ size: -1, usage: 8 }), 'must be an integer from 0'],
    [() => gpu.device.createBuffer({ size: Number.NaN, usage: 8 }), 'not NaN'],
    [() => gpu.device.createBuffer(4), 'must be a GPUBufferDescriptor'],
    [() => gpu.device.createSampler({ magFilter: 'cubic' }), "one of 'nearest', 'linear', not 'cubic'"],
    [() => gpu.device.createSampler({ lodMaxClamp: 1e39 }), 'a finite 32-bit number'],
    [() => texture({ size: [1, 1, 1, 1] }), 'a list of 1 to 3 numbers'],
    [() => texture({ size: [1, undefined] }), 'GPUExtent3D.height'],
    [() => texture({ format: 'rgb8unorm' }), 'a GPUTextureFormat'],
    [() => texture({ format: 'astc-4x4-unorm' }), "needs the feature 'texture-compression-astc'"],
    [() => gpu.device.createQuerySet({ type: 'timestamp', count: 1 }), "needs the feature 'timestamp-query'"],
    [() => gpu.device.queue.submit([gpu.device.createCommandEncoder()]), 'not [object GPUCommandEncoder]'],
    [() => gpu.device.queue.writeBuffer(gpu.buffer(4), 0, [1]), 'an ArrayBuffer, a typed array or a DataView'],
  ])('throws a TypeError that says $1', (call, message) => {
    expect(call).toThrow(TypeError);
    expect(call).toThrow(message);
  });

  test('rejects where the operation returns a promise', async () => {
    await expect(gpu.buffer(4).mapAsync(-1)).rejects.toThrow(TypeError);
    await expect(gpu.device.createComputePipelineAsync({})).rejects.toThrow(TypeError);
  });
});
