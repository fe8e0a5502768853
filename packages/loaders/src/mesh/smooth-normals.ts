import { creaseNormals, type Steps } from '@tercet/math/internal';
import type { Indexed } from './corners.ts';

/** Faces that meet at more than 40° keep their edge: a cube and an icosahedron stay sharp, a ten-sided pipe is round. */
const CREASE_ANGLE = (40 * Math.PI) / 180;

/** Normals for a file that has none. With `groups`, one for each triangle, its smoothing groups decide the creases. */
export function smoothNormals(positions: Float32Array, triangles: Int32Array, groups?: Int32Array): Steps<Indexed> {
  return creaseNormals(positions, triangles, { angle: CREASE_ANGLE, weighting: 'angle', groups });
}
