import type { Numbers } from '@tercet/math';

/** Smooth normals: each is the mean of those of the triangles that use its vertex, weighted by their areas. */
export function computeNormals(positions: Numbers, indices?: Numbers): Float32Array {
  const sums = new Float64Array(positions.length);
  const corners = indices?.length ?? positions.length / 3;
  for (let i = 0; i + 2 < corners; i += 3) {
    const a = 3 * (indices ? indices[i] : i);
    const b = 3 * (indices ? indices[i + 1] : i + 1);
    const c = 3 * (indices ? indices[i + 2] : i + 2);
    for (let x = 0; x < 3; x++) {
      const y = (x + 1) % 3;
      const z = (x + 2) % 3;
      const area =
        (positions[b + y] - positions[a + y]) * (positions[c + z] - positions[a + z]) -
        (positions[b + z] - positions[a + z]) * (positions[c + y] - positions[a + y]);
      sums[a + x] += area;
      sums[b + x] += area;
      sums[c + x] += area;
    }
  }
  const normals = new Float32Array(sums.length);
  for (let i = 0; i < sums.length; i += 3) {
    const length = Math.sqrt(sums[i] ** 2 + sums[i + 1] ** 2 + sums[i + 2] ** 2);
    if (length > 0) for (let x = i; x < i + 3; x++) normals[x] = sums[x] / length;
    else normals[i + 1] = 1;
  }
  return normals;
}
