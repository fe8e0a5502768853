// Chooses the meshes in which to look for decals, so that loading stays quick.
import { type Box, box, vec3 } from '@tercet/math';
import { InstancedMesh, Mesh, type Node } from '@tercet/scene';
import type { ModelMaterial } from '../model/model.ts';

/** The search takes the meshes with the fewest triangles, up to this many in all. */
const MOST_TRIANGLES = 50_000;
/** A mesh with more triangles than this is not compared with itself. */
const MOST_OWN_TRIANGLES = 4000;
/** With more meshes than this, comparing their boxes costs more than it saves. */
const MOST_BOXES = 500;
/** Boxes count as touching across this share of the larger one's size. */
const BOX_SLACK = 1e-3;

export const materialOf = (mesh: Mesh): ModelMaterial => mesh.material as ModelMaterial;
const copiesOf = (mesh: Mesh) => (mesh instanceof InstancedMesh ? mesh.count : 1);
export const trianglesOf = (mesh: Mesh): number => mesh.geometry.triangleCount * copiesOf(mesh);
const isPatterned = (mesh: Mesh) => !!(materialOf(mesh).map || mesh.geometry.colors);

/** Where two faces look the same, it does not matter which shows. */
export function mayDiffer(a: Mesh, b: Mesh): boolean {
  if (a === b && trianglesOf(a) > MOST_OWN_TRIANGLES) return false;
  return a.material !== b.material || isPatterned(a) || isPatterned(b);
}

function paddedBounds(mesh: Mesh): Box {
  const { min, max } = mesh.skin ? mesh.getBounds() : box.transform(mesh.localBounds(), mesh.worldMatrix);
  const slack = BOX_SLACK * vec3.distance(min, max);
  return { min: vec3.subtract(min, [slack, slack, slack]), max: vec3.add(max, [slack, slack, slack]) };
}

const touch = (a: Box, b: Box) => a.min.every((least, axis) => least <= b.max[axis] && b.min[axis] <= a.max[axis]);

/** Those that touch a mesh, perhaps themselves, that may look different. */
function withNeighbours(meshes: Mesh[]): Mesh[] {
  if (!meshes.some((mesh) => mayDiffer(meshes[0], mesh))) return [];
  if (meshes.length > MOST_BOXES) return meshes;
  const boxes = meshes.map(paddedBounds);
  return meshes.filter((mesh, i) => meshes.some((other, j) => touch(boxes[i], boxes[j]) && mayDiffer(mesh, other)));
}

export function meshesToSearch(model: Node): Mesh[] {
  const all: Mesh[] = [];
  model.traverse((node) => {
    if (node instanceof Mesh && trianglesOf(node) <= MOST_TRIANGLES) all.push(node);
  });
  let total = 0;
  return withNeighbours(all)
    .sort((a, b) => trianglesOf(a) - trianglesOf(b))
    .filter((mesh) => {
      total += trianglesOf(mesh);
      return total <= MOST_TRIANGLES;
    });
}
