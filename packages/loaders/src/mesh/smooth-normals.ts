import type { Indexed } from './corners.ts';
import { floatList } from './number-list.ts';

/** Faces that meet at more than 40° keep their edge: a cube and an icosahedron stay sharp, a ten-sided pipe is round. */
const CREASE_COSINE = Math.cos((40 * Math.PI) / 180);
const HALF_CREASE_COSINE = Math.cos((20 * Math.PI) / 180);

/** At a vertex with more faces than this, an even sample of them is averaged, so that time stays linear. */
const MAX_NEIGHBOURS = 64;

/**
 * A normal for each corner of some triangles: the mean over the faces that it is smoothed with, weighted by their
 * angles at the vertex (Thürmer and Wüthrich). With `groups`, one for each triangle, faces are smoothed with those of
 * their own group and group 0 is flat. Without, they are smoothed up to a crease angle.
 */
export function smoothNormals(positions: Float32Array, triangles: Int32Array, groups?: Int32Array): Indexed {
  const { faceNormals, angles } = measureFaces(positions, triangles);
  const { starts, corners } = cornersByVertex(triangles, positions.length / 3);
  const normals = floatList();
  const indices = new Int32Array(triangles.length);
  /** The different normals made at this vertex, so that corners that agree share one. */
  const made = new Float64Array(3 * MAX_NEIGHBOURS);

  for (let vertex = 0; vertex + 1 < starts.length; vertex++) {
    const end = starts[vertex + 1];
    const step = Math.ceil((end - starts[vertex]) / MAX_NEIGHBOURS);
    const firstNormal = normals.length / 3;
    /** Whether the last corner was smoothed with every face here, and so closely that all the others will be too. */
    let alike = false;
    for (let i = starts[vertex]; i < end; i++) {
      if (alike) {
        indices[corners[i]] = indices[corners[i - 1]];
        continue;
      }
      alike = step === 1;
      const face = (corners[i] / 3) | 0;
      const fx = faceNormals[3 * face];
      const fy = faceNormals[3 * face + 1];
      const fz = faceNormals[3 * face + 2];
      let x = 0;
      let y = 0;
      let z = 0;
      for (let j = starts[vertex]; j < end; j += step) {
        const other = (corners[j] / 3) | 0;
        const ox = faceNormals[3 * other];
        const oy = faceNormals[3 * other + 1];
        const oz = faceNormals[3 * other + 2];
        const cosine = fx * ox + fy * oy + fz * oz;
        const smooth = groups ? groups[face] !== 0 && groups[face] === groups[other] : cosine >= CREASE_COSINE;
        alike &&= smooth && cosine >= HALF_CREASE_COSINE;
        const weight = smooth ? angles[corners[j]] : 0;
        x += weight * ox;
        y += weight * oy;
        z += weight * oz;
      }
      const length = Math.sqrt(x * x + y * y + z * z);
      x = length > 1e-6 ? x / length : fx;
      y = length > 1e-6 ? y / length : fy;
      z = length > 1e-6 ? z / length : fz;

      const count = normals.length / 3 - firstNormal;
      const known = Math.min(count, MAX_NEIGHBOURS);
      let k = 0;
      while (k < known && (made[3 * k] !== x || made[3 * k + 1] !== y || made[3 * k + 2] !== z)) k++;
      indices[corners[i]] = firstNormal + (k < known ? k : count);
      if (k < known) continue;
      if (k < MAX_NEIGHBOURS) {
        made[3 * k] = x;
        made[3 * k + 1] = y;
        made[3 * k + 2] = z;
      }
      normals.push(x);
      normals.push(y);
      normals.push(z);
    }
  }
  return { values: normals.view(), indices };
}

/** Each triangle's unit normal and each corner's angle. Both are zero where a triangle has no finite area. */
function measureFaces(positions: Float32Array, triangles: Int32Array) {
  const faceNormals = new Float32Array(triangles.length);
  const angles = new Float32Array(triangles.length);
  for (let t = 0; t < triangles.length; t += 3) {
    const a = 3 * triangles[t];
    const b = 3 * triangles[t + 1];
    const c = 3 * triangles[t + 2];
    const ux = positions[b] - positions[a];
    const uy = positions[b + 1] - positions[a + 1];
    const uz = positions[b + 2] - positions[a + 2];
    const vx = positions[c] - positions[a];
    const vy = positions[c + 1] - positions[a + 1];
    const vz = positions[c + 2] - positions[a + 2];
    const x = uy * vz - uz * vy;
    const y = uz * vx - ux * vz;
    const z = ux * vy - uy * vx;
    const length = Math.sqrt(x * x + y * y + z * z);
    if (!(length > 0 && length < Number.POSITIVE_INFINITY)) continue;
    faceNormals[t] = x / length;
    faceNormals[t + 1] = y / length;
    faceNormals[t + 2] = z / length;
    const dot = ux * vx + uy * vy + uz * vz;
    angles[t] = Math.atan2(length, dot);
    angles[t + 1] = Math.atan2(length, ux * ux + uy * uy + uz * uz - dot);
    angles[t + 2] = Math.PI - angles[t] - angles[t + 1];
  }
  return { faceNormals, angles };
}

/** A counting sort: vertex v's corners are `corners[starts[v]]` up to `corners[starts[v + 1]]`. */
function cornersByVertex(triangles: Int32Array, vertices: number) {
  const starts = new Int32Array(vertices + 1);
  for (let corner = 0; corner < triangles.length; corner++) starts[triangles[corner]]++;
  for (let vertex = 1; vertex <= vertices; vertex++) starts[vertex] += starts[vertex - 1];
  const corners = new Int32Array(triangles.length);
  for (let corner = triangles.length - 1; corner >= 0; corner--) corners[--starts[triangles[corner]]] = corner;
  return { starts, corners };
}
