import { checkChoice, fail } from '@tercet/commands/internal';
import { type Color, parseColor, type Rgba } from '@tercet/math';
import { type Affine, checkedAffine, compose, IDENTITY, inverseOf } from '../geometry/affine.ts';
import { direction } from '../geometry/trigonometry.ts';
import type { Gradient, Spread } from './gradient.ts';

export interface Stop {
  readonly offset: number;
  /** Premultiplied only if the gradient is. */
  readonly color: Rgba;
}

/**
 * A gradient that has been checked, and moved to a unit space in which its offset at (x, y) is simple:
 *
 * | Type | Offset |
 * |---|---|
 * | `linear` | x |
 * | `radial` | The largest t for which the point is on the circle about (t·`shift`, 0) of radius `radius` + t·`growth` |
 * | `conic` | The angle of the point, from 0 up to 2π, over `sweep` |
 */
export interface ResolvedGradient {
  readonly type: Gradient['type'];
  /** From the space of the shape. */
  readonly toUnit: Affine;
  readonly shift: number;
  readonly radius: number;
  readonly growth: number;
  readonly sweep: number;
  readonly spread: Spread;
  readonly premultiplied: boolean;
  /** At least one, in order. */
  readonly stops: readonly Stop[];
}

const saturate = (value: number) => Math.min(1, Math.max(0, value));

function resolveStops({ stops, premultiplied }: Gradient): Stop[] {
  if (!(stops?.length > 0)) fail('invalid-argument', 'A gradient needs at least one stop.');
  let reached = 0;
  return stops.map((stop, i) => {
    const placed = typeof stop === 'object' && stop !== null && 'offset' in stop;
    const offset = placed ? stop.offset : i / Math.max(1, stops.length - 1);
    if (!Number.isFinite(offset)) fail('invalid-argument', `The offset of a stop is ${offset}. Use one from 0 to 1.`);
    const [red, green, blue, alpha] = parseColor(placed ? stop.color : (stop as Color)).map(saturate);
    const weight = premultiplied ? alpha : 1;
    reached = Math.max(reached, saturate(offset));
    return { offset: reached, color: [red * weight, green * weight, blue * weight, alpha] };
  });
}

/** The transform that takes the origin to (x, y) and the unit of the X axis to (u, v), with no skew. */
const frame = (x: number, y: number, u: number, v: number): Affine => ({ a: u, b: v, c: -v, d: u, x, y });

function placeGradient(gradient: Gradient) {
  const shape = { shift: 0, radius: 0, growth: 1, sweep: 2 * Math.PI };
  if (gradient.type === 'linear') {
    const { from, to } = gradient;
    return { ...shape, fromUnit: frame(from?.[0], from?.[1], to?.[0] - from?.[0], to?.[1] - from?.[1]) };
  }
  const { center } = gradient;
  if (gradient.type === 'conic') {
    const { angle = 0, sweep = shape.sweep } = gradient;
    const [u, v] = Number.isFinite(angle + sweep) ? direction(angle) : [Number.NaN, 0];
    const turned = frame(center?.[0], center?.[1], u, v);
    const mirror = { ...IDENTITY, d: Math.sign(sweep) };
    return { ...shape, sweep: Math.abs(sweep), fromUnit: compose(turned, mirror) };
  }
  const { radius, focus = center, focusRadius = 0 } = gradient;
  if (radius < 0 || focusRadius < 0) fail('invalid-argument', 'The radii of a gradient must be from 0 up.');
  const [u, v] = [center?.[0] - focus?.[0], center?.[1] - focus?.[1]];
  const apart = Math.sqrt(u * u + v * v);
  const unit = Math.max(apart, Math.abs(radius - focusRadius));
  const fromUnit = frame(focus?.[0], focus?.[1], apart ? (u / apart) * unit : unit, apart ? (v / apart) * unit : 0);
  return { ...shape, shift: apart / unit, radius: focusRadius / unit, growth: (radius - focusRadius) / unit, fromUnit };
}

/** A gradient of no length, or whose transform flattens it, is its last colour all over, as in SVG. */
export function resolveGradient(gradient: Gradient): ResolvedGradient {
  const { type, spread = 'pad', premultiplied = false, transform = IDENTITY } = gradient;
  checkChoice('The type of a gradient', type, ['linear', 'radial', 'conic']);
  checkChoice('spread', spread, ['pad', 'repeat', 'reflect']);
  const stops = resolveStops(gradient);
  const { fromUnit, ...shape } = placeGradient(gradient);
  if (!Object.values(fromUnit).every(Number.isFinite)) {
    fail('invalid-argument', `The points, radii and angles of a ${type} gradient must be given, as finite numbers.`);
  }
  const toUnit = inverseOf(compose(checkedAffine(transform), fromUnit));
  if (toUnit) return { type, toUnit, ...shape, spread, premultiplied, stops };
  return { type: 'linear', toUnit: IDENTITY, ...shape, spread, premultiplied, stops: stops.slice(-1) };
}
