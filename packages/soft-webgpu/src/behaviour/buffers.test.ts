import { expect, test } from 'vitest';
import { withDevice } from './device.fixture.ts';

const gpu = withDevice();
const words = async (buffer) => [...new Uint32Array(await gpu.read(buffer))];

test('writes, copies and clears take effect in order', async () => {
  const source = gpu.buffer(new Uint32Array([1, 2, 3, 4]));
  const target = gpu.buffer(24);
  gpu.submit((encoder) => {
    encoder.copyBufferToBuffer(source, 4, target, 8, 12);
    encoder.clearBuffer(target, 12, 4);
  });
  gpu.device.queue.writeBuffer(target, 0, new Uint32Array([7, 8, 9]), 1, 1);
  expect(await words(target)).toEqual([8, 0, 2, 0, 4, 0]);
});

test('a texture gives back the texels that were written to it', async () => {
  const usage = GPUTextureUsage.COPY_SRC | GPUTextureUsage.COPY_DST;
  const texture = gpu.device.createTexture({ size: [2, 2], format: 'r8uint', usage });
  gpu.device.queue.writeTexture({ texture }, new Uint8Array([9, 1, 2, 9, 3, 4]), { offset: 1, bytesPerRow: 3 }, [2, 2]);
  expect([...new Uint8Array(await gpu.readTexture(texture, 1))]).toEqual([1, 2, 3, 4]);
});
