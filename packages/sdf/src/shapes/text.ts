import type { Vec2 } from '@tercet/math';
import { measureText, type TextStyle, textOutlines } from '@tercet/text';
import { refuse } from '../field/check.ts';
import { polygonsField } from './polygons.ts';
import { Shape2D } from './shape.ts';

/** As a share of an em: how far the polygons may stray from the glyphs' curves. */
const TOLERANCE = 0.0005;

/**
 * Shaped and laid out as `Text` is, with the origin at the left end of the first baseline. `size` is an em, by default 1.
 *
 * @example
 * const label = text('Tercet', { font: await loadDefaultFont(), size: 8 }).extrude(1);
 */
export function text(content: string, style: TextStyle): Shape2D {
  const sized = { ...style, size: style?.size ?? 1 };
  const glyphs = textOutlines(content, sized, { tolerance: TOLERANCE }).filter((rings) => rings[0]?.length > 0);
  if (glyphs.length === 0) refuse('The text', content, 'some that can be seen');
  const [{ baseline }] = measureText(content, sized).lines;
  const upright = ([x, y]: Vec2): Vec2 => [x, baseline - y];
  return new Shape2D(polygonsField(glyphs.map((rings) => rings.map((ring) => ring.map(upright)))));
}
