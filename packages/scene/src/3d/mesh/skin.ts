import { fail } from '@tercet/commands/internal';
import { type Box, box, type Mat4, mat4, type Numbers, type Vec3, vec3 } from '@tercet/math';
import { Texture } from '@tercet/renderer';
import type { Geometry, VertexInput } from '../geometry/geometry.ts';
import type { Node } from '../node/node.ts';
import type { CopyVisitor } from './mesh.ts';
import { type Placement, ROW_FLOATS, readRows, writeRows } from './placement.ts';
import { jointBoxes, poseVertices } from './skin-vertices.ts';

const SKINNED: Placement = {
  name: 'skinned',
  inputs: '@location(8) joints: vec4u, @location(9) weights: vec4f,',
  wgsl: /* wgsl */ `
@group(2) @binding(0) var<uniform> skinOrigin: vec3f;
@group(2) @binding(1) var palette: texture_2d<f32>;

fn joint(row: u32) -> mat3x4f {
  return mat3x4f(
    textureLoad(palette, vec2u(0, row), 0),
    textureLoad(palette, vec2u(1, row), 0),
    textureLoad(palette, vec2u(2, row), 0));
}

fn modelMatrix(vertex: Vertex) -> mat3x4f {
  let total = dot(vertex.weights, vec4f(1));
  let weights = select(vec4f(1, 0, 0, 0), vertex.weights / total, total > 0);
  // A joint with no weight may have any number.
  let rows = min(vertex.joints, vec4u(textureDimensions(palette).y - 1));
  var rest = joint(rows.x) * weights.x + joint(rows.y) * weights.y;
  if (weights.z + weights.w > 0) {
    rest += joint(rows.z) * weights.z + joint(rows.w) * weights.w;
  }
  return rest + mat3x4f(0, 0, 0, skinOrigin.x, 0, 0, 0, skinOrigin.y, 0, 0, 0, skinOrigin.z);
}`,
  layouts: [
    { stride: 8, step: 'vertex', attributes: [{ location: 8, format: 'uint16x4', offset: 0 }] },
    { stride: 16, step: 'vertex', attributes: [{ location: 9, format: 'float32x4', offset: 0 }] },
  ],
  uniforms: 1,
  textures: 1,
  draw(context, { eye }, call, batch, meshes, start, end) {
    const { inputs } = batch.material.shape(batch.geometry);
    call.vertices[0] = (inputs.get('joints') as VertexInput).buffer;
    call.vertices[1] = (inputs.get('weights') as VertexInput).buffer;
    call.instances = 1;
    for (let i = start; i < end; i++) {
      const { origin, texture } = meshes[i].skin as Skin;
      const at = context.uniforms.allocate(16);
      for (let axis = 0; axis < 3; axis++) context.uniforms.floats[at / 4 + axis] = origin[axis] - eye[axis];
      call.uniforms[0] = at;
      call.textures[0] = texture;
      context.draw(call);
    }
  },
};

/** What is known of one geometry under a skin. */
interface Bound {
  readonly version: number;
  /** Around the vertices that each joint moves, at rest. */
  readonly boxes: readonly (Box | undefined)[];
  posed?: Geometry;
  posedAt?: number;
}

/**
 * Joints that bend a mesh, whose geometry names four of them for each vertex. Move the joints to pose it. They need
 * not be in the scene.
 */
export class Skin {
  readonly joints: readonly Node[];
  /** @internal */
  readonly placement = SKINNED;
  /** @internal A row of three texels for each joint: its matrix to the world, less `origin`. */
  readonly texture: Texture;
  /** @internal Where the first joint is. */
  readonly origin: Vec3 = [0, 0, 0];
  /** @internal */
  mirrored = false;
  readonly #inverseBinds: Mat4[];
  readonly #palette: Float32Array;
  readonly #row = new Float32Array(ROW_FLOATS);
  readonly #matrix = mat4.identity();
  readonly #box = box.empty();
  readonly #bound = new WeakMap<Geometry, Bound>();
  #pose = 0;

  /** Each inverse bind matrix, of 16 numbers, takes the mesh to a joint's space. By default none changes anything. */
  constructor(joints: readonly Node[], inverseBindMatrices?: Numbers) {
    if (joints.length === 0 || (inverseBindMatrices && inverseBindMatrices.length < 16 * joints.length)) {
      fail('invalid-argument', 'A skin needs at least one joint, and 16 numbers of an inverse bind matrix for each.');
    }
    this.joints = [...joints];
    this.#inverseBinds = joints.map((_, joint) =>
      mat4.identity().map((usual, i) => inverseBindMatrices?.[16 * joint + i] ?? usual),
    );
    this.#palette = new Float32Array(ROW_FLOATS * joints.length);
    this.texture = new Texture({ width: 3, height: joints.length, data: this.#palette }, { filter: 'nearest' });
  }

  /** Frees the renderers' copies at once. Drawing with it afterwards is an error. */
  dispose(): void {
    this.texture.dispose();
  }

  /** @internal A box in the world around a geometry in the present pose, found without visiting its vertices. */
  bounds(geometry: Geometry, out: Box): Box {
    const { boxes } = this.#bind(geometry);
    box.empty(out);
    for (let joint = 0; joint < boxes.length; joint++) {
      const rest = boxes[joint];
      if (rest)
        box.addBox(out, box.transform(rest, readRows(this.#palette, ROW_FLOATS * joint, this.#matrix), this.#box));
    }
    vec3.add(out.min, this.origin, out.min);
    vec3.add(out.max, this.origin, out.max);
    return out;
  }

  /** @internal Does here what the shader does, for picking, framing and users' shaders. */
  visitPosed(geometry: Geometry, visit: CopyVisitor): void {
    const bound = this.#bind(geometry);
    if (!bound.posed || bound.posedAt !== this.#pose) {
      const changes = poseVertices(geometry, this.#palette);
      if (bound.posed) bound.posed.update(changes);
      else bound.posed = geometry.derive({ ...geometry.data, ...changes });
      bound.posedAt = this.#pose;
    }
    visit(bound.posed, mat4.compose(this.origin, [0, 0, 0, 1], [1, 1, 1]));
  }

  /** Brings the palette up to date too. */
  #bind(geometry: Geometry): Bound {
    this.#readJoints();
    const known = this.#bound.get(geometry);
    if (known?.version === geometry.version) return known;
    known?.posed?.dispose();
    const bound = { version: geometry.version, boxes: jointBoxes(geometry, this.joints.length) };
    this.#bound.set(geometry, bound);
    return bound;
  }

  #readJoints(): void {
    const root = this.joints[0].worldMatrix;
    const [palette, row] = [this.#palette, this.#row];
    let moved = false;
    vec3.set(root[12], root[13], root[14], this.origin);
    for (let joint = 0; joint < this.joints.length; joint++) {
      const matrix = mat4.multiplyAffine(this.joints[joint].worldMatrix, this.#inverseBinds[joint], this.#matrix);
      if (joint === 0) this.mirrored = mat4.determinant3(matrix) < 0;
      writeRows(row, 0, matrix, this.origin);
      for (let i = 0; i < ROW_FLOATS; i++) moved ||= row[i] !== palette[ROW_FLOATS * joint + i];
      palette.set(row, ROW_FLOATS * joint);
    }
    if (!moved) return;
    this.#pose++;
    this.texture.update();
  }
}
