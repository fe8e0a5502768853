import { expect, test, vi } from 'vitest';
import { withDevice } from './device.fixture.ts';
import { evaluate, randomBytes, textureOf } from './textures.fixture.ts';

const gpu = withDevice();

/** The bytes of a block, and the texels on its side. */
const BLOCKS = {
  r8unorm: [1, 1],
  rg8snorm: [2, 1],
  'bgra8unorm-srgb': [4, 1],
  r16float: [2, 1],
  rg16float: [4, 1],
  rgba16float: [8, 1],
  rgb9e5ufloat: [4, 1],
  rgba32float: [16, 1],
  'bc1-rgba-unorm': [8, 4],
  'bc7-rgba-unorm-srgb': [16, 4],
};

test.each(Object.entries(BLOCKS))(
  'a box of %s keeps its bits from texture to texture',
  async (format, [bytes, side]) => {
    const [from, to] = [0, 1].map(() => textureOf(gpu, { format, size: [16 * side, 8 * side, 3], mipLevelCount: 2 }));
    const data = randomBytes(1 + 2 * 3 * 5 * bytes, format);
    const box = [5 * side, 3 * side, 2];
    const source = { texture: from, origin: [7 * side, 2 * side, 0] };
    gpu.device.queue.writeTexture(source, data, { offset: 1, bytesPerRow: 5 * bytes, rowsPerImage: 3 }, box);
    const buffer = gpu.buffer(3 * 4 * 256);
    gpu.submit((encoder) => {
      encoder.copyTextureToTexture(source, { texture: to, mipLevel: 1, origin: [3 * side, side, 1] }, box);
      const layout = { buffer, bytesPerRow: 256, rowsPerImage: 4 };
      encoder.copyTextureToBuffer({ texture: to, mipLevel: 1 }, layout, [8 * side, 4 * side, 3]);
    });

    const expected = new Uint8Array(buffer.size);
    for (let row = 0; row < 6; row++) {
      const at = 256 * (4 * (1 + Math.floor(row / 3)) + 1 + (row % 3)) + 3 * bytes;
      expected.set(data.subarray(1 + 5 * bytes * row, 1 + 5 * bytes * (row + 1)), at);
    }
    expect(Buffer.from(await gpu.read(buffer)).equals(expected)).toBe(true);
  },
);

test('every half comes back as it was written, the NaNs too', async () => {
  const halves = Uint16Array.from({ length: 65536 }, (_, half) => half);
  const texture = textureOf(gpu, { format: 'r16float', size: [256, 256] }, halves);
  expect(Buffer.from(await gpu.readTexture(texture, 2)).equals(Buffer.from(halves.buffer))).toBe(true);
});

test('a copy of a format with depth and stencil takes both', async () => {
  const usage = GPUTextureUsage.RENDER_ATTACHMENT;
  const [from, to] = [0, 1].map(() => textureOf(gpu, { format: 'depth24plus-stencil8', size: [3, 1], usage }));
  gpu.device.queue.writeTexture({ texture: from, aspect: 'stencil-only' }, new Uint8Array([7, 8, 9]), {}, [3, 1]);
  gpu.submit((encoder) => {
    const depth = { depthClearValue: 0.25, depthLoadOp: 'clear', depthStoreOp: 'store' };
    const depthStencilAttachment = { view: from.createView(), ...depth, stencilReadOnly: true };
    encoder.beginRenderPass({ colorAttachments: [], depthStencilAttachment }).end();
    encoder.copyTextureToTexture({ texture: from }, { texture: to }, [3, 1]);
  });
  const depths = { type: 'texture_depth_2d', view: to.createView({ aspect: 'depth-only' }) };
  expect(await evaluate(gpu, { ...depths, call: 'textureLoad(t, vec2i(2, 0), 0)' })).toEqual([
    [0.25, 0.25, 0.25, 0.25],
  ]);
  expect([...new Uint8Array(await gpu.readTexture(to, 1, { aspect: 'stencil-only' }))]).toEqual([7, 8, 9]);
});

test.each([
  ['tall', [300, 500, 2]],
  ['deep', [60, 50, 100]],
])('a %s upload lets the event loop run, and does not need its data once it has returned', async (_, size) => {
  const data = randomBytes(size[0] * size[1] * size[2] * 2);
  const expected = Buffer.from(data);
  // Behind the work of an earlier test, the upload would not start in its own call.
  await gpu.device.queue.onSubmittedWorkDone();
  // On this clock each step seems slow.
  let now = 0;
  const clock = vi.spyOn(performance, 'now').mockImplementation(() => (now += 1000));
  const texture = textureOf(gpu, { format: 'r16float', size, dimension: '3d' }, data);
  const readsInCall = clock.mock.calls.length;
  data.fill(0);
  const read = await gpu.readTexture(texture, 2);
  clock.mockRestore();
  // One reading starts the turn, and one after the first band ends it.
  expect(readsInCall).toBe(2);
  expect(expected.equals(Buffer.from(read))).toBe(true);
});
