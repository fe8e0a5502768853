import { type Box, box, type Numbers } from '@tercet/math';
import type { DrawContext } from '@tercet/renderer';
import type { SizeUnits } from '../../strokes/wire-drawing.ts';
import { scalesOf } from '../node/facing.ts';
import type { SceneView } from '../scene/scene-view.ts';
import type { VisualNode } from '../scene/visual-node.ts';

/**
 * How far a wire or a point is moved towards the eye beyond its radius, in CSS pixels, so that it shows on a surface
 * that it lies in. Its depth is left a pixel behind its colour, so that those in one plane overlap in their order.
 */
export const CLEARANCE = { occlude: 1, paint: 2 } as const;

/** The number of target pixels in one unit of the world, where w is 1. */
export const focalLength = ({ projectionMatrix }: SceneView, { target }: DrawContext): number =>
  (projectionMatrix[5] * target.height) / 2;

/**
 * How depth changes when a point moves one pixel's width towards the eye: by the first number times the depth, plus the
 * second.
 */
export function liftOf(view: SceneView, context: DrawContext): [number, number] {
  const { projectionMatrix: m } = view;
  const pixel = 1 / focalLength(view, context);
  return m[15] === 0 ? [pixel, m[10] * pixel] : [0, m[10] * pixel];
}

/** The mean length of a matrix's axes. Code that runs for each node of each frame reads `scalesOf` itself. */
export function meanScale(m: Numbers): number {
  const [x, y, z] = scalesOf(m);
  return (x + y + z) / 3;
}

const scratch = /* @__PURE__ */ box.empty();

/**
 * Whether anything within `reach` of a box in a node's space may be in view. It also notes the middle of the box, by
 * which the node is sorted. The scene cannot cull such nodes itself, since their size depends on the camera.
 */
export function locate(
  node: VisualNode,
  bounds: Box,
  reach: Readonly<Record<SizeUnits, number>>,
  view: SceneView,
): boolean {
  if (box.isEmpty(bounds)) return false;
  const { min, max } = box.transform(bounds, node.worldMatrix, scratch);
  const { center } = node;
  const { eye, forward } = view;
  // No fraction passes through a call here, since V8 would box it.
  let ahead = 0;
  let diagonal = 0;
  for (let axis = 0; axis < 3; axis++) {
    center[axis] = min[axis] + (max[axis] - min[axis]) / 2;
    ahead += (center[axis] - eye[axis]) * forward[axis];
    diagonal += (max[axis] - min[axis]) ** 2;
  }
  const farthest = view.projectionMatrix[15] === 0 ? Math.max(0, ahead + Math.sqrt(diagonal) / 2) : 1;
  const scales = scalesOf(node.worldMatrix);
  const margin = (reach.world * (scales[0] + scales[1] + scales[2])) / 3 + (reach.pixels + 2) * view.pixel * farthest;
  for (let axis = 0; axis < 3; axis++) {
    min[axis] -= margin;
    max[axis] += margin;
  }
  return view.frustum.intersectsBox(scratch);
}
