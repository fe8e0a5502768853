import {
  CLOSE,
  CUBIC,
  EVERYWHERE,
  Flattener,
  IDENTITY,
  LINE,
  Lines,
  MOVE,
  type Pen,
  type Segments,
} from '@tercet/vector/internal';
import type { Shape } from './shape.ts';

interface Link extends Shape {
  readonly path: { readonly verbs: number[]; readonly points: number[] };
  pen: Pen;
}

/** Of the pen's radius: the length of the stub by which one colour turns towards the next. */
const STUB = 1e-4;

/**
 * A stroke that names no join is drawn as wires are. Whatever starts where the last line ended joins it and carries on
 * its dashes, even from one call to the next; a contour that comes back to its start is closed; and a line of no length
 * draws nothing.
 */
export class WireChain {
  #last: Link | undefined;
  /** Where the last contour of the last stroke starts, among its verbs and its points. */
  #startVerb = 0;
  #startPoint = 0;

  /** Lets nothing join what has been drawn so far. */
  break(): void {
    this.#last = undefined;
  }

  /** Gives the shape to draw for a stroke, or nothing if the stroke has become part of the last one. */
  add(stroke: Shape): Shape | undefined {
    const link: Link = {
      ...stroke,
      path: { verbs: [], points: [] },
      pen: stroke.pen as Pen,
      edges: { ...stroke.edges },
    };
    const last = this.#last;
    if (last && continues(last, link.pen, stroke.path.points)) {
      if (looksAlike(last, link) && !stroke.path.verbs.includes(MOVE, 1)) {
        this.#append(last, stroke.path);
        last.edges.left = Math.min(last.edges.left, link.edges.left);
        last.edges.top = Math.min(last.edges.top, link.edges.top);
        last.edges.right = Math.max(last.edges.right, link.edges.right);
        last.edges.bottom = Math.max(last.edges.bottom, link.edges.bottom);
        return undefined;
      }
      this.#handOver(last, link, stroke.path.points);
    }
    this.#append(link, stroke.path);
    this.#last = link;
    return link;
  }

  #append(link: Link, source: Segments): void {
    const { verbs, points } = link.path;
    const from = source.points;
    for (let i = 0, at = 0, start = 0; i < source.verbs.length; i++) {
      const verb = source.verbs[i];
      if (verb === MOVE) {
        start = at;
        at += 2;
        continue;
      }
      const end = verb === CLOSE ? start : verb === CUBIC ? at + 4 : at;
      if (verb === CUBIC || from[end] !== from[at - 2] || from[end + 1] !== from[at - 1]) {
        if (verbs.at(-1) === CLOSE || points.at(-2) !== from[at - 2] || points.at(-1) !== from[at - 1]) {
          this.#startVerb = verbs.push(MOVE) - 1;
          this.#startPoint = points.push(from[at - 2], from[at - 1]) - 2;
        }
        verbs.push(verb === CUBIC ? CUBIC : LINE);
        for (let k = verb === CUBIC ? at : end; k < end + 2; k++) points.push(from[k]);
        const ends = i + 1 === source.verbs.length || source.verbs[i + 1] === MOVE || source.verbs[i + 1] === CLOSE;
        if (ends && from[end] === points[this.#startPoint] && from[end + 1] === points[this.#startPoint + 1])
          verbs.push(CLOSE);
      }
      if (verb !== CLOSE) at = end + 2;
    }
  }

  /** Joins two strokes that cannot be one shape. The earlier one fills the outside of the bend. */
  #handOver(last: Link, next: Link, nextPoints: readonly number[]): void {
    const { verbs, points } = last.path;
    if (next.pen.period > 0) {
      const length = lengthOf({ verbs: verbs.slice(this.#startVerb), points: points.slice(this.#startPoint) });
      next.pen = { ...next.pen, dashOffset: (last.pen.dashOffset + length) % next.pen.period };
      return;
    }
    next.pen = { ...next.pen, firstCap: 'butt' };
    const [x, y, towardsX = x, towardsY = y] = nextPoints;
    const share = (STUB * last.pen.radius) / Math.hypot(towardsX - x, towardsY - y);
    // Two butt ends would leave a faint seam. Under an opaque stroke, a round one is hidden and leaves none.
    const hidden = next.paint.color[3] === 1 || !(share < Infinity);
    last.pen = { ...last.pen, lastCap: hidden ? 'round' : 'butt' };
    if (hidden) return;
    verbs.push(LINE);
    points.push(x + share * (towardsX - x), y + share * (towardsY - y));
  }
}

function continues({ path, pen }: Link, next: Pen, nextPoints: readonly number[]): boolean {
  const touches = path.points.at(-2) === nextPoints[0] && path.points.at(-1) === nextPoints[1];
  const matches = pen.radius === next.radius && pen.scaling === next.scaling && pen.period === next.period;
  return touches && matches && nextPoints.length > 2 && path.verbs.at(-1) !== CLOSE;
}

function looksAlike(one: Link, other: Link): boolean {
  const plain = !one.paint.source && !other.paint.source && one.pen.cap === other.pen.cap;
  const sameDashes = one.pen.dashes.every((length, i) => length === other.pen.dashes[i]);
  return plain && sameDashes && one.paint.color.every((channel, i) => channel === other.paint.color[i]);
}

/** Of one open contour. */
function lengthOf(contour: Segments): number {
  const lines = new Lines();
  new Flattener().flatten(contour, IDENTITY, EVERYWHERE, lines);
  const { data } = lines;
  let length = 0;
  // The last line is the one that closes it.
  for (let at = 0; at < lines.length - 4; at += 4)
    length += Math.hypot(data[at + 2] - data[at], data[at + 3] - data[at + 1]);
  return length;
}
