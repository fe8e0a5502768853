import type { PhotoSet } from '../dressing/set.ts';
import type { PictureSettings } from '../options/settings.ts';

/** A style of picture. Each look is one file of this folder, with one line in `looks.ts` and its name in `LOOK_NAMES`. */
export interface Look {
  /** Settings that hold unless the caller gives others. */
  readonly defaults: PictureSettings;
  /** Whether a turntable takes the same time for every model, and not as long as the model's animation. */
  readonly steadyTurntable: boolean;
  /** Whether the model stands on a ground, so that the camera leaves room for its shadow. */
  readonly hasGround: boolean;
  /** Dresses a model that has been framed: paints it, and adds lights, a ground and passes to its scene. */
  dress(set: PhotoSet): void;
}
