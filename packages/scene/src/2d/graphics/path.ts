import { fail } from '@tercet/commands/internal';
import type { Numbers } from '@tercet/math';

/** A start, and for each piece a control point and an end. A straight piece has NaN for its control point. */
export interface Contour {
  readonly numbers: number[];
  closed: boolean;
}

/** Radians of an ellipse to a quadratic curve, which then strays by 0.005% of the radius. */
const ARC_STEP = Math.PI / 12;
/** Quadratic curves to a cubic one, which then stray by 0.04% of its size at most. */
const CUBIC_PIECES = 8;

/**
 * An outline of lines and curves, built as on a canvas. A contour inside another is a hole in it.
 *
 * @example
 * const drop = new Path().moveTo(0, -40).quadraticCurveTo(30, 0, 20, 10).arc(0, 10, 20, 0, Math.PI).closePath();
 */
export class Path {
  /** @internal */
  readonly contours: Contour[] = [];

  moveTo(x: number, y: number): this {
    checkFinite(x + y);
    this.contours.push({ numbers: [x, y], closed: false });
    return this;
  }

  lineTo(x: number, y: number): this {
    checkFinite(x + y);
    const numbers = this.#open(x, y);
    if (numbers.at(-2) !== x || numbers.at(-1) !== y) numbers.push(Number.NaN, Number.NaN, x, y);
    return this;
  }

  quadraticCurveTo(controlX: number, controlY: number, x: number, y: number): this {
    checkFinite(controlX + controlY + x + y);
    this.#open(controlX, controlY).push(controlX, controlY, x, y);
    return this;
  }

  bezierCurveTo(x1: number, y1: number, x2: number, y2: number, x: number, y: number): this {
    const [x0, y0] = this.#open(x1, y1).slice(-2);
    const at = (t: number) => {
      const weights = [(1 - t) ** 3, 3 * t * (1 - t) ** 2, 3 * t * t * (1 - t), t ** 3];
      const mix = (...values: number[]) => values.reduce((sum, value, i) => sum + value * weights[i], 0);
      return [mix(x0, x1, x2, x), mix(y0, y1, y2, y)];
    };
    for (let i = 0; i < CUBIC_PIECES; i++) this.#curveThrough(at((i + 0.5) / CUBIC_PIECES), at((i + 1) / CUBIC_PIECES));
    return this;
  }

  /** A line to the start of an arc, and the arc. Angles are radians clockwise; it runs backwards if `to` is less. */
  arc(x: number, y: number, radius: number | readonly [x: number, y: number], from: number, to: number): this {
    const [radiusX, radiusY] = typeof radius === 'number' ? [radius, radius] : radius;
    checkFinite(from + to);
    const sweep = Math.max(-2 * Math.PI, Math.min(2 * Math.PI, to - from));
    // Rounding makes quarter turns exact, so that a circle ends where it starts.
    const at = (share: number) => {
      const angle = from + sweep * share;
      return [x + radiusX * (Math.cos(angle) + 64 - 64), y + radiusY * (Math.sin(angle) + 64 - 64)] as const;
    };
    this.lineTo(...at(0));
    const pieces = radiusX || radiusY ? Math.ceil(Math.abs(sweep) / ARC_STEP) : 0;
    for (let i = 0; i < pieces; i++) this.#curveThrough(at((i + 0.5) / pieces), at((i + 1) / pieces));
    return this;
  }

  closePath(): this {
    const contour = this.contours.at(-1);
    if (!contour || contour.closed) return this;
    this.lineTo(contour.numbers[0], contour.numbers[1]);
    contour.closed = true;
    return this;
  }

  /** The contour to add to. After a closed one, it starts where that did; in an empty path, at the point given. */
  #open(x: number, y: number): number[] {
    const last = this.contours.at(-1);
    if (!last || last.closed) this.moveTo(last?.numbers[0] ?? x, last?.numbers[1] ?? y);
    return this.contours[this.contours.length - 1].numbers;
  }

  #curveThrough(middle: Numbers, end: Numbers): void {
    const [x, y] = this.#open(0, 0).slice(-2);
    this.quadraticCurveTo(2 * middle[0] - (x + end[0]) / 2, 2 * middle[1] - (y + end[1]) / 2, end[0], end[1]);
  }
}

function checkFinite(sum: number): void {
  if (!Number.isFinite(sum)) fail('invalid-argument', 'The points of a path must be finite numbers.');
}
