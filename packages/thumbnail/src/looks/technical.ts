import { addDepthCues } from '../dressing/depth-cues.ts';
import { paintUnpainted } from '../dressing/paint.ts';
import type { Look } from './look.ts';

/** The pitch, in degrees, at which all three axes are equally foreshortened. */
const ISOMETRIC_PITCH = 35.264;

/** As in an engineer's drawing: an isometric view with every edge outlined, and no ground. */
export const look: Look = {
  defaults: { lights: 'studio', edges: true, ortho: true, yaw: 45, pitch: ISOMETRIC_PITCH },
  steadyTurntable: true,
  hasGround: false,
  dress(set) {
    paintUnpainted(set);
    addDepthCues(set);
  },
};
