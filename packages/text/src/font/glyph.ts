/** The points of a line, or of a quadratic or cubic Bézier curve, as x, y, x, y, …. */
export type Curve = readonly number[];

/** Closed contours, filled by the non-zero rule. They may overlap. */
export type Outline = readonly (readonly Curve[])[];

/** A glyph as texels: RGBA, with a blank border. */
export interface GlyphImage {
  readonly width: number;
  readonly height: number;
  readonly data: Uint8Array;
  /** The top left corner, in ems from the glyph's origin. */
  readonly x: number;
  readonly y: number;
  /** Texels to an em. */
  readonly density: number;
  /** The width of the blank border around the ink, in texels. */
  readonly border: number;
  /**
   * For a distance field, the number of texels over which it rises from 0 to 255. The edge is half way, and inside is
   * higher.
   */
  readonly range: number;
}

/** A `picture` is premultiplied. The others have the true distance in alpha, and `sdf` has it in every channel. */
export type GlyphEncoding = 'picture' | 'sdf' | 'msdf';

export interface GlyphBitmap {
  /** A `color` image is like a `picture`, but the colour of the text does not tint it. */
  readonly encoding: GlyphEncoding | 'color';
  /** The most texels to an em that it has. */
  readonly density: number;
  /** A bitmap font has images at its own density and at whole fractions of that, and a colour glyph at any density. */
  image(density: number): GlyphImage;
}

/** One shape of a font. Lengths are in ems from its origin on the baseline, with Y down. */
export interface Glyph {
  /** The bounds of its ink. A blank glyph has no width. */
  readonly left: number;
  readonly top: number;
  readonly right: number;
  readonly bottom: number;
  outline(): Outline;
  /** What `strokeWidthOf` has found for it, if that has been called. */
  strokeWidth?: number;
  /** Its own image, for a glyph that is not drawn from its outline. */
  readonly bitmap?: GlyphBitmap;
  /** A colour glyph that is partly drawn in the colour of its text has this, which gives it in that colour. */
  inColor?(color: readonly number[]): Glyph;
}

/** No real glyph reaches this many ems from its origin. */
const MAX_EMS = 64;

export const isReasonable = ({ left, top, right, bottom }: Pick<Glyph, 'left' | 'top' | 'right' | 'bottom'>): boolean =>
  Math.max(-left, -top, right, bottom) <= MAX_EMS;

export const BLANK: Glyph = { left: 0, top: 0, right: 0, bottom: 0, outline: () => [] };

/** The lines around a polygon that is given as x, y, x, y, …. */
export function linesAround(points: readonly number[]): Curve[] {
  const at = (i: number) => points[i % points.length];
  return Array.from({ length: points.length / 2 }, (_, i) => [0, 1, 2, 3].map((step) => at(2 * i + step)));
}

/** Stands for a character that no font has. A font's own may be blank, so it is not used. */
export const BOX: Glyph = {
  left: 0.08,
  top: -0.72,
  right: 0.56,
  bottom: 0,
  outline: () => [
    linesAround([0.08, -0.72, 0.56, -0.72, 0.56, 0, 0.08, 0]),
    linesAround([0.15, -0.65, 0.15, -0.07, 0.49, -0.07, 0.49, -0.65]),
  ],
};
export const BOX_ADVANCE = 0.64;
