import { type Backend, type BackendFactory, RenderError } from '@tercet/commands';
import type { Shader } from '@tercet/shader';
import { createBuffer, uploadUniforms } from './webgpu-buffer.ts';
import { present, releaseCanvas } from './webgpu-canvas.ts';
import { openContext, type WebgpuContext } from './webgpu-context.ts';
import { WebgpuCopy } from './webgpu-copy.ts';
import { createModule, type WebgpuModule } from './webgpu-module.ts';
import { encodePass, type WebgpuResources } from './webgpu-pass.ts';
import { WebgpuPipeline } from './webgpu-pipeline.ts';
import { readTexture } from './webgpu-readback.ts';
import { WebgpuTexture } from './webgpu-texture.ts';

/** Milliseconds that a failed read waits to hear whether a loss was the cause. */
const LOSS_NOTICE = 1000;

function createBackend(context: WebgpuContext): Backend {
  const { device } = context;
  const resources: WebgpuResources = { buffers: [], textures: [], pipelines: [], copy: new WebgpuCopy(device) };
  const { buffers, textures, pipelines } = resources;
  const modules = new WeakMap<Shader, WebgpuModule>();
  let uniforms: GPUBuffer | undefined;
  let disposed = false;

  // WebGPU reports a fault after the call that caused it. The next frame or read throws it, so none is silent.
  let fault: string | undefined;
  // Safari has no `onuncapturederror` property.
  device.addEventListener('uncapturederror', (event) => {
    fault ??= event.error.message;
  });
  function throwFault(): void {
    const message = fault;
    fault = undefined;
    if (message) throw new RenderError('driver-error', `WebGPU refused to draw: ${message}`);
  }

  return {
    limits: { maxTextureSize: device.limits.maxTextureDimension2D, maxBufferSize: device.limits.maxBufferSize },
    lost: new Promise((resolve) => {
      device.lost.then((info) => disposed || resolve(info.message || 'the WebGPU device was lost'));
    }),
    createBuffer({ id, usage, size }) {
      buffers[id] = createBuffer(device, usage, size);
    },
    writeBuffer: ({ id }, offset, data) => device.queue.writeBuffer(buffers[id], offset, data),
    releaseBuffer({ id }) {
      buffers[id].destroy();
      delete buffers[id];
    },
    createTexture(texture) {
      textures[texture.id] = new WebgpuTexture(device, texture);
    },
    writeTexture: ({ id }, level, region, data) => textures[id].write(level, region, data),
    releaseTexture({ id }) {
      textures[id].release();
      delete textures[id];
    },
    createPipeline(pipeline) {
      const { shader } = pipeline;
      const module = modules.get(shader) ?? createModule(device, shader, context.takesAllWgsl);
      modules.set(shader, module);
      pipelines[pipeline.id] = new WebgpuPipeline(device, pipeline, module);
    },
    releasePipeline({ id }) {
      delete pipelines[id];
    },
    submit(frame) {
      throwFault();
      uniforms = uploadUniforms(device, uniforms, frame.uniforms);
      const commands = device.createCommandEncoder();
      for (const pass of frame.passes) encodePass(commands, resources, uniforms, pass);
      device.queue.submit([commands.finish()]);
    },
    present: ({ id }) => present(context, resources.copy, textures[id]),
    async readPixels(texture, into) {
      await readTexture(device, textures[texture.id].texture, texture, into).catch(async (cause) => {
        if (!disposed) await new Promise((resolve) => setTimeout(resolve, LOSS_NOTICE));
        throwFault();
        throw new RenderError('driver-error', `WebGPU could not read the pixels: ${cause.message}`, { cause });
      });
      throwFault();
    },
    dispose() {
      disposed = true;
      releaseCanvas(context);
      device.destroy();
    },
  };
}

/**
 * The WebGPU backend. In Node it needs the optional package `webgpu`.
 *
 * @example
 * const renderer = await createRenderer({ canvas, backend: [webgpu(), webgl(), cpu()] });
 */
export function webgpu(): BackendFactory {
  return { name: 'webgpu', start: async (canvas) => createBackend(await openContext(canvas)) };
}
