import { box, type Mat4, mat4, type Ray, vec3 } from '@tercet/math';
import type { Hit } from '@tercet/scene';
import { AXES } from '../field/field.ts';
import type { Shape3D } from '../shapes/shape.ts';

/** As a share of the diagonal of the bounds. */
const MIN_STEP = 1e-4;
const BISECTIONS = 30;

/** Where a ray in the world first crosses the surface of a shape. */
export function castRay(shape: Shape3D, toWorld: Mat4, ray: Ray, stepScale: number): Omit<Hit, 'node'> | undefined {
  const toShape = mat4.invert(toWorld);
  const { bounds } = shape;
  if (!toShape || box.isEmpty(bounds)) return undefined;
  const origin = vec3.transformPoint(ray.origin, toShape);
  const direction = vec3.transformDirection(ray.direction, toShape);
  const speed = vec3.length(direction);
  const diagonal = vec3.length(box.size(bounds));
  const middle = vec3.dot(vec3.subtract(box.center(bounds), origin), direction) / speed ** 2;
  const gapAt = (t: number) => shape.distance(vec3.addScaled(origin, direction, t));
  let near = Math.max(0, middle - diagonal / speed);
  let gap = gapAt(near);
  const crossed = (distance: number) => distance < 0 !== gap < 0;
  while (near < middle + diagonal / speed) {
    let far = near + (stepScale * (Math.abs(gap) + MIN_STEP * diagonal)) / speed;
    if (!(far > near)) return undefined;
    const next = gapAt(far);
    if (!crossed(next)) {
      [near, gap] = [far, next];
      continue;
    }
    for (let i = 0; i < BISECTIONS; i++) {
      const t = (near + far) / 2;
      [near, far] = crossed(gapAt(t)) ? [near, t] : [t, far];
    }
    const point = vec3.addScaled(origin, direction, near);
    const beside = (sign: number) =>
      AXES.map((axis) => shape.distance(vec3.addScaled(point, axis, sign * 1e-6 * diagonal)));
    const normal = vec3.transformDirection(vec3.subtract(beside(1), beside(-1)), mat4.forNormals(toWorld));
    return { distance: near, point: vec3.addScaled(ray.origin, ray.direction, near), normal: vec3.normalize(normal) };
  }
  return undefined;
}
