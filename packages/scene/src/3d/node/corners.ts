import type { Box } from '@tercet/math';

/** The eight corners of a box, as x, y, z, x, y, z, … */
export function cornersOf({ min, max }: Box): number[] {
  return Array.from({ length: 24 }, (_, i) => ((Math.floor(i / 3) >> (i % 3)) & 1 ? max : min)[i % 3]);
}
