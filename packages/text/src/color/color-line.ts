/** The gradients of the COLR table. Their stops may lie at any offsets, and they repeat over the span of those. */
import type { Rgba } from '@tercet/math';
import type { Affine, Gradient } from '@tercet/vector';
import { gradientColor, gradientOffset, resolveGradient } from '@tercet/vector/internal';
import type { Paint } from './artwork.ts';

export interface ColorLine {
  readonly spread: 'pad' | 'repeat' | 'reflect';
  /** In any order, with straight alpha. */
  readonly stops: readonly { readonly offset: number; readonly color: Rgba }[];
}

const CLEAR: Rgba = [0, 0, 0, 0];
/** The span that stands in for none, so that stops at one offset make a sharp edge. */
const MIN_SPAN = 1e-9;

/** Maps a colour line on to a gradient's geometry, whose offsets `from` and `to` are the line's 0 and 1. */
function paintAlong({ spread, stops }: ColorLine, shape: Gradient, from = 0, to = 1): Paint {
  if (stops.length === 0) return CLEAR;
  const sorted = stops.toSorted((a, b) => a.offset - b.offset);
  const first = sorted[0].offset;
  const span = sorted[sorted.length - 1].offset - first;
  if (spread !== 'pad' && sorted.length > 1 && (span === 0 || from === to)) return CLEAR;
  const normalized = sorted.map(({ offset, color }) => ({ offset: (offset - first) / (span || 1), color }));
  const ramp = resolveGradient({
    type: 'linear',
    from: [0, 0],
    to: [1, 0],
    stops: normalized,
    spread,
    premultiplied: true,
  });
  const geometry = resolveGradient(shape);
  return (x, y, out) => {
    const offset = (gradientOffset(geometry, x, y) - from) / (to - from || MIN_SPAN);
    gradientColor(ramp, (offset - first) / (span || MIN_SPAN), 0, out);
  };
}

/** Colour changes from the first point to the second, and is constant along the direction of the third. */
export function linearPaint(line: ColorLine, [x0, y0, x1, y1, x2, y2]: readonly number[], transform: Affine): Paint {
  const [normalX, normalY] = [y2 - y0, x0 - x2];
  const along = ((x1 - x0) * normalX + (y1 - y0) * normalY) / (normalX * normalX + normalY * normalY);
  if (!along) return CLEAR;
  const to = [x0 + along * normalX, y0 + along * normalY];
  return paintAlong(line, { type: 'linear', from: [x0, y0], to, transform, stops: [CLEAR] });
}

export function radialPaint(line: ColorLine, [x0, y0, r0, x1, y1, r1]: readonly number[], transform: Affine): Paint {
  if (x0 === x1 && y0 === y1 && r0 === r1) return CLEAR;
  const circles = { focus: [x0, y0], focusRadius: Math.max(0, r0), center: [x1, y1], radius: Math.max(0, r1) };
  return paintAlong(line, { type: 'radial', ...circles, transform, stops: [CLEAR] });
}

/** The angles are radians from the X axis, and are not taken modulo a turn. */
export function sweepPaint(line: ColorLine, [x, y, start, end]: readonly number[], transform: Affine): Paint {
  const turn = 2 * Math.PI;
  return paintAlong(line, { type: 'conic', center: [x, y], transform, stops: [CLEAR] }, start / turn, end / turn);
}
