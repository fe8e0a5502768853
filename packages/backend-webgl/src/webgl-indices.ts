import type { IndexBinding } from '@tercet/commands';
import type createRegl from 'regl';
import type { Regl } from './webgl-regl.ts';

/** The `phase` of indices that are drawn as they are. */
export const AS_WRITTEN = 3;

type Indices = Uint16Array | Uint32Array;

interface View {
  readonly elements: createRegl.Elements;
  /** The bytes that were written since its upload. */
  start: number;
  end: number;
}

/** Rotates the indices of each triangle from `phase` on, so that its first vertex comes last. The winding stays. */
export function rotateTriangles(indices: Indices, phase: number): Indices {
  const rotated = indices.slice();
  for (let i = phase; i + 2 < indices.length; i += 3) {
    rotated[i] = indices[i + 1];
    rotated[i + 1] = indices[i + 2];
    rotated[i + 2] = indices[i];
  }
  return rotated;
}

/**
 * An index buffer. It is uploaded when it is drawn, in the form that the draw needs: regl ties a buffer to one
 * format, and most WebGL drivers take flat values from the last vertex of a triangle, where WGSL takes the first.
 */
export class WebglIndices {
  readonly #regl: Regl;
  readonly #bytes: Uint8Array<ArrayBuffer>;
  /** By phase, for 16-bit indices and then for 32-bit ones. */
  readonly #views: (View | undefined)[] = [];

  constructor(regl: Regl, size: number) {
    this.#regl = regl;
    this.#bytes = new Uint8Array(size);
  }

  /** 0, 1, 2, … for drawing rotated triangles that have no indices of their own. */
  static sequence(regl: Regl, count: number): WebglIndices {
    const sequence = new WebglIndices(regl, count * 4);
    const indices = new Uint32Array(sequence.#bytes.buffer);
    for (let i = 0; i < count; i++) indices[i] = i;
    return sequence;
  }

  get size(): number {
    return this.#bytes.length;
  }

  write(offset: number, data: Uint8Array): void {
    this.#bytes.set(data, offset);
    for (const view of this.#views) {
      if (!view) continue;
      view.start = Math.min(view.start, offset);
      view.end = Math.max(view.end, offset + data.length);
    }
  }

  /** `phase` is `AS_WRITTEN`, or the draw's first index modulo 3 to have its triangles rotated. */
  elements(format: IndexBinding['format'], phase: number): createRegl.Elements {
    const key = phase + (format === 'uint16' ? 0 : 4);
    const view = this.#views[key];
    if (view && !view.end) return view.elements;

    const written = new (format === 'uint16' ? Uint16Array : Uint32Array)(this.#bytes.buffer);
    const data = phase === AS_WRITTEN ? written : rotateTriangles(written, phase);
    if (view && phase === AS_WRITTEN) view.elements.subdata(this.#bytes.subarray(view.start, view.end), view.start);
    else view?.elements.subdata(data, 0);
    const elements = view?.elements ?? this.#regl.elements({ data, type: format, primitive: 'triangles' });
    this.#views[key] = { elements, start: this.size, end: 0 };
    return elements;
  }

  release(): void {
    for (const view of this.#views) view?.elements.destroy();
  }
}
