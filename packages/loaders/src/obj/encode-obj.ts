import { concatenate } from '@tercet/files/internal';
import type { Geometry } from '@tercet/scene';
import { encodeLines, exact, weld } from '../mesh/as-text.ts';

const rounded = (value: number) => Math.round(value * 1e5) / 1e5;

/**
 * Makes an OBJ file of a geometry's triangles, normals and texture coordinates. Vertices at one place share a position,
 * also across creases, so a closed surface is closed by its indices too.
 *
 * @example
 * const bytes = encodeObj(torusGeometry());
 */
export function encodeObj({ positions, normals, uvs, indices, vertexCount, triangleCount }: Geometry): Uint8Array {
  const chunks: Uint8Array[] = [];
  const addLines = (count: number, line: (index: number) => string) => chunks.push(encodeLines(count, line));
  const { places, placeOf } = weld(positions, (point) => point.join(' '));
  const corner = (at: number) => {
    const vertex = indices?.[at] ?? at;
    if (normals) return `${placeOf[vertex] + 1}/${uvs ? vertex + 1 : ''}/${vertex + 1}`;
    return uvs ? `${placeOf[vertex] + 1}/${vertex + 1}` : placeOf[vertex] + 1;
  };
  addLines(places.length, (i) => `v ${places[i]}`);
  // OBJ has (0, 0) at the bottom left of a texture.
  if (uvs) addLines(vertexCount, (i) => `vt ${exact(uvs[2 * i])} ${exact(1 - uvs[2 * i + 1])}`);
  if (normals) addLines(vertexCount, (i) => `vn ${Array.from(normals.subarray(3 * i, 3 * i + 3), rounded).join(' ')}`);
  addLines(triangleCount, (i) => `f ${corner(3 * i)} ${corner(3 * i + 1)} ${corner(3 * i + 2)}`);
  return concatenate(chunks);
}
