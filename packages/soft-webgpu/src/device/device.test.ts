import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { CommandQueue } from '@tercet/cpu-engine/internal';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { Gpu, requestDevice, withDevice } from '../behaviour/device.fixture.ts';
import { create } from '../index.ts';

const shared = withDevice();
const silenceWarnings = () => {
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
  onTestFinished(() => warn.mockRestore());
  return warn;
};

async function ownDevice(flags?: string[]) {
  const device = await requestDevice(flags);
  onTestFinished(() => device.destroy());
  return device;
}

const mistake = (device, label = '') => device.createBuffer({ label, size: 4, usage: 0 });

describe('create', () => {
  test("ignores Dawn's options, and warns of others", () => {
    const warn = silenceWarnings();
    create(['backend=vulkan', 'enable-dawn-features=allow_unsafe_apis', 'treads=2']);
    expect(warn.mock.calls).toEqual([[expect.stringContaining("'treads=2' is ignored")]]);
  });

  test.each(['threads=1.5', 'threads=', 'threads=999', 'timeout=0', 'timeout=10s', 'timeout'])('refuses %s', (flag) => {
    expect(() => create([flag])).toThrow(TypeError);
  });
});

describe('requestDevice', () => {
  test.each([
    [{ requiredFeatures: ['shader-f16'] }, 'TypeError'],
    [{ requiredLimits: { maxBindGroups: 99 } }, 'OperationError'],
    [{ requiredLimits: { maxBindgroups: 1 } }, 'OperationError'],
    [{ requiredLimits: { minUniformBufferOffsetAlignment: 257 } }, 'OperationError'],
  ])('rejects %j', async (descriptor, name) => {
    const adapter = await create([]).requestAdapter();
    await expect(adapter.requestDevice(descriptor)).rejects.toMatchObject({ name });
  });

  test('gives the defaults or what is better, and works once', async () => {
    const adapter = await create(['threads=0']).requestAdapter();
    const { limits, features } = await adapter.requestDevice({
      requiredLimits: { maxBindGroups: 1, maxBufferSize: 2 ** 29 },
    });
    expect([limits.maxBindGroups, limits.maxBufferSize, ...features]).toEqual([4, 2 ** 29, 'core-features-and-limits']);
    await expect(adapter.requestDevice()).rejects.toThrow('only one device');
  });
});

describe('an error', () => {
  test('goes to the innermost scope of its kind, which keeps the first', async () => {
    const device = await ownDevice(['threads=0']);
    for (const filter of ['validation', 'validation', 'out-of-memory']) device.pushErrorScope(filter);
    mistake(device, 'first');
    mistake(device, 'second');
    const [inner, middle, outer] = await Promise.all([0, 1, 2].map(() => device.popErrorScope()));
    expect([inner, outer]).toEqual([null, null]);
    expect(middle).toBeInstanceOf(GPUValidationError);
    expect(middle.message).toContain('createBuffer "first"');
    await expect(device.popErrorScope()).rejects.toMatchObject({ name: 'OperationError' });
  });

  test('with no scope is an event, and a warning unless the event is cancelled', async () => {
    const [device, warn] = [await ownDevice(['threads=0']), silenceWarnings()];
    const seen = [];
    device.onuncapturederror = (event) => {
      seen.push(event instanceof GPUUncapturedErrorEvent);
      if (event.error.message.includes('quiet')) event.preventDefault();
    };
    mistake(device, 'quiet');
    mistake(device, 'loud');
    expect(seen).toEqual([]);
    await device.queue.onSubmittedWorkDone();
    expect(seen).toEqual([true, true]);
    expect(warn.mock.calls).toEqual([[expect.stringMatching(/^GPUValidationError: createBuffer "loud": usage/)]]);
  });

  test('names an object of another device', async () => {
    const foreign = new Gpu(await ownDevice(['threads=0'])).buffer(4);
    const write = () => shared.device.queue.writeBuffer(foreign, 0, new Uint32Array(1));
    expect(await shared.errorOf(write)).toContain('belongs to another device');
  });
});

describe('a lost device', () => {
  test('unmaps its buffers, settles what was pending, and reports nothing more', async () => {
    const device = await ownDevice();
    const [mapped, pending] = [true, false].map((mappedAtCreation) =>
      device.createBuffer({ size: 4, usage: 1, mappedAtCreation }),
    );
    const range = mapped.getMappedRange();
    const promises = [pending.mapAsync(GPUMapMode.READ).catch(({ name }) => name), device.queue.onSubmittedWorkDone()];
    device.destroy();
    expect(await Promise.all(promises)).toEqual(['AbortError', undefined]);
    expect([range.byteLength, (await device.lost).reason]).toEqual([0, 'destroyed']);
    expect(await new Gpu(device).errorOf(() => mistake(device))).toBeUndefined();
  });

  test('is what a shader that never ends leaves behind', async () => {
    const warn = silenceWarnings();
    const gpu = new Gpu(await ownDevice(['threads=1', 'timeout=0.2']));
    const buffer = gpu.buffer(4);
    const code =
      '@group(0) @binding(0) var<storage, read_write> a: u32; @compute @workgroup_size(1) fn main() { while a == 0 {} }';
    gpu.compute(code, [buffer]);
    await expect(gpu.read(buffer)).rejects.toMatchObject({ name: 'AbortError' });
    expect(await gpu.device.lost).toMatchObject({ reason: 'unknown', message: expect.stringContaining('time limit') });
    expect(warn).toHaveBeenCalledOnce();
  });
});

describe('memory', () => {
  setFlagsFromString('--expose-gc');
  const collectGarbage = runInNewContext('gc');
  const collect = async () => {
    for (let i = 0; i < 3; i++) {
      await new Promise((resolve) => setTimeout(resolve));
      collectGarbage();
    }
  };

  /** Makes buffers until one fails. Nothing touches their memory, so they cost address space alone. */
  async function fill(device, size) {
    const buffers = [];
    for (;;) {
      device.pushErrorScope('out-of-memory');
      const buffer = device.createBuffer({ size, usage: GPUBufferUsage.STORAGE });
      const error = await device.popErrorScope();
      if (error) return { error, buffers };
      buffers.push(buffer);
    }
  }

  test('runs out, and comes back from buffers that are destroyed or dropped', async () => {
    const device = await ownDevice(['threads=0']);
    const large = await fill(device, 2 ** 28);
    const small = await fill(device, 2 ** 22);
    expect(small.error).toBeInstanceOf(GPUOutOfMemoryError);
    small.buffers[0].destroy();
    small.buffers.splice(1, 2);
    await collect();
    expect((await fill(device, 2 ** 22)).buffers).toHaveLength(3);
    expect([large.buffers.length, small.buffers.length]).not.toContain(0);
  });

  test('and threads are given up by a device that is dropped', async () => {
    await collect();
    const stop = vi.spyOn(CommandQueue.prototype, 'stop');
    onTestFinished(() => stop.mockRestore());
    const held = [new Gpu(await requestDevice(['threads=1']))];
    await held[0].read(held[0].buffer(4));
    await collect();
    expect(stop).not.toHaveBeenCalled();
    held.pop();
    await collect();
    expect(stop).toHaveBeenCalledOnce();
  });

  test('of a dropped buffer stays while commands name it', async () => {
    const target = shared.buffer(4);
    const encoder = shared.device.createCommandEncoder();
    encoder.copyBufferToBuffer(shared.buffer(new Uint32Array([7])), target);
    const commands = encoder.finish();
    await collect();
    for (let i = 0; i < 8; i++) shared.buffer(new Uint32Array([9]));
    shared.device.queue.submit([commands]);
    expect(new Uint32Array(await shared.read(target))[0]).toBe(7);
  });
});
