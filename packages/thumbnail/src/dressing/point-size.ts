import { Points } from '@tercet/scene';
import { boundsOf, diagonalOf } from '../measuring/parts.ts';
import type { PhotoSet } from './set.ts';

/**
 * Gives points the size that the settings ask for. Otherwise, a cloud that the loader sized from its whole extent is
 * sized again from what is framed, since outliers would make every point far too large.
 */
export function sizePoints(set: PhotoSet): void {
  const { parts, settings, changes } = set;
  for (const part of parts) {
    if (!(part instanceof Points)) continue;
    if (settings.pointSize !== undefined) changes.set(part, { size: settings.pointSize, units: 'pixels' });
    else if (set.isCropped && part.units === 'world') {
      changes.set(part, { size: part.size * Math.min(1, diagonalOf(set.bounds) / diagonalOf(boundsOf([part]))) });
    }
  }
}
