import type { SceneView } from '../node/scene-view.ts';
import type { DrawContext } from '../renderer/draw-context.ts';
import { FRAME_BYTES } from './surface.wgsl.ts';

let lastView = -1;
let lastOffset = 0;

/** Where the `Frame` of a view lies in the frame's uniforms. It is written when it is first asked for. */
export function frameUniforms(context: DrawContext, view: SceneView): number {
  if (view.id === lastView) return lastOffset;
  const { projectionMatrix, forward, camera } = view;
  const perspective = projectionMatrix[15] === 0;
  lastView = view.id;
  lastOffset = context.uniforms.allocate(FRAME_BYTES);
  const { floats } = context.uniforms;
  const at = lastOffset / 4;
  floats.set(view.relativeViewProjectionMatrix, at);
  floats.set(perspective ? [0, 0, 0, 1] : forward.map((part) => -part), at + 16);
  // A power of two changes no digits, so the picture does not depend on it.
  floats[at + 20] = 2 ** Math.round(Math.log2(perspective ? 1 / camera.near : projectionMatrix[5]));
  return lastOffset;
}
