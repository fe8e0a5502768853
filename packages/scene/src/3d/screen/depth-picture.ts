import { type Mat4, mat4, type Vec2 } from '@tercet/math';
import type { RenderTexture } from '@tercet/renderer';
import { borrowFittedTarget, jitterCameras } from '@tercet/renderer/internal';
import { SceneView } from '../scene/scene-view.ts';
import type { VisualNode } from '../scene/visual-node.ts';
import { focalLength, liftOf } from '../wires/screen-size.ts';

/** The depth that a view's camera sees, in the red channel, with 0 where it sees nothing. */
export interface DepthPicture {
  readonly texture: RenderTexture;
  /** The texels that are drawn, at the top left. */
  readonly width: number;
  readonly height: number;
  /** Texels to a pixel of the view. */
  readonly scale: number;
  /** From the world less the eye to texels and depth, before the division by w. */
  readonly toTexels: Mat4;
  /** The texel on the camera's axis. */
  readonly center: Vec2;
  /** Moving by the width of a texel towards the eye adds the first number times the depth, and the second. */
  readonly lift: Vec2;
  /** The texels that a unit of the world spans, over what that move adds. */
  readonly unit: number;
}

/** Pixels along the longer side. Up to the first there is a texel for each pixel, and from twice that for every other. */
const FULL_DETAIL = 640;
const LARGEST_SIDE = 2048;

/**
 * Draws the depth of the nodes that `accepts` chooses. It covers the whole viewport even when the target is one tile of
 * it, so every tile gets the same texels. The texture is lent until the open pass ends.
 */
export function drawDepthPicture(main: SceneView, accepts: (node: VisualNode) => boolean): DepthPicture {
  const { context, scene, camera } = main;
  const { viewport, pixelRatio } = context;
  const longest = Math.max(viewport.width, viewport.height);
  const scale = Math.min(longest, Math.max(FULL_DETAIL, longest / 2), LARGEST_SIDE) / longest;
  const [width, height] = [viewport.width, viewport.height].map((side) => Math.max(1, Math.round(side * scale)));
  const texture = borrowFittedTarget(context, width, height, 'r32float');
  const [across, down] = [texture.width / 2, texture.height / 2];
  const fromClip = mat4.compose([across, down, 0], [0, 0, 0, 1], [across, -down, 1]);
  let picture!: DepthPicture;
  context.pixelRatio *= scale;
  // Texels lie on the corners of pixels, so that each of the surfaces that share a pixel has one nearby.
  context.pass(texture, { clear: [0, 0, 0, 0], viewport: { x: 0, y: 0, width, height } }, () => {
    jitterCameras(context, [0.5, 0.5]);
    const view = new SceneView(context, scene, camera, 'shadow', { pass: 'depth', main });
    const { spatial, unbounded } = scene.ownIndex();
    const enqueue = (node: VisualNode) => {
      if (accepts(node)) node.enqueue(view);
    };
    view.drawQueued(context, () => {
      spatial.cull(view.frustum, enqueue);
      unbounded.forEach(enqueue);
    });
    const m = view.projectionMatrix;
    picture = {
      texture,
      width,
      height,
      scale,
      toTexels: mat4.multiply(fromClip, view.relativeViewProjectionMatrix),
      center: [(1 - m[8]) * across, (1 + m[9]) * down],
      lift: liftOf(view, context),
      unit: focalLength(view, context) ** 2 / (m[15] === 0 ? m[14] : m[10]),
    };
  });
  context.pixelRatio = pixelRatio;
  return picture;
}
