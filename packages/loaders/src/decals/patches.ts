import type { Copy, Faces } from './faces.ts';

/** Faces of one mesh that lie in one plane and are joined by their vertices. */
export interface Patch {
  readonly copy: Copy;
  readonly faces: number[];
  area: number;
  /** The area of all the patches of its copy in the plane. */
  copyArea: number;
  /** How many patches lie beneath it, one on another. */
  level: number;
}

/** The patch of each face of a group. In a geometry with no indices, corners in the same place are one vertex. */
export function findPatches(faces: Faces, group: readonly number[]): Map<number, Patch> {
  const parents = new Map<number, number>();
  const rootOf = (face: number) => {
    let root = face;
    while (parents.has(root)) root = parents.get(root) as number;
    if (root !== face) parents.set(face, root);
    return root;
  };
  const lastUsers = new Map<string, number>();
  const copyAreas = new Map<Copy, number>();
  for (const face of group) {
    const copy = faces.copyOf(face);
    copyAreas.set(copy, (copyAreas.get(copy) ?? 0) + faces.area(face));
    for (let corner = 0; corner < 3; corner++) {
      const vertex = copy.mesh.geometry.indices
        ? faces.vertex(face, corner)
        : [0, 1, 2].map((axis) => faces.corner(face, corner, axis));
      const key = `${copy.first} ${vertex}`;
      const [own, other] = [rootOf(face), rootOf(lastUsers.get(key) ?? face)];
      if (own !== other) parents.set(own, other);
      lastUsers.set(key, face);
    }
  }
  const patches = new Map<number, Patch>();
  for (const face of group) {
    const [root, copy] = [rootOf(face), faces.copyOf(face)];
    const patch = patches.get(root) ?? { copy, faces: [], area: 0, copyArea: copyAreas.get(copy) ?? 0, level: 0 };
    patch.faces.push(face);
    patch.area += faces.area(face);
    patches.set(root, patch).set(face, patch);
  }
  return patches;
}
