import { fail } from '@tercet/commands/internal';
import type { Rectangle } from '@tercet/math';
import { type Affine, checkedAffine, IDENTITY } from '../geometry/affine.ts';
import { arcPoints, sweepBetween } from './arcs.ts';
import { edgesOf } from './bounds.ts';
import { readPathData } from './path-data.ts';
import { CLOSE, CUBIC, LINE, MOVE, type Segments } from './verbs.ts';

/**
 * An outline of lines and curves, built as on a canvas or from SVG path data.
 *
 * @example
 * const drop = new Path().moveTo(0, -40).quadraticCurveTo(30, 0, 20, 10).arc(0, 10, 20, 0, Math.PI).closePath();
 * const heart = new Path('M0 12-9 2A5 5 0 0 1 0-4 5 5 0 0 1 9 2Z');
 */
export class Path {
  /** @internal With `points`, these are its `Segments`. */
  readonly verbs: number[] = [];
  /** @internal */
  readonly points: number[] = [];
  /** @internal Whether it came from path data, which is written for the non-zero rule. */
  readonly fromData: boolean;
  /** Where the last contour starts in `points`. */
  #start = 0;

  /** `data` is what the `d` attribute of an SVG path holds. */
  constructor(data?: string) {
    this.fromData = typeof data === 'string';
    const fault = typeof data === 'string' ? readPathData(data, this) : undefined;
    if (fault) fail('invalid-argument', `The path data is wrong after ${this.verbs.length} segments: ${fault}.`);
  }

  moveTo(x: number, y: number): this {
    checkFinite(x + y);
    this.#start = this.points.length;
    this.verbs.push(MOVE);
    this.points.push(x, y);
    return this;
  }

  lineTo(x: number, y: number): this {
    checkFinite(x + y);
    if (this.verbs.length === 0) return this.moveTo(x, y);
    this.#open(x, y);
    this.verbs.push(LINE);
    this.points.push(x, y);
    return this;
  }

  quadraticCurveTo(controlX: number, controlY: number, x: number, y: number): this {
    checkFinite(controlX + controlY + x + y);
    this.#open(controlX, controlY);
    const { points } = this;
    const toControl = (end: number, control: number) => end + (2 / 3) * (control - end);
    const [x1, y1] = [toControl(points[points.length - 2], controlX), toControl(points[points.length - 1], controlY)];
    return this.bezierCurveTo(x1, y1, toControl(x, controlX), toControl(y, controlY), x, y);
  }

  bezierCurveTo(x1: number, y1: number, x2: number, y2: number, x: number, y: number): this {
    checkFinite(x1 + y1 + x2 + y2 + x + y);
    this.#open(x1, y1);
    this.verbs.push(CUBIC);
    this.points.push(x1, y1, x2, y2, x, y);
    return this;
  }

  /**
   * A line to the start of an arc, and the arc. Angles are radians, clockwise. Given `counterclockwise`, true or false,
   * it goes that way round, as on a canvas. Without it, it runs backwards if `to` is less than `from`.
   */
  arc(
    x: number,
    y: number,
    radius: number | readonly [x: number, y: number],
    from: number,
    to: number,
    counterclockwise: boolean = to < from,
  ): this {
    const [radiusX, radiusY] = typeof radius === 'number' ? [radius, radius] : radius;
    checkFinite(from + to);
    const p = arcPoints({ x, y, radiusX, radiusY, rotation: 0, from, sweep: sweepBetween(from, to, counterclockwise) });
    const continues = this.verbs.at(-1) !== CLOSE && this.points.at(-2) === p[0] && this.points.at(-1) === p[1];
    if (!continues) this.lineTo(p[0], p[1]);
    for (let i = 2; i < p.length; i += 6) this.bezierCurveTo(p[i], p[i + 1], p[i + 2], p[i + 3], p[i + 4], p[i + 5]);
    return this;
  }

  closePath(): this {
    if (this.verbs.length > 0 && this.verbs.at(-1) !== CLOSE) this.verbs.push(CLOSE);
    return this;
  }

  /** Adds the contours of another path, as they are now. */
  addPath(path: Path, transform: Affine = IDENTITY): this {
    const { a, b, c, d, x, y } = checkedAffine(transform);
    const { verbs, points } = path;
    for (let i = 0, at = 0, count = verbs.length; i < count; i++) {
      if (verbs[i] === MOVE) this.#start = this.points.length;
      this.verbs.push(verbs[i]);
      for (const end = at + (verbs[i] === CUBIC ? 6 : verbs[i] === CLOSE ? 0 : 2); at < end; at += 2) {
        this.points.push(a * points[at] + c * points[at + 1] + x, b * points[at] + d * points[at + 1] + y);
      }
    }
    return this;
  }

  /** The smallest rectangle around its lines and curves. That of an empty path is at the origin. */
  getBounds(): Rectangle {
    const { left, top, right, bottom } = edgesOf(this);
    if (left > right) return { x: 0, y: 0, width: 0, height: 0 };
    return { x: left, y: top, width: right - left, height: bottom - top };
  }

  /** Makes sure of a contour to add to. After a closed one it starts where that did, and in an empty path at (x, y). */
  #open(x: number, y: number): void {
    const { verbs, points } = this;
    if (verbs.length === 0) this.moveTo(x, y);
    else if (verbs[verbs.length - 1] === CLOSE) this.moveTo(points[this.#start], points[this.#start + 1]);
  }
}

/** What a path is made of, for the packages that cannot see its internal members. */
export const segmentsOf = (path: Path): Segments => path;

function checkFinite(sum: number): void {
  if (!Number.isFinite(sum)) fail('invalid-argument', 'The points of a path must be finite numbers.');
}
