import type { VertexLayout } from '@tercet/commands';
import type { Numbers } from '@tercet/math';
import type { AnyTexture, BufferSlice, DataBuffer, DrawCall, DrawContext } from '@tercet/renderer';
import type { SceneView } from '../scene/scene-view.ts';
import type { Mesh } from './mesh.ts';
import type { MeshBatch } from './mesh-batch.ts';

/** A call that is kept and filled in again. */
export interface MeshCall extends DrawCall {
  readonly vertices: (DataBuffer | BufferSlice)[];
  readonly uniforms: number[];
  readonly textures: AnyTexture[];
}

/**
 * How vertices get into the world. Its vertex buffers, uniforms and textures come first in a call, and it has the
 * locations from 8 up and the bindings of group 2.
 */
export interface Placement {
  readonly name: string;
  /** Members of `Vertex`. One named `tint` multiplies the colour. */
  readonly inputs: string;
  /** Declares `fn modelMatrix(vertex: Vertex) -> mat3x4f`: the rows of a matrix to the world, less the eye. */
  readonly wgsl: string;
  readonly layouts: readonly VertexLayout[];
  readonly uniforms: number;
  readonly textures: number;
  draw(
    context: DrawContext,
    view: SceneView,
    call: MeshCall,
    batch: MeshBatch,
    meshes: readonly Mesh[],
    start: number,
    end: number,
  ): void;
}

export const ROW_FLOATS = 12;
export const ROW_INPUTS = '@location(8) row0: vec4f, @location(9) row1: vec4f, @location(10) row2: vec4f,';

/** Instances that are `vectors` of four floats each, from location 8. */
export function instanceLayout(vectors: number): VertexLayout {
  const attributes = Array.from(
    { length: vectors },
    (_, i) => ({ location: 8 + i, format: 'float32x4', offset: 16 * i }) as const,
  );
  return { stride: 16 * vectors, step: 'instance', attributes };
}

/** Writes the three rows of an affine matrix, followed by a move that takes `origin` to zero. */
export function writeRows(floats: Float32Array, at: number, m: Numbers, origin: Numbers): void {
  floats[at] = m[0];
  floats[at + 1] = m[4];
  floats[at + 2] = m[8];
  floats[at + 3] = m[12] - origin[0];
  floats[at + 4] = m[1];
  floats[at + 5] = m[5];
  floats[at + 6] = m[9];
  floats[at + 7] = m[13] - origin[1];
  floats[at + 8] = m[2];
  floats[at + 9] = m[6];
  floats[at + 10] = m[10];
  floats[at + 11] = m[14] - origin[2];
}

/** Undoes `writeRows` with an origin of zero. */
export function readRows(floats: Float32Array, at: number, out: number[]): number[] {
  for (let i = 0; i < ROW_FLOATS; i++) out[4 * (i & 3) + (i >> 2)] = floats[at + i];
  out[3] = out[7] = out[11] = 0;
  out[15] = 1;
  return out;
}

/** Each mesh is an instance, even one alone, so that batching changes neither the pipeline nor the picture. */
export const BATCHED: Placement = {
  name: 'batched',
  inputs: ROW_INPUTS,
  wgsl: 'fn modelMatrix(vertex: Vertex) -> mat3x4f { return mat3x4f(vertex.row0, vertex.row1, vertex.row2); }',
  layouts: [/* @__PURE__ */ instanceLayout(3)],
  uniforms: 0,
  textures: 0,
  draw(context, { queued }, call, _batch, _meshes, start, end) {
    const slice = context.stream((end - start) * ROW_FLOATS * 4);
    const { floats } = slice;
    const { arrivals } = queued.list;
    const left = queued.floats;
    for (let i = start, to = slice.offset / 4; i < end; i++) {
      for (let from = ROW_FLOATS * arrivals[i], last = from + ROW_FLOATS; from < last; from += 4, to += 4) {
        floats[to] = left[from];
        floats[to + 1] = left[from + 1];
        floats[to + 2] = left[from + 2];
        floats[to + 3] = left[from + 3];
      }
    }
    call.vertices[0] = slice;
    call.instances = end - start;
    context.draw(call);
  },
};

/**
 * Notes the matrix of the batched mesh that is queued next. Its node is in the cache now; fetching it again in sorted
 * order took a third of a frame.
 */
export function leaveRows({ queued, eye }: SceneView, matrix: Numbers): void {
  const at = ROW_FLOATS * queued.list.size;
  if (at >= queued.floats.length) {
    const grown = new Float32Array(2 * (at + ROW_FLOATS));
    grown.set(queued.floats);
    queued.floats = grown;
  }
  writeRows(queued.floats, at, matrix, eye);
}
