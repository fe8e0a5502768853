import type { Rectangle } from '@tercet/math';
import { mat4 } from '@tercet/math';
import type { DrawContext } from '@tercet/renderer';
import { perRenderer } from '@tercet/renderer/internal';
import { PieceList } from './piece-list.ts';
import { BUTT, ROUND } from './wire.wgsl.ts';
import { CLOSES, CONTINUES, CURVE_SIZE, FLAGS, type Pen, SHADES, STRAIGHT, type WireDrawing } from './wire-drawing.ts';

/**
 * A curve whose distance from the eye changes by more than this factor is halved, as equal steps of t would be far from
 * equal on screen.
 */
const MOST_FORESHORTENING = 4;
const MOST_HALVINGS = 40;
const MOST_DIVISIONS = 4096;
/** The number of chords with which a curve is measured for its dashes. */
const RULER_STEPS = 32;
/** The shortest period of dashes, in pixels. A finer pattern is drawn as a paler solid wire. */
const FINEST_PERIOD = 2;

/** The blossom of a quadratic: its point at t where `s` is t, and else the control point of its part from `s` to `t`. */
function blossom(a: number, c: number, b: number, s: number, t: number): number {
  return a * (1 - s) * (1 - t) + c * (s + t - 2 * s * t) + b * s * t;
}

/**
 * Turns drawings into pieces in the pixels of a target: projects the control points, cuts curves at the near plane,
 * halves those that are huge or steep, leaves out what is not in view, and cuts dashes. The shader does the dividing,
 * so the work here grows with the number of curves and not with their size. Nothing is allocated for a curve.
 */
export class Tracer {
  readonly pieces = new PieceList();
  /** The matrix from the drawing's space to homogeneous pixels: x, y and depth, each times w, and then w. */
  readonly matrix = mat4.identity();
  /** Premultiplied. It multiplies the colours. */
  readonly tint = new Float32Array(4);
  viewport: Rectangle = { x: 0, y: 0, width: 1, height: 1 };
  /** The number of pixels in a CSS pixel, and in a unit of the drawing where w is 1. */
  pixelRatio = 1;
  unit = 1;
  divisionsPerPixel = 1;
  minDivisions = 1;
  /** The curve that is being traced: its place in `#curves`, its pen, and its three points after `matrix`. */
  #curves = new Float64Array(0);
  #at = 0;
  #pen!: Pen;
  readonly #clip = new Float64Array(12);
  /** The part that was last projected, as `PieceList.add` takes it. */
  readonly #points = new Float64Array(14);
  readonly #colors = new Uint32Array(4);
  readonly #ruler = new Float64Array(RULER_STEPS + 1);
  /** How far the chain has come in its pattern of dashes. */
  #travelled = 0;
  /**
   * Scales the number of divisions. It is under 1 only for a wire far wider than the picture, whose parts may be very
   * long.
   */
  #detail = 1;

  trace({ curves, pens }: WireDrawing): void {
    const { pieces, matrix: m } = this;
    const clip = this.#clip;
    let chain = 0;
    this.#curves = curves;
    for (let i = 0, at = 0; i < pens.length; i++, at += CURVE_SIZE) {
      const pen = pens[i];
      this.#at = at;
      this.#pen = pen;
      if (!(curves[at + FLAGS] & CONTINUES)) {
        pieces.lift();
        chain = pieces.size;
        this.#travelled = pen.dashOffset;
      }
      for (let from = at, to = 0; to < 12; from += 3, to += 4) {
        const x = curves[from];
        const y = curves[from + 1];
        const z = curves[from + 2];
        for (let row = 0; row < 4; row++) clip[to + row] = m[row] * x + m[4 + row] * y + m[8 + row] * z + m[12 + row];
      }
      this.#points[12] = pen.world ? 0 : pen.radius * this.pixelRatio;
      this.#points[13] = pen.world ? pen.radius * this.unit : 0;
      if (clip[3] >= clip[2] && clip[7] >= clip[6] && clip[11] >= clip[10]) this.#walk(0, 1, 0);
      else this.#cutAtNearPlane();
      if (curves[at + FLAGS] & CLOSES) pieces.close(chain);
    }
  }

  /** The distance beyond the plane is a quadratic in t, so there are up to three stretches. */
  #cutAtNearPlane(): void {
    const clip = this.#clip;
    const a = clip[3] - clip[2];
    const c = clip[7] - clip[6];
    const b = clip[11] - clip[10];
    // This form of the roots holds as the curve becomes a line.
    const q = a - c + (a < c ? -1 : 1) * Math.sqrt(c * c - a * b);
    const one = Math.min(1, Math.max(0, a / q)) || 0;
    const other = Math.min(1, Math.max(0, q / (a - 2 * c + b))) || 0;
    for (let stretch = 0, from = 0; stretch < 3; stretch++) {
      const to = stretch === 0 ? Math.min(one, other) : stretch === 1 ? Math.max(one, other) : 1;
      const middle = (from + to) / 2;
      if (to === from) continue;
      if (blossom(a, c, b, middle, middle) >= 0) this.#walk(from, to, 0);
      else this.#skip(from, to, this.#pen.world);
      from = to;
    }
  }

  #walk(from: number, to: number, halvings: number): void {
    const p = this.#project(from, to);
    const { x, y, width, height } = this.viewport;
    const nearest = Math.min(p[3], p[7], p[11]);
    const reach = p[12] + p[13] / nearest + 2;
    const left = Math.min(p[0], p[4], p[8]);
    const right = Math.max(p[0], p[4], p[8]);
    const top = Math.min(p[1], p[5], p[9]);
    const bottom = Math.max(p[1], p[5], p[9]);
    const inView = right > x - reach && left < x + width + reach && bottom > y - reach && top < y + height + reach;
    const farthest = Math.max(p[3], p[7], p[11]);
    const steep = farthest > MOST_FORESHORTENING * nearest;
    const size = Math.max(right - left, bottom - top);
    const huge = size > 2 * (Math.max(width, height) + reach);
    this.#detail = Math.min(1, (8 * (width + height)) / size);
    if (halvings < MOST_HALVINGS && farthest > 0 && (nearest <= 0 || (inView && (steep || huge)))) {
      this.#walk(from, (from + to) / 2, halvings + 1);
      this.#walk((from + to) / 2, to, halvings + 1);
    } else if (!inView || !(nearest > 0) || huge) this.#skip(from, to, true);
    else if (this.#pen.period > 0) this.#dash(from, to, Math.sqrt((right - left) ** 2 + (bottom - top) ** 2));
    else this.#emit(from, to, 1);
  }

  #skip(from: number, to: number, measured: boolean): void {
    this.pieces.lift();
    if (this.#pen.period > 0 && measured) this.#travelled += this.#measure(from, to) || 0;
  }

  #project(from: number, to: number): Float64Array {
    const clip = this.#clip;
    const points = this.#points;
    if (from === 0 && to === 1) for (let i = 0; i < 12; i++) points[i] = clip[i];
    else {
      for (let i = 0; i < 4; i++) {
        points[i] = blossom(clip[i], clip[4 + i], clip[8 + i], from, from);
        points[4 + i] = blossom(clip[i], clip[4 + i], clip[8 + i], from, to);
        points[8 + i] = blossom(clip[i], clip[4 + i], clip[8 + i], to, to);
      }
    }
    for (let at = 0; at < 12; at += 4) for (let i = at; i < at + 3; i++) points[i] /= points[at + 3];
    return points;
  }

  /** Adds the part that was last projected. */
  #emit(from: number, to: number, opacity: number): void {
    const p = this.#points;
    const curves = this.#curves;
    const { color, endColor, butt } = this.#pen;
    const shade = curves[this.#at + SHADES];
    const shades = curves[this.#at + SHADES + 1] - shade;
    for (let word = 0; word < 4; word++) {
      const share = shade + shades * (word < 2 ? from : to);
      const i = 2 * (word & 1);
      const low = (color[i] + (endColor[i] - color[i]) * share) * this.tint[i] * opacity;
      const high = (color[i + 1] + (endColor[i + 1] - color[i + 1]) * share) * this.tint[i + 1] * opacity;
      this.#colors[word] = (low * 0xffff + 0.5) | ((high * 0xffff + 0.5) << 16);
    }
    let divisions = 1;
    if (!(curves[this.#at + FLAGS] & STRAIGHT)) {
      // The spread of the control points of the curve's two halves. For an arch that is its exact size.
      let size = 0;
      for (let axis = 0; axis < 2; axis++) {
        const first = (p[axis] + p[4 + axis]) / 2;
        const second = (p[4 + axis] + p[8 + axis]) / 2;
        const spread = Math.max(p[axis], first, second, p[8 + axis]) - Math.min(p[axis], first, second, p[8 + axis]);
        size = Math.max(size, spread);
      }
      const wanted = Math.max(size * this.divisionsPerPixel * this.#detail, this.minDivisions * (to - from));
      divisions = Math.max(1, Math.min(Math.ceil(wanted - 1e-6), Math.floor(size), MOST_DIVISIONS));
    }
    this.pieces.add(p, this.#colors, divisions, butt ? BUTT : ROUND);
  }

  #dash(from: number, to: number, pixels: number): void {
    const { dash, period, butt, radius } = this.#pen;
    const length = this.#measure(from, to);
    const start = this.#travelled;
    const end = start + length;
    this.#travelled = end;
    if (length * FINEST_PERIOD > period * pixels * this.#detail) {
      this.#emit(from, to, Math.min(1, (dash + (butt ? 0 : 2 * radius)) / period));
      return;
    }
    const first = Math.floor(start / period);
    // The loop counts from 0, because `first` may be so large that adding 1 does not change it.
    for (let i = 0; i <= length / period + 1; i++) {
      const begins = (first + i) * period;
      const [low, high] = [Math.max(start, begins) - start, Math.min(end, begins + dash) - start];
      if (begins >= end || (high <= low && begins < start)) continue;
      if (begins >= start) this.pieces.lift();
      const s = from + (to - from) * this.#shareAt(low);
      const t = from + (to - from) * this.#shareAt(high);
      this.#project(s, t);
      this.#emit(s, t, 1);
    }
  }

  /** Fills the ruler with the lengths, in the pen's units, up to each of its steps. */
  #measure(from: number, to: number): number {
    const { world } = this.#pen;
    const clip = this.#clip;
    const values = world ? this.#curves : clip;
    const at = world ? this.#at : 0;
    const stride = world ? 3 : 4;
    let [x, y, z] = [0, 0, 0];
    for (let step = 0; step <= RULER_STEPS; step++) {
      const t = from + ((to - from) * step) / RULER_STEPS;
      const scale = world ? 1 : 1 / (this.pixelRatio * blossom(clip[3], clip[7], clip[11], t, t));
      const dx = scale * blossom(values[at], values[at + stride], values[at + 2 * stride], t, t) - x;
      const dy = scale * blossom(values[at + 1], values[at + 1 + stride], values[at + 1 + 2 * stride], t, t) - y;
      const dz = world ? blossom(values[at + 2], values[at + 5], values[at + 8], t, t) - z : 0;
      this.#ruler[step] = step ? this.#ruler[step - 1] + Math.sqrt(dx * dx + dy * dy + dz * dz) : 0;
      x += dx;
      y += dy;
      z += dz;
    }
    return this.#ruler[RULER_STEPS];
  }

  /** The share of its range of t at which the part that was last measured has this length. */
  #shareAt(length: number): number {
    const ruler = this.#ruler;
    let step = 0;
    while (step < RULER_STEPS - 1 && ruler[step + 1] < length) step++;
    return (step + ((length - ruler[step]) / (ruler[step + 1] - ruler[step]) || 0)) / RULER_STEPS;
  }
}

const tracerOf = /* @__PURE__ */ perRenderer(() => new Tracer());

/** An empty tracer for the open pass. A renderer needs only one, since each use ends before the next begins. */
export function startTracing(context: DrawContext): Tracer {
  const tracer = tracerOf(context);
  tracer.pieces.clear();
  tracer.viewport = context.viewport;
  tracer.pixelRatio = context.pixelRatio;
  tracer.tint.fill(1);
  return tracer;
}
