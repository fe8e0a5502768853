import type { Rectangle } from '@tercet/math';
import { largestScale, reachOf } from '@tercet/vector/internal';
import { type Affine, scaleOf } from '../../../plane/affine.ts';
import { Extent } from '../../../plane/extent.ts';
import { radiusOf } from './queries.ts';
import type { Shape } from './shape.ts';

/** Pixels that the bounds of strokes have to spare. */
const FRINGE = 1;

/** The shapes of one node in the order of drawing, and how far they reach. */
export class ShapeList {
  readonly shapes: Shape[] = [];
  /** Rises with each change. */
  version = 0;
  /** Around all that is drawn under the transform that `measure` was last given, in the space of the node. */
  bounds: Rectangle | undefined;
  /** Pixels that any stroke may lie from its path, under that transform. */
  reach = 0.5;
  readonly #extent = new Extent();
  /** How far strokes reach: with pens that scale evenly and that stretch, in units, and with the rest, in CSS pixels. */
  readonly #reaches = { uniform: 0, full: 0, none: 0 };
  #stroked = false;
  /** Units by which `bounds` exceed the extent. */
  #margin = 0;

  add(shape: Shape): void {
    this.shapes.push(shape);
    this.include(shape);
  }

  /** Takes in a shape that is new, or that has become part of the last one. */
  include(shape: Shape): void {
    const { edges, pen } = shape;
    const radius = radiusOf(shape);
    this.version++;
    this.bounds = undefined;
    if (edges.left > edges.right) return;
    this.#extent
      .addPoint(edges.left - radius, edges.top - radius)
      .addPoint(edges.right + radius, edges.bottom + radius);
    if (!pen) return;
    this.#stroked = true;
    const reach = reachOf(pen) * (pen.scaling === 'none' ? pen.radius : radius);
    this.#reaches[pen.scaling] = Math.max(this.#reaches[pen.scaling], reach);
  }

  /** Sets `bounds` and `reach` for a transform to pixels. Gives false if there is nothing to draw. */
  measure(at: Affine, pixelRatio: number): boolean {
    const scale = scaleOf(at);
    if (!(scale > 0 && scale < Infinity) || this.#extent.left > this.#extent.right) return false;
    let margin = 0;
    this.reach = 0;
    if (this.#stroked) {
      const { uniform, full, none } = this.#reaches;
      this.reach = Math.max(uniform * scale, full > 0 ? full * largestScale(at) : 0, none * pixelRatio);
      const leastScale = (scale * scale) / Math.sqrt(at.a * at.a + at.b * at.b + at.c * at.c + at.d * at.d);
      margin = (this.reach + FRINGE) / leastScale;
    }
    // The margin is a power of two, so that a zoom seldom makes a new rectangle.
    if (!this.bounds || margin > this.#margin || 2 * margin < this.#margin) {
      this.#margin = 2 ** Math.ceil(Math.log2(margin));
      const { x, y, width, height } = this.#extent.rectangle;
      const by = this.#margin;
      this.bounds = { x: x - by, y: y - by, width: width + 2 * by, height: height + 2 * by };
    }
    return true;
  }
}
