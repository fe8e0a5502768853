import type { Affine } from '../geometry/affine.ts';
import type { Edges } from '../geometry/edges.ts';
import type { Lines } from '../geometry/lines.ts';
import { CurveStack } from './curve-stack.ts';
import { CLOSE, CUBIC, LINE, MOVE, type Segments } from './verbs.ts';

/** Turns paths into the lines around what they fill. It keeps its storage, so that it allocates nothing once warm. */
export class Flattener {
  readonly #curves = new CurveStack();

  /** Replaces `lines` with the outline in pixels, with every contour closed. It is right only within `view`. */
  flatten({ verbs, points }: Segments, transform: Affine, view: Edges, lines: Lines): void {
    const curves = this.#curves;
    lines.length = 0;
    for (let i = 0, at = 0, start = 0; i < verbs.length; i++) {
      const verb = verbs[i];
      if (verb === MOVE) start = at;
      else if (verb === LINE) addLine(points, at - 2, at, transform, lines);
      else if (verb === CUBIC) {
        curves.start(points, at - 2, transform);
        while (curves.advance(view)) addChords(curves, lines);
      }
      at += verb === CUBIC ? 6 : verb === CLOSE ? 0 : 2;
      if (i + 1 === verbs.length || verbs[i + 1] === MOVE) addLine(points, at - 2, start, transform, lines);
    }
  }
}

function addLine(points: readonly number[], from: number, to: number, m: Affine, lines: Lines): void {
  const data = lines.reserve(1);
  const at = lines.length;
  data[at] = m.a * points[from] + m.c * points[from + 1] + m.x;
  data[at + 1] = m.b * points[from] + m.d * points[from + 1] + m.y;
  data[at + 2] = m.a * points[to] + m.c * points[to + 1] + m.x;
  data[at + 3] = m.b * points[to] + m.d * points[to + 1] + m.y;
  lines.length += 4;
}

/**
 * Chords between points of a curve all lie on its inner side, and would make every round shape a little too small.
 * Moving the points outwards by h²/12 of the second derivative, for steps of h, keeps the area.
 */
function addChords({ pieces: p, at, chords }: CurveStack, lines: Lines): void {
  const data = lines.reserve(chords + 1);
  const step = 1 / chords;
  const outwards = (step * step) / 6;
  for (let axis = 0; axis < 2; axis++) {
    const from = at + axis;
    const cubic = p[from + 6] - p[from] + 3 * (p[from + 2] - p[from + 4]);
    const square = 3 * (p[from] - 2 * p[from + 2] + p[from + 4]);
    const linear = 3 * (p[from + 2] - p[from] - outwards * cubic);
    const constant = p[from] - outwards * square;
    let to = lines.length + axis;
    data[to] = p[from];
    for (let i = 1; i < chords; i++, to += 4) {
      const t = i * step;
      data[to + 2] = data[to + 4] = constant + t * (linear + t * (square + t * cubic));
    }
    data[to + 2] = p[from + 6];
  }
  lines.length += 4 * Math.max(1, chords);
}
