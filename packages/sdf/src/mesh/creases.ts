import { areaAlong, type Surface } from './contour.ts';
import { grown } from './lattice.ts';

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
  const faces = facesOf(surface);
  const least = Math.cos(angle) - 1e-12;
  // The corners at each vertex, as linked lists.
  const heads = new Int32Array(positions.length / 3).fill(-1);
  const links = new Int32Array(triangles.length);
  for (let corner = 0; corner < triangles.length; corner++) {
    links[corner] = heads[triangles[corner]];
    heads[triangles[corner]] = corner;
  }
  const normalIndices = new Int32Array(triangles.length);
  let normals = new Float32Array(positions.length + 3);
  let end = 0;
  for (const head of heads) {
    const start = end;
    for (let corner = head; corner >= 0; corner = links[corner]) {
      const own = 4 * ((corner / 3) | 0);
      let x = 0;
      let y = 0;
      let z = 0;
      for (let other = head; other >= 0; other = links[other]) {
        const at = 4 * ((other / 3) | 0);
        if (faces[own] * faces[at] + faces[own + 1] * faces[at + 1] + faces[own + 2] * faces[at + 2] < least) continue;
        x += faces[at] * faces[at + 3];
        y += faces[at + 1] * faces[at + 3];
        z += faces[at + 2] * faces[at + 3];
      }
      const length = Math.sqrt(x * x + y * y + z * z);
      normals = grown(normals, end + 3);
      normals[end] = length > 0 ? x / length : faces[own];
      normals[end + 1] = length > 0 ? y / length : faces[own + 1];
      normals[end + 2] = length > 0 ? z / length : faces[own + 2];
      let same = start;
      while (same < end && !areEqual(normals, same, end)) same += 3;
      if (same === end) end += 3;
      normalIndices[corner] = same / 3;
    }
  }
  return { positions, triangles, normals: normals.slice(0, end), normalIndices };
}

const areEqual = (v: Float32Array, a: number, b: number) =>
  v[a] === v[b] && v[a + 1] === v[b + 1] && v[a + 2] === v[b + 2];

/** With a vertex for each normal, as a renderer takes it. */
export function splitVertices({ positions, triangles, normals, normalIndices }: ShadedSurface) {
  const split = new Float32Array(normals.length);
  for (let corner = 0; corner < triangles.length; corner++) {
    for (let i = 0; i < 3; i++) split[3 * normalIndices[corner] + i] = positions[3 * triangles[corner] + i];
  }
  return { positions: split, normals, indices: new Uint32Array(normalIndices) };
}
