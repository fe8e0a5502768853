/**
 * Finds where sorting by centres may fail. A tangle is a run of blended parts, in the order of their centres, among
 * which some overlap themselves or would be drawn in the wrong order. All other parts are drawn as any blended mesh is.
 */
import { type Box, box } from '@tercet/math';
import { type Batch, DrawList } from '@tercet/renderer/internal';
import type { SceneView } from '../../scene/scene-view.ts';

/** Past this many comparisons for each part, the scene is so crowded that all of it is taken as one tangle. */
const COMPARISONS_PER_PART = 512;
/** The draw list may take distances that differ by less than this share as equal. */
const TIE = 1e-6;

/** Where a blended part lies. Records are used again in each frame. */
export class Span {
  /** In the world. */
  readonly bounds: Box = box.empty();
  /** From the camera to its centre. */
  distance = 0.5;
  /** It starts as whether the part overlaps itself. */
  isTangled = false;
  /** The distance at which it is drawn: that of the nearest centre of its tangle, or else its own. */
  sortAs = 0.5;
  /** The distance of the nearest centre that it is tangled with. */
  reach = 0.5;
  /** Half of its extent along the line of sight, and its rectangle in the picture, in the units of view space. */
  halfDepth = 0.5;
  left = 0.5;
  right = 0.5;
  bottom = 0.5;
  top = 0.5;
}

/** The middle of a box along one row of a matrix, and half of its extent along that row. */
const middle = ({ min, max }: Box, m: readonly number[], row: number) =>
  (m[row] * (min[0] + max[0]) + m[row + 4] * (min[1] + max[1]) + m[row + 8] * (min[2] + max[2])) / 2 + m[row + 12];
const radius = ({ min, max }: Box, m: readonly number[], row: number) =>
  (Math.abs(m[row] * (max[0] - min[0])) +
    Math.abs(m[row + 4] * (max[1] - min[1])) +
    Math.abs(m[row + 8] * (max[2] - min[2]))) /
  2;

function project(span: Span, { viewMatrix, projectionMatrix }: SceneView): void {
  const { bounds } = span;
  const isPerspective = projectionMatrix[15] === 0;
  span.distance = -middle(bounds, viewMatrix, 2);
  span.halfDepth = radius(bounds, viewMatrix, 2);
  // What reaches behind the eye may cover any part of the picture.
  const near = isPerspective ? Math.max(1e-30, span.distance - span.halfDepth) : 1;
  const far = isPerspective ? Math.max(1e-30, span.distance + span.halfDepth) : 1;
  const x = middle(bounds, viewMatrix, 0);
  const y = middle(bounds, viewMatrix, 1);
  const across = radius(bounds, viewMatrix, 0);
  const up = radius(bounds, viewMatrix, 1);
  span.left = (x - across) / (x < across ? near : far);
  span.right = (x + across) / (x > -across ? near : far);
  span.bottom = (y - up) / (y < up ? near : far);
  span.top = (y + up) / (y > -up ? near : far);
}

/** Whether a plane has `first` on one side, and both `second` and the eye on the other. */
function cannotHide(first: Box, second: Box, { eye, forward, projectionMatrix }: SceneView): boolean {
  for (let axis = 0; axis < 3; axis++) {
    // An orthographic camera's eye is infinitely far back.
    const at = projectionMatrix[15] === 0 ? eye[axis] : -forward[axis] * Infinity;
    const low = first.min[axis];
    const high = first.max[axis];
    if (high <= second.min[axis] && low < second.max[axis] && !(at < high)) return true;
    if (low >= second.max[axis] && high > second.min[axis] && !(at > low)) return true;
  }
  return false;
}

function mayBeOutOfOrder(far: Span, near: Span, view: SceneView): boolean {
  const gap = far.distance - near.distance;
  if (!cannotHide(far.bounds, near.bounds, view)) return true;
  return gap <= TIE * Math.abs(far.distance) && !cannotHide(near.bounds, far.bounds, view);
}

/** The numbers that the sweep keeps side by side for each span: left, bottom, top, and least and greatest distance. */
const SWEPT = 5;

/** Sweeps from left to right, and marks the pairs that may be out of order. */
function markPairs(fromLeft: readonly Span[], count: number, swept: Float64Array, view: SceneView): void {
  for (let i = 0, at = 0; i < count; i++) {
    const span = fromLeft[i];
    swept[at++] = span.left;
    swept[at++] = span.bottom;
    swept[at++] = span.top;
    swept[at++] = span.distance - span.halfDepth;
    swept[at++] = span.distance + span.halfDepth;
  }
  let comparisons = 0;
  for (let i = 0; i < count && comparisons <= COMPARISONS_PER_PART * count; i++) {
    const a = fromLeft[i];
    const { right, bottom, top } = a;
    const nearest = swept[SWEPT * i + 3];
    const farthest = swept[SWEPT * i + 4];
    for (let j = i + 1, at = SWEPT * j; j < count && swept[at] < right; j++, at += SWEPT, comparisons++) {
      // One branch that is nearly always taken costs less than four that cannot be predicted.
      const isApart =
        +(swept[at + 1] >= top) | +(swept[at + 2] <= bottom) | +(swept[at + 3] > farthest) | +(swept[at + 4] < nearest);
      if (isApart) continue;
      const b = fromLeft[j];
      const far = a.distance > b.distance ? a : b;
      const near = far === a ? b : a;
      if (!mayBeOutOfOrder(far, near, view)) continue;
      far.isTangled = near.isTangled = true;
      far.reach = Math.min(far.reach, near.distance);
      near.reach = Math.min(near.reach, near.distance);
    }
  }
  if (comparisons <= COMPARISONS_PER_PART * count) return;
  for (let i = 0; i < count; i++) {
    fromLeft[i].isTangled = true;
    fromLeft[i].reach = -Infinity;
  }
}

/** Joins each marked pair, with all that lies between the two, into a tangle. */
function joinRuns(fromFar: readonly Span[], count: number): void {
  for (let first = 0, end = 1; first < count; first = end++) {
    for (let { reach } = fromFar[first]; end < count && fromFar[end].distance >= reach; end++) {
      reach = Math.min(reach, fromFar[end].reach);
    }
    for (let i = first; end - first > 1 && i < end; i++) {
      fromFar[i].isTangled = true;
      fromFar[i].sortAs = fromFar[end - 1].distance;
    }
  }
}

export class TangleFinder {
  /** It serves as a radix sort that allocates nothing. All items share a batch, so they come back in one run. */
  readonly #sorter = new DrawList<Span, Batch>();
  readonly #batch: Batch = { run: 0 };
  #swept = new Float64Array(0);

  /** Sets `isTangled` and `sortAs` of the first `count` spans, from their bounds. */
  find(spans: readonly Span[], count: number, view: SceneView): void {
    const sorter = this.#sorter;
    if (this.#swept.length < SWEPT * count) this.#swept = new Float64Array(2 * SWEPT * count);
    for (let i = 0; i < count; i++) {
      const span = spans[i];
      project(span, view);
      span.sortAs = span.distance;
      span.reach = Infinity;
      sorter.distance[0] = span.left;
      sorter.add(span, this.#batch, 'opaque', i);
    }
    sorter.flush((_, fromLeft) => markPairs(fromLeft, count, this.#swept, view));
    let hasPairs = false;
    for (let i = 0; i < count; i++) hasPairs ||= spans[i].reach < Infinity;
    if (!hasPairs) return;
    for (let i = 0; i < count; i++) {
      sorter.distance[0] = spans[i].distance;
      sorter.add(spans[i], this.#batch, 'transparent', i);
    }
    sorter.flush((_, fromFar) => joinRuns(fromFar, count));
  }
}
