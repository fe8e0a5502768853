import { createDevice } from '@tercet/commands/internal';
import { CpuTexture, MipMaker, startEngine, stopEngine } from '@tercet/cpu-engine/internal';
import { buildMips } from '@tercet/image/internal';
import { expect, test } from 'vitest';
import { seeded } from './canvas.fixture.ts';
import { cpu } from './cpu-backend.ts';

function noise(width, height) {
  const random = seeded(width + height);
  const words = Uint32Array.from({ length: 4099 }, () => random() * 2 ** 32);
  const data = new Uint8Array(4 * width * height);
  for (let at = 0; at < data.length; at += words.byteLength)
    data.set(new Uint8Array(words.buffer).subarray(0, data.length - at), at);
  return { width, height, data };
}

const handleOf = (width, height, format) => ({ width, height, format, levels: 1 + Math.log2(Math.max(width, height)) });

/** The texels of each level with their border, as the sampler may read them. */
function contentOf(texture) {
  const rows = texture.levels.flatMap((_, level) => {
    const { origin, pitchBytes, texelBytes, width, height } = texture.surface(level);
    const startOf = (y) => origin + (y - 1) * pitchBytes - texelBytes;
    return Array.from({ length: height + 2 }, (_, y) =>
      texture.heap.bytes.subarray(startOf(y), startOf(y) + (width + 2) * texelBytes),
    );
  });
  return Buffer.concat(rows);
}

test.each([0, 3])('on %i threads the engine makes the levels that buildMips does', async (threads) => {
  const engine = await startEngine(threads);
  const maker = new MipMaker(engine);
  const sizes = [
    [256, 256],
    [4096, 16],
    [8, 8192],
  ];
  const handles = ['rgba8unorm', 'rgba8unorm-srgb'].flatMap((format) => sizes.map((size) => handleOf(...size, format)));
  // A texture of this size keeps its sRGB bytes.
  if (threads > 0) handles.push(handleOf(2048, 2048, 'rgba8unorm-srgb'));
  const pairs = handles.map((handle) => {
    const [image, made, written] = [
      noise(handle.width, handle.height),
      ...[0, 1].map(() => new CpuTexture(engine.heap, handle)),
    ];
    for (const [level, { width, height, data }] of buildMips(image, {
      srgb: handle.format !== 'rgba8unorm',
    }).entries()) {
      written.write(engine.table, level, { x: 0, y: 0, width, height }, data);
    }
    return { image, made, written };
  });
  expect(pairs.every(({ image, made }) => maker.write(made, image.data))).toBe(true);
  await new Promise((resolve) => engine.queue.add(resolve));
  stopEngine(engine);
  expect(pairs.map(({ made, written }) => contentOf(made).equals(contentOf(written)))).toEqual(pairs.map(() => true));
});

test('the caller is left the levels of a texture whose sides are not powers of two', async () => {
  const device = await createDevice({ backend: cpu({ threads: 0 }) });
  const takes = (width) =>
    device.writeMips(
      device.createTexture({ width, height: 512, format: 'rgba8unorm', levels: 10 }),
      new Uint8Array(2048 * width),
    );
  expect([takes(512), takes(500)]).toEqual([true, false]);
  device.dispose();
});
