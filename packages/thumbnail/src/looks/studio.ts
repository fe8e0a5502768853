import { addDepthCues } from '../dressing/depth-cues.ts';
import { addEdgesToParts } from '../dressing/edges.ts';
import { addGroundShadow } from '../dressing/ground.ts';
import { paintUnpainted } from '../dressing/paint.ts';
import type { Look } from './look.ts';

/** For a shop's page, white or dark: the model in its own materials, on a soft shadow. */
export const look: Look = {
  defaults: { lights: 'studio', margin: 0.08 },
  steadyTurntable: true,
  hasGround: true,
  dress(set) {
    paintUnpainted(set);
    addDepthCues(set);
    addEdgesToParts(set);
    addGroundShadow(set);
  },
};
