import { mat4, type Numbers } from '@tercet/math';
import type { DrawContext } from '@tercet/renderer';
import { perRenderer } from '@tercet/renderer/internal';
import type { TextPlane } from '../../glyphs/text-plane.ts';
import type { SizeUnits } from '../../strokes/wire-drawing.ts';
import type { SceneView } from '../scene/scene-view.ts';

const scratchMatrix = /* @__PURE__ */ perRenderer(() => mat4.identity());
/** A plane whose w changes by less than this share over a pixel counts as facing the camera. */
const FACING = 1e-9;

/** Fills in the XY plane of `matrix`, with Y down. Returns whether any of it can be drawn. */
export function projectPlane(context: DrawContext, view: SceneView, matrix: Numbers, units: SizeUnits, out: TextPlane) {
  const m = mat4.multiply(view.viewProjectionMatrix, matrix, scratchMatrix(context));
  const halfWidth = context.target.width / 2;
  const halfHeight = context.target.height / 2;
  const depth = m[15];
  const pixel = depth / (view.projectionMatrix[5] * halfHeight);
  const isFacing = (Math.abs(m[3]) + Math.abs(m[7])) * Math.abs(pixel) < FACING * Math.abs(depth);
  if (!(depth > 0) && (isFacing || units === 'pixels')) return false;
  // All of it is divided by w where that is the same everywhere.
  const whole = isFacing ? 1 / depth : 1;
  const across = whole * (units === 'pixels' ? pixel * context.pixelRatio : 1);
  out.a = (m[3] + m[0]) * halfWidth * across;
  out.b = (m[3] - m[1]) * halfHeight * across;
  out.c = (m[7] + m[4]) * halfWidth * -across;
  out.d = (m[7] - m[5]) * halfHeight * -across;
  out.x = (depth + m[12]) * halfWidth * whole;
  out.y = (depth - m[13]) * halfHeight * whole;
  out.z[0] = m[2] * across;
  out.z[1] = m[6] * -across;
  out.z[2] = m[14] * whole;
  out.w[0] = isFacing ? 0 : m[3] * across;
  out.w[1] = isFacing ? 0 : m[7] * -across;
  out.w[2] = isFacing ? 1 : depth;
  return true;
}
