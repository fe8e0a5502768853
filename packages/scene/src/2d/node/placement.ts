import type { Rectangle, Vec2 } from '@tercet/math';
import type { BlendMode } from '../paint/blend.ts';

/** Takes (u, v) to (a·u + c·v + x, b·u + d·v + y). */
export interface Affine {
  a: number;
  b: number;
  c: number;
  d: number;
  x: number;
  y: number;
}

export const WHITE = 0xffffff;

/** Where and how a node is drawn, with all that it inherits. */
export class Placement implements Affine {
  a = 1;
  b = 0;
  c = 0;
  d = 1;
  x = 0;
  y = 0;
  /** 0xrrggbb. */
  tint = WHITE;
  alpha = 1;
  blend: BlendMode = 'normal';
  layer = 0;
  order = 0;

  /** @internal */
  copy(from: Placement): this {
    this.a = from.a;
    this.b = from.b;
    this.c = from.c;
    this.d = from.d;
    this.x = from.x;
    this.y = from.y;
    this.tint = from.tint;
    this.alpha = from.alpha;
    this.blend = from.blend;
    this.layer = from.layer;
    this.order = from.order;
    return this;
  }

  /** @internal Whether it has the same transform and colour. */
  equals({ a, b, c, d, x, y, tint, alpha }: Placement): boolean {
    const turned = a === this.a && b === this.b && c === this.c && d === this.d;
    return turned && x === this.x && y === this.y && tint === this.tint && alpha === this.alpha;
  }

  /** @internal Leaves only the layer and the order. */
  reset(): this {
    this.a = this.d = this.alpha = 1;
    this.b = this.c = this.x = this.y = 0;
    this.tint = WHITE;
    this.blend = 'normal';
    return this;
  }

  /** @internal Takes on the transform and the colour of what it lies in. */
  within(outer: Placement): this {
    multiply(outer, this, this);
    this.tint = multiplyTints(outer.tint, this.tint);
    this.alpha *= outer.alpha;
    return this;
  }
}

export function multiplyTints(one: number, other: number): number {
  if (one === WHITE || other === WHITE) return one & other;
  let product = 0;
  for (let shift = 0; shift < 24; shift += 8) {
    product |= ((((one >> shift) & 255) * ((other >> shift) & 255)) / 255 + 0.5) << shift;
  }
  return product;
}

/** Writes red, green, blue and alpha, premultiplied. */
export function writeColor({ tint, alpha }: Placement, floats: Float32Array, at: number): void {
  for (let i = 0; i < 3; i++) floats[at + i] = (((tint >> (16 - 8 * i)) & 255) / 255) * alpha;
  floats[at + 3] = alpha;
}

/** First `inner`, then `outer`. `out` may be either. */
export function multiply<Out extends Affine>(outer: Affine, inner: Affine, out: Out): Out {
  const { a, b, c, d, x, y } = inner;
  const { a: e, b: f, c: g, d: h } = outer;
  out.x = e * x + g * y + outer.x;
  out.y = f * x + h * y + outer.y;
  out.a = e * a + g * b;
  out.b = f * a + h * b;
  out.c = e * c + g * d;
  out.d = f * c + h * d;
  return out;
}

/** What flattens the plane has no inverse, and gives numbers that are not finite. */
export function invert({ a, b, c, d, x, y }: Affine, out = new Placement()): Placement {
  const area = a * d - b * c;
  out.a = d / area;
  out.b = -b / area;
  out.c = -c / area;
  out.d = a / area;
  out.x = (c * y - d * x) / area;
  out.y = (b * x - a * y) / area;
  return out;
}

export function transformPoint({ a, b, c, d, x, y }: Affine, u: number, v: number): Vec2 {
  return [a * u + c * v + x, b * u + d * v + y];
}

/** How much it enlarges lengths, on average. */
export function scaleOf({ a, b, c, d }: Affine): number {
  return Math.sqrt(Math.abs(a * d - b * c));
}

/** A rectangle by its edges. It starts empty. */
export class Extent {
  left = Infinity;
  top = Infinity;
  right = -Infinity;
  bottom = -Infinity;

  get isEmpty(): boolean {
    return !(this.left < this.right && this.top < this.bottom);
  }

  get rectangle(): Rectangle {
    return { x: this.left, y: this.top, width: this.right - this.left, height: this.bottom - this.top };
  }

  set(left = Infinity, top = Infinity, right = -Infinity, bottom = -Infinity): this {
    this.left = left;
    this.top = top;
    this.right = right;
    this.bottom = bottom;
    return this;
  }

  /** Grows to hold a point, unless that is NaN. */
  addPoint(x: number, y: number): this {
    if (x < this.left) this.left = x;
    if (x > this.right) this.right = x;
    if (y < this.top) this.top = y;
    if (y > this.bottom) this.bottom = y;
    return this;
  }

  /** Grows to hold a transformed rectangle. */
  add({ x, y, width, height }: Rectangle, m: Affine): this {
    const left = m.a * x + m.c * y + m.x;
    const top = m.b * x + m.d * y + m.y;
    this.left = Math.min(this.left, left + Math.min(0, m.a * width) + Math.min(0, m.c * height));
    this.right = Math.max(this.right, left + Math.max(0, m.a * width) + Math.max(0, m.c * height));
    this.top = Math.min(this.top, top + Math.min(0, m.b * width) + Math.min(0, m.d * height));
    this.bottom = Math.max(this.bottom, top + Math.max(0, m.b * width) + Math.max(0, m.d * height));
    return this;
  }

  overlaps({ left, top, right, bottom }: Extent): boolean {
    return left < this.right && right > this.left && top < this.bottom && bottom > this.top;
  }

  cut({ left, top, right, bottom }: Extent): this {
    const { max, min } = Math;
    return this.set(max(left, this.left), max(top, this.top), min(right, this.right), min(bottom, this.bottom));
  }

  /** Grows on all sides, and on to whole numbers. */
  pad(by: number): this {
    const { floor, ceil } = Math;
    return this.set(floor(this.left - by), floor(this.top - by), ceil(this.right + by), ceil(this.bottom + by));
  }

  copy({ left, top, right, bottom }: Extent): this {
    return this.set(left, top, right, bottom);
  }
}
