/** Each `hit` function gives the distance to the first point of the shape on the ray, or `undefined`. */
import { distanceTo } from './plane.ts';
import type { Box, Numbers, Ray, Sphere, Vec3 } from './types.ts';
import * as vec3 from './vec3.ts';

export function at(ray: Ray, distance: number, out?: Vec3): Vec3 {
  return vec3.addScaled(ray.origin, ray.direction, distance, out);
}

/** The same ray under an affine matrix. Its direction is not normalised, so distances along it stay the same. */
export function transform(ray: Ray, m: Numbers): Ray {
  return { origin: vec3.transformPoint(ray.origin, m), direction: vec3.transformDirection(ray.direction, m) };
}

export function hitPlane(ray: Ray, plane: Numbers): number | undefined {
  const distance = -distanceTo(plane, ray.origin) / vec3.dot(plane, ray.direction);
  return distance >= 0 && distance < Infinity ? distance : undefined;
}

/** The distance is 0 for a ray that starts inside. */
export function hitSphere(ray: Ray, { center, radius }: Sphere): number | undefined {
  const toCenter = vec3.subtract(center, ray.origin);
  const lengthSquared = vec3.dot(ray.direction, ray.direction);
  const nearest = vec3.dot(toCenter, ray.direction) / lengthSquared;
  const halfChord = Math.sqrt((radius ** 2 - vec3.distance(at(ray, nearest), center) ** 2) / lengthSquared);
  return nearest + halfChord >= 0 ? Math.max(0, nearest - halfChord) : undefined;
}

/** Kay and Kajiya's slab method. The distance is 0 for a ray that starts inside. */
export function hitBox({ origin, direction }: Ray, { min, max }: Box): number | undefined {
  let enter = 0;
  let leave = Infinity;
  for (let i = 0; i < 3; i++) {
    const step = 1 / direction[i];
    // A ray that lies in a face gives NaN, which passes neither comparison.
    const first = ((step < 0 ? max : min)[i] - origin[i]) * step;
    const last = ((step < 0 ? min : max)[i] - origin[i]) * step;
    if (first > enter) enter = first;
    if (last < leave) leave = last;
  }
  return enter <= leave && enter < Infinity ? enter : undefined;
}

/** Möller and Trumbore's method, which hits either side. `weights` receives the barycentric coordinates of the hit. */
export function hitTriangle(ray: Ray, a: Numbers, b: Numbers, c: Numbers, weights?: Vec3): number | undefined {
  const ab = vec3.subtract(b, a);
  const ac = vec3.subtract(c, a);
  const fromA = vec3.subtract(ray.origin, a);
  const p = vec3.cross(ray.direction, ac);
  const q = vec3.cross(fromA, ab);
  const determinant = vec3.dot(ab, p);
  const u = vec3.dot(fromA, p) / determinant;
  const v = vec3.dot(ray.direction, q) / determinant;
  const distance = vec3.dot(ac, q) / determinant;
  if (!(u >= 0 && v >= 0 && u + v <= 1 && distance >= 0)) return undefined;
  if (weights) vec3.set(1 - u - v, u, v, weights);
  return distance;
}
