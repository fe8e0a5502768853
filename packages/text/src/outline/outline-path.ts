import { Path } from '@tercet/vector';
import type { Outline } from '../font/glyph.ts';

export function pathOfOutline(outline: Outline): Path {
  const path = new Path();
  for (const contour of outline) {
    for (const [i, [x, y, a, b, c, d, e, f]] of contour.entries()) {
      if (i === 0) path.moveTo(x, y);
      if (c === undefined) path.lineTo(a, b);
      else if (e === undefined) path.quadraticCurveTo(a, b, c, d);
      else path.bezierCurveTo(a, b, c, d, e, f);
    }
    path.closePath();
  }
  return path;
}
