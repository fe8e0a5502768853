import type { Glyph, GlyphImage } from '../font/glyph.ts';
import { flatten } from '../outline/flatten.ts';
import { boundaryOf } from '../outline/union.ts';
import { windingsOf } from './grid.ts';
import { multiChannelField } from './multi-channel.ts';
import { ScratchBuffer } from './scratch-buffer.ts';
import { singleChannelField } from './single-channel.ts';

export interface FieldOptions {
  readonly encoding: 'sdf' | 'msdf';
  /** Texels to an em. */
  readonly density: number;
  /** Whole texels on either side of the edge. */
  readonly spread: number;
}

/** A glyph that would be wider or taller than this many texels gets a lower density. */
export const MAX_TEXELS = 1024;

export function glyphField(glyph: Glyph, options: FieldOptions, scratch = new ScratchBuffer()): GlyphImage {
  const { encoding, density, spread } = options;
  const border = spread + 1;
  const width = Math.ceil((glyph.right - glyph.left) * density) + 2 * border;
  const height = Math.ceil((glyph.bottom - glyph.top) * density) + 2 * border;
  if (Math.max(width, height) > MAX_TEXELS)
    return glyphField(glyph, { encoding, density: density / 2, spread }, scratch);
  const [x, y] = [glyph.left - border / density, glyph.top - border / density];
  const contours = flatten(glyph.outline(), { scale: density, x: -x * density, y: -y * density }, encoding === 'msdf');
  const grid = { width, height, spread, scratch };
  const fill = encoding === 'msdf' ? multiChannelField : singleChannelField;
  const data = fill(boundaryOf(contours), windingsOf(contours, grid), grid);
  return { width, height, data, x, y, density, border, range: 2 * spread };
}
