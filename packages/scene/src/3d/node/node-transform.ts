import { type Mat4, mat4, type Quat, type Vec3 } from '@tercet/math';
import type { Node } from './node.ts';

/**
 * A node's position, rotation and scale, and its matrix to the world. They are an object of their own for speed: code
 * that meets nodes of more than four classes makes V8 look up each field in a table, and this class has no subclasses.
 */
export class NodeTransform {
  // Starting with fractions makes engines store these arrays as doubles. The values are then overwritten.
  readonly position: Vec3 = [0.5, 0, 0];
  readonly rotation: Quat = [0.5, 0, 0, 1];
  readonly scale: Vec3 = [0.5, 1, 1];
  readonly #world = mat4.identity();
  /** Whether `#world` is out of date. If it is, so are those of all descendants. */
  #stale = true;
  readonly #node: Node;
  #parent: Node | undefined;

  constructor(node: Node) {
    this.#node = node;
    this.position[0] = this.rotation[0] = 0;
  }

  get worldMatrix(): Mat4 {
    if (this.#stale) this.#update();
    return this.#world;
  }

  setParent(parent: Node | undefined): void {
    this.#parent = parent;
    this.move();
  }

  /** Says that the node, and so its descendants, may have moved. */
  move(): this {
    if (this.#stale) return this;
    this.#stale = true;
    this.#node.onMove();
    const { children } = this.#node;
    for (let i = 0; i < children.length; i++) children[i].nodeTransform.move();
    return this;
  }

  #update(): void {
    if (this.#parent) composeWithin(this.#parent.worldMatrix, this, this.#world);
    else mat4.compose(this.position, this.rotation, this.scale, this.#world);
    this.#stale = false;
  }
}

/**
 * Writes the matrix of a node to the world, given that of its parent. The result is that of `mat4.compose` and then
 * `mat4.multiplyAffine`, to the last bit, but no number is stored and read again. The last row of `out` is left alone.
 */
function composeWithin(parent: Readonly<Mat4>, { position, rotation, scale }: NodeTransform, out: Mat4): void {
  const x = rotation[0];
  const y = rotation[1];
  const z = rotation[2];
  const w = rotation[3];
  const m0 = (1 - 2 * (y * y + z * z)) * scale[0];
  const m1 = 2 * (x * y + w * z) * scale[0];
  const m2 = 2 * (x * z - w * y) * scale[0];
  const m4 = 2 * (x * y - w * z) * scale[1];
  const m5 = (1 - 2 * (x * x + z * z)) * scale[1];
  const m6 = 2 * (y * z + w * x) * scale[1];
  const m8 = 2 * (x * z + w * y) * scale[2];
  const m9 = 2 * (y * z - w * x) * scale[2];
  const m10 = (1 - 2 * (x * x + y * y)) * scale[2];
  const m12 = position[0];
  const m13 = position[1];
  const m14 = position[2];
  for (let row = 0; row < 3; row++) {
    const a = parent[row];
    const b = parent[row + 4];
    const c = parent[row + 8];
    out[row] = a * m0 + b * m1 + c * m2;
    out[row + 4] = a * m4 + b * m5 + c * m6;
    out[row + 8] = a * m8 + b * m9 + c * m10;
    out[row + 12] = a * m12 + b * m13 + c * m14 + parent[row + 12];
  }
}
