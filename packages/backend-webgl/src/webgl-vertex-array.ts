import type { VertexBinding, VertexLayout } from '@tercet/commands';
import { vertexFormatInfo } from '@tercet/commands/internal';
import type { WebglBuffer } from './webgl-buffer.ts';

/** A vertex layout in the terms of `vertexAttribPointer`. */
export function describeLayout(gl: WebGL2RenderingContext, { stride, step, attributes }: VertexLayout) {
  const pointers = attributes.map(({ location, format, offset }) => {
    const { kind, bits, components } = vertexFormatInfo(format);
    const signed = bits === 8 ? gl.BYTE : bits === 16 ? gl.SHORT : gl.INT;
    // Each unsigned type follows its signed one.
    const type = kind === 'float' ? gl.FLOAT : signed + (kind.startsWith('u') ? 1 : 0);
    return { location, offset, components, type, integer: kind.endsWith('int'), normalized: kind.endsWith('norm') };
  });
  return { stride, divisor: step === 'instance' ? 1 : 0, pointers };
}

export type Layout = ReturnType<typeof describeLayout>;

/**
 * A vertex array object. A pipeline has one for each buffer that it has had in its first slot. Other buffers and all
 * offsets are set again when they change, so the number of vertex arrays does not grow with them.
 */
export class VertexArray {
  readonly array: WebGLVertexArrayObject;
  readonly #gl: WebGL2RenderingContext;
  readonly #layouts: readonly Layout[];
  readonly #forget: () => void;
  readonly #buffers: WebglBuffer[] = [];
  readonly #offsets: number[] = [];

  constructor(gl: WebGL2RenderingContext, layouts: readonly Layout[], forget: () => void) {
    this.#gl = gl;
    this.#layouts = layouts;
    this.#forget = forget;
    this.array = gl.createVertexArray();
  }

  /** Points the attributes at buffers. This array must be bound, and `buffers` is indexed by resource id. */
  point(bindings: readonly VertexBinding[], buffers: readonly WebglBuffer[]): void {
    for (let slot = 0; slot < bindings.length; slot++) {
      const { offset } = bindings[slot];
      const buffer = buffers[bindings[slot].buffer.id];
      if (buffer !== this.#buffers[slot] || offset !== this.#offsets[slot]) this.#pointSlot(slot, buffer, offset);
    }
  }

  release(): void {
    this.#gl.deleteVertexArray(this.array);
    for (const buffer of this.#buffers) buffer.arrays.delete(this);
    this.#forget();
  }

  #pointSlot(slot: number, buffer: WebglBuffer, start: number): void {
    const gl = this.#gl;
    const { stride, divisor, pointers } = this.#layouts[slot];
    const previous: WebglBuffer | undefined = this.#buffers[slot];
    this.#buffers[slot] = buffer;
    this.#offsets[slot] = start;
    if (previous && !this.#buffers.includes(previous)) previous.arrays.delete(this);
    buffer.arrays.add(this);
    gl.bindBuffer(gl.ARRAY_BUFFER, buffer.buffer);
    for (const { location, offset, components, type, integer, normalized } of pointers) {
      if (integer) gl.vertexAttribIPointer(location, components, type, stride, start + offset);
      else gl.vertexAttribPointer(location, components, type, normalized, stride, start + offset);
      if (previous) continue;
      gl.enableVertexAttribArray(location);
      gl.vertexAttribDivisor(location, divisor);
    }
  }
}
