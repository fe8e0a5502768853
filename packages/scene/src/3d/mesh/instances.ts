import { type Box, mat4, vec3 } from '@tercet/math';
import { ROW_FLOATS, readRows } from './placement.ts';

/** An instance is the three rows of its matrix and a colour in linear light. */
export const INSTANCE_FLOATS = ROW_FLOATS + 4;

/**
 * Sets `out` to the box around the first `count` instances of the box `one`, and counts the instances that mirror.
 * This is `box.transform`, `box.addBox` and `mat4.determinant3` for each, in one loop that stores nothing.
 */
export function measureInstances(data: Float32Array, count: number, one: Box, out: Box): number {
  const x = (one.min[0] + one.max[0]) / 2;
  const y = (one.min[1] + one.max[1]) / 2;
  const z = (one.min[2] + one.max[2]) / 2;
  const halfX = one.max[0] - x;
  const halfY = one.max[1] - y;
  const halfZ = one.max[2] - z;
  let minX = Infinity;
  let minY = Infinity;
  let minZ = Infinity;
  let maxX = -Infinity;
  let maxY = -Infinity;
  let maxZ = -Infinity;
  let mirrored = 0;
  for (let i = 0, at = 0; i < count; i++, at += INSTANCE_FLOATS) {
    const m0 = data[at];
    const m4 = data[at + 1];
    const m8 = data[at + 2];
    const m1 = data[at + 4];
    const m5 = data[at + 5];
    const m9 = data[at + 6];
    const m2 = data[at + 8];
    const m6 = data[at + 9];
    const m10 = data[at + 10];
    if (m0 * (m5 * m10 - m6 * m9) + m1 * (m6 * m8 - m4 * m10) + m2 * (m4 * m9 - m5 * m8) < 0) mirrored++;
    const middleX = m0 * x + m4 * y + m8 * z + data[at + 3];
    const middleY = m1 * x + m5 * y + m9 * z + data[at + 7];
    const middleZ = m2 * x + m6 * y + m10 * z + data[at + 11];
    const reachX = Math.abs(m0) * halfX + Math.abs(m4) * halfY + Math.abs(m8) * halfZ;
    const reachY = Math.abs(m1) * halfX + Math.abs(m5) * halfY + Math.abs(m9) * halfZ;
    const reachZ = Math.abs(m2) * halfX + Math.abs(m6) * halfY + Math.abs(m10) * halfZ;
    // An empty box, or a matrix that is not finite, adds nothing.
    if (!Number.isFinite(middleX + middleY + middleZ + reachX + reachY + reachZ)) continue;
    if (middleX - reachX < minX) minX = middleX - reachX;
    if (middleY - reachY < minY) minY = middleY - reachY;
    if (middleZ - reachZ < minZ) minZ = middleZ - reachZ;
    if (middleX + reachX > maxX) maxX = middleX + reachX;
    if (middleY + reachY > maxY) maxY = middleY + reachY;
    if (middleZ + reachZ > maxZ) maxZ = middleZ + reachZ;
  }
  vec3.set(minX, minY, minZ, out.min);
  vec3.set(maxX, maxY, maxZ, out.max);
  return mirrored;
}

/** A copy of `data` in which, of the first `count` instances, the `plain` ones come before those that mirror. */
export function mirroredLast(data: Float32Array, count: number, plain: number): Float32Array {
  const [packed, matrix] = [new Float32Array(data.length), mat4.identity()];
  for (let i = 0, seen = 0; i < count; i++) {
    const at = INSTANCE_FLOATS * i;
    const place = mat4.determinant3(readRows(data, at, matrix)) < 0 ? plain + seen++ : i - seen;
    packed.set(data.subarray(at, at + INSTANCE_FLOATS), INSTANCE_FLOATS * place);
  }
  return packed;
}
