import type { BlendMode } from '../../color/blend.ts';
import { type Affine, multiply } from '../../plane/affine.ts';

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

  /** @internal Resets the transform, the colour and the blend mode, and keeps the layer and the order. */
  reset(): this {
    this.a = this.d = this.alpha = 1;
    this.b = this.c = this.x = this.y = 0;
    this.tint = WHITE;
    this.blend = 'normal';
    return this;
  }

  /** @internal Combines this placement with the transform and the colour of an enclosing one. */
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

/** Inverts a transform. One that flattens the plane has no inverse, and gives numbers that are not finite. */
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
