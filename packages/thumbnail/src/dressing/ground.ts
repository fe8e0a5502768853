import { box, quat, vec3 } from '@tercet/math';
import { ShadowCatcher } from '@tercet/scene';
import { boundsOf, diagonalOf } from '../measuring/parts.ts';
import type { PhotoSet } from './set.ts';

/** Towards the light that casts the shadow, for a camera in front. It is nearly overhead, so the shadow stays close. */
const OVERHEAD = [-0.22, 1, 0.26];
/** How wide that light looks, in radians. */
const SOFTNESS = 0.7;
/** The shadow fades out over this share of the picture at each edge. */
const FADE = 0.12;
/** The shadow is fitted to all that casts it. It is too coarse if that is over this many times as large as the frame. */
const MOST_SPREAD = 3;

/** Puts a ground under the model that shows only its soft shadow, as alpha. The shadow turns with the studio's lamps. */
export function addGroundShadow(set: PhotoSet): void {
  const { scene, parts, ignored, bounds, changes, beforeFrame } = set;
  // This hides a baked shadow too, which the edge of the picture would cut off.
  for (const part of ignored) changes.set(part, part.children.length > 0 ? { castShadow: false } : { visible: false });
  if (set.isCropped && diagonalOf(boundsOf(parts)) > MOST_SPREAD * diagonalOf(bounds)) return;
  const [x, , z] = box.center(bounds);
  const ground = new ShadowCatcher({ position: [x, bounds.min[1], z], fade: FADE });
  scene.add(ground);
  beforeFrame(({ worldMatrix: m }) => {
    const heading = quat.fromEuler(0, Math.atan2(m[8], m[10]), 0);
    ground.light = { direction: vec3.rotate(OVERHEAD, heading), angle: SOFTNESS };
  });
}
