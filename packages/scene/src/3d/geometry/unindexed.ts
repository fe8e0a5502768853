import type { Geometry } from './geometry.ts';
import { type GeometryData, inputsOf } from './geometry-data.ts';

const copies = /* @__PURE__ */ new WeakMap<Geometry, { geometry: Geometry; version: number }>();

function expand(geometry: Geometry, indices: Uint16Array | Uint32Array): GeometryData {
  const { positions, colors, joints, weights, uvs, uvs1 } = geometry;
  const data = { positions, colors, joints, weights, uvs, uvs1 };
  for (const { values, store } of inputsOf(data)) {
    const size = values.length / geometry.vertexCount;
    const expanded = new Float32Array(indices.length * size);
    for (let i = 0; i < indices.length; i++) {
      for (let c = 0; c < size; c++) expanded[i * size + c] = values[indices[i] * size + c];
    }
    store(expanded);
  }
  return data;
}

/**
 * A copy of a geometry in which each triangle has three vertices of its own. It has no normals or tangents, and is
 * cached.
 */
export function unindexed(geometry: Geometry): Geometry {
  const { indices, version } = geometry;
  if (!indices) return geometry;
  const copy = copies.get(geometry) ?? { geometry: geometry.derive(expand(geometry, indices)), version };
  if (copy.version !== version) copy.geometry.update(expand(geometry, indices));
  copy.version = version;
  copies.set(geometry, copy);
  return copy.geometry;
}
