import { type Vec3, vec3 } from '@tercet/math';
import { facesOf, type ShadedSurface } from './creases.ts';
import type { Lattice } from './lattice.ts';
import { Probe } from './probe.ts';

/** In cells: how far into a face the field is probed, so that a vertex on a sharp edge gets the normal of that side. */
const INSET = 0.1;
const SAME_DIRECTION = 1 - 1e-8;

/**
 * The mean of a few uneven triangles is a poor normal, so a simplified surface takes the field's own, where that lies
 * within half of `angle` of the mean. A flat face keeps its own: a vertex at its rim may lie a little way up a fillet.
 */
export function takeFieldNormals(surface: ShadedSurface, lattice: Lattice, angle: number): void {
  const { positions, triangles, normals, normalIndices } = surface;
  const faces = facesOf(surface);
  const areaAt = (corner: number) => (corner < 0 ? -1 : faces[4 * Math.floor(corner / 3) + 3]);
  const cornerOfLargest = new Int32Array(normals.length / 3).fill(-1);
  normalIndices.forEach((index, corner) => {
    if (areaAt(corner) > areaAt(cornerOfLargest[index])) cornerOfLargest[index] = corner;
  });

  const probe = new Probe(lattice);
  const placeOf = (corner: number) =>
    vec3.scale(
      vec3.subtract(positions.subarray(3 * triangles[corner], 3 * triangles[corner] + 3), lattice.origin),
      1 / lattice.step,
    );
  const normalAt = (place: Vec3) => {
    const { x, y, z } = probe.at(...place);
    return [x, y, z];
  };
  cornerOfLargest.forEach((corner, index) => {
    const first = corner - (corner % 3);
    const center = vec3.lerp(vec3.lerp(placeOf(first), placeOf(first + 1), 1 / 2), placeOf(first + 2), 1 / 3);
    const vertex = placeOf(corner);
    const central = normalAt(center);
    const isFlat = vec3.dot(central, normalAt(vec3.lerp(vertex, center, 1 / 2))) > SAME_DIRECTION;
    const normal = isFlat
      ? central
      : normalAt(vec3.lerp(vertex, center, Math.min(1, INSET / vec3.distance(vertex, center))));
    if (vec3.dot(normal, normals.subarray(3 * index, 3 * index + 3)) > Math.cos(angle / 2))
      normals.set(normal, 3 * index);
  });
}
