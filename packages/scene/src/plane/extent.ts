import type { Rectangle } from '@tercet/math';
import type { Affine } from './affine.ts';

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

  /** Grows by a distance on all sides, and then outwards to whole numbers. */
  pad(by: number): this {
    const { floor, ceil } = Math;
    return this.set(floor(this.left - by), floor(this.top - by), ceil(this.right + by), ceil(this.bottom + by));
  }

  copy({ left, top, right, bottom }: Extent): this {
    return this.set(left, top, right, bottom);
  }
}
