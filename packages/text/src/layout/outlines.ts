import { fail } from '@tercet/commands/internal';
import type { Vec2 } from '@tercet/math';
import type { Glyph } from '../font/glyph.ts';
import { FLATNESS, flatten } from '../outline/flatten.ts';
import { boundaryOf } from '../outline/union.ts';
import { layOut } from './layout.ts';
import { warnOfMissing } from './missing.ts';
import type { TextContent, TextStyle } from './style.ts';

export interface TextOutlineOptions {
  /** How far a side may stray from the curve, as a share of the text's size. Default 0.002. */
  readonly tolerance?: number;
}

/**
 * The shapes of a text as polygons: for each glyph a list of closed contours, placed as it would be drawn, with Y down.
 * Within a glyph none overlap, and holes turn the other way, so both fill rules give the same. Neighbours may overlap.
 *
 * @example
 * const contours = textOutlines('Hi', { font, size: 100 }).flat();
 */
export function textOutlines(text: TextContent, style: TextStyle, options: TextOutlineOptions = {}): Vec2[][][] {
  const { tolerance = 0.002 } = options;
  if (!(tolerance >= 1e-5 && tolerance <= 1)) fail('invalid-argument', `tolerance is ${tolerance}. Use 0.00001 to 1.`);
  const layout = layOut(text, style);
  warnOfMissing(layout);
  const scale = FLATNESS / tolerance;
  const known = new Map<Glyph, number[][]>();
  return layout.glyphs.map(({ glyph, x, y, style: { size } }) => {
    const contours = known.get(glyph) ?? boundaryOf(flatten(glyph.outline(), { scale, x: 0, y: 0 }, false));
    known.set(glyph, contours);
    const pointAt = (points: number[], at: number): Vec2 => [
      x + (points[at] * size) / scale,
      y + (points[at + 1] * size) / scale,
    ];
    return contours.map((points) => Array.from({ length: points.length / 2 - 1 }, (_, i) => pointAt(points, 2 * i)));
  });
}
