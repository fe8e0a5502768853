import { withRoom } from '../geometry/growth.ts';

/** The doubles of a node: its point in pixels comes first. */
export const NODE_SIZE = 6;
/** The direction of travel, as a unit vector in nib space. */
export const U = 2;
export const V = 3;
/** From the start of the contour, in the units of the dashes. */
export const DISTANCE = 4;
/** How the stroke gets here from the node before. That of a contour's first node says how it closes. */
export const ARRIVAL = 5;

/** The nib moves, and turns a little on the way. */
export const SWEEP = 0;
/** It turns on the spot, at a corner of the path, and so with the pen's join. */
export const CORNER = 1;
/** It turns on the spot within a curve, which is always round. */
export const CUSP = 2;
/** The contour starts here, with a cap. */
export const OPEN = 3;

/** The middle of a stroke, flattened: contours of points, each with the direction in which the stroke passes it. */
export class Spine {
  nodes = new Float64Array(64 * NODE_SIZE);
  /** How many of the doubles are in use. */
  length = 0;
  /** For each contour, where its first and its last node are in `nodes`. */
  contours = new Int32Array(16);
  contourCount = 0;

  clear(): void {
    this.length = this.contourCount = 0;
  }

  /** Adds a node for the caller to fill in, and gives its place. `nodes` may be a new array afterwards. */
  addNode(): number {
    const at = this.length;
    this.length += NODE_SIZE;
    if (this.length > this.nodes.length) this.nodes = withRoom(this.nodes, this.length);
    return at;
  }

  /** Adds a copy of a node of any spine, and gives its place. */
  copyNode(source: Spine, from: number): number {
    const at = this.addNode();
    for (let i = 0; i < NODE_SIZE; i++) this.nodes[at + i] = source.nodes[from + i];
    return at;
  }

  /** Makes a contour of the nodes from `first` on. */
  endContour(first: number): void {
    this.contours = withRoom(this.contours, 2 * this.contourCount + 2);
    this.contours[2 * this.contourCount] = first;
    this.contours[2 * this.contourCount++ + 1] = this.length - NODE_SIZE;
  }
}
