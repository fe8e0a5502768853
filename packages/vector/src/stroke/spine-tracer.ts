import type { Affine } from '../geometry/affine.ts';
import { CurveStack } from '../path/curve-stack.ts';
import { CLOSE, CUBIC, LINE, MOVE, type Segments } from '../path/verbs.ts';
import type { Nib } from './nib.ts';
import { ARRIVAL, CORNER, CUSP, DISTANCE, NODE_SIZE, OPEN, Spine, SWEEP, U, V } from './spine.ts';

/** How often a step along a curve is halved where the curve turns sharply. What is left then is a cusp. */
const MOST_HALVINGS = 8;
/** Pixels. A turn that moves the edge of the stroke by less than this needs no join. */
const SLIGHTEST_JOIN = 0.01;
/** Pixels, squared. A shorter vector is rounding noise, and has no direction. */
const NEGLIGIBLE = 1e-18;
/** Points at which the speed of a curve outside the view is summed, for its dashes. */
const RULER_STEPS = 32;

/**
 * Follows a path with a nib. Curves are sampled with their true tangents, so that caps and mitres point the right way
 * however wide the stroke is. Numbers pass between the methods in fields, because V8 would box them as arguments.
 */
export class SpineTracer {
  readonly spine = new Spine();
  readonly #nib: Nib;
  readonly #curves = new CurveStack();
  /** Where the contour in hand starts in the spine. */
  #first = 0;
  /** The next node: its point, and its direction. */
  #x = 0.5;
  #y = 0.5;
  #u = 0.5;
  #v = 0.5;
  /** The place along the piece of curve in hand. */
  #t = 0.5;

  constructor(nib: Nib) {
    this.#nib = nib;
  }

  trace({ verbs, points }: Segments, transform: Affine): Spine {
    const { spine } = this;
    spine.clear();
    this.#curves.tolerance = this.#nib.tolerance;
    for (let i = 0, at = 0, start = 0; i < verbs.length; i++) {
      const verb = verbs[i];
      if (verb === MOVE) {
        start = at;
        this.#first = spine.length;
        this.#moveTo(points, at, transform);
      } else if (verb === CUBIC) this.#curveTo(points, at - 2, transform);
      else this.#lineTo(points, verb === LINE ? at : start, transform);
      at += verb === CUBIC ? 6 : verb === CLOSE ? 0 : 2;
      if (verb !== MOVE && (i + 1 === verbs.length || verbs[i + 1] === MOVE)) this.#endContour(verb === CLOSE);
    }
    return spine;
  }

  #endContour(closed: boolean): void {
    const { spine } = this;
    if (spine.length === this.#first) {
      // A contour of no length still has caps, as in SVG. They lie along the X axis.
      this.#u = 1;
      this.#v = 0;
      this.#add(OPEN);
    } else if (closed) spine.nodes[this.#first + ARRIVAL] = CORNER;
    spine.endContour(this.#first);
  }

  #moveTo(points: readonly number[], at: number, m: Affine): void {
    this.#x = m.a * points[at] + m.c * points[at + 1] + m.x;
    this.#y = m.b * points[at] + m.d * points[at + 1] + m.y;
  }

  #lineTo(points: readonly number[], at: number, m: Affine): void {
    const x = m.a * points[at] + m.c * points[at + 1] + m.x;
    const y = m.b * points[at] + m.d * points[at + 1] + m.y;
    this.#u = x - this.#x;
    this.#v = y - this.#y;
    if (!this.#normalize()) return;
    this.#turn(CORNER);
    this.#x = x;
    this.#y = y;
    this.#add(SWEEP);
  }

  #curveTo(points: readonly number[], from: number, transform: Affine): void {
    const curves = this.#curves;
    curves.start(points, from, transform);
    for (let arrival = CORNER; curves.advance(this.#nib.reach); arrival = CUSP) {
      this.#t = 0;
      if (!this.#sample()) continue;
      this.#turn(arrival);
      if (curves.chords === 0) this.#passOver();
      for (let step = 1; step <= curves.chords; step++) this.#stepTo(step, curves.chords, 0);
    }
  }

  /** Goes on to t = `step / steps` from one step before it. */
  #stepTo(step: number, steps: number, halvings: number): void {
    const { nodes, length } = this.spine;
    const last = length - NODE_SIZE;
    const { stepCosine, fromPixels: m } = this.#nib;
    this.#t = step / steps;
    this.#sample();
    // Two equal directions may still have a turn and a turn back between them, which the chord gives away.
    const alongU = m.a * (this.#x - nodes[last]) + m.c * (this.#y - nodes[last + 1]);
    const alongV = m.b * (this.#x - nodes[last]) + m.d * (this.#y - nodes[last + 1]);
    const ahead = alongU * this.#u + alongV * this.#v;
    const follows = ahead * Math.abs(ahead) >= stepCosine * stepCosine * (alongU * alongU + alongV * alongV);
    if (follows && nodes[last + U] * this.#u + nodes[last + V] * this.#v >= stepCosine) this.#add(SWEEP);
    else if (halvings < MOST_HALVINGS) {
      this.#stepTo(2 * step - 1, 2 * steps, halvings + 1);
      this.#stepTo(2 * step, 2 * steps, halvings + 1);
    } else this.#jump();
  }

  /** Goes straight to the next node, and turns on the spot before and after. */
  #jump(): void {
    const { nodes, length } = this.spine;
    const x = this.#x;
    const y = this.#y;
    const u = this.#u;
    const v = this.#v;
    this.#x = nodes[length - NODE_SIZE];
    this.#y = nodes[length - NODE_SIZE + 1];
    this.#u = x - this.#x;
    this.#v = y - this.#y;
    if (!this.#normalize()) {
      this.#u = u;
      this.#v = v;
    }
    this.#turn(CUSP);
    this.#x = x;
    this.#y = y;
    this.#add(SWEEP);
    this.#u = u;
    this.#v = v;
    this.#turn(CUSP);
  }

  /** Cuts across a piece that cannot be seen, but counts its whole length, so that later dashes keep their places. */
  #passOver(): void {
    const { spine } = this;
    const { toDashes: m, pen } = this.#nib;
    const before = spine.length;
    let distance = spine.nodes[before - NODE_SIZE + DISTANCE];
    for (let i = 0; pen.period > 0 && i < RULER_STEPS; i++) {
      // Gauss's rule of two points, in each half as many stretches.
      this.#t = (2 * (i >> 1) + 1 + (i & 1 ? 1 : -1) / Math.sqrt(3)) / RULER_STEPS;
      this.#evaluate();
      const across = m.a * this.#u + m.c * this.#v;
      const down = m.b * this.#u + m.d * this.#v;
      distance += Math.sqrt(across * across + down * down) / RULER_STEPS;
    }
    this.#t = 1;
    this.#sample();
    this.#jump();
    for (let at = before; at < spine.length; at += NODE_SIZE) {
      if (at > before || spine.nodes[at + ARRIVAL] === SWEEP) spine.nodes[at + DISTANCE] = distance;
    }
  }

  /** Sets the next node to the curve's point at t, with its velocity in pixels for a direction. */
  #evaluate(): void {
    const { pieces: p, at } = this.#curves;
    const t = this.#t;
    const s = 1 - t;
    const x0 = s * s * p[at] + 2 * s * t * p[at + 2] + t * t * p[at + 4];
    const y0 = s * s * p[at + 1] + 2 * s * t * p[at + 3] + t * t * p[at + 5];
    const x1 = s * s * p[at + 2] + 2 * s * t * p[at + 4] + t * t * p[at + 6];
    const y1 = s * s * p[at + 3] + 2 * s * t * p[at + 5] + t * t * p[at + 7];
    this.#x = s * x0 + t * x1;
    this.#y = s * y0 + t * y1;
    this.#u = 3 * (x1 - x0);
    this.#v = 3 * (y1 - y0);
  }

  /** As `#evaluate`, with a unit direction. Gives false if the whole piece is one point. */
  #sample(): boolean {
    this.#evaluate();
    const { pieces: p, at } = this.#curves;
    // Where the curve stands still, it heads for the nearest control point that lies elsewhere.
    for (let apart = 4; !this.#normalize(); apart += 2) {
      if (apart > 6) return false;
      const from = this.#t < 0.5 ? at : at + 6 - apart;
      this.#u = p[from + apart] - p[from];
      this.#v = p[from + apart + 1] - p[from + 1];
    }
    return true;
  }

  /** Turns the direction from a vector in pixels into a unit vector in nib space, unless it is too short. */
  #normalize(): boolean {
    if (!(this.#u * this.#u + this.#v * this.#v > NEGLIGIBLE)) return false;
    const m = this.#nib.fromPixels;
    const u = m.a * this.#u + m.c * this.#v;
    const v = m.b * this.#u + m.d * this.#v;
    const scale = 1 / Math.sqrt(u * u + v * v);
    this.#u = u * scale;
    this.#v = v * scale;
    return true;
  }

  /** Faces the next direction without moving. */
  #turn(arrival: number): void {
    const { nodes, length } = this.spine;
    if (length === this.#first) {
      this.#add(OPEN);
      return;
    }
    const change =
      Math.abs(this.#u - nodes[length - NODE_SIZE + U]) + Math.abs(this.#v - nodes[length - NODE_SIZE + V]);
    if (change * Math.max(1, this.#nib.radius) > SLIGHTEST_JOIN) this.#add(arrival);
  }

  #add(arrival: number): void {
    const at = this.spine.addNode();
    const { nodes } = this.spine;
    const last = at - NODE_SIZE;
    nodes[at] = this.#x;
    nodes[at + 1] = this.#y;
    nodes[at + U] = this.#u;
    nodes[at + V] = this.#v;
    nodes[at + ARRIVAL] = arrival;
    nodes[at + DISTANCE] = arrival === OPEN ? 0 : nodes[last + DISTANCE];
    if (arrival !== SWEEP || this.#nib.pen.period === 0) return;
    const m = this.#nib.toDashes;
    const across = m.a * (this.#x - nodes[last]) + m.c * (this.#y - nodes[last + 1]);
    const down = m.b * (this.#x - nodes[last]) + m.d * (this.#y - nodes[last + 1]);
    // An arc that turns by θ is longer than its chord by θ²/24 of it, and θ² is about 2 − 2 cos θ.
    const bend = (1 - this.#u * nodes[last + U] - this.#v * nodes[last + V]) / 12;
    nodes[at + DISTANCE] += Math.sqrt(across * across + down * down) * (1 + bend);
  }
}
