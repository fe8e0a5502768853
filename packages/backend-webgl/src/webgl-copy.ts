import type createRegl from 'regl';
import type { WebglContext } from './webgl-context.ts';
import type { WebglTexture } from './webgl-texture.ts';

const COVER = `#version 300 es
void main() {
  gl_Position = vec4(vec2(gl_VertexID & 1, gl_VertexID >> 1) * 4.0 - 1.0, 0.0, 1.0);
}`;

const COPY = `#version 300 es
precision highp float;
uniform highp sampler2D source;
out vec4 color;
void main() {
  color = texelFetch(source, ivec2(gl_FragCoord.xy), 0);
}`;

/** Copies by drawing, since WebGL cannot blit to a multisampled framebuffer. */
export class WebglCopy {
  readonly #context: WebglContext;
  #command?: createRegl.DrawCommand;

  constructor(context: WebglContext) {
    this.#context = context;
  }

  /** Draws to every sample of the bound framebuffer, which has the same size. */
  draw(from: WebglTexture): void {
    const { gl, regl } = this.#context;
    this.#command ??= regl({ vert: COVER, frag: COPY, count: 3, depth: { enable: false } });
    gl.activeTexture(gl.TEXTURE0);
    gl.bindTexture(gl.TEXTURE_2D, from.texture);
    gl.bindSampler(0, null);
    this.#command();
  }
}
