import { type Box, mat4, type Numbers, type Vec3, vec3 } from '@tercet/math';

const UP = [0, 1, 0];
const turned = /* @__PURE__ */ mat4.identity();
const axes: readonly Vec3[] = [
  [0.5, 0, 0],
  [0.5, 0, 0],
  [0.5, 0, 0],
];
const scales: Vec3 = [0.5, 0, 0];

/** The lengths of a matrix's three axes. They last until the next call, and are in an array so that V8 boxes none. */
export function scalesOf(m: Numbers): Readonly<Vec3> {
  for (let axis = 0; axis < 3; axis++) {
    scales[axis] = Math.sqrt(m[4 * axis] ** 2 + m[4 * axis + 1] ** 2 + m[4 * axis + 2] ** 2);
  }
  return scales;
}

/** Turns a matrix to face a viewer, whose up and back directions have been put in `axes`. */
function turn(m: Numbers, upright: boolean): Numbers {
  const [right, up, back] = axes;
  vec3.cross(upright ? UP : up, back, right);
  if (right[0] ** 2 + right[1] ** 2 + right[2] ** 2 < 1e-12) vec3.set(1, 0, 0, right);
  vec3.normalize(right, right);
  if (upright) vec3.cross(right, UP, back);
  vec3.cross(back, right, up);
  const lengths = scalesOf(m);
  for (let axis = 0; axis < 3; axis++) {
    for (let i = 0; i < 3; i++) turned[4 * axis + i] = axes[axis][i] * lengths[axis];
    turned[12 + axis] = m[12 + axis];
  }
  return turned;
}

/** A matrix with the place and scale of `world` whose +Z side faces a camera. It lasts until the next call. */
export function faceCamera(world: Numbers, upright: boolean, view: Numbers): Numbers {
  for (let i = 0; i < 3; i++) {
    axes[1][i] = view[4 * i + 1];
    axes[2][i] = view[4 * i + 2];
  }
  return turn(world, upright);
}

/** Like `faceCamera`, but the +Z side faces along a ray, so that the ray meets it head on. */
export function faceRay(world: Numbers, upright: boolean, direction: Numbers): Numbers {
  vec3.set(0, 1, 0, axes[1]);
  vec3.scale(direction, -1, axes[2]);
  return turn(world, upright);
}

/** The box in the world that holds a box of a node's own space, whichever way the node is turned. */
export function boundsFacingAnywhere({ min, max }: Box, world: Numbers, out: Box): Box {
  const lengths = scalesOf(world);
  let square = 0;
  for (let i = 0; i < 3; i++) square += (Math.max(-min[i], max[i]) * lengths[i]) ** 2;
  for (let i = 0; i < 3; i++) {
    out.min[i] = world[12 + i] - Math.sqrt(square);
    out.max[i] = world[12 + i] + Math.sqrt(square);
  }
  return out;
}
