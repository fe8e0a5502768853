import type { VertexLayout } from '@tercet/commands';
import type { Mat4 } from '@tercet/math';
import { DataBuffer, type DrawContext } from '@tercet/scene';
import { splitVertices } from '../mesh/creases.ts';
import { type MeshingOptions, surfaceOf } from '../mesh/mesh-shape.ts';
import type { Shape3D } from '../shapes/shape.ts';
import { SOLID_DEPTH } from './marching.ts';
import { programOf, uniformOf } from './programs.ts';
import { MESHED } from './surface.wgsl.ts';

const layoutAt = (location: number): VertexLayout => ({
  stride: 12,
  step: 'vertex',
  attributes: [{ location, format: 'float32x3', offset: 0 }],
});

/** A shape's mesh, ready to draw. */
export class Meshed {
  readonly #shape: Shape3D;
  readonly #options: MeshingOptions;
  readonly #vertices: DataBuffer[];
  readonly #indices: DataBuffer;

  constructor(shape: Shape3D, options: MeshingOptions) {
    const { positions, normals, indices } = splitVertices(surfaceOf(shape, options));
    this.#shape = shape;
    this.#options = { ...options };
    this.#vertices = [new DataBuffer(positions), new DataBuffer(normals)];
    this.#indices = new DataBuffer(indices);
  }

  isOf(shape: Shape3D, options: MeshingOptions): boolean {
    const names = ['cells', 'smoothAngle', 'tolerance'] as const;
    return shape === this.#shape && names.every((name) => options[name] === this.#options[name]);
  }

  draw(context: DrawContext, toClip: Mat4, lighting: number[], shadow: boolean, mirrored: boolean): void {
    const state = { fragment: shadow ? 'shadow' : 'colored', vertexLayouts: [0, 1].map(layoutAt), depth: SOLID_DEPTH };
    context.draw({
      program: programOf(context, MESHED, { ...state, cull: mirrored ? 'front' : 'back' }),
      vertices: this.#vertices,
      indices: this.#indices,
      count: this.#indices.data.length,
      uniforms: [uniformOf(context, [...lighting, ...toClip])],
    });
  }

  dispose(): void {
    for (const buffer of [...this.#vertices, this.#indices]) buffer.dispose();
  }
}
