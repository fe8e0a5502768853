import type { Mesh } from '../mesh/mesh.ts';
import { DECALS, LIFT } from './features/decals.ts';
import type { SurfaceMaterial } from './surface-material.ts';

/** Gives a mesh a geometry of its own with a lift for each vertex. `features/decals.ts` says what those are. */
export function markDecals(mesh: Mesh, lifts: Float32Array): void {
  const { geometry } = mesh;
  // With every other input in use, no vertex buffer is left for the lifts.
  if (geometry.joints && geometry.tangents && geometry.uvs1 && geometry.colors) return;
  mesh.geometry = geometry.derive({ ...geometry.data, attributes: { ...geometry.attributes, [LIFT]: lifts } });
}

/** Has a material heed the lifts of the meshes that it draws. */
export function heedDecals(material: SurfaceMaterial): void {
  material.decals = DECALS;
}
