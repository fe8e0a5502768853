import { ColorError, parseColor, type Rgba } from '@tercet/math';
import { parseUrl } from './functions.ts';

export type ColorValue = Rgba | 'currentcolor';

/** The value of `fill` or `stroke`. */
export type PaintValue =
  | ColorValue
  | 'none'
  | 'context-fill'
  | 'context-stroke'
  | { readonly url: string; readonly fallback: ColorValue | 'none' | undefined };

export function parseColorValue(text: string | undefined): ColorValue | undefined {
  if (text === undefined) return undefined;
  // A colour from an ICC profile follows its sRGB equivalent.
  const name = text
    .toLowerCase()
    .replace(/icc-color\(.*/s, '')
    .trim();
  if (name === 'currentcolor') return name;
  try {
    const color = parseColor(name);
    for (let i = 0; i < 4; i++) color[i] = Math.min(1, Math.max(0, color[i]));
    return color;
  } catch (error) {
    if (error instanceof ColorError) return undefined;
    throw error;
  }
}

export function parsePaint(text: string): PaintValue | undefined {
  const keyword = text.toLowerCase();
  if (keyword === 'none' || keyword === 'context-fill' || keyword === 'context-stroke') return keyword;
  const link = parseUrl(text);
  if (!link) return parseColorValue(text);
  return { url: link.url, fallback: link.rest === 'none' ? 'none' : parseColorValue(link.rest || undefined) };
}

export const faded = (color: Rgba, opacity: number): Rgba => [color[0], color[1], color[2], color[3] * opacity];
