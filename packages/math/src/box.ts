import type { Box, Numbers, Vec3 } from './types.ts';
import * as vec3 from './vec3.ts';

export function empty(out?: Box): Box {
  if (!out) return { min: [Infinity, Infinity, Infinity], max: [-Infinity, -Infinity, -Infinity] };
  out.min.fill(Infinity);
  out.max.fill(-Infinity);
  return out;
}

export function isEmpty({ min, max }: Box): boolean {
  return !(min[0] <= max[0] && min[1] <= max[1] && min[2] <= max[2]);
}

/** Grows `box` to hold a point. A point that is not finite is left out. */
export function addPoint(box: Box, x: number, y: number, z: number): Box {
  if (!Number.isFinite(x + y + z)) return box;
  const { min, max } = box;
  if (x < min[0]) min[0] = x;
  if (y < min[1]) min[1] = y;
  if (z < min[2]) min[2] = z;
  if (x > max[0]) max[0] = x;
  if (y > max[1]) max[1] = y;
  if (z > max[2]) max[2] = z;
  return box;
}

/** Grows `box` to hold another. */
export function addBox(box: Box, other: Box): Box {
  if (isEmpty(other)) return box;
  addPoint(box, other.min[0], other.min[1], other.min[2]);
  return addPoint(box, other.max[0], other.max[1], other.max[2]);
}

/** The box around points given as x, y, z, x, y, z, … */
export function fromPoints(points: Numbers, out?: Box): Box {
  const box = empty(out);
  for (let i = 0; i + 2 < points.length; i += 3) addPoint(box, points[i], points[i + 1], points[i + 2]);
  return box;
}

export function center(box: Box, out?: Vec3): Vec3 {
  return vec3.lerp(box.min, box.max, 0.5, out);
}

export function size(box: Box, out?: Vec3): Vec3 {
  return isEmpty(box) ? vec3.set(0, 0, 0, out) : vec3.subtract(box.max, box.min, out);
}

export function containsPoint({ min, max }: Box, p: Numbers): boolean {
  return p[0] >= min[0] && p[0] <= max[0] && p[1] >= min[1] && p[1] <= max[1] && p[2] >= min[2] && p[2] <= max[2];
}

/** The smallest box around a box under an affine matrix, by Arvo's method. */
export function transform(box: Box, m: Numbers, out: Box = empty()): Box {
  if (isEmpty(box)) return empty(out);
  const { min, max } = box;
  const x = (min[0] + max[0]) / 2;
  const y = (min[1] + max[1]) / 2;
  const z = (min[2] + max[2]) / 2;
  const halfX = max[0] - x;
  const halfY = max[1] - y;
  const halfZ = max[2] - z;
  const middleX = m[0] * x + m[4] * y + m[8] * z + m[12];
  const middleY = m[1] * x + m[5] * y + m[9] * z + m[13];
  const middleZ = m[2] * x + m[6] * y + m[10] * z + m[14];
  const reachX = Math.abs(m[0]) * halfX + Math.abs(m[4]) * halfY + Math.abs(m[8]) * halfZ;
  const reachY = Math.abs(m[1]) * halfX + Math.abs(m[5]) * halfY + Math.abs(m[9]) * halfZ;
  const reachZ = Math.abs(m[2]) * halfX + Math.abs(m[6]) * halfY + Math.abs(m[10]) * halfZ;
  const { min: low, max: high } = out;
  low[0] = middleX - reachX;
  low[1] = middleY - reachY;
  low[2] = middleZ - reachZ;
  high[0] = middleX + reachX;
  high[1] = middleY + reachY;
  high[2] = middleZ + reachZ;
  return out;
}
