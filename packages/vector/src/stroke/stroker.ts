import type { Affine } from '../geometry/affine.ts';
import type { Edges } from '../geometry/edges.ts';
import type { Lines } from '../geometry/lines.ts';
import type { Segments } from '../path/verbs.ts';
import { Dasher } from './dasher.ts';
import { Nib } from './nib.ts';
import { Outliner } from './outliner.ts';
import type { Pen } from './pen.ts';
import { SpineTracer } from './spine-tracer.ts';

/** Pixels to a dash and its gap. A finer pattern would only shimmer, and is drawn as a paler solid stroke. */
const FINEST_PERIOD = 2;

/**
 * Turns strokes into lines, to be filled by the non-zero rule: it traces the spine, cuts the dashes, and outlines what
 * is left. It keeps its storage, so that it allocates nothing once warm.
 */
export class Stroker {
  /** Of the last stroke. It is under 1 where the dashes were too fine to draw. */
  opacity = 1;
  readonly #nib = new Nib();
  readonly #tracer = new SpineTracer(this.#nib);
  readonly #dasher = new Dasher(this.#nib);
  readonly #outliner = new Outliner(this.#nib);

  /** Pixels to a CSS pixel, for pens that are measured in those. */
  set pixelRatio(value: number) {
    this.#nib.pixelRatio = value;
  }

  /** Replaces `lines` with the outline in pixels. It is right only within `view`. */
  stroke(path: Segments, pen: Pen, transform: Affine, view: Edges, lines: Lines): void {
    lines.length = 0;
    this.opacity = 1;
    if (!this.#nib.place(pen, transform, view)) return;
    let spine = this.#tracer.trace(path, transform);
    if (pen.period > 0) {
      const pixels = ((2 * pen.period) / pen.dashes.length) * (this.#nib.radius / pen.radius);
      if (pixels >= FINEST_PERIOD && this.#dasher.cut(spine)) spine = this.#dasher.dashes;
      else this.#fade(pen);
    }
    this.#outliner.outline(spine, lines);
  }

  #fade({ dashes, period, cap, radius }: Pen): void {
    let inked = 0;
    for (let i = 0; i < dashes.length; i += 2)
      inked += dashes[i] + (cap === 'butt' ? 0 : Math.min(dashes[i + 1], 2 * radius));
    this.opacity = inked / period;
  }
}
