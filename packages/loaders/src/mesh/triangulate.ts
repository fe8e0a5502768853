import type { Steps } from '@tercet/math/internal';
import earcut from 'earcut';
import type { Reading } from '../reading/reading.ts';
import { forEachFace, type Polygons } from './polygons.ts';

/** Ear clipping takes time that grows at least with the square on a polygon that crosses itself, so larger ones become fans. */
const MAX_CLIPPED_CORNERS = 4096;

/**
 * Cuts polygons, convex or not, into triangles of the same winding. The result indexes the polygons' `corners`.
 * A polygon of n corners always gives n − 2 triangles.
 */
export function* triangulate(positions: Float32Array, polygons: Polygons, reading: Reading): Steps<Int32Array> {
  const { corners, sizes } = polygons;
  const triangles = new Int32Array(3 * (corners.length - 2 * sizes.length));
  const flat: number[] = [];
  const earsOf = (first: number, size: number) => {
    flatten(positions, corners, first, size, flat);
    if (isConvex(flat)) return undefined;
    if (size <= MAX_CLIPPED_CORNERS) return clipEars(flat);
    const reason = `a concave polygon of more than ${MAX_CLIPPED_CORNERS} corners is drawn as if it were convex`;
    reading.warn('polygon-too-large', reason);
    return undefined;
  };
  yield* forEachFace(polygons, (face, first) => {
    const ears = sizes[face] > 3 ? earsOf(first, sizes[face]) : undefined;
    for (let i = 0, out = 3 * (first - 2 * face); i < sizes[face] - 2; i++) {
      // Where ear clipping dropped corners in line, triangles of no area make up the number.
      triangles[out++] = first + (ears?.length ? (ears[3 * i] ?? 0) : 0);
      triangles[out++] = first + (ears?.length ? (ears[3 * i + 1] ?? 0) : i + 1);
      triangles[out++] = first + (ears?.length ? (ears[3 * i + 2] ?? 0) : i + 2);
    }
  });
  return triangles;
}

/** Projects a polygon along the largest part of its normal (by Newell's method), so that it runs anticlockwise. */
function flatten(positions: Float32Array, corners: Int32Array, first: number, size: number, flat: number[]): void {
  let axis = 0;
  let largest = 0;
  for (let k = 0; k < 3; k++) {
    const u = (k + 1) % 3;
    const v = (k + 2) % 3;
    let area = 0;
    for (let i = 0, previous = size - 1; i < size; previous = i++) {
      const a = 3 * corners[first + previous];
      const b = 3 * corners[first + i];
      area += (positions[a + u] - positions[b + u]) * (positions[a + v] + positions[b + v]);
    }
    if (Math.abs(area) > Math.abs(largest)) {
      largest = area;
      axis = k;
    }
  }
  flat.length = 2 * size;
  for (let i = 0; i < size; i++) {
    const at = 3 * corners[first + i];
    flat[2 * i] = positions[at + ((axis + 1) % 3)] * (largest < 0 ? -1 : 1);
    flat[2 * i + 1] = positions[at + ((axis + 2) % 3)];
  }
}

/** Positive where a, b, c turn left. */
function turn(flat: number[], a: number, b: number, c: number): number {
  const x = flat[2 * a];
  const y = flat[2 * a + 1];
  return (flat[2 * b] - x) * (flat[2 * c + 1] - y) - (flat[2 * b + 1] - y) * (flat[2 * c] - x);
}

/** Tests the turn at each corner. A repeated inward corner passes that, so each triangle of the fan is tested too. */
function isConvex(flat: number[]): boolean {
  const size = flat.length / 2;
  for (let i = 0; i < size; i++) {
    if (turn(flat, i, (i + 1) % size, (i + 2) % size) < 0 || turn(flat, 0, i, (i + 1) % size) < 0) return false;
  }
  return true;
}

function clipEars(flat: number[]): number[] {
  if (!flat.every(Number.isFinite)) return [];
  const ears = earcut(flat);
  for (let i = 0; i < ears.length; i += 3) {
    if (turn(flat, ears[i], ears[i + 1], ears[i + 2]) < 0) [ears[i], ears[i + 1]] = [ears[i + 1], ears[i]];
  }
  return ears;
}
