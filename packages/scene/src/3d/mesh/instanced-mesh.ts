import { fail } from '@tercet/commands/internal';
import {
  type Box,
  box,
  type Color,
  colorToLinear,
  type Mat4,
  mat4,
  type Numbers,
  type Ray,
  ray as rays,
} from '@tercet/math';
import { type BufferSlice, DataBuffer } from '@tercet/renderer';
import type { Geometry } from '../geometry/geometry.ts';
import { cornersOf } from '../node/corners.ts';
import type { PointVisitor } from '../node/node.ts';
import type { Material } from '../scene/material.ts';
import type { SceneView } from '../scene/scene-view.ts';
import { INSTANCE_FLOATS, measureInstances, mirroredLast } from './instances.ts';
import { type CopyVisitor, Mesh, type MeshOptions } from './mesh.ts';
import { instanceLayout, type Placement, ROW_FLOATS, ROW_INPUTS, readRows, writeRows } from './placement.ts';

const ORIGIN = [0, 0, 0];
/** With more vertices than this in all, an instance is framed by its box. */
const MOST_EXACT_POINTS = 1e6;

function instanced(tinted: boolean): Placement {
  return {
    name: tinted ? 'tinted' : 'instanced',
    inputs: ROW_INPUTS + (tinted ? ' @location(11) tint: vec4f,' : ''),
    wgsl: /* wgsl */ `
@group(2) @binding(0) var<uniform> node: mat3x4f;

fn modelMatrix(vertex: Vertex) -> mat3x4f {
  return mat4x4f(vertex.row0, vertex.row1, vertex.row2, vec4f(0, 0, 0, 1)) * node;
}`,
    layouts: [instanceLayout(4)],
    uniforms: 1,
    textures: 0,
    draw(context, { eye }, call, batch, meshes, start, end) {
      for (let i = start; i < end; i++) {
        const mesh = meshes[i] as InstancedMesh;
        const side = mesh.sides[Number(batch.mirrored !== mat4.determinant3(mesh.worldMatrix) < 0)];
        call.uniforms[0] = context.uniforms.allocate(4 * ROW_FLOATS);
        writeRows(context.uniforms.floats, call.uniforms[0] / 4, mesh.worldMatrix, eye);
        call.vertices[0] = side;
        call.instances = side.count;
        context.draw(call);
      }
    },
  };
}

const PLAIN = /* @__PURE__ */ instanced(false);
const TINTED = /* @__PURE__ */ instanced(true);

/**
 * Many copies of a mesh, each with a matrix and a colour, that cost a frame nothing while they keep still. They are
 * culled and sorted as one, and cannot have a skin.
 *
 * @example
 * const trees = new InstancedMesh(coneGeometry(), leaves, 1000);
 * for (let i = 0; i < trees.count; i++) trees.setMatrixAt(i, mat4.compose([i % 40, 0, i / 40], [0, 0, 0, 1], [1, 2, 1]));
 */
export class InstancedMesh extends Mesh {
  /** The most instances that it can have. */
  readonly capacity: number;
  /** @internal The instances that are not mirrored, and those that are: each kind needs a draw of its own. */
  sides: readonly (BufferSlice & { readonly count: number })[] = [];
  readonly #data: Float32Array;
  readonly #buffer: DataBuffer<Float32Array>;
  readonly #bounds = box.empty();
  #count: number;
  #tinted = false;
  /** The geometry's bounds for which `#bounds` and `sides` hold, unless an instance has changed since. */
  #packedFor: Box | undefined;

  constructor(
    geometry: Geometry,
    material: Material | readonly Material[],
    count: number,
    options: Omit<MeshOptions, 'skin'> = {},
  ) {
    super(geometry, material, options);
    if (count >>> 0 !== count) fail('invalid-argument', `Cannot make ${count} instances. Use a whole number.`);
    this.capacity = this.#count = count;
    this.#data = new Float32Array(INSTANCE_FLOATS * count);
    this.#buffer = new DataBuffer(this.#data);
    const plain = [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 1, 1, 1, 1];
    for (let i = 0; i < count; i++) this.#data.set(plain, INSTANCE_FLOATS * i);
  }

  /** How many of the instances are drawn. */
  get count(): number {
    return this.#count;
  }

  set count(count: number) {
    if (count !== this.capacity) this.#start(count);
    this.#count = count;
    this.#changed();
  }

  /** From the instance's space to this node's. */
  setMatrixAt(instance: number, matrix: Numbers): void {
    writeRows(this.#data, this.#start(instance), matrix, ORIGIN);
    this.#changed();
  }

  getMatrixAt(instance: number, out: Mat4 = mat4.identity()): Mat4 {
    return readRows(this.#data, this.#start(instance), out);
  }

  /** It multiplies the colour of a built-in material. */
  setColorAt(instance: number, color: Color): void {
    this.#data.set(colorToLinear(color), this.#start(instance) + ROW_FLOATS);
    this.#tinted = true;
    this.#changed();
  }

  override dispose(): void {
    this.#buffer.dispose();
    super.dispose();
  }

  override localBounds(): Box {
    const one = super.localBounds();
    if (this.#packedFor !== one) this.#pack(one);
    return this.#bounds;
  }

  override enqueue(view: SceneView): void {
    if (this.skin) fail('invalid-draw', 'An instanced mesh cannot have a skin. Use a Mesh for each copy.');
    const mirrored = mat4.determinant3(this.worldMatrix) < 0;
    const placement = this.#tinted ? TINTED : PLAIN;
    this.localBounds();
    if (this.sides[0].count) this.enqueueParts(view, placement, mirrored);
    if (this.sides[1].count) this.enqueueParts(view, placement, !mirrored);
  }

  /** @internal */
  override visitCopies(visit: CopyVisitor, ray?: Ray): void {
    const geometry = this.morphed();
    const [matrix, bounds] = [mat4.identity(), box.empty()];
    for (let i = 0; i < this.#count; i++) {
      mat4.multiplyAffine(this.worldMatrix, this.getMatrixAt(i, matrix), matrix);
      if (!ray || rays.hitBox(ray, box.transform(geometry.bounds, matrix, bounds)) !== undefined)
        visit(geometry, matrix, i);
    }
  }

  /** @internal */
  override visitOwnPoints(visit: PointVisitor): void {
    const { positions, vertexCount, bounds } = this.morphed();
    const points = vertexCount * this.#count > MOST_EXACT_POINTS ? cornersOf(bounds) : positions;
    this.visitCopies((_, matrix) => visit(points, matrix));
  }

  #start(instance: number): number {
    if (instance >>> 0 === instance && instance < this.capacity) return INSTANCE_FLOATS * instance;
    return fail('out-of-range', `${instance} is out of range for a mesh with room for ${this.capacity} instances.`);
  }

  #changed(): void {
    this.#packedFor = undefined;
    this.boundsChanged();
  }

  #pack(one: Box): void {
    const [data, count, buffer] = [this.#data, this.#count, this.#buffer];
    const mirrored = measureInstances(data, count, one, this.#bounds);
    const plain = count - mirrored;
    buffer.data = mirrored ? mirroredLast(data, count, plain) : data;
    this.sides = [
      { buffer, offset: 0, count: plain },
      { buffer, offset: 4 * INSTANCE_FLOATS * plain, count: mirrored },
    ];
    this.#packedFor = one;
  }
}
