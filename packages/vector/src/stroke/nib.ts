import { type Affine, IDENTITY } from '../geometry/affine.ts';
import { type Edges, emptyEdges } from '../geometry/edges.ts';
import { TOLERANCE } from '../path/curve-stack.ts';
import { type Pen, penOf } from './pen.ts';

/** Radians. The steps round a small nib are no larger, so that a dot is round. */
const LARGEST_STEP = 0.7;
/** Of the radius. A vast nib is drawn more coarsely, so that the work stays bounded. */
const LEAST_TOLERANCE = 1e-6;
/** Radii. A curve that is further than this from the view is not followed, even if its mitre could reach the view. */
const FARTHEST_MITER = 64;

/**
 * A pen as it lies on the screen: an ellipse. Directions along a stroke are unit vectors in nib space, where the
 * ellipse is the unit circle, so that joins and caps are worked out in one way under any transform.
 */
export class Nib {
  pen = penOf({});
  /** Pixels to a CSS pixel, for pens that do not scale. */
  pixelRatio = 1;
  /** From nib space to pixels, and back. */
  readonly toPixels: Affine = { ...IDENTITY };
  readonly fromPixels: Affine = { ...IDENTITY };
  /** From pixels to the units of the dashes. */
  readonly toDashes: Affine = { ...IDENTITY };
  /** Pixels: the ellipse's longer radius, and how far the outline may stray. */
  radius = 0.5;
  tolerance = TOLERANCE;
  /** The cosine and sine of the largest turn that one chord of the ellipse may span. */
  stepCosine = 0.5;
  stepSine = 0.5;
  /** The view, grown by how far the stroke reaches from its path. */
  readonly reach = emptyEdges();

  /** Gives false if the stroke has no area. */
  place(pen: Pen, { a, b, c, d }: Affine, view: Edges): boolean {
    const { toPixels, fromPixels, toDashes } = this;
    const area = a * d - b * c;
    const fixed = pen.scaling === 'none';
    const full = pen.scaling === 'full';
    const scale = fixed ? this.pixelRatio : Math.sqrt(Math.abs(area));
    this.pen = pen;
    toPixels.a = pen.radius * (full ? a : scale);
    toPixels.b = full ? pen.radius * b : 0;
    toPixels.c = full ? pen.radius * c : 0;
    toPixels.d = pen.radius * (full ? d : scale);
    const nibArea = toPixels.a * toPixels.d - toPixels.b * toPixels.c;
    if (!Number.isFinite(nibArea + 1 / nibArea)) return false;
    fromPixels.a = toPixels.d / nibArea;
    fromPixels.b = -toPixels.b / nibArea;
    fromPixels.c = -toPixels.c / nibArea;
    fromPixels.d = toPixels.a / nibArea;
    toDashes.a = fixed ? 1 / scale : d / area;
    toDashes.b = fixed ? 0 : -b / area;
    toDashes.c = fixed ? 0 : -c / area;
    toDashes.d = fixed ? 1 / scale : a / area;

    const squares = full ? (pen.radius * pen.radius * (a * a + b * b + c * c + d * d)) / 2 : Math.abs(nibArea);
    this.radius = Math.sqrt(squares + Math.sqrt(Math.max(0, squares * squares - nibArea * nibArea)));
    this.tolerance = Math.max(TOLERANCE, LEAST_TOLERANCE * this.radius);
    const step = Math.min(LARGEST_STEP, Math.sqrt((8 * this.tolerance) / this.radius));
    this.stepCosine = 1 - (step * step) / 2;
    this.stepSine = Math.sqrt(1 - this.stepCosine * this.stepCosine);

    const margin =
      this.radius * Math.max(Math.SQRT2, pen.join === 'miter' ? Math.min(pen.miterLimit, FARTHEST_MITER) : 0);
    this.reach.left = view.left - margin;
    this.reach.top = view.top - margin;
    this.reach.right = view.right + margin;
    this.reach.bottom = view.bottom + margin;
    return true;
  }
}
