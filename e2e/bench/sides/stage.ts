// The camera and the light that the 3D workloads share, as numbers that each side turns into its own objects.

/** Degrees, from top to bottom. */
export const FOV = 45;
export const CAMERA_DISTANCE = 4.5;
export const [NEAR, FAR] = [0.1, 100];
/** It shines at the origin. */
export const LIGHT_POSITION: [number, number, number] = [1, 2, 3];
/** An intensity of π shows a surface that faces the light in its own colour. */
export const [LIGHT, AMBIENT] = [0.85 * Math.PI, 0.15 * Math.PI];

/** Radians about Y at a frame. */
export const turnAt = (frame: number): number => 0.02 * frame;

export interface StageOptions {
  readonly samples: 1 | 4;
  readonly ambient: boolean;
}
