import { type Box, box } from '@tercet/math';
import { SPLAT_FLOATS } from './splat-textures.ts';

/** Standard deviations at which an opaque splat has faded to half a step of 8 bits, and at which it seems to end. */
const FULL_REACH = 3.54;
const SEEMING_REACH = 2;
/** In a larger cloud, splats are so small beside the whole that their centres will do for framing. */
const MOST_OUTLINED = 20_000;
/** A splat fainter than this is haze, and is framed by its centre alone. */
const FAINT = 0.1;

/** The box that holds all that some splats draw. `shapes` is their packed texture. */
export function boundsOfSplats(shapes: Float32Array, count: number): Box {
  const bounds = box.empty();
  for (let at = 0; at < SPLAT_FLOATS * count; at += SPLAT_FLOATS) {
    if (!(shapes[at + 3] > 0)) continue;
    for (let axis = 0; axis < 3; axis++) {
      const i = at + axis;
      const reach = FULL_REACH * Math.sqrt(shapes[i + 4] ** 2 + shapes[i + 8] ** 2 + shapes[i + 12] ** 2);
      bounds.min[axis] = Math.min(bounds.min[axis], shapes[i] - reach);
      bounds.max[axis] = Math.max(bounds.max[axis], shapes[i] + reach);
    }
  }
  return bounds;
}

/** For a small cloud, the points at which each splat seems to end: the two tips of each of its axes. */
export function tipsOfSplats(shapes: Float32Array, count: number): Float32Array {
  const tips: number[] = [];
  for (let at = 0; count <= MOST_OUTLINED && at < SPLAT_FLOATS * count; at += SPLAT_FLOATS) {
    if (shapes[at + 3] < FAINT) continue;
    for (let axis = at + 4; axis < at + SPLAT_FLOATS; axis += 4) {
      for (const reach of [-SEEMING_REACH, SEEMING_REACH]) {
        for (let i = 0; i < 3; i++) tips.push(shapes[at + i] + reach * shapes[axis + i]);
      }
    }
  }
  return Float32Array.from(tips);
}
