import { type Box, box, type Numbers, type Plane, plane, type Sphere, vec3 } from '@tercet/math';

/** One bit for each of the six planes. */
export const ALL_PLANES = 63;
export const OUTSIDE = -1;

/**
 * What a camera sees. The tests may keep a shape that lies just outside a corner, and never drop one that shows.
 *
 * @example
 * const frustum = new Frustum(camera.viewProjectionMatrix(renderer));
 * if (frustum.intersectsBox(mesh.getBounds())) wake(mesh);
 */
export class Frustum {
  /** Left, right, bottom, top, far and near, with unit normals that point inwards. */
  readonly planes: readonly Plane[] = Array.from({ length: 6 }, () => [0, 0, 0, 0.5]);

  constructor(viewProjection?: Numbers) {
    if (viewProjection) this.setFromMatrix(viewProjection);
  }

  /** Gribb and Hartmann's method, for depth from 0 to 1. An infinite far plane keeps everything. */
  setFromMatrix(m: Numbers): this {
    for (let side = 0; side < 6; side++) {
      const target = this.planes[side];
      const sign = side & 1 ? -1 : 1;
      for (let i = 0; i < 4; i++) target[i] = (side === 4 ? 0 : m[4 * i + 3]) + sign * m[4 * i + (side >> 1)];
      const length = vec3.length(target) || 1;
      for (let i = 0; i < 4; i++) target[i] /= length;
    }
    return this;
  }

  containsPoint(point: Numbers): boolean {
    return this.planes.every((side) => plane.distanceTo(side, point) >= 0);
  }

  intersectsSphere({ center, radius }: Sphere): boolean {
    return this.planes.every((side) => plane.distanceTo(side, center) >= -radius);
  }

  /** With a matrix, tests the box as that matrix turns it, not the larger box around the result. */
  intersectsBox(bounds: Box, matrix?: Numbers): boolean {
    return this.#hasCornerInside(bounds, matrix, 1);
  }

  /** Whether all of a box is inside. This test is exact, also with a matrix for the box. An empty box gives `false`. */
  containsBox(bounds: Box, matrix?: Numbers): boolean {
    return this.#hasCornerInside(bounds, matrix, -1);
  }

  /** Tests against each plane the corner that lies furthest in, or with an `inwards` of -1 furthest out. */
  #hasCornerInside(bounds: Box, matrix: Numbers | undefined, inwards: 1 | -1): boolean {
    if (box.isEmpty(bounds)) return false;
    for (const side of this.planes) {
      let distance = side[3];
      if (matrix) distance += side[0] * matrix[12] + side[1] * matrix[13] + side[2] * matrix[14];
      for (let i = 0; i < 3; i++) {
        const n = matrix
          ? side[0] * matrix[4 * i] + side[1] * matrix[4 * i + 1] + side[2] * matrix[4 * i + 2]
          : side[i];
        distance += n * (n * inwards > 0 ? bounds.max : bounds.min)[i];
      }
      if (!(distance >= 0)) return false;
    }
    return true;
  }
}

/**
 * Tests the box stored at `at` (least x, y, z, then greatest) against the planes whose bits are in `mask`.
 * Returns `OUTSIDE`, or a mask of the planes that cut the box. Boxes inside it need testing against those alone.
 */
export function classifyBox({ planes }: Frustum, boxes: Float64Array, at: number, mask: number): number {
  const x = (boxes[at] + boxes[at + 3]) / 2;
  const y = (boxes[at + 1] + boxes[at + 4]) / 2;
  const z = (boxes[at + 2] + boxes[at + 5]) / 2;
  const halfX = x - boxes[at];
  const halfY = y - boxes[at + 1];
  const halfZ = z - boxes[at + 2];
  let cutting = 0;
  for (let i = 0; i < 6; i++) {
    if (!(mask & (1 << i))) continue;
    const side = planes[i];
    const distance = side[0] * x + side[1] * y + side[2] * z + side[3];
    const reach = Math.abs(side[0]) * halfX + Math.abs(side[1]) * halfY + Math.abs(side[2]) * halfZ;
    if (!(distance >= -reach)) return OUTSIDE;
    if (distance < reach) cutting |= 1 << i;
  }
  return cutting;
}
