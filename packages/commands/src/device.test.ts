import { describe, expect, test } from 'vitest';
import { createDevice } from './device.ts';
import { recorder } from './recorder.fixture.ts';

const TARGET = { width: 2, height: 2, format: 'rgba8unorm', renderable: true } as const;
const coded = (code: string) => expect.objectContaining({ name: 'RenderError', code });
const next = (device, name) => new Promise((resolve) => device.on(name, resolve));

describe('choosing', () => {
  const refusing = (name: string, refusal: string) => Object.assign(recorder(name), { refusal });

  test('takes the first backend that starts, and records why those before it did not', async () => {
    const device = await createDevice({ backend: [refusing('a', 'No adapter.'), recorder('b'), refusing('c', 'No.')] });
    expect([device.backend, device.skipped]).toEqual(['b', [{ name: 'a', reason: 'No adapter.' }]]);
  });

  test('gives every reason if none starts', async () => {
    await expect(createDevice({ backend: [refusing('a', 'One.'), refusing('b', 'Two.')] })).rejects.toMatchObject({
      code: 'no-backend',
      message: 'No backend could start. a: One. b: Two.',
    });
  });

  test.each([[[]], [undefined], ['cpu'], [recorder]])('refuses %s as a backend', (backend) =>
    expect(createDevice({ backend })).rejects.toEqual(coded('invalid-argument')),
  );
});

describe('resources', () => {
  test('a released handle stays dead when its id is used again', async () => {
    const device = await createDevice({ backend: recorder() });
    const first = device.createBuffer({ usage: 'vertex', size: 4 });
    device.release(first);
    const second = device.createBuffer({ usage: 'vertex', size: 4 });
    device.release(first);
    expect(second.id).toBe(first.id);
    expect(device.counts).toEqual({ buffers: 1, textures: 0, pipelines: 0 });
    expect(() => device.writeBuffer(first, new Uint8Array(4))).toThrow(coded('released-resource'));
  });

  test('one of another device is refused', async () => {
    const [one, other] = await Promise.all([0, 1].map(() => createDevice({ backend: recorder() })));
    one.createTexture(TARGET);
    await expect(one.readPixels(other.createTexture(TARGET))).rejects.toEqual(coded('released-resource'));
  });

  test('a write is padded with zeros to a multiple of 4 bytes', async () => {
    const backend = recorder();
    const device = await createDevice({ backend });
    const buffer = device.createBuffer({ usage: 'index', size: 10 });
    device.writeBuffer(buffer, new Uint16Array([9, 1, 2, 3, 9]).subarray(1, 4), 4);
    expect(backend.calls.slice(1).map(({ args }) => [args[1], ...args[2]])).toEqual([
      [4, 1, 0, 2, 0],
      [8, 3, 0, 0, 0],
    ]);
  });

  test('dispose rejects reads in flight and all later calls, and may be repeated', async () => {
    const backend = recorder();
    const device = await createDevice({ backend });
    const read = device.readPixels(device.createTexture(TARGET));
    device.dispose();
    device.dispose();
    await expect(read).rejects.toEqual(coded('disposed'));
    expect(() => device.createTexture(TARGET)).toThrow(coded('disposed'));
    expect(backend.take()).toEqual(['createTexture', 'dispose']);
  });
});

describe('loss', () => {
  test('resources are made again on a new backend, three times in a row', async () => {
    const backend = recorder();
    const device = await createDevice({ backend });
    const texture = device.createTexture(TARGET);
    for (const reason of ['one', 'two', 'three']) {
      backend.take();
      const read = device.readPixels(texture);
      const events = Promise.all([next(device, 'lost'), next(device, 'restored')]);
      backend.lose(reason);
      await expect(read).rejects.toEqual(coded('device-lost'));
      expect(await events).toEqual([{ reason }, { reason }]);
      expect(backend.take()).toEqual(['dispose', 'createTexture']);
    }
  });

  test('what is made and released in the meantime is taken into account', async () => {
    const backend = recorder();
    const device = await createDevice({ backend });
    const texture = device.createTexture(TARGET);
    device.on('lost', () => {
      device.release(texture);
      device.writeBuffer(device.createBuffer({ usage: 'vertex', size: 4 }), new Uint8Array(4));
    });
    backend.lose('gone');
    await next(device, 'restored');
    expect(backend.take()).toEqual(['createTexture', 'dispose', 'createBuffer']);
  });

  test('the next of the list takes over from one that will not start again', async () => {
    const [first, second] = [recorder('a'), recorder('b')];
    const device = await createDevice({ backend: [first, second] });
    first.refusal = 'No adapter.';
    first.lose('gone');
    await next(device, 'restored');
    expect([device.backend, device.skipped]).toEqual(['b', [{ name: 'a', reason: 'No adapter.' }]]);
  });

  test('with none left, it fails for good', async () => {
    const backend = recorder();
    const device = await createDevice({ backend });
    backend.refusal = 'No adapter.';
    backend.lose('gone');
    expect(await next(device, 'failed')).toEqual({ error: coded('device-lost') });
    await expect(device.ready()).rejects.toThrow(/gone.*No adapter/);
  });

  test('a backend that starts after dispose is disposed of too', async () => {
    const backend = recorder();
    const device = await createDevice({ backend });
    backend.lose('gone');
    device.on('lost', () => device.dispose());
    await expect.poll(() => backend.calls.map(({ method }) => method)).toEqual(['dispose', 'dispose']);
  });
});
