import type { SceneView } from '../scene/scene-view.ts';
import { FRAME_BYTES } from './surface.wgsl.ts';

/** Where the `Frame` of a view lies in the frame's uniforms. It is written when it is first asked for. */
export const frameUniforms = (view: SceneView): number => view.once(writeFrame);

function writeFrame(view: SceneView): number {
  const { context, projectionMatrix, forward, camera } = view;
  const perspective = projectionMatrix[15] === 0;
  const offset = context.uniforms.allocate(FRAME_BYTES);
  const { floats } = context.uniforms;
  const at = offset / 4;
  floats.set(view.relativeViewProjectionMatrix, at);
  floats.set(perspective ? [0, 0, 0, 1] : forward.map((part) => -part), at + 16);
  // A power of two changes no digits, so the picture does not depend on it.
  floats[at + 20] = 2 ** Math.round(Math.log2(perspective ? 1 / camera.near : projectionMatrix[5]));
  return offset;
}
