import { expect, test } from 'vitest';
import { withDevice } from './device.fixture.ts';

const gpu = withDevice();
const format = 'r32uint';

test('a bundle can run many times, with the state of the pass and the latest contents of its buffers', async () => {
  const { device } = gpu;
  const module = device.createShaderModule({
    code: `
      @group(0) @binding(0) var<uniform> value: u32;
      var<immediate> factor: u32;
      @vertex fn vs(@builtin(vertex_index) i: u32) -> @builtin(position) vec4f {
        return vec4f(vec2f(vec2u(i & 1, i >> 1)) * 4 - 1, 0, 1);
      }
      @fragment fn fs() -> @location(0) u32 { return value * factor; }`,
  });
  const pipeline = device.createRenderPipeline({
    layout: 'auto',
    vertex: { module },
    fragment: { module, targets: [{ format }] },
  });
  const value = gpu.buffer(new Uint32Array([1]), GPUBufferUsage.UNIFORM);
  const record = (encoder, factor) => {
    encoder.setPipeline(pipeline);
    encoder.setBindGroup(0, gpu.bindGroup(pipeline, [value]));
    encoder.setImmediates(0, new Uint32Array([factor]));
    encoder.draw(3);
    return encoder;
  };
  const bundle = record(device.createRenderBundleEncoder({ colorFormats: [format] }), 10).finish();
  const view = device.createTexture({
    size: [4, 1],
    format,
    usage: GPUTextureUsage.RENDER_ATTACHMENT | GPUTextureUsage.COPY_SRC,
  });
  const frame = () => {
    gpu.submit((encoder) => {
      const pass = encoder.beginRenderPass({ colorAttachments: [{ view, loadOp: 'clear', storeOp: 'store' }] });
      record(pass, 2);
      pass.setScissorRect(1, 0, 3, 1);
      pass.executeBundles([bundle]);
      pass.setScissorRect(2, 0, 2, 1);
      record(pass, 3);
      pass.setScissorRect(3, 0, 1, 1);
      pass.executeBundles([bundle]);
      pass.end();
    });
    return gpu.readTexture(view);
  };
  const first = frame();
  device.queue.writeBuffer(value, 0, new Uint32Array([5]));
  expect([...new Uint32Array(await frame())]).toEqual([10, 50, 15, 50]);
  expect([...new Uint32Array(await first)]).toEqual([2, 10, 3, 10]);
  value.destroy();
  const runBundle = (encoder) => {
    const pass = encoder.beginRenderPass({ colorAttachments: [{ view, loadOp: 'load', storeOp: 'store' }] });
    pass.executeBundles([bundle]);
    pass.end();
  };
  expect(await gpu.errorOf(() => gpu.submit(runBundle))).toBe('submit: the buffer has been destroyed.');
});
