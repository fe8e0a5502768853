import * as box from './box.ts';
import type { Box, Sphere } from './types.ts';
import * as vec3 from './vec3.ts';

/** The sphere through the corners of a box. That of an empty box is a point at the origin. */
export function fromBox(bounds: Box): Sphere {
  return { center: box.isEmpty(bounds) ? [0, 0, 0] : box.center(bounds), radius: vec3.length(box.size(bounds)) / 2 };
}
