import type { Backend, BackendFactory } from '@tercet/commands';
import { WebglBindings } from './webgl-bindings.ts';
import { WebglBuffer } from './webgl-buffer.ts';
import { present } from './webgl-canvas.ts';
import { openContext, type WebglContext } from './webgl-context.ts';
import { WebglCopy } from './webgl-copy.ts';
import { WebglIndices } from './webgl-indices.ts';
import { drawPass, type WebglResources } from './webgl-pass.ts';
import { WebglPipeline } from './webgl-pipeline.ts';
import { readTexture } from './webgl-readback.ts';
import { WebglTexture } from './webgl-texture.ts';

/** WebGL states no limit. Browsers refuse at 2 GiB, and some drivers at half of that. */
const MAX_BUFFER_SIZE = 2 ** 30;

function release(list: { release(): void }[], id: number): void {
  list[id].release();
  delete list[id];
}

function createBackend(context: WebglContext): Backend {
  const { gl, regl } = context;
  const bindings = new WebglBindings(context);
  const resources: WebglResources = { bindings, pipelines: [], copy: new WebglCopy(context) };
  const { pipelines } = resources;
  const { buffers, indices, textures } = bindings;
  const lists = { vertex: buffers, index: indices };
  const sizes = [gl.MAX_TEXTURE_SIZE, gl.MAX_RENDERBUFFER_SIZE].map((name) => gl.getParameter(name));
  let disposed = false;

  return {
    limits: { maxTextureSize: Math.min(...sizes), maxBufferSize: MAX_BUFFER_SIZE },
    lost: new Promise((resolve) => {
      context.lost.then((reason) => disposed || resolve(reason));
    }),
    createBuffer({ id, usage, size }) {
      if (usage === 'index') indices[id] = new WebglIndices(regl, size);
      else buffers[id] = new WebglBuffer(gl, size);
    },
    writeBuffer: ({ id, usage }, offset, data) => lists[usage][id].write(offset, data),
    releaseBuffer: ({ id, usage }) => release(lists[usage], id),
    createTexture(texture) {
      textures[texture.id] = new WebglTexture(gl, texture);
    },
    writeTexture: ({ id }, level, region, data) => textures[id].write(level, region, data),
    releaseTexture: ({ id }) => release(textures, id),
    createPipeline(pipeline) {
      pipelines[pipeline.id] = new WebglPipeline(context, pipeline, bindings);
    },
    releasePipeline: ({ id }) => release(pipelines, id),
    submit(frame) {
      bindings.uniforms.upload(frame.uniforms);
      for (const pass of frame.passes) drawPass(context, resources, pass);
    },
    present: ({ id }) => present(gl, textures[id]),
    readPixels: ({ id }, into) => readTexture(context, textures[id], into),
    dispose() {
      disposed = true;
      // Another renderer may go on using the context.
      for (const resource of [...pipelines, ...buffers, ...indices, ...textures, bindings]) resource?.release();
      context.close();
    },
  };
}

/**
 * The WebGL 2 backend, for browsers. It loads regl when it starts.
 *
 * @example
 * const renderer = await createRenderer({ canvas, backend: [webgl(), cpu()] });
 */
export function webgl(): BackendFactory {
  return { name: 'webgl', start: async (canvas) => createBackend(await openContext(canvas)) };
}
