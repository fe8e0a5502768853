import { checkChoice, fail } from '@tercet/commands/internal';
import { type Box, box, type Color, type Numbers, parseColor, type Rgba } from '@tercet/math';

/** CSS pixels at any distance, or the units of the node, which scale with it. */
export type SizeUnits = 'pixels' | 'world';

export interface WireStyle {
  /** Default white. */
  readonly color?: Color;
  /** What `color` turns into on the way to the end. */
  readonly endColor?: Color;
  /** Default 1. */
  readonly width?: number;
  /** Of the width and the dashes. Default `'pixels'`. */
  readonly units?: SizeUnits;
  /** The lengths of a dash and of a gap. Round caps reach into the gaps, so a dash of 0 is a dot. */
  readonly dash?: readonly [on: number, off: number];
  /** How far into the pattern a wire starts. */
  readonly dashOffset?: number;
  /** Default `'round'`. */
  readonly cap?: 'round' | 'butt';
}

/** A style that has been checked. Neighbouring curves mostly share one. */
export interface Pen {
  readonly color: Rgba;
  readonly endColor: Rgba;
  readonly radius: number;
  readonly world: boolean;
  readonly butt: boolean;
  readonly dash: number;
  /** A dash and a gap, or 0 for a solid wire. */
  readonly period: number;
  readonly dashOffset: number;
}

/**
 * A curve is `CURVE_SIZE` doubles: its start, control point and end, how far its two ends are from the pen's colour
 * to its end colour, and these flags.
 */
export const CURVE_SIZE = 12;
export const SHADES = 9;
export const FLAGS = 11;
export const STRAIGHT = 1;
/** It starts where the one before it ends. */
export const CONTINUES = 2;
/** It ends where its chain of curves starts. */
export const CLOSES = 4;

export const UNITS: readonly SizeUnits[] = ['pixels', 'world'];

export function checkLength(what: string, value: number): void {
  if (!(value >= 0 && value < Infinity)) fail('invalid-argument', `${what} is ${value}. Use a number from 0 up.`);
}

function premultiplied(color: Color): Rgba {
  const [red, green, blue, alpha] = parseColor(color).map((part) => Math.min(1, Math.max(0, part)));
  return [red * alpha, green * alpha, blue * alpha, alpha];
}

function penOf(style: WireStyle): Pen {
  const { color = 'white', endColor = color, width = 1, units = 'pixels', cap = 'round', dashOffset = 0 } = style;
  const [dash, gap] = style.dash ?? [0, 0];
  checkLength('The width of a wire', width);
  checkLength('A dash', dash);
  checkLength('A gap', gap);
  checkLength('dashOffset', Math.abs(dashOffset));
  checkChoice('units', units, UNITS);
  checkChoice('cap', cap, ['round', 'butt']);
  return {
    color: premultiplied(color),
    endColor: premultiplied(endColor),
    radius: width / 2,
    world: units === 'world',
    butt: cap === 'butt',
    dash,
    period: gap > 0 ? dash + gap : 0,
    dashOffset,
  };
}

const join = (a: Pen, b: Pen) => a.radius === b.radius && a.world === b.world && a.period === b.period;

/**
 * Lines, quadratic Bézier curves and dots, in the order in which they are drawn. A point is x, y and, unless it is 0,
 * z. One that starts where the last ended, at the same width, joins it and carries on its dashes. Any number of
 * `Wires` may show it, and it may be added to or cleared at any time.
 *
 * @example
 * const arch = new WireDrawing({ color: 'gold', width: 3 })
 *   .curve([-1, 0, 0], [0, 2, 0], [1, 0, 0], { endColor: 'tomato' })
 *   .point([0, 1, 0], { width: 10 });
 */
export class WireDrawing {
  /** @internal */
  curves = new Float64Array(4 * CURVE_SIZE);
  /** @internal One for each curve. */
  readonly pens: Pen[] = [];
  /** @internal The largest radius in each of the two units. */
  readonly reach = { pixels: 0, world: 0 };
  readonly #style: WireStyle;
  readonly #pen: Pen;
  readonly #bounds = box.empty();
  /** Where the chain that the last curve belongs to starts in `curves`, or -1 if nothing may join it. */
  #chain = -1;

  /** `style` gives the defaults for the style of every later call. */
  constructor(style: WireStyle = {}) {
    this.#style = { ...style };
    this.#pen = penOf(style);
  }

  /** How many lines, curves and dots it has. */
  get count(): number {
    return this.pens.length;
  }

  /** The box around the centre lines of its wires, without their width. */
  get bounds(): Readonly<Box> {
    return this.#bounds;
  }

  line(from: Numbers, to: Numbers, style?: WireStyle): this {
    return this.#add(from, undefined, to, this.#penFor(style), 0, 1);
  }

  curve(from: Numbers, control: Numbers, to: Numbers, style?: WireStyle): this {
    return this.#add(from, control, to, this.#penFor(style), 0, 1);
  }

  /** Its colour runs from end to end of the whole. */
  polyline(points: readonly Numbers[], style?: WireStyle & { readonly closed?: boolean }): this {
    const pen = this.#penFor(style);
    const path = style?.closed && points.length > 2 ? [...points, points[0]] : points;
    const reached = [0];
    for (let i = 1; i < path.length; i++) {
      const [a, b] = [checked(path[i - 1]), checked(path[i])];
      reached.push(reached[i - 1] + Math.hypot(b[0] - a[0], b[1] - a[1], (b[2] ?? 0) - (a[2] ?? 0)));
    }
    const length = reached[reached.length - 1] || 1;
    for (let i = 1; i < path.length; i++) {
      this.#add(path[i - 1], undefined, path[i], pen, reached[i - 1] / length, reached[i] / length);
    }
    return this;
  }

  /** A round dot, as wide as the style says. */
  point(at: Numbers, style?: WireStyle): this {
    const pen = { ...this.#penFor(style), butt: false, period: 0 };
    this.#chain = -1;
    this.#add(at, undefined, at, pen, 0, 0);
    this.#chain = -1;
    return this;
  }

  /** Removes all, and keeps the style and the storage. */
  clear(): this {
    this.pens.length = this.reach.pixels = this.reach.world = 0;
    this.#chain = -1;
    box.empty(this.#bounds);
    return this;
  }

  #penFor(style: WireStyle | undefined): Pen {
    if (!style) return this.#pen;
    const merged: Record<string, unknown> = { ...this.#style };
    for (const [key, value] of Object.entries(style)) if (value !== undefined) merged[key] = value;
    return penOf(merged);
  }

  #add(from: Numbers, control: Numbers | undefined, to: Numbers, pen: Pen, shade: number, endShade: number): this {
    checked(from);
    checked(to);
    if (control) checked(control);
    const at = CURVE_SIZE * this.count;
    if (at === this.curves.length) {
      const old = this.curves;
      this.curves = new Float64Array(2 * at);
      this.curves.set(old);
    }
    const { curves } = this;
    const { min, max } = this.#bounds;
    let continues = this.#chain >= 0 && join(this.pens[this.count - 1], pen);
    let closes = continues;
    for (let axis = 0; axis < 3; axis++) {
      const a = from[axis] ?? 0;
      const b = to[axis] ?? 0;
      const c = control ? (control[axis] ?? 0) : (a + b) / 2;
      curves[at + axis] = a;
      curves[at + 3 + axis] = c;
      curves[at + 6 + axis] = b;
      continues &&= a === curves[at - CURVE_SIZE + 6 + axis];
      closes &&= b === curves[this.#chain + axis];
      const turning = (c - a) * (c - b) > 0 ? (a * b - c * c) / (a + b - 2 * c) : a;
      min[axis] = Math.min(min[axis], a, b, turning);
      max[axis] = Math.max(max[axis], a, b, turning);
    }
    curves[at + SHADES] = shade;
    curves[at + SHADES + 1] = endShade;
    curves[at + FLAGS] = (control ? 0 : STRAIGHT) | (continues ? CONTINUES : 0) | (continues && closes ? CLOSES : 0);
    this.#chain = !continues ? at : closes ? -1 : this.#chain;
    const units = pen.world ? 'world' : 'pixels';
    this.reach[units] = Math.max(this.reach[units], pen.radius);
    this.pens.push(pen);
    return this;
  }
}

function checked(point: Numbers): Numbers {
  if (point?.length <= 3 && Number.isFinite(point[0] + point[1] + (point[2] ?? 0))) return point;
  return fail('invalid-argument', `A point of a wire is 2 or 3 finite numbers, not ${point}.`);
}
