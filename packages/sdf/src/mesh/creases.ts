import { creaseNormals, runToEnd } from '@tercet/math/internal';
import { areaAlong, type Surface } from './contour.ts';

/** A surface with a normal for each corner of each triangle. */
export interface ShadedSurface extends Surface {
  /** The different normals at each vertex. */
  readonly normals: Float32Array;
  /** For each corner, the number of its normal. */
  readonly normalIndices: Int32Array;
}

/** For each triangle, its unit normal and twice its area. */
export function facesOf({ positions, triangles }: Surface): Float64Array {
  const faces = new Float64Array((4 * triangles.length) / 3);
  for (let corner = 0, at = 0; corner < triangles.length; corner += 3, at += 4) {
    for (let i = 0; i < 3; i++) {
      faces[at + i] = areaAlong(
        i,
        positions,
        3 * triangles[corner],
        3 * triangles[corner + 1],
        3 * triangles[corner + 2],
      );
    }
    const area = Math.sqrt(faces[at] * faces[at] + faces[at + 1] * faces[at + 1] + faces[at + 2] * faces[at + 2]);
    for (let i = 0; i < 3; i++) faces[at + i] = area > 0 ? faces[at + i] / area : Number(i === 1);
    faces[at + 3] = area;
  }
  return faces;
}

/** Each corner gets the mean, by area, of the faces at its vertex that are within `angle` of its own. */
export function withNormals(surface: Surface, angle: number): ShadedSurface {
  const { positions, triangles } = surface;
  const { values, indices } = runToEnd(creaseNormals(positions, triangles, { angle, weighting: 'area' }));
  // glTF requires unit normals, so a triangle with no area faces up.
  for (let at = 0; at < values.length; at += 3)
    if (!(values[at] || values[at + 1] || values[at + 2])) values[at + 1] = 1;
  return { positions, triangles, normals: values.slice(), normalIndices: indices };
}

/** With a vertex for each normal, as a renderer takes it. */
export function splitVertices({ positions, triangles, normals, normalIndices }: ShadedSurface) {
  const split = new Float32Array(normals.length);
  for (let corner = 0; corner < triangles.length; corner++) {
    for (let i = 0; i < 3; i++) split[3 * normalIndices[corner] + i] = positions[3 * triangles[corner] + i];
  }
  return { positions: split, normals, indices: new Uint32Array(normalIndices) };
}
