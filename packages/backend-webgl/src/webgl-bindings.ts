import type { Draw } from '@tercet/commands';
import type { Rectangle } from '@tercet/math';
import type createRegl from 'regl';
import { UniformBuffer, type WebglBuffer } from './webgl-buffer.ts';
import type { WebglContext } from './webgl-context.ts';
import { AS_WRITTEN, WebglIndices } from './webgl-indices.ts';
import type { WebglPipeline } from './webgl-pipeline.ts';
import type { WebglTexture } from './webgl-texture.ts';
import type { VertexArray } from './webgl-vertex-array.ts';

/** Binds what regl cannot for each draw, and sends only what differs from the draw before. */
export class WebglBindings {
  /** These three are indexed by resource id. */
  readonly buffers: WebglBuffer[] = [];
  readonly indices: WebglIndices[] = [];
  readonly textures: WebglTexture[] = [];
  readonly uniforms: UniformBuffer;
  readonly #context: WebglContext;
  #sequence?: WebglIndices;

  // What is bound in the current pass.
  #array?: VertexArray;
  #scissor?: Rectangle;
  readonly #blockOffsets: number[] = [];
  readonly #blockSizes: number[] = [];
  readonly #unitTextures: WebglTexture[] = [];
  readonly #unitSamplers: (WebGLSampler | null)[] = [];

  constructor(context: WebglContext) {
    this.#context = context;
    this.uniforms = new UniformBuffer(context.gl);
  }

  /** Returns the index buffer for regl to draw, or null for a draw that has none. */
  bind(pipeline: WebglPipeline, draw: Draw): createRegl.Elements | null {
    const { gl } = this.#context;
    const { vertexBuffers, scissor } = draw;
    const array = pipeline.vertexArray(vertexBuffers.length ? this.buffers[vertexBuffers[0].buffer.id] : undefined);
    if (array !== this.#array) gl.bindVertexArray(array.array);
    this.#array = array;
    array.point(vertexBuffers, this.buffers);

    if (scissor !== this.#scissor) {
      if (!this.#scissor) gl.enable(gl.SCISSOR_TEST);
      if (scissor) gl.scissor(scissor.x, scissor.y, scissor.width, scissor.height);
      else gl.disable(gl.SCISSOR_TEST);
      this.#scissor = scissor;
    }
    this.#bindUniforms(pipeline, draw);
    this.#bindTextures(pipeline, draw);
    return this.#elements(pipeline, draw);
  }

  /** After each pass: leaves the context as regl, blits and other renderers on it expect to find it. */
  reset(): void {
    const { gl } = this.#context;
    gl.bindVertexArray(null);
    gl.disable(gl.SCISSOR_TEST);
    this.#array = this.#scissor = undefined;
    this.#blockOffsets.length = this.#unitTextures.length = this.#unitSamplers.length = 0;
  }

  release(): void {
    this.#sequence?.release();
    this.#context.gl.deleteBuffer(this.uniforms.buffer);
  }

  #bindUniforms({ blockSizes }: WebglPipeline, { uniformOffsets }: Draw): void {
    const { gl } = this.#context;
    for (let i = 0; i < blockSizes.length; i++) {
      if (uniformOffsets[i] === this.#blockOffsets[i] && blockSizes[i] === this.#blockSizes[i]) continue;
      this.#blockOffsets[i] = uniformOffsets[i];
      this.#blockSizes[i] = blockSizes[i];
      gl.bindBufferRange(gl.UNIFORM_BUFFER, i, this.uniforms.buffer, uniformOffsets[i], blockSizes[i]);
    }
  }

  #bindTextures({ units }: WebglPipeline, draw: Draw): void {
    const { gl } = this.#context;
    for (let i = 0; i < units.length; i++) {
      const { sampler, levels } = units[i];
      const handle = draw.textures[units[i].texture];
      const texture = this.textures[handle.id];
      if (texture !== this.#unitTextures[i]) {
        gl.activeTexture(gl.TEXTURE0 + i);
        gl.bindTexture(gl.TEXTURE_2D, texture.texture);
      }
      if (sampler !== this.#unitSamplers[i]) gl.bindSampler(i, sampler);
      if (levels) gl.uniform1i(levels, handle.levels);
      this.#unitTextures[i] = texture;
      this.#unitSamplers[i] = sampler;
    }
  }

  #elements({ rotates }: WebglPipeline, { indices, first, count }: Draw): createRegl.Elements | null {
    if (indices) return this.indices[indices.buffer.id].elements(indices.format, rotates ? first % 3 : AS_WRITTEN);
    if (!rotates) return null;
    if (!this.#sequence || this.#sequence.size < (first + count) * 4) {
      this.#sequence?.release();
      this.#sequence = WebglIndices.sequence(this.#context.regl, Math.ceil(1.5 * (first + count)));
    }
    return this.#sequence.elements('uint32', first % 3);
  }
}
