import { mat4, type Ray, ray as rays, type Vec2, type Vec3, vec3 } from '@tercet/math';
import type { Geometry } from '../geometry/geometry.ts';
import type { Hit } from '../scene/visual-node.ts';
import type { Mesh } from './mesh.ts';

/** The nearest hit on each copy of a mesh. */
export function hitMesh(mesh: Mesh, ray: Ray): Hit[] {
  const hits: Hit[] = [];
  mesh.visitCopies((geometry, matrix, instance) => {
    const inverse = mat4.invert(matrix);
    const found = inverse && hitGeometry(mesh, geometry, rays.transform(ray, inverse));
    if (!found) return;
    const normal = vec3.normalize(vec3.transformDirection(found.normal, mat4.forNormals(matrix)));
    hits.push({ ...found, node: mesh, point: rays.at(ray, found.distance), normal, instance });
  }, ray);
  return hits;
}

function hitGeometry(mesh: Mesh, geometry: Geometry, ray: Ray): Omit<Hit, 'node' | 'point'> | undefined {
  if (geometry.topology) return undefined;
  const { positions, indices, uvs, groups, triangleCount } = geometry;
  const grouped = Array.isArray(mesh.material) && groups.length > 0;
  const sides = sidesOf(positions, ray);
  const weights: Vec3 = [0, 0, 0];
  let nearest: Omit<Hit, 'node' | 'point'> | undefined;
  for (const { start, count, material } of grouped ? groups : [{ start: 0, count: 3 * triangleCount, material: 0 }]) {
    const { doubleSided } = mesh.materialAt(material);
    for (let at = start; at < start + count; at += 3) {
      const first = indices ? indices[at] : at;
      const second = indices ? indices[at + 1] : at + 1;
      const third = indices ? indices[at + 2] : at + 2;
      if (sides[first] & sides[second] & sides[third]) continue;
      const [a, b, c] = [first, second, third].map((vertex) => positions.subarray(3 * vertex, 3 * vertex + 3));
      const distance = rays.hitTriangle(ray, a, b, c, weights);
      if (distance === undefined || (nearest && distance >= nearest.distance)) continue;
      const normal = vec3.cross(vec3.subtract(b, a), vec3.subtract(c, a));
      if (!doubleSided && vec3.dot(normal, ray.direction) > 0) continue;
      const uv =
        uvs &&
        ([0, 1].map((i) =>
          vec3.dot(
            weights,
            [first, second, third].map((vertex) => uvs[2 * vertex + i]),
          ),
        ) as Vec2);
      nearest = { distance, normal, triangle: at / 3, uv };
    }
  }
  return nearest;
}

/**
 * For each vertex, a bit for the side that it lies on of each of two planes that meet in the ray. A triangle whose
 * corners share a bit is missed, which leaves very few to test.
 */
function sidesOf(positions: Float32Array, { origin, direction }: Ray): Uint8Array {
  const across = vec3.cross(direction, Math.abs(direction[0]) > Math.abs(direction[1]) ? [0, 1, 0] : [1, 0, 0]);
  const above = vec3.cross(direction, across);
  const sides = new Uint8Array(positions.length / 3);
  for (let i = 0; i < sides.length; i++) {
    const x = positions[3 * i] - origin[0];
    const y = positions[3 * i + 1] - origin[1];
    const z = positions[3 * i + 2] - origin[2];
    const u = x * across[0] + y * across[1] + z * across[2];
    const v = x * above[0] + y * above[1] + z * above[2];
    sides[i] = (u > 0 ? 1 : u < 0 ? 2 : 0) | (v > 0 ? 4 : v < 0 ? 8 : 0);
  }
  return sides;
}
