import type { Glyph } from '../font/glyph.ts';
import { flatten } from './flatten.ts';

/** Units to an em at which the outline is flattened. */
const SCALE = 64;

/** The mean width of a glyph's strokes in ems: twice its area over its perimeter, as for any long, thin shape. */
export function strokeWidthOf(glyph: Glyph): number {
  if (glyph.strokeWidth !== undefined) return glyph.strokeWidth;
  let [twiceArea, perimeter] = [0, 0];
  for (const points of flatten(glyph.outline(), { scale: SCALE, x: 0, y: 0 }, false)) {
    for (let i = 2; i < points.length; i += 2) {
      const across = points[i] - points[i - 2];
      const down = points[i + 1] - points[i - 1];
      twiceArea += points[i] * down - points[i + 1] * across;
      perimeter += Math.sqrt(across * across + down * down);
    }
  }
  glyph.strokeWidth = Math.abs(twiceArea) / perimeter / SCALE || 0;
  return glyph.strokeWidth;
}
