import { vec3 } from '@tercet/math';
import type { Geometry } from '@tercet/scene';

const HEADER_BYTES = 80;
/** A normal, three corners, and two bytes that are left 0. */
const TRIANGLE_BYTES = 50;

/**
 * Makes a binary STL file of a geometry's triangles. Coordinates are written as they are; printers take Z to point up.
 *
 * @example
 * const bytes = encodeStl(torusGeometry());
 */
export function encodeStl({ positions, indices, triangleCount }: Geometry): Uint8Array {
  const bytes = new Uint8Array(HEADER_BYTES + 4 + TRIANGLE_BYTES * triangleCount);
  const view = new DataView(bytes.buffer);
  // The header must not start with "solid", which marks the text form.
  bytes.set(new TextEncoder().encode('Tercet'.padEnd(HEADER_BYTES)));
  view.setUint32(HEADER_BYTES, triangleCount, true);
  const positionAt = (corner: number) => {
    const start = 3 * (indices?.[corner] ?? corner);
    return [positions[start], positions[start + 1], positions[start + 2]];
  };
  for (let triangle = 0; triangle < triangleCount; triangle++) {
    const [a, b, c] = [positionAt(3 * triangle), positionAt(3 * triangle + 1), positionAt(3 * triangle + 2)];
    const [x, y, z] = vec3.cross(vec3.subtract(b, a), vec3.subtract(c, a));
    const length = Math.sqrt(x * x + y * y + z * z);
    const normal = length > 0 ? [x / length, y / length, z / length] : [0, 1, 0];
    const start = HEADER_BYTES + 4 + TRIANGLE_BYTES * triangle;
    for (const [i, value] of normal.concat(a, b, c).entries()) view.setFloat32(start + 4 * i, value, true);
  }
  return bytes;
}
