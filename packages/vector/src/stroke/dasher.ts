import type { Nib } from './nib.ts';
import { ARRIVAL, CORNER, DISTANCE, NODE_SIZE, OPEN, Spine, SWEEP, U, V } from './spine.ts';

/** Dashes in one stroke. More cannot be told apart on any screen. */
const MOST_DASHES = 500_000;
/** Distances that differ by less than this share are taken to be the same. */
const ROUNDING = 1e-9;

/** Cuts a spine into dashes. It skips what is outside the view, so a long line costs no more than a short one. */
export class Dasher {
  readonly dashes = new Spine();
  readonly #nib: Nib;
  /** Which length of the pattern is in hand, and the distance at which it ends. The even ones are dashes. */
  #index = 0;
  #until = 0.5;
  /** Where the dash in hand starts in `dashes`. */
  #first = 0;
  /** The distances between which the sweep in hand may be seen. */
  #enters = 0.5;
  #leaves = 0.5;

  constructor(nib: Nib) {
    this.#nib = nib;
  }

  /** Fills `dashes`. Gives false if there would be too many. */
  cut(spine: Spine): boolean {
    this.dashes.clear();
    for (let i = 0; i < spine.contourCount; i++) {
      if (!this.#cutContour(spine, spine.contours[2 * i], spine.contours[2 * i + 1])) return false;
    }
    return true;
  }

  #cutContour(spine: Spine, first: number, last: number): boolean {
    const { dashes } = this;
    const { nodes } = spine;
    const { dashes: pattern, dashOffset } = this.#nib.pen;
    const firstDash = dashes.contourCount;
    const end = nodes[last + DISTANCE] * (1 - ROUNDING);
    this.#index = 0;
    this.#until = pattern[0] - dashOffset;
    while (this.#until < 0 || (this.#until === 0 && pattern[this.#index] > 0)) this.#advance();
    const startsOn = this.#index % 2 === 0;
    if (startsOn) {
      this.#first = dashes.copyNode(spine, first);
      dashes.nodes[this.#first + ARRIVAL] = OPEN;
    }
    for (let at = first + NODE_SIZE; at <= last; at += NODE_SIZE) {
      // A dash that ends at a corner does so before it, and one that starts there does so after it.
      const endsBy = Math.min(end, nodes[at + DISTANCE] * (1 + ROUNDING));
      const startsBy = nodes[at + DISTANCE] * (1 - ROUNDING);
      if (this.#until < endsBy) this.#findVisible(nodes, at);
      while (this.#until < (this.#index % 2 === 0 ? endsBy : startsBy)) {
        if (dashes.contourCount > MOST_DASHES) return false;
        this.#cutAt(nodes, at);
        this.#advance();
        this.#skipHidden(nodes, at);
      }
      if (this.#index % 2 === 0) dashes.copyNode(spine, at);
    }
    if (this.#index % 2 === 1) return true;
    if (startsOn && nodes[first + ARRIVAL] !== OPEN) this.#joinAcrossStart(firstDash);
    dashes.endContour(this.#first);
    return true;
  }

  /** On a closed contour, the last dash runs on into the first. */
  #joinAcrossStart(firstDash: number): void {
    const { dashes } = this;
    if (firstDash === dashes.contourCount) {
      dashes.nodes[this.#first + ARRIVAL] = CORNER;
      return;
    }
    const first = dashes.contours[2 * firstDash];
    dashes.nodes[first + ARRIVAL] = CORNER;
    for (let at = first; at <= dashes.contours[2 * firstDash + 1]; at += NODE_SIZE) dashes.copyNode(dashes, at);
    dashes.contourCount--;
    dashes.contours.copyWithin(2 * firstDash, 2 * dashes.contourCount, 2 * dashes.contourCount + 2);
  }

  #advance(): void {
    const pattern = this.#nib.pen.dashes;
    this.#index = (this.#index + 1) % pattern.length;
    this.#until += pattern[this.#index];
  }

  /** Starts or ends a dash within the sweep that leads to a node. */
  #cutAt(nodes: Float64Array, to: number): void {
    const from = to - NODE_SIZE;
    const share = (this.#until - nodes[from + DISTANCE]) / (nodes[to + DISTANCE] - nodes[from + DISTANCE]) || 0;
    const at = this.dashes.addNode();
    const cut = this.dashes.nodes;
    for (let i = 0; i <= DISTANCE; i++) cut[at + i] = nodes[from + i] + share * (nodes[to + i] - nodes[from + i]);
    const length = Math.sqrt(cut[at + U] * cut[at + U] + cut[at + V] * cut[at + V]);
    cut[at + U] /= length;
    cut[at + V] /= length;
    const ends = this.#index % 2 === 0;
    cut[at + ARRIVAL] = ends ? SWEEP : OPEN;
    if (ends) this.dashes.endContour(this.#first);
    else this.#first = at;
  }

  /** Clips the sweep that leads to a node, by Liang and Barsky's method. */
  #findVisible(nodes: Float64Array, to: number): void {
    const { left, top, right, bottom } = this.#nib.reach;
    const from = to - NODE_SIZE;
    let enters = 0;
    let leaves = 1;
    for (let axis = 0; axis < 2; axis++) {
      const way = nodes[to + axis] - nodes[from + axis];
      const low = ((axis ? top : left) - nodes[from + axis]) / way;
      const high = ((axis ? bottom : right) - nodes[from + axis]) / way;
      if (Math.min(low, high) > enters) enters = Math.min(low, high);
      if (Math.max(low, high) < leaves) leaves = Math.max(low, high);
    }
    const length = nodes[to + DISTANCE] - nodes[from + DISTANCE];
    this.#enters = nodes[from + DISTANCE] + length * (enters < leaves ? enters : 1);
    this.#leaves = nodes[from + DISTANCE] + length * leaves;
  }

  /** Lengthens the dash or gap in hand by whole periods, for as long as it is out of sight. */
  #skipHidden(nodes: Float64Array, to: number): void {
    const { period, dashes: pattern } = this.#nib.pen;
    const gone = this.#until - pattern[this.#index] > this.#leaves;
    const hidden = (gone ? nodes[to + DISTANCE] : this.#enters) - this.#until;
    if (hidden > period) this.#until += period * Math.floor(hidden / period);
  }
}
