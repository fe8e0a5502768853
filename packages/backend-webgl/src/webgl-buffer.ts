import type { VertexArray } from './webgl-vertex-array.ts';

/** A uniform block is a whole number of 16-byte words, so it may reach this far past a frame's last uniform. */
export const UNIFORM_WORD = 16;

export class WebglBuffer {
  readonly buffer: WebGLBuffer;
  /** The vertex arrays that use this buffer. They would keep its memory alive, so they are released with it. */
  readonly arrays = new Set<VertexArray>();
  readonly #gl: WebGL2RenderingContext;

  constructor(gl: WebGL2RenderingContext, size: number) {
    this.#gl = gl;
    this.buffer = gl.createBuffer();
    gl.bindBuffer(gl.ARRAY_BUFFER, this.buffer);
    gl.bufferData(gl.ARRAY_BUFFER, size, gl.DYNAMIC_DRAW);
  }

  write(offset: number, data: Uint8Array): void {
    const gl = this.#gl;
    gl.bindBuffer(gl.ARRAY_BUFFER, this.buffer);
    gl.bufferSubData(gl.ARRAY_BUFFER, offset, data);
  }

  release(): void {
    for (const array of this.arrays) array.release();
    this.#gl.deleteBuffer(this.buffer);
  }
}

/** The uniforms of the frame that is being drawn. */
export class UniformBuffer {
  readonly buffer: WebGLBuffer;
  readonly #gl: WebGL2RenderingContext;
  #size = 0;

  constructor(gl: WebGL2RenderingContext) {
    this.#gl = gl;
    this.buffer = gl.createBuffer();
  }

  upload(bytes: Uint8Array): void {
    const gl = this.#gl;
    gl.bindBuffer(gl.UNIFORM_BUFFER, this.buffer);
    if (this.#size < bytes.length + UNIFORM_WORD) {
      this.#size = 2 * (bytes.length + UNIFORM_WORD);
      gl.bufferData(gl.UNIFORM_BUFFER, this.#size, gl.DYNAMIC_DRAW);
    }
    if (bytes.length) gl.bufferSubData(gl.UNIFORM_BUFFER, 0, bytes);
  }
}
