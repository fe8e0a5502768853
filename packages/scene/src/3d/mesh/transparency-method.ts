import type { Material } from '../scene/material.ts';
import type { SceneView } from '../scene/scene-view.ts';
import type { Mesh } from './mesh.ts';
import type { Placement } from './placement.ts';

/** What meshes and materials know of `Transparency`, which brings the code. */
export interface TransparencyMethod {
  /** How many of the nearest surfaces at a pixel are put in order. */
  layers: number;
  /** @internal Is offered each part of a mesh, and says whether it has taken the place of the usual draw. */
  enqueue(
    view: SceneView,
    mesh: Mesh,
    placement: Placement,
    mirrored: boolean,
    material: Material,
    group: number,
  ): boolean;
}
