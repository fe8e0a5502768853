/** A colour glyph is drawn from an image in the atlas, which is made for the size at which it is shown. */
import { type Pixmap, resizeImage } from '@tercet/image';
import type { Edges } from '@tercet/vector/internal';
import { trace } from '../bitmap/trace.ts';
import { MAX_TEXELS } from '../field/glyph-field.ts';
import { BLANK, BOX, type Glyph, type GlyphImage, isReasonable, type Outline } from '../font/glyph.ts';
import { areaOf, boundsOf, costOf, type Layer, union } from './artwork.ts';
import { Painter } from './painter.ts';

/** A glyph of very many large layers gets a smaller image, so that painting it passes over no more texels than this. */
const MAX_PAINTED_TEXELS = 2 ** 26;
/** Texels to an em of the image that a silhouette is traced from. */
const SILHOUETTE_DENSITY = 128;
/** An outline that covers less than this share of its colour glyph's bounds is a placeholder, as many fonts have. */
const MIN_OUTLINE_SHARE = 0.25;

/** Outlines, glows and `textOutlines` use the font's `plain` glyph if that is a real one, and else the silhouette. */
function colorGlyph(bounds: Edges, maxDensity: number, draw: (density: number) => GlyphImage, plain: Glyph): Glyph {
  const { left, top, right, bottom } = bounds;
  // Two texels are for the border, and two for rounding outwards.
  const density = Math.min(maxDensity, (MAX_TEXELS - 4) / Math.max(right - left, bottom - top));
  const image = (wanted: number) => draw(Math.min(wanted, density));
  const bitmap = { encoding: 'color', density, image } as const;
  if (plain !== BOX && areaOf(plain) >= MIN_OUTLINE_SHARE * areaOf(bounds)) {
    return { ...union(bounds, plain), outline: plain.outline, bitmap };
  }
  let silhouette: Outline | undefined;
  return { left, top, right, bottom, outline: () => (silhouette ??= trace(image(SILHOUETTE_DENSITY))), bitmap };
}

export function layeredGlyph(layers: readonly Layer[], plain: Glyph): Glyph {
  const bounds = boundsOf(layers);
  if (areaOf(bounds) === 0) return BLANK;
  if (!isReasonable(bounds)) return BOX;
  const draw = (density: number): GlyphImage => {
    const [left, top] = [bounds.left, bounds.top].map((edge) => Math.floor(edge * density) - 1);
    const [right, bottom] = [bounds.right, bounds.bottom].map((edge) => Math.ceil(edge * density) + 1);
    const colors = new Painter(density).paint(layers, { left, top, right, bottom });
    const data = new Uint8Array(colors.length);
    for (let i = 0; i < data.length; i++) data[i] = 255 * colors[i] + 0.5;
    const size = { width: right - left, height: bottom - top };
    return { ...size, data, x: left / density, y: top / density, density, border: 1, range: 0 };
  };
  return colorGlyph(bounds, Math.sqrt(MAX_PAINTED_TEXELS / costOf(layers, bounds)), draw, plain);
}

/** The picture is decoded again for each image, so that a font holds no pixels. It is never enlarged. */
export function pictureGlyph(
  decode: () => Pixmap<Uint8Array>,
  bounds: Edges,
  fullDensity: number,
  plain: Glyph,
): Glyph {
  const [across, down] = [bounds.right - bounds.left, bounds.bottom - bounds.top];
  if (!isReasonable(bounds)) return BOX;
  const draw = (wanted: number): GlyphImage => {
    const density = Math.max(1, Math.round(across * wanted)) / across;
    const [columns, rows] = [across, down].map((side) => Math.max(1, Math.round(side * density)));
    const { data: texels } = resizeImage(decode(), columns, rows, { filter: 'box' });
    const [width, height] = [columns + 2, rows + 2];
    const data = new Uint8Array(4 * width * height);
    for (let y = 0, from = 0; y < rows; y++) {
      for (let x = 0, to = 4 * ((y + 1) * width + 1); x < columns; x++, from += 4, to += 4) {
        data[to + 3] = texels[from + 3];
        for (let i = 0; i < 3; i++) data[to + i] = (texels[from + i] * texels[from + 3] + 127) / 255;
      }
    }
    // Whole rows seldom fill the height exactly, so they are centred in it.
    const y = (bounds.top + bounds.bottom - height / density) / 2;
    return { width, height, data, x: bounds.left - 1 / density, y, density, border: 1, range: 0 };
  };
  return colorGlyph(bounds, fullDensity, draw, plain);
}

/** An animated colour asks for a new glyph in every frame, so only this many are kept. */
const MAX_FOREGROUNDS = 16;

/** A glyph that is partly drawn in the colour of its text. `make` gives it in one such colour. */
export function glyphWithForeground(inBlack: Glyph, make: (rgb: readonly number[]) => Glyph): Glyph {
  const known = new Map<string, Glyph>();
  const inColor = (color: readonly number[]) => {
    const rgb = color.slice(0, 3).map((value) => Math.round(255 * Math.min(1, Math.max(0, value))) / 255);
    const glyph = known.get(String(rgb)) ?? make(rgb);
    if (known.size === MAX_FOREGROUNDS) known.clear();
    known.set(String(rgb), glyph);
    return glyph;
  };
  return inBlack.bitmap ? { ...inBlack, inColor } : inBlack;
}
