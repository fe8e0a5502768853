import { getHeapStatistics } from 'node:v8';
import { compileShader } from '@tercet/shader';
import { expect, onTestFinished, test } from 'vitest';
import { cpu } from './index.ts';

const DRAWS = 10_000;

test('a warm frame allocates nothing for each draw', async () => {
  const backend = await cpu({ threads: 0 }).start();
  onTestFinished(() => backend.dispose());
  const shader = compileShader(`
    @group(0) @binding(0) var<uniform> tint: vec4f;
    @group(0) @binding(1) var image: texture_2d<f32>;
    @vertex fn place(@location(0) position: vec4f) -> @builtin(position) vec4f { return position; }
    @fragment fn shade() -> @location(0) vec4f { return tint + textureLoad(image, vec2u(), 0); }`);
  const [vertex, fragment] = shader.entryPoints;
  const vertexLayouts = [{ stride: 16, step: 'vertex', attributes: [{ location: 0, format: 'float32x4', offset: 0 }] }];
  const state = { samplers: [], frontFace: 'ccw', cull: 'none', format: 'rgba8unorm', samples: 1 };
  const pipeline = { id: 0, shader, vertex, fragment, vertexLayouts, ...state };
  const [target, image] = [1, 2].map((id) => ({
    id,
    width: 2,
    height: 2,
    format: 'rgba8unorm',
    levels: 1,
    renderable: true,
  }));
  const buffer = { id: 3, usage: 'vertex', size: 48 };
  backend.createPipeline(pipeline);
  for (const texture of [target, image]) backend.createTexture(texture);
  backend.createBuffer(buffer);
  backend.writeBuffer(buffer, 0, new Uint8Array(Float32Array.of(-1, -1, 0, 1, 3, -1, 0, 1, -1, 3, 0, 1).buffer));

  const scissor = { x: 0, y: 0, width: 1, height: 1 };
  const draw = { pipeline, vertexBuffers: [{ buffer, offset: 0 }], first: 0, count: 3, instances: 1, scissor };
  const draws = Array(DRAWS).fill({ ...draw, uniformOffsets: [0], textures: [image] });
  const frame = {
    passes: [{ target, samples: 1, depth: false, draws }],
    uniforms: new Uint8Array(Float32Array.of(1, 0, 0, 1).buffer),
  };
  const growth = Array.from({ length: 21 }, () => {
    const before = getHeapStatistics().used_heap_size;
    backend.submit(frame);
    return getHeapStatistics().used_heap_size - before;
  });

  const pixels = new Uint8Array(16);
  await backend.readPixels(target, pixels);
  expect([...pixels.subarray(0, 8)]).toEqual([255, 0, 0, 255, 0, 0, 0, 0]);
  // The median passes over the frames that compile or collect garbage. The smallest thing on the heap takes 16 bytes.
  expect(growth.sort((a, b) => a - b)[10] / DRAWS).toBeLessThan(4);
});
