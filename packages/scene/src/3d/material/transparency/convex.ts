import { box, vec3 } from '@tercet/math';
import type { Geometry } from '../../geometry/geometry.ts';
import { LIFT } from '../features/decals.ts';

/** A larger geometry is judged by an even sample of this many triangles and corners. */
const MOST_TRIANGLES = 2048;
const MOST_CORNERS = 256;
/** A corner may lie this share of the geometry's size in front of a triangle, for rounding's sake. */
const TOLERANCE = 1e-4;
/** The fractions of its multiples spread evenly, and do not keep step with the rows of a grid. */
const GOLDEN_RATIO = 1.618033988749895;

const sampleOf = (count: number, most: number): number[] =>
  Array.from({ length: Math.min(count, most) }, (_, i) =>
    count <= most ? i : Math.floor(((i * GOLDEN_RATIO) % 1) * count),
  );

function hasNoCornerInFront({ positions, indices, triangleCount, bounds }: Geometry): boolean {
  const startOf = (corner: number) => 3 * (indices ? indices[corner] : corner);
  const corners = sampleOf(3 * triangleCount, MOST_CORNERS).map(startOf);
  const slack = TOLERANCE * vec3.length(box.size(bounds));
  return sampleOf(triangleCount, MOST_TRIANGLES).every((triangle) => {
    const [a, b, c] = [0, 1, 2].map((i) => positions.subarray(startOf(3 * triangle + i)));
    const normal = vec3.cross(vec3.subtract(b, a), vec3.subtract(c, a));
    const twiceArea = vec3.length(normal);
    // The plane of a triangle with next to no area is rounding noise.
    if (twiceArea < slack * slack) return true;
    const limit = vec3.dot(normal, a) + slack * twiceArea;
    const [x, y, z] = normal;
    return corners.every((at) => x * positions[at] + y * positions[at + 1] + z * positions[at + 2] <= limit);
  });
}

const verdicts = /* @__PURE__ */ new WeakMap<Geometry, boolean>();

/**
 * Whether a geometry is flat, or all or part of a convex hull, so that a ray meets at most one front and then one back.
 * One that has been edited may change in every frame, and is not examined.
 */
export function isConvex(geometry: Geometry): boolean {
  if (geometry.version > 0 || geometry.inputs.has(LIFT)) return false;
  if (!verdicts.has(geometry)) verdicts.set(geometry, hasNoCornerInFront(geometry));
  return verdicts.get(geometry) as boolean;
}
