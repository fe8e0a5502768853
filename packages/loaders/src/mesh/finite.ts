import { findInSlices, inSlices, type Steps } from '@tercet/math/internal';
import { CORNERS, countOf, type MeshData } from './mesh-data.ts';

/** Whether no value in a range is NaN or infinite. */
export function allFinite(values: Float32Array, start = 0, end = values.length): boolean {
  let sum = 0;
  for (let i = start; i < end; i++) sum += values[i];
  return Number.isFinite(sum);
}

function* hasNonFinite(values: Float32Array): Steps<boolean> {
  let found = false;
  yield* inSlices(values.length, (start, end) => {
    found ||= !allFinite(values, start, end);
  });
  return found;
}

/** The values themselves if all are finite, else a copy with zeros for the others. */
export function* zeroNonFinite<Values extends Float32Array | Uint16Array>(values: Values): Steps<Values> {
  if (!(values instanceof Float32Array) || !(yield* hasNonFinite(values))) return values;
  const copy = new Float32Array(values.length);
  yield* inSlices(values.length, (start, end) => {
    for (let i = start; i < end; i++) if (Number.isFinite(values[i])) copy[i] = values[i];
  });
  return copy as Values;
}

/**
 * Removes every triangle, segment or point with a NaN or infinite corner, and says how many went. Such a vertex keeps
 * its number, so that the other attributes still match. It moves onto a good vertex, so that the bounds stay right.
 */
export function* dropNonFinite(mesh: MeshData): Steps<number> {
  const { positions, indices } = mesh;
  if (!(yield* hasNonFinite(positions))) return 0;
  const isGood = (v: number) => Number.isFinite(positions[3 * v] + positions[3 * v + 1] + positions[3 * v + 2]);
  const standIn = yield* findInSlices(positions.length / 3, isGood);
  // These are new arrays, because glTF primitives share theirs.
  const moved = new Float32Array(positions.length);
  yield* inSlices(standIn < 0 ? 0 : positions.length / 3, (start, end) => {
    for (let vertex = start; vertex < end; vertex++) {
      const from = isGood(vertex) ? vertex : standIn;
      for (let k = 0; k < 3; k++) moved[3 * vertex + k] = positions[3 * from + k];
    }
  });

  const before = countOf(mesh);
  const size = CORNERS[mesh.primitive];
  const kept = new Uint32Array(before * size);
  let length = 0;
  yield* inSlices(before, (start, end) => {
    for (let first = start * size; first < end * size; first += size) {
      let isWhole = true;
      for (let k = 0; k < size; k++) {
        kept[length + k] = indices ? indices[first + k] : first + k;
        isWhole &&= isGood(kept[length + k]);
      }
      if (isWhole) length += size;
    }
  });
  mesh.positions = moved;
  mesh.indices = kept.subarray(0, length);
  return before - countOf(mesh);
}
