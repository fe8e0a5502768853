import type { DrawContext, RenderTexture } from '@tercet/renderer';
import type { paintPicture } from '../paint/paint-picture.ts';

/**
 * One run of a node's filters. Each picture fills the viewport, which is the top left part of a larger, cleared
 * texture.
 */
export interface FilterJob {
  readonly context: DrawContext;
  /** The number of pixels in one unit of the node. */
  readonly scale: number;
  /** Where the node's origin lies in the pictures. */
  readonly origin: readonly [x: number, y: number];
  /** Seconds. Reading it tells a cached texture to follow the time. */
  readonly time: number;
  /** Lends a picture that `record` draws, at the size of the viewport divided by `shrink`. */
  temporary(record: () => void, shrink?: number): RenderTexture;
}

/** Turns the picture of a subtree into another. Lengths are in the units of the node that has it. */
export interface Filter2D {
  /** How far from a pixel the filter reads or draws, in the node's units. */
  readonly padding: number;
  /** Draws the result to the open pass, which is clear. Both pictures are premultiplied. */
  apply(job: FilterJob, source: RenderTexture): void;
  /** @internal Puts the finished picture of the node on the target, in place of the usual quad. */
  readonly composite?: typeof paintPicture;
}
