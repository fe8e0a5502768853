import { checkChoice } from '@tercet/commands/internal';
import { type Box, mat4, type Numbers, type Ray, type Vec3, vec3 } from '@tercet/math';
import type { Geometry } from '../geometry/geometry.ts';
import type { Material } from '../material/material.ts';
import type { PointVisitor } from '../node/node.ts';
import type { SceneView } from '../node/scene-view.ts';
import { cornersOf } from '../node/visual-node.ts';
import { type CopyVisitor, Mesh, type MeshOptions } from './mesh.ts';
import { BATCHED } from './placement.ts';

export type BillboardOptions = Omit<MeshOptions, 'skin'> & Partial<Pick<Billboard, 'facing'>>;

const UP = [0, 1, 0];
const facingMatrix = /* @__PURE__ */ mat4.identity();
const axes: readonly Vec3[] = [
  [0.5, 0, 0],
  [0.5, 0, 0],
  [0.5, 0, 0],
];

/**
 * A mesh that turns its +Z side to whichever camera sees it. It keeps its position and scale, and ignores its rotation.
 * Billboards that share a geometry and a material are drawn together.
 *
 * @example
 * scene.add(new Billboard(planeGeometry(), new UnlitMaterial({ map: tree, alphaMode: 'mask' }), { facing: 'upright' }));
 */
export class Billboard extends Mesh {
  /** `'camera'`, the default, lies flat in the picture. `'upright'` turns about the world's Y axis alone. */
  facing: 'camera' | 'upright';

  constructor(geometry: Geometry, material: Material | readonly Material[], options: BillboardOptions = {}) {
    super(geometry, material, options);
    this.facing = options.facing ?? 'camera';
    checkChoice('facing', this.facing, ['camera', 'upright']);
  }

  override enqueue(view: SceneView): void {
    this.enqueueParts(view, BATCHED, false);
  }

  /** @internal */
  override matrixFor(view: SceneView): Numbers {
    const m = view.viewMatrix;
    vec3.set(m[1], m[5], m[9], axes[1]);
    vec3.set(m[2], m[6], m[10], axes[2]);
    return this.#turned();
  }

  /** @internal A ray meets it face on. */
  override visitCopies(visit: CopyVisitor, ray?: Ray, view?: SceneView): void {
    vec3.set(0, 1, 0, axes[1]);
    vec3.scale(ray?.direction ?? [0, 0, -1], -1, axes[2]);
    visit(this.morphed(), view ? this.matrixFor(view) : this.#turned());
  }

  /** @internal Around every way that it may face. */
  override worldBounds(out: Box): Box {
    const { min, max } = this.localBounds();
    const m = this.worldMatrix;
    let square = 0;
    for (let i = 0; i < 3; i++) square += (Math.max(-min[i], max[i]) * scaleAlong(m, i)) ** 2;
    for (let i = 0; i < 3; i++) {
      out.min[i] = m[12 + i] - Math.sqrt(square);
      out.max[i] = m[12 + i] + Math.sqrt(square);
    }
    return out;
  }

  /** @internal */
  override visitOwnPoints(visit: PointVisitor): void {
    visit(cornersOf(this.worldBounds({ min: [0, 0, 0], max: [0, 0, 0] })), mat4.identity());
  }

  /** Its matrix, for a viewer whose up and back are in `axes`. */
  #turned(): Numbers {
    const [right, up, back] = axes;
    const m = this.worldMatrix;
    const upright = this.facing === 'upright';
    vec3.cross(upright ? UP : up, back, right);
    if (vec3.length(right) < 1e-6) vec3.set(1, 0, 0, right);
    vec3.normalize(right, right);
    if (upright) vec3.cross(right, UP, back);
    vec3.cross(back, right, up);
    for (let axis = 0; axis < 3; axis++) {
      for (let i = 0; i < 3; i++) facingMatrix[4 * axis + i] = axes[axis][i] * scaleAlong(m, axis);
      facingMatrix[12 + axis] = m[12 + axis];
    }
    return facingMatrix;
  }
}

function scaleAlong(m: Numbers, axis: number): number {
  return Math.sqrt(m[4 * axis] ** 2 + m[4 * axis + 1] ** 2 + m[4 * axis + 2] ** 2);
}
