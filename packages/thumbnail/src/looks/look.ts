import type { Camera } from '@tercet/scene';
import type { Composition } from '../drawing/subject.ts';
import type { PhotoSet } from '../dressing/set.ts';

/** Called before each frame, with the model posed. It may move lights to suit the camera, and says how to draw. */
export type PrepareFrame = (camera: Camera) => Partial<Composition>;

/** A style of picture. Each look is one file of this folder, and one line in `looks.ts`. */
export interface Look {
  /** Which lights shine unless the settings say. */
  readonly lights: 'file' | 'studio';
  /** Whether a turntable takes the same time for every model, and not as long as the model's animation. */
  readonly steadyTurntable: boolean;
  /** Dresses a model that has been framed: paints it, and adds lights, a ground and passes to its scene. */
  dress(set: PhotoSet): PrepareFrame | undefined;
}
