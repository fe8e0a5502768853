import { CORNERS, countOf, type MeshData, sequence } from './mesh-data.ts';

/** Whether no value is NaN or infinite. */
export function allFinite(values: Float32Array): boolean {
  let sum = 0;
  for (let i = 0; i < values.length; i++) sum += values[i];
  return Number.isFinite(sum);
}

/** The values themselves if all are finite, else a copy with zeros for the others. */
export function zeroNonFinite<Values extends Float32Array | Uint16Array>(values: Values): Values {
  if (!(values instanceof Float32Array) || allFinite(values)) return values;
  return values.map((value) => (Number.isFinite(value) ? value : 0)) as Values;
}

/**
 * Removes every triangle, segment or point with a NaN or infinite corner, and says how many went. Such a vertex keeps
 * its number, for the sake of the other attributes, and moves onto a good one, for the sake of the bounds.
 */
export function dropNonFinite(mesh: MeshData): number {
  if (allFinite(mesh.positions)) return 0;
  // A copy, because glTF primitives share their arrays.
  const positions = mesh.positions.slice();
  const bad = new Uint8Array(positions.length / 3).map(
    (_, v) => +!Number.isFinite(positions[3 * v] + positions[3 * v + 1] + positions[3 * v + 2]),
  );
  const good = bad.indexOf(0);
  const standIn = good < 0 ? [0, 0, 0] : positions.slice(3 * good, 3 * good + 3);
  for (let v = 0; v < bad.length; v++) if (bad[v]) positions.set(standIn, 3 * v);

  const before = countOf(mesh);
  const size = CORNERS[mesh.primitive];
  const indices = mesh.indices?.slice() ?? sequence(bad.length);
  let kept = 0;
  for (let first = 0; first < before * size; first += size) {
    let faults = 0;
    for (let k = 0; k < size; k++) faults += bad[indices[first + k]];
    if (!faults) for (let k = 0; k < size; k++) indices[kept++] = indices[first + k];
  }
  mesh.positions = positions;
  mesh.indices = indices.subarray(0, kept);
  return before - countOf(mesh);
}
