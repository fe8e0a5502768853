import { checkChoice } from '@tercet/commands/internal';
import { type Box, mat4, type Numbers, type Ray } from '@tercet/math';
import type { Geometry } from '../geometry/geometry.ts';
import { cornersOf } from '../node/corners.ts';
import { boundsFacingAnywhere, faceCamera, faceRay } from '../node/facing.ts';
import type { PointVisitor } from '../node/node.ts';
import type { Material } from '../scene/material.ts';
import type { SceneView } from '../scene/scene-view.ts';
import { type CopyVisitor, Mesh, type MeshOptions } from './mesh.ts';
import { BATCHED } from './placement.ts';

export type BillboardOptions = Omit<MeshOptions, 'skin'> & Partial<Pick<Billboard, 'facing'>>;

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
    return faceCamera(this.worldMatrix, this.facing === 'upright', view.viewMatrix);
  }

  /** @internal A ray meets it face on. */
  override visitCopies(visit: CopyVisitor, ray?: Ray, view?: SceneView): void {
    const direction = ray?.direction ?? [0, 0, -1];
    visit(
      this.morphed(),
      view ? this.matrixFor(view) : faceRay(this.worldMatrix, this.facing === 'upright', direction),
    );
  }

  /** @internal Around every way that it may face. */
  override worldBounds(out: Box): Box {
    return boundsFacingAnywhere(this.localBounds(), this.worldMatrix, out);
  }

  /** @internal */
  override visitOwnPoints(visit: PointVisitor): void {
    visit(cornersOf(this.worldBounds({ min: [0, 0, 0], max: [0, 0, 0] })), mat4.identity());
  }
}
