import { Points } from '@tercet/scene';
import { boundsOf, diagonalOf } from '../measuring/parts.ts';
import type { PhotoSet } from './set.ts';

/**
 * Gives points the size that the settings ask for. Otherwise, a cloud that the loader sized from its whole extent is
 * sized again from what is framed, since outliers would make every point far too large.
 */
export function sizePoints({ parts, bounds, settings: { pointSize }, changes }: PhotoSet, hasStrays: boolean): void {
  for (const part of parts) {
    if (!(part instanceof Points)) continue;
    if (pointSize !== undefined) changes.set(part, { size: pointSize, units: 'pixels' });
    else if (hasStrays && part.units === 'world') {
      changes.set(part, { size: part.size * Math.min(1, diagonalOf(bounds) / diagonalOf(boundsOf([part]))) });
    }
  }
}
