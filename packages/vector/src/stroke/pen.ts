import { checkChoice, fail } from '@tercet/commands/internal';

export type LineJoin = 'miter' | 'bevel' | 'round';
export type LineCap = 'butt' | 'square' | 'round';

/** The shape of a stroke, apart from its colour. */
export interface StrokeOptions {
  /** Default 1. */
  readonly width?: number;
  /** Of the width and the dashes: those of the node, which is the default, or CSS pixels at any zoom. */
  readonly units?: 'pixels' | 'world';
  /**
   * Whether the pen is stretched and skewed with the node, as on a canvas. By default a stroke is equally wide in all
   * directions on the screen. It has no effect on a stroke in pixels.
   */
  readonly stretch?: boolean;
  /** Default `'round'`. */
  readonly join?: LineJoin;
  /** A mitre that is longer than this many widths becomes a bevel. Default 10. */
  readonly miterLimit?: number;
  /** Default `'round'`. */
  readonly cap?: LineCap;
  /** The lengths of dashes and gaps in turn. Caps reach into the gaps, so a dash of 0 is a dot. */
  readonly dash?: readonly number[];
  /** How far into the pattern each contour starts. */
  readonly dashOffset?: number;
}

/** Stroke options that have been checked. */
export interface Pen {
  readonly radius: number;
  /** How much of a transform applies to the pen: all of it, its mean scale, or none. */
  readonly scaling: 'full' | 'uniform' | 'none';
  readonly join: LineJoin;
  readonly miterLimit: number;
  readonly cap: LineCap;
  /** The caps at the very start and end of the whole stroke, where it may go on as another. */
  readonly firstCap: LineCap;
  readonly lastCap: LineCap;
  /** An even number of lengths, or none for a solid stroke. */
  readonly dashes: readonly number[];
  /** The sum of `dashes`. */
  readonly period: number;
  /** From 0 up to the period. */
  readonly dashOffset: number;
}

const JOINS: readonly LineJoin[] = ['miter', 'bevel', 'round'];
const CAPS: readonly LineCap[] = ['butt', 'square', 'round'];
const UNITS = ['pixels', 'world'];
const SOLID: readonly number[] = [];

function checkLength(what: string, value: number): void {
  if (!(value >= 0 && value < Infinity)) fail('invalid-argument', `${what} is ${value}. Use a number from 0 up.`);
}

export function penOf(options: StrokeOptions): Pen {
  const { width = 1, units = 'world', stretch, join = 'round', miterLimit = 10, cap = 'round' } = options;
  const { dashOffset = 0 } = options;
  const dash = options.dash ?? SOLID;
  checkLength('The width of a stroke', width);
  checkLength('miterLimit', miterLimit);
  checkLength('dashOffset', Math.abs(dashOffset));
  for (const length of dash) checkLength('A dash or a gap', length);
  checkChoice('units', units, UNITS);
  checkChoice('join', join, JOINS);
  checkChoice('cap', cap, CAPS);
  // An odd number of lengths is used twice, as on a canvas.
  const pattern = dash.length % 2 ? [...dash, ...dash] : [...dash];
  const dashes = pattern.some((length, i) => i % 2 === 1 && length > 0) ? pattern : SOLID;
  const period = dashes.reduce((sum, length) => sum + length, 0);
  const phase = period > 0 ? dashOffset % period : 0;
  const scaling = units === 'pixels' ? 'none' : stretch ? 'full' : 'uniform';
  return {
    radius: width / 2,
    scaling,
    join,
    miterLimit,
    cap,
    firstCap: cap,
    lastCap: cap,
    dashes,
    period,
    dashOffset: phase < 0 ? phase + period : phase,
  };
}

/** The farthest that a stroke can lie from its path, in radii of the pen. */
export function reachOf({ join, miterLimit, cap }: Pen): number {
  return Math.max(join === 'miter' ? miterLimit : 1, cap === 'square' ? Math.SQRT2 : 1);
}
