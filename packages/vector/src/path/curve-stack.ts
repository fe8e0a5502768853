import type { Affine } from '../geometry/affine.ts';
import type { Edges } from '../geometry/edges.ts';

/** Pixels by which the chords of a curve may stray from it. */
export const TOLERANCE = 0.05;
/** A curve that needs more chords is halved first, so that its parts outside the view can be passed over. */
const MOST_CHORDS = 32;
const MOST_HALVINGS = 48;

/**
 * Takes a cubic curve to pixels, and hands it out in pieces that need few chords or lie outside the view. So the work
 * depends on how much of the curve can be seen, however far it is zoomed.
 */
export class CurveStack {
  /** Eight doubles for each waiting piece: the x and y of its four points. The piece in hand starts at `at`. */
  readonly pieces = new Float64Array(8 * (MOST_HALVINGS + 1));
  at = 0;
  /** How many equal steps of t the piece in hand needs, or 0 if it is outside the view. */
  chords = 0;
  tolerance = TOLERANCE;
  #next = -8;

  /** Starts on the curve whose first point is at `points[from]`. */
  start(points: readonly number[], from: number, m: Affine): void {
    const { pieces } = this;
    for (let i = 0; i < 8; i += 2) {
      pieces[i] = m.a * points[from + i] + m.c * points[from + i + 1] + m.x;
      pieces[i + 1] = m.b * points[from + i] + m.d * points[from + i + 1] + m.y;
    }
    this.#next = 0;
  }

  /** Takes the next piece in hand, if there is one. */
  advance(view: Edges): boolean {
    const p = this.pieces;
    if (this.#next < 0) return false;
    for (let at = this.#next; ; at += 8) {
      const chords = isOutside(p, at, view) ? 0 : this.#chordsOf(at);
      if (chords <= MOST_CHORDS || at === 8 * MOST_HALVINGS) {
        this.at = at;
        this.chords = Math.min(chords, MOST_CHORDS);
        this.#next = at - 8;
        return true;
      }
      halve(p, at);
      halve(p, at + 1);
    }
  }

  /** Wang's formula. */
  #chordsOf(at: number): number {
    const p = this.pieces;
    const x1 = p[at] - 2 * p[at + 2] + p[at + 4];
    const y1 = p[at + 1] - 2 * p[at + 3] + p[at + 5];
    const x2 = p[at + 2] - 2 * p[at + 4] + p[at + 6];
    const y2 = p[at + 3] - 2 * p[at + 5] + p[at + 7];
    const bend = Math.sqrt(Math.max(x1 * x1 + y1 * y1, x2 * x2 + y2 * y2));
    return bend < Infinity ? 1 + (Math.min(Math.sqrt((0.75 * bend) / this.tolerance), MOST_CHORDS) | 0) : 1;
  }
}

function isOutside(p: Float64Array, at: number, { left, top, right, bottom }: Edges): boolean {
  return (
    (p[at] < left && p[at + 2] < left && p[at + 4] < left && p[at + 6] < left) ||
    (p[at] > right && p[at + 2] > right && p[at + 4] > right && p[at + 6] > right) ||
    (p[at + 1] < top && p[at + 3] < top && p[at + 5] < top && p[at + 7] < top) ||
    (p[at + 1] > bottom && p[at + 3] > bottom && p[at + 5] > bottom && p[at + 7] > bottom)
  );
}

/** De Casteljau's split of one coordinate. The second half stays in place, and the first goes on top of it. */
function halve(p: Float64Array, at: number): void {
  const between = (p[at + 2] + p[at + 4]) / 2;
  p[at + 8] = p[at];
  p[at + 10] = (p[at] + p[at + 2]) / 2;
  p[at + 12] = (p[at + 10] + between) / 2;
  p[at + 4] = (p[at + 4] + p[at + 6]) / 2;
  p[at + 2] = (between + p[at + 4]) / 2;
  p[at] = p[at + 14] = (p[at + 12] + p[at + 2]) / 2;
}
