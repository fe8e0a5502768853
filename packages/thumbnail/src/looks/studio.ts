import { paintUnpainted } from '../dressing/paint.ts';
import type { Look } from './look.ts';

/** For a shop's page, white or dark. */
export const look: Look = {
  lights: 'studio',
  steadyTurntable: true,
  dress(set) {
    paintUnpainted(set);
    return undefined;
  },
};
