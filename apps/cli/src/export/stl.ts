import { facesOf, type ShadedSurface } from '@tercet/sdf/internal';

const HEADER_BYTES = 80;
/** A normal, three corners, and two bytes that are left 0. */
const TRIANGLE_BYTES = 50;

/** Binary STL. Its header must not start with "solid", which marks the text form. */
export function encodeStl(surface: ShadedSurface): Uint8Array {
  const { positions, triangles } = surface;
  const count = triangles.length / 3;
  const faces = facesOf(surface);
  const bytes = Buffer.alloc(HEADER_BYTES + 4 + TRIANGLE_BYTES * count);
  bytes.write('Tercet'.padEnd(HEADER_BYTES));
  bytes.writeUInt32LE(count, HEADER_BYTES);
  for (let face = 0, at = HEADER_BYTES + 4; face < count; face++, at += 2) {
    for (let i = 0; i < 3; i++) at = bytes.writeFloatLE(faces[4 * face + i], at);
    for (let corner = 3 * face; corner < 3 * face + 3; corner++) {
      for (let i = 0; i < 3; i++) at = bytes.writeFloatLE(positions[3 * triangles[corner] + i], at);
    }
  }
  return bytes;
}
