import type { Vec2 } from '@tercet/math';
import type { DrawContext } from './draw-context.ts';

/** What sets one frame of an accumulation apart from the others. Each pair is spread evenly over the frames. */
export interface FrameSample {
  /** How many frames there are. */
  readonly count: number;
  /** Pixels by which 3D cameras are moved. */
  readonly jitter: Vec2;
  /** A point of the unit disc, which stands for a light that has a size. */
  readonly onLight: Vec2;
  /** A point of the unit square, by which a fixed pattern of samples can be moved. */
  readonly shift: Vec2;
}

/** There is none unless the frame is one of an accumulation. */
export const frameSample = (context: DrawContext): FrameSample | undefined => context.sample;

/** Moves what cameras see in the open pass by a fraction of a pixel, to the right and down. */
export function jitterCameras(context: DrawContext, jitter: Vec2 | undefined): void {
  context.jitter = jitter;
}
