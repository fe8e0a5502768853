import { inSlices, type Steps } from './steps.ts';

export interface CreaseOptions {
  /** Faces that meet at more than this angle, in radians, keep a sharp edge between them. */
  readonly angle: number;
  /** What a face counts for in a mean: its angle at the vertex (Thürmer and Wüthrich), or its area. */
  readonly weighting: 'angle' | 'area';
  /** A smoothing group for each triangle. These decide instead of the angle, and group 0 is flat. */
  readonly groups?: Int32Array | undefined;
}

export interface CornerNormals {
  /** Three numbers for each normal. Corners at one vertex that have the same normal share it. */
  readonly values: Float32Array;
  /** For each corner of each triangle, the index of its normal. */
  readonly indices: Int32Array;
}

/** At a vertex with more faces than this, an even sample of them is averaged, so that time stays linear. */
const MAX_NEIGHBOURS = 64;

/**
 * A normal for each corner of some triangles: the weighted mean over the faces at its vertex that it is smoothed with.
 * A triangle with no area may get normals of zero length.
 */
export function* creaseNormals(
  positions: Float32Array,
  triangles: Int32Array,
  options: CreaseOptions,
): Steps<CornerNormals> {
  const { angle, weighting, groups } = options;
  const creaseCosine = Math.cos(angle);
  const halfCreaseCosine = Math.cos(angle / 2);
  // A shorter sum means that the faces cancel out. Areas have no natural scale to compare with.
  const shortest = weighting === 'angle' ? 1e-6 : 0;
  const { faceNormals, weights } = yield* measureFaces(positions, triangles, weighting);
  const { starts, corners } = yield* cornersByVertex(triangles, positions.length / 3);
  let normals = new Float32Array(positions.length);
  let total = 0;
  const indices = new Int32Array(triangles.length);
  /** The different normals made at this vertex, so that corners that agree share one. */
  const made = new Float64Array(3 * MAX_NEIGHBOURS);

  const smoothAt = (vertex: number) => {
    const end = starts[vertex + 1];
    const step = Math.ceil((end - starts[vertex]) / MAX_NEIGHBOURS);
    const firstNormal = total;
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
        const smooth = groups ? groups[face] !== 0 && groups[face] === groups[other] : cosine >= creaseCosine;
        alike &&= smooth && cosine >= halfCreaseCosine;
        const weight = smooth ? weights[corners[j]] : 0;
        x += weight * ox;
        y += weight * oy;
        z += weight * oz;
      }
      const length = Math.sqrt(x * x + y * y + z * z);
      x = length > shortest ? x / length : fx;
      y = length > shortest ? y / length : fy;
      z = length > shortest ? z / length : fz;

      const count = total - firstNormal;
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
      if (3 * total + 3 > normals.length) normals = doubled(normals);
      normals[3 * total] = x;
      normals[3 * total + 1] = y;
      normals[3 * total + 2] = z;
      total++;
    }
  };
  yield* inSlices(starts.length - 1, (start, end) => {
    for (let vertex = start; vertex < end; vertex++) smoothAt(vertex);
  });
  return { values: normals.subarray(0, 3 * total), indices };
}

function doubled(numbers: Float32Array): Float32Array<ArrayBuffer> {
  const larger = new Float32Array(2 * numbers.length);
  larger.set(numbers);
  return larger;
}

/** Each triangle's unit normal and each corner's weight. Both are zero where a triangle has no finite area. */
function* measureFaces(positions: Float32Array, triangles: Int32Array, weighting: CreaseOptions['weighting']) {
  const faceNormals = new Float32Array(triangles.length);
  const weights = new Float32Array(triangles.length);
  yield* inSlices(triangles.length / 3, (start, end) => {
    for (let t = 3 * start; t < 3 * end; t += 3) {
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
      if (weighting === 'area') {
        weights[t] = weights[t + 1] = weights[t + 2] = length;
        continue;
      }
      const dot = ux * vx + uy * vy + uz * vz;
      weights[t] = Math.atan2(length, dot);
      weights[t + 1] = Math.atan2(length, ux * ux + uy * uy + uz * uz - dot);
      weights[t + 2] = Math.PI - weights[t] - weights[t + 1];
    }
  });
  return { faceNormals, weights };
}

/** A counting sort: vertex v's corners are `corners[starts[v]]` up to `corners[starts[v + 1]]`. */
function* cornersByVertex(triangles: Int32Array, vertices: number) {
  const starts = new Int32Array(vertices + 1);
  yield* inSlices(triangles.length, (start, end) => {
    for (let corner = start; corner < end; corner++) starts[triangles[corner]]++;
  });
  for (let vertex = 1; vertex <= vertices; vertex++) starts[vertex] += starts[vertex - 1];
  const corners = new Int32Array(triangles.length);
  const last = triangles.length - 1;
  yield* inSlices(triangles.length, (start, end) => {
    for (let corner = last - start; corner > last - end; corner--) corners[--starts[triangles[corner]]] = corner;
  });
  return { starts, corners };
}
