import type { Numbers, Plane } from './types.ts';
import * as vec3 from './vec3.ts';

export function fromNormal(normal: Numbers, point: Numbers): Plane {
  const unit = vec3.normalize(normal);
  return [...unit, -vec3.dot(unit, point)];
}

/** The plane of a triangle, facing the side from which it runs counter-clockwise. */
export function fromPoints(a: Numbers, b: Numbers, c: Numbers): Plane {
  return fromNormal(vec3.cross(vec3.subtract(b, a), vec3.subtract(c, a)), a);
}

/** The signed distance to a point, which is positive on the side that the normal points to. */
export function distanceTo(plane: Numbers, point: Numbers): number {
  return vec3.dot(plane, point) + plane[3];
}
