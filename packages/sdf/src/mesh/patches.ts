/**
 * How a surface passes through a cube. Corner `c` is at x = c & 1, y = c >> 1 & 1, z = c >> 2, and a case has a bit for
 * each corner that is inside. Edge `4 * axis + n` runs along that axis, at `n & 1` on the next and `n >> 1` on the
 * last.
 */

export interface CubeCase {
  /** The edges that each separate piece of surface crosses. */
  readonly patches: readonly (readonly number[])[];
  /** For each edge, its patch, or -1. */
  readonly patchOf: readonly number[];
}

/** The corner at which an edge starts. */
export function startOf(edge: number): number {
  const axis = edge >> 2;
  return ((edge & 1) << ((axis + 1) % 3)) | (((edge >> 1) & 1) << ((axis + 2) % 3));
}

const EDGES = [0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11];
const endsOf = (edge: number) => [startOf(edge), startOf(edge) | (1 << (edge >> 2))];

/** Whether the corners of the face at `side` along `axis` are inside and outside by turns. */
export function isCheckered(corners: number, axis: number, side: number): boolean {
  const u = 1 << ((axis + 1) % 3);
  const v = 1 << ((axis + 2) % 3);
  const from = corners >> (side << axis);
  return ((from ^ (from >> u)) & (from ^ (from >> v)) & ~(from ^ (from >> (u | v))) & 1) === 1;
}

/** Two crossings on a face are joined. Of four, those at the same inside corner are, so both of its cubes agree. */
function areJoined(corners: number, a: number, b: number): boolean {
  const ends = [...endsOf(a), ...endsOf(b)];
  const axis = [0, 1, 2].find((each) => ends.every((end) => !((end ^ ends[0]) & (1 << each))));
  if (axis === undefined) return false;
  if (!isCheckered(corners, axis, (ends[0] >> axis) & 1)) return true;
  return endsOf(a).some((end) => (corners >> end) & 1 && endsOf(b).includes(end));
}

export function cubeCase(corners: number): CubeCase {
  const left = new Set(EDGES.filter((edge) => endsOf(edge).reduce((odd, end) => odd ^ (corners >> end), 0) & 1));
  const patches: number[][] = [];
  for (const first of left) {
    const patch = [first];
    left.delete(first);
    for (const edge of patch) {
      for (const other of left) if (areJoined(corners, edge, other) && left.delete(other)) patch.push(other);
    }
    patches.push(patch);
  }
  return { patches, patchOf: EDGES.map((edge) => patches.findIndex((patch) => patch.includes(edge))) };
}
