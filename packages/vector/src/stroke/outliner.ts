import { withRoom } from '../geometry/growth.ts';
import { Lines } from '../geometry/lines.ts';
import type { Nib } from './nib.ts';
import type { LineCap } from './pen.ts';
import { ARRIVAL, CUSP, NODE_SIZE, OPEN, type Spine, SWEEP, U, V } from './spine.ts';

/**
 * Draws the lines around a spine. The left side runs forwards and the right side backwards, so every part of the
 * stroke winds the same way, and the non-zero rule fills it once however it overlaps itself.
 */
export class Outliner {
  readonly #nib: Nib;
  #lines = new Lines();
  /** The corners of a join or a cap: x and y in nib space, from the node that it is at. */
  #chain = new Float64Array(64);
  #chainLength = 0;

  constructor(nib: Nib) {
    this.#nib = nib;
  }

  outline({ nodes, contours, contourCount }: Spine, lines: Lines): void {
    const { cap, firstCap, lastCap } = this.#nib.pen;
    this.#lines = lines;
    // A half turn takes the most corners.
    this.#chain = withRoom(this.#chain, 2 * (Math.ceil(Math.PI / this.#nib.stepSine) + 4));
    for (let i = 0; i < contourCount; i++) {
      const first = contours[2 * i];
      const last = contours[2 * i + 1];
      for (let at = first + NODE_SIZE; at <= last; at += NODE_SIZE) {
        if (nodes[at + ARRIVAL] === SWEEP) this.#sweep(nodes, at - NODE_SIZE, at);
        else this.#join(nodes, at - NODE_SIZE, at, at - NODE_SIZE > first && at < last);
      }
      if (nodes[first + ARRIVAL] === OPEN) {
        this.#cap(nodes, first, -1, i === 0 ? firstCap : cap);
        this.#cap(nodes, last, 1, i === contourCount - 1 ? lastCap : cap);
      } else this.#join(nodes, last, first, true);
    }
  }

  #sweep(nodes: Float64Array, from: number, to: number): void {
    const m = this.#nib.toPixels;
    const lines = this.#lines;
    const data = lines.reserve(6);
    // The ribs, from the spine to its left side.
    const x0 = m.a * nodes[from + V] - m.c * nodes[from + U];
    const y0 = m.b * nodes[from + V] - m.d * nodes[from + U];
    const x1 = m.a * nodes[to + V] - m.c * nodes[to + U];
    const y1 = m.b * nodes[to + V] - m.d * nodes[to + U];
    const at = lines.length;
    data[at] = nodes[from] + x0;
    data[at + 1] = nodes[from + 1] + y0;
    data[at + 2] = nodes[to] + x1;
    data[at + 3] = nodes[to + 1] + y1;
    data[at + 4] = nodes[to] - x1;
    data[at + 5] = nodes[to + 1] - y1;
    data[at + 6] = nodes[from] - x0;
    data[at + 7] = nodes[from + 1] - y0;
    lines.length += 8;

    const wayX = nodes[to] - nodes[from];
    const wayY = nodes[to + 1] - nodes[from + 1];
    const spread = x0 * y1 - y0 * x1;
    const along = wayX * y1 - wayY * x1;
    if (!(Math.max(Math.abs(along), Math.abs(wayX * y0 - wayY * x0)) < Math.abs(spread))) return;
    // The curve is tighter than the nib, so the ribs cross, and the inner side runs backwards. Going twice round the
    // triangle beyond the crossing turns its winding from −1 to 1. This follows the evolute, as Nehab (2020) does.
    const share = along / spread;
    const inner = share > 0 ? at : at + 4;
    for (let axis = 0; axis < 2; axis++) {
      const crossing = nodes[from + axis] + share * (axis ? y0 : x0);
      const start = data[inner + axis];
      const end = data[inner + 2 + axis];
      data[inner + axis] = end;
      data[inner + 2 + axis] = start;
      for (let line = at + 8 + axis; line < at + 24; line += 8) {
        data[line] = start;
        data[line + 2] = data[line + 4] = crossing;
        data[line + 6] = end;
      }
    }
    lines.length += 16;
  }

  /** `flanked` says that there is a node before `from` and one after `to`. */
  #join(nodes: Float64Array, from: number, to: number, flanked: boolean): void {
    const { join, miterLimit } = this.#nib.pen;
    const chain = this.#chain;
    const cosine = nodes[from + U] * nodes[to + U] + nodes[from + V] * nodes[to + V];
    const sine = nodes[from + U] * nodes[to + V] - nodes[from + V] * nodes[to + U];
    const round = join === 'round' || nodes[to + ARRIVAL] === CUSP;
    for (let side = 1; side >= -1; side -= 2) {
      const start = side > 0 ? from : to;
      const end = side > 0 ? to : from;
      const endX = side * nodes[end + V];
      const endY = -side * nodes[end + U];
      chain[0] = side * nodes[start + V];
      chain[1] = -side * nodes[start + U];
      // The point where the two edges meet.
      chain[2] = (chain[0] + endX) / (1 + cosine);
      chain[3] = (chain[1] + endY) / (1 + cosine);
      this.#chainLength = 4;
      const outer = sine < 0 === side < 0;
      if (!outer) {
        // Going by way of the spine is always right, but covers the inside of the corner twice.
        if (!(flanked && this.#edgesMeet(nodes, from, to))) chain[2] = chain[3] = 0;
      } else if (round) {
        chain[2] = endX;
        chain[3] = endY;
        this.#roundOff();
      } else if (join === 'bevel' || miterLimit * miterLimit * (1 + cosine) < 2) this.#chainLength = 2;
      chain[this.#chainLength++] = endX;
      chain[this.#chainLength++] = endY;
      this.#addChain(nodes, to);
    }
  }

  /** Whether the sweeps on both sides of a corner are long enough for their inner edges to cross in their near halves. */
  #edgesMeet(nodes: Float64Array, from: number, to: number): boolean {
    const m = this.#nib.fromPixels;
    const cosine = nodes[from + U] * nodes[to + U] + nodes[from + V] * nodes[to + V];
    const sine = nodes[from + U] * nodes[to + V] - nodes[from + V] * nodes[to + U];
    const needed = (2 * sine) / Math.min(1, 1 + cosine);
    for (let i = 0; i < 2; i++) {
      const neighbor = i ? to + NODE_SIZE : from - NODE_SIZE;
      const u = m.a * (nodes[neighbor] - nodes[to]) + m.c * (nodes[neighbor + 1] - nodes[to + 1]);
      const v = m.b * (nodes[neighbor] - nodes[to]) + m.d * (nodes[neighbor + 1] - nodes[to + 1]);
      if (!(u * u + v * v > needed * needed)) return false;
    }
    return cosine > -0.9999;
  }

  /** `way` is 1 at the end of a contour, and −1 at its start. */
  #cap(nodes: Float64Array, at: number, way: number, cap: LineCap): void {
    const chain = this.#chain;
    const u = way * nodes[at + U];
    const v = way * nodes[at + V];
    chain[0] = v;
    chain[1] = -u;
    this.#chainLength = 2;
    if (cap === 'round') {
      chain[2] = -v;
      chain[3] = u;
      this.#roundOff();
    } else if (cap === 'square') {
      chain[2] = u + v;
      chain[3] = v - u;
      chain[4] = u - v;
      chain[5] = v + u;
      this.#chainLength = 6;
    }
    chain[this.#chainLength++] = -v;
    chain[this.#chainLength++] = u;
    this.#addChain(nodes, at);
  }

  /**
   * Replaces the chain's second corner with the corners of the arc that leads to it from the first. They lie a little
   * outside the circle, so that the chords keep its area.
   */
  #roundOff(): void {
    const { stepCosine, stepSine } = this.#nib;
    const chain = this.#chain;
    const endX = chain[2];
    const endY = chain[3];
    const outwards = 1 + (1 - stepCosine) / 6;
    let x = chain[0];
    let y = chain[1];
    let length = 2;
    while (x * endX + y * endY < stepCosine && length + 4 < chain.length) {
      const turnedX = x * stepCosine - y * stepSine;
      y = x * stepSine + y * stepCosine;
      x = turnedX;
      chain[length++] = x * outwards;
      chain[length++] = y * outwards;
    }
    this.#chainLength = length;
  }

  #addChain(nodes: Float64Array, node: number): void {
    const m = this.#nib.toPixels;
    const chain = this.#chain;
    const lines = this.#lines;
    const data = lines.reserve(this.#chainLength >> 1);
    let at = lines.length;
    data[at] = nodes[node] + (m.a * chain[0] + m.c * chain[1]);
    data[at + 1] = nodes[node + 1] + (m.b * chain[0] + m.d * chain[1]);
    for (let i = 2; i < this.#chainLength; i += 2, at += 4) {
      data[at + 2] = data[at + 4] = nodes[node] + (m.a * chain[i] + m.c * chain[i + 1]);
      data[at + 3] = data[at + 5] = nodes[node + 1] + (m.b * chain[i] + m.d * chain[i + 1]);
    }
    lines.length = at;
  }
}
