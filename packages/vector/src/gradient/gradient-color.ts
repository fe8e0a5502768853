import type { Rgba } from '@tercet/math';
import { angleOf } from '../geometry/trigonometry.ts';
import type { ResolvedGradient } from './resolve-gradient.ts';

/** NaN where no circle of a radial gradient passes. */
function offsetAt({ type, shift, radius, growth, sweep }: ResolvedGradient, x: number, y: number): number {
  if (type === 'linear') return x;
  if (type === 'conic') return angleOf(x, y) / sweep;
  // The roots of a·t² − 2b·t + c, in a form that holds as `a` goes to 0.
  const a = shift * shift - growth * growth;
  const b = x * shift + radius * growth;
  const c = x * x + y * y - radius * radius;
  const q = b + (b < 0 ? -1 : 1) * Math.sqrt(b * b - a * c);
  const one = Math.abs(a) > 1e-9 ? q / a : Number.NaN;
  const other = c === 0 ? 0 : c / q;
  if (!(radius + one * growth >= 0)) return radius + other * growth >= 0 ? other : Number.NaN;
  return radius + other * growth >= 0 ? Math.max(one, other) : one;
}

/** The offset of a gradient at a point of the shape's space, before its spread is applied. */
export function gradientOffset(gradient: ResolvedGradient, x: number, y: number): number {
  const m = gradient.toUnit;
  return offsetAt(gradient, m.a * x + m.c * y + m.x, m.b * x + m.d * y + m.y);
}

/** The premultiplied colour of a gradient at a point of the shape's space, for pictures that are made with no renderer. */
export function gradientColor(gradient: ResolvedGradient, x: number, y: number, out: Rgba = [0, 0, 0, 0]): Rgba {
  const { spread, stops, premultiplied } = gradient;
  let t = gradientOffset(gradient, x, y);
  if (!Number.isFinite(t)) return out.fill(0);
  if (spread === 'repeat') t -= Math.floor(t);
  else if (spread === 'reflect') t = Math.abs(t - 2 * Math.round(t / 2));
  let next = 0;
  while (next < stops.length && stops[next].offset <= t) next++;
  const before = stops[Math.max(0, next - 1)];
  const after = stops[Math.min(next, stops.length - 1)];
  const share = before === after ? 0 : (t - before.offset) / (after.offset - before.offset);
  for (let i = 3; i >= 0; i--) {
    const value = before.color[i] + share * (after.color[i] - before.color[i]);
    out[i] = i === 3 || premultiplied ? value : value * out[3];
  }
  return out;
}
