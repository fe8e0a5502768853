import { inSlices, type Steps } from '@tercet/math/internal';
import type { Indexed } from './corners.ts';

/** Below this cosine between a triangle and its mean normal, it is not clear which side the normals are on. */
const CLEAR_COSINE = 0.3;

/** 1 if a triangle's normals are clearly on its front, −1 if they are clearly on its back, and otherwise 0. */
function sideOfNormals({ values: points, indices }: Indexed, normals: Indexed, first: number): number {
  const a = 3 * indices[first];
  const b = 3 * indices[first + 1];
  const c = 3 * indices[first + 2];
  const ux = points[b] - points[a];
  const uy = points[b + 1] - points[a + 1];
  const uz = points[b + 2] - points[a + 2];
  const vx = points[c] - points[a];
  const vy = points[c + 1] - points[a + 1];
  const vz = points[c + 2] - points[a + 2];
  const x = uy * vz - uz * vy;
  const y = uz * vx - ux * vz;
  const z = ux * vy - uy * vx;
  let sum = 0;
  for (let corner = first; corner < first + 3; corner++) {
    const at = 3 * normals.indices[corner];
    sum += x * normals.values[at] + y * normals.values[at + 1] + z * normals.values[at + 2];
  }
  const clear = 3 * CLEAR_COSINE * Math.sqrt(x * x + y * y + z * z);
  return sum > clear ? 1 : sum < -clear ? -1 : 0;
}

/**
 * Turns the unit normals of each triangle to the front that its winding gives. A double-sided material reverses the
 * normal on a back face, so a triangle whose normals and winding disagree would be lit from behind on both sides.
 * Triangles that are not clear either way follow the majority.
 */
export function* orientNormals(positions: Indexed, normals: Indexed): Steps<Indexed> {
  const sides = new Int8Array(positions.indices.length / 3);
  let majority = 0;
  yield* inSlices(sides.length, (start, end) => {
    for (let triangle = start; triangle < end; triangle++) {
      sides[triangle] = sideOfNormals(positions, normals, 3 * triangle);
      majority += sides[triangle];
    }
  });
  if (!sides.includes(-1)) return normals;

  // Triangles that stay may share normals with those that turn, so the reversed ones are added after the others.
  const { length } = normals.values;
  const values = new Float32Array(2 * length);
  yield* inSlices(length, (start, end) => {
    for (let i = start; i < end; i++) {
      values[i] = normals.values[i];
      values[length + i] = -normals.values[i];
    }
  });
  const indices = new Int32Array(normals.indices.length);
  yield* inSlices(indices.length, (start, end) => {
    for (let corner = start; corner < end; corner++) {
      const turns = (sides[(corner / 3) | 0] || majority) < 0;
      indices[corner] = normals.indices[corner] + (turns ? length / 3 : 0);
    }
  });
  return { values, indices };
}
