import type { Layout, PlacedGlyph } from '@tercet/text/internal';
import type { Affine } from '../plane/affine.ts';
import type { Size } from '../plane/size.ts';

/** Scales that are whole but for rounding are taken to be whole. */
const SLACK = 1e-4;
const isWhole = (value: number) => Math.abs(value - Math.round(value)) < SLACK;

/** Takes a point (u, v) of a text to pixels of the target. With depth, those are multiplied by w, as clip space is. */
export class TextPlane implements Affine {
  a = 0.5;
  b = 0.5;
  c = 0.5;
  d = 0.5;
  x = 0.5;
  y = 0.5;
  /**
   * Pixels to a unit around a glyph, on average, or 0 where the plane is seen edge on. It is a field because V8 would box
   * a result.
   */
  scale = 0.5;
  /** What u and v are multiplied by, and what is added. */
  readonly z = Float64Array.of(0, 0, 0);
  readonly w = Float64Array.of(0, 0, 1);

  /** Whether it has the same scale everywhere. */
  get isAffine(): boolean {
    return this.w[0] === 0 && this.w[1] === 0 && this.w[2] === 1;
  }

  /** Whether it also has the same scale along both axes, and is not turned. It may be mirrored. */
  get isUpright(): boolean {
    const { a, b, c, d } = this;
    return this.isAffine && Math.abs(b) + Math.abs(c) + Math.abs(Math.abs(a) - Math.abs(d)) < SLACK * Math.abs(a);
  }

  /** It leaves z and w as they are. */
  setAffine({ a, b, c, d, x, y }: Affine): this {
    this.a = a;
    this.b = b;
    this.c = c;
    this.d = d;
    this.x = x;
    this.y = y;
    return this;
  }

  /** Forgets the perspective of a text in 3D, so that the plane can be used in 2D. */
  clearDepth(): void {
    this.z.fill(0);
    this.w.fill(0);
    this.w[2] = 1;
  }

  /** Puts the anchor of a text where its top left was. */
  moveOrigin({ anchorX, anchorY }: { readonly anchorX: number; readonly anchorY: number }, layout: Layout): void {
    const { z, w } = this;
    const u = anchorX * layout.boxWidth;
    const v = anchorY * layout.height;
    this.x -= this.a * u + this.c * v;
    this.y -= this.b * u + this.d * v;
    z[2] -= z[0] * u + z[1] * v;
    w[2] -= w[0] * u + w[1] * v;
  }

  /** Sets `scale` for the origin of a glyph. */
  measureAt({ x: u, y: v }: PlacedGlyph): void {
    const { w } = this;
    const depth = w[0] * u + w[1] * v + w[2];
    const x = (this.a * u + this.c * v + this.x) / depth;
    const y = (this.b * u + this.d * v + this.y) / depth;
    const area = (this.a - x * w[0]) * (this.d - y * w[1]) - (this.b - y * w[0]) * (this.c - x * w[1]);
    this.scale = depth <= 0 ? Number.MAX_VALUE : Math.sqrt(Math.abs(area)) / depth;
  }

  /** Whether texels that are `unit` wide each cover a whole number of pixels, once their corner is on one. */
  fitsPixels(unit: number): boolean {
    const { a, b, c, d } = this;
    const isSquare = Math.min(Math.abs(a) + Math.abs(d), Math.abs(b) + Math.abs(c)) * unit < SLACK;
    return (
      isSquare && this.isAffine && isWhole(a * unit) && isWhole(b * unit) && isWhole(c * unit) && isWhole(d * unit)
    );
  }

  /** Whether any of a glyph, or of what lies within `reach` of it, may be on a target. */
  shows(placed: PlacedGlyph, reach: number, { width, height }: Size): boolean {
    const { left, top, right, bottom } = placed.glyph;
    const half = placed.style.size / 2;
    const u = placed.x + (left + right) * half;
    const v = placed.y + (top + bottom) * half;
    const halfU = (right - left) * half + reach;
    const halfV = (bottom - top) * half + reach;
    const { a, b, c, d, w } = this;
    const x = a * u + c * v + this.x;
    const y = b * u + d * v + this.y;
    const depth = w[0] * u + w[1] * v + w[2];
    // A pixel is added on every side, for the soft edge.
    return (
      x + depth + Math.abs(a + w[0]) * halfU + Math.abs(c + w[1]) * halfV > 0 &&
      y + depth + Math.abs(b + w[0]) * halfU + Math.abs(d + w[1]) * halfV > 0 &&
      (width + 1) * depth - x + Math.abs((width + 1) * w[0] - a) * halfU + Math.abs((width + 1) * w[1] - c) * halfV >
        0 &&
      (height + 1) * depth - y + Math.abs((height + 1) * w[0] - b) * halfU + Math.abs((height + 1) * w[1] - d) * halfV >
        0
    );
  }
}
