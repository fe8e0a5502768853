import type { Geometry } from './geometry.ts';

const known = new WeakMap<Geometry, { version: number; positions: Float32Array }>();

function findUsed({ positions, indices, vertexCount }: Geometry): Float32Array {
  if (!indices) return positions;
  const used = new Uint8Array(vertexCount);
  for (let i = 0; i < indices.length; i++) used[indices[i]] = 1;
  return used.includes(0) ? positions.filter((_, i) => used[Math.floor(i / 3)]) : positions;
}

/** The positions that some triangle has for a corner. Exporters leave others behind, often far away. */
export function usedPositions(geometry: Geometry): Float32Array {
  let entry = known.get(geometry);
  if (entry?.version !== geometry.version) {
    entry = { version: geometry.version, positions: findUsed(geometry) };
    known.set(geometry, entry);
  }
  return entry.positions;
}
