import type { Rgba } from '@tercet/math';
import { type Glyph, type ImageSpec, type Style, strokeWidthOf } from '@tercet/text/internal';
import { HOLLOW, SHADING, SILHOUETTE } from './glyph.wgsl.ts';
import type { TextPlane } from './text-plane.ts';

/**
 * From the back to the front. Each is drawn for the whole text before the next, so none covers a neighbour's letter.
 */
export const LAYERS = ['shadow', 'glow', 'outline', 'color'] as const;
export type TextLayer = (typeof LAYERS)[number];

/** Pixels to an em up to which stems may be thinner than a pixel, and up to which no corner is seen to be round. */
const FINE_PIXELS = 32;
const ROUND_PIXELS = 48;
/** The density of a field, in texels to an em, for text of up to so many pixels to an em. */
const DENSITIES = [
  [8, 16],
  [16, 32],
  [128, 64],
  [512, 128],
] as const;
const HIGHEST_DENSITY = 256;
/** A size that is one of the bounds above but for rounding counts as within it. */
const SLACK = 1 - 1e-6;
/** Texels on either side of the edge: for a letter, and at most for an effect. */
const SPREAD = 3;
const MAX_SPREAD = 32;
/** A field cannot hold a stroke of fewer texels than this: filtering flattens its ridge, and the stroke loses ink. */
const MIN_STROKE_TEXELS = 1.8;
/** The texels to a pixel in the coverage of such a glyph. */
const THIN_TEXELS = 4;
/** Up to this many pixels to an em, a colour glyph has at least 2 texels to a pixel. A larger one has at least 1.5. */
const SMALL_COLOR_PIXELS = 64;
/** A soft edge keeps at least this density, and this many texels to fade over. */
const SOFT_DENSITY = 32;
const SOFT_TEXELS = 8;
/** The share of its radius for which a glow goes on rising inside the edge. */
const GLOW_INSIDE = 0.5;

/** How far beyond the letters a style draws, in its own units. */
export function effectExtentOf({ outline, glow, shadow }: Style): number {
  const cast = shadow ? shadow.blur + Math.max(Math.abs(shadow.x), Math.abs(shadow.y)) : 0;
  return (outline?.width ?? 0) + Math.max(glow?.radius ?? 0, cast);
}

/** How one layer of a style is drawn at one size on screen. The object is filled in again for each. */
export class GlyphStyle implements ImageSpec {
  encoding: ImageSpec['encoding'] = 'sdf';
  density = 0.5;
  spread = SPREAD;
  /** 0 if there is nothing to draw. */
  shading = 0;
  color: Rgba = [0, 0, 0, 0];
  /** In ems: how far it is moved, how far its edge is moved out, and the width over which that fades. */
  x = 0.5;
  y = 0.5;
  offset = 0.5;
  fade = 0.5;
  /** Whether the image ends too near its ink to hold all the pixels that it tints. */
  hasNarrowBorder = false;
  /** `color` as the shader reads it: tinted, premultiplied, and with 16 bits to a channel. */
  readonly colorWords = new Uint32Array(2);
  readonly #channels = new Uint16Array(this.colorWords.buffer);
  /** Pixels to an em. V8 would box it as an argument. */
  #pixels = 0.5;
  /** Whether it is small text that is not upright, whose image depends on the glyph. */
  #isTilted = false;
  #keepsColors = false;

  applyTint(tint: Float32Array): void {
    const { color } = this;
    const alpha = Math.min(1, color[3]);
    for (let i = 0; i < 4; i++) {
      this.#channels[i] =
        0xffff * (i < 3 && !this.#keepsColors ? Math.min(1, Math.max(0, color[i])) : 1) * alpha * tint[i] + 0.5;
    }
  }

  choose(layer: TextLayer, style: Style, bitmap: Glyph['bitmap'], plane: TextPlane): void {
    const { size, outline, glow, shadow } = style;
    const paint = layer === 'color' ? style : style[layer];
    const pixels = size * plane.scale * SLACK;
    this.#pixels = pixels;
    this.shading = 0;
    this.#isTilted = this.#keepsColors = this.hasNarrowBorder = false;
    if (!paint || !(paint.color[3] > 0 && pixels > 0)) return;
    this.color = paint.color;
    this.x = this.y = this.fade = 0;
    this.offset = layer === 'color' ? 0 : (outline?.width ?? 0) / size;
    if (paint === shadow) {
      this.x = shadow.x / size;
      this.y = shadow.y / size;
      this.fade = (2 * shadow.blur) / size;
    } else if (paint === glow) {
      this.fade = ((1 + GLOW_INSIDE) * glow.radius) / size;
      this.offset += glow.radius / size - this.fade / 2;
    }
    if (this.offset > 0 || this.fade > 0) this.#chooseEffect(paint === outline && style.color[3] < 1);
    else if (paint === outline || paint === glow) return;
    else if (bitmap?.encoding === 'color') this.#chooseColor(bitmap.density, paint === shadow);
    else if (bitmap) this.#chooseBitmap(bitmap, paint === shadow);
    else if (pixels > FINE_PIXELS) this.#chooseField(pixels > ROUND_PIXELS ? style.field : 'sdf');
    else if (plane.isUpright) this.#chooseCoverage();
    else this.#isTilted = true;
  }

  /**
   * Completes the choice for one glyph. Small text that is not upright takes four samples in each pixel: of a field, or
   * for a glyph whose strokes are too thin for that, of the coverage of a quarter of a pixel.
   */
  refine(glyph: Glyph): void {
    if (!this.#isTilted) return;
    this.#chooseField('sdf');
    this.shading = SHADING.supersampled;
    this.hasNarrowBorder = strokeWidthOf(glyph) * this.density < MIN_STROKE_TEXELS;
    if (!this.hasNarrowBorder) return;
    this.encoding = 'coverage';
    this.spread = THIN_TEXELS / 2;
    this.density = this.#coverageDensity(THIN_TEXELS);
    this.shading = SHADING.minified;
  }

  #fieldDensity(): number {
    for (let i = 0; i < DENSITIES.length; i++) if (this.#pixels <= DENSITIES[i][0]) return DENSITIES[i][1];
    return HIGHEST_DENSITY;
  }

  /** Coverage is made for the nearest of a fixed set of sizes, so that a zoom soon finds them all in the atlas. */
  #coverageDensity(texelsPerPixel: number): number {
    const steps = this.#pixels < 4 ? 4 : this.#pixels < 12 ? 2 : 1;
    return (Math.max(1, Math.round(this.#pixels * steps)) / steps) * texelsPerPixel;
  }

  #chooseField(encoding: 'sdf' | 'msdf'): void {
    this.encoding = encoding;
    this.density = this.#fieldDensity();
    this.spread = SPREAD;
    this.shading = SHADING[encoding];
  }

  #chooseCoverage(): void {
    this.encoding = 'coverage';
    this.spread = this.#pixels <= 16 ? 4 : 3;
    this.density = this.#coverageDensity(this.spread);
    this.shading = SHADING.coverage;
  }

  #chooseEffect(isHollow: boolean): void {
    const reach = this.offset + this.fade / 2;
    let density = this.#fieldDensity();
    while (density > SOFT_DENSITY && this.fade * density >= 2 * SOFT_TEXELS) density /= 2;
    while (reach * density + SPREAD > MAX_SPREAD) density /= 2;
    this.encoding = 'sdf';
    this.density = density;
    this.spread = 1 << (32 - Math.clz32(Math.ceil(reach * density + SPREAD) - 1));
    this.shading = SHADING.sdf | (isHollow ? HOLLOW : 0);
  }

  /** Densities are powers of two, so that a zoom paints few images. The text's colour gives only its alpha. */
  #chooseColor(maxDensity: number, isShadow: boolean): void {
    const pixels = this.#pixels;
    const wanted = Math.min(maxDensity, pixels * (pixels <= SMALL_COLOR_PIXELS ? 2 : 1.5));
    this.encoding = 'bitmap';
    this.spread = 0;
    this.density = 1;
    while (this.density < wanted) this.density *= 2;
    this.shading = SHADING.minified | (isShadow ? SILHOUETTE : 0);
    this.#keepsColors = !isShadow;
    this.hasNarrowBorder = true;
  }

  #chooseBitmap({ encoding, density }: NonNullable<Glyph['bitmap']>, isShadow: boolean): void {
    const pixels = this.#pixels;
    this.encoding = 'bitmap';
    this.spread = 0;
    this.density = density;
    if (encoding !== 'picture') {
      const isFine = pixels <= FINE_PIXELS && pixels < density;
      this.shading = isFine ? SHADING.supersampled : encoding === 'msdf' ? SHADING.msdf : SHADING.sdf;
      return;
    }
    while (this.density > Math.max(3 * pixels, 2)) this.density /= 2;
    this.shading = (pixels > 0.999 * density ? SHADING.picture : SHADING.minified) | (isShadow ? SILHOUETTE : 0);
  }
}
