import { concatenate } from '@tercet/files/internal';
import type { Geometry } from '@tercet/scene';

/** The text is encoded in chunks, since the whole file may be longer than a string can be. */
const LINES_IN_A_CHUNK = 10_000;

/** Nine digits tell any two 32-bit floats apart. */
const exact = (value: number) => +value.toPrecision(9);
const rounded = (value: number) => Math.round(value * 1e5) / 1e5;

/** The different positions as text, and for each vertex the number of its own, counted from 1 as OBJ does. */
function weld(positions: Float32Array): { places: string[]; placeOf: Uint32Array } {
  const numbers = new Map<string, number>();
  const placeOf = new Uint32Array(positions.length / 3).map((_, vertex) => {
    const place = Array.from(positions.subarray(3 * vertex, 3 * vertex + 3), exact).join(' ');
    if (!numbers.has(place)) numbers.set(place, numbers.size + 1);
    return numbers.get(place) as number;
  });
  return { places: [...numbers.keys()], placeOf };
}

/**
 * Makes an OBJ file of a geometry's triangles, normals and texture coordinates. Vertices at one place share a position,
 * also across creases, so a closed surface is closed by its indices too.
 *
 * @example
 * const bytes = encodeObj(torusGeometry());
 */
export function encodeObj({ positions, normals, uvs, indices, vertexCount, triangleCount }: Geometry): Uint8Array {
  const chunks: Uint8Array[] = [];
  const encoder = new TextEncoder();
  const addLines = (count: number, line: (index: number) => string) => {
    for (let start = 0; start < count; start += LINES_IN_A_CHUNK) {
      const length = Math.min(LINES_IN_A_CHUNK, count - start);
      chunks.push(encoder.encode(Array.from({ length }, (_, i) => `${line(start + i)}\n`).join('')));
    }
  };
  const { places, placeOf } = weld(positions);
  const corner = (at: number) => {
    const vertex = indices?.[at] ?? at;
    if (normals) return `${placeOf[vertex]}/${uvs ? vertex + 1 : ''}/${vertex + 1}`;
    return uvs ? `${placeOf[vertex]}/${vertex + 1}` : placeOf[vertex];
  };
  addLines(places.length, (i) => `v ${places[i]}`);
  // OBJ has (0, 0) at the bottom left of a texture.
  if (uvs) addLines(vertexCount, (i) => `vt ${exact(uvs[2 * i])} ${exact(1 - uvs[2 * i + 1])}`);
  if (normals) addLines(vertexCount, (i) => `vn ${Array.from(normals.subarray(3 * i, 3 * i + 3), rounded).join(' ')}`);
  addLines(triangleCount, (i) => `f ${corner(3 * i)} ${corner(3 * i + 1)} ${corner(3 * i + 2)}`);
  return concatenate(chunks);
}
