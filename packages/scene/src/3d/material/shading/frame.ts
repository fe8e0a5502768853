import { vec3 } from '@tercet/math';
import type { UniformLayouts } from '@tercet/renderer/internal';
import type { SceneView } from '../../scene/scene-view.ts';

export const FRAME = /* wgsl */ `
struct Frame {
  viewProjection: mat4x4f,
  // The way to the eye is eye.xyz - position * eye.w, in perspective or not.
  eye: vec4f,
  // Brings the differences between neighbouring pixels near enough to 1 to be multiplied, in a scene of any size.
  scale: f32,
}

@group(0) @binding(0) var<uniform> frame: Frame;`;

/** The byte offset of a view's `Frame` in the uniforms. It is written when it is first asked for. */
export const frameUniforms = (view: SceneView, layouts: UniformLayouts): number => view.once(writeFrame, layouts);

function writeFrame(view: SceneView, { Frame: { floats: size, at } }: UniformLayouts): number {
  const { context, projectionMatrix, forward, camera } = view;
  const perspective = projectionMatrix[15] === 0;
  const offset = context.uniforms.allocate(4 * size);
  const floats = context.uniforms.floats.subarray(offset / 4);
  floats.set(view.relativeViewProjectionMatrix, at.viewProjection);
  floats.set(perspective ? [0, 0, 0, 1] : vec3.scale(forward, -1), at.eye);
  // A power of two changes no digits, so the picture does not depend on it.
  floats[at.scale] = 2 ** Math.round(Math.log2(perspective ? 1 / camera.near : projectionMatrix[5]));
  return offset;
}
