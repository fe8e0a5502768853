import { checkChoice, fail } from '@tercet/commands/internal';
import { type Color, parseColor, type Rgba } from '@tercet/math';
import type { Font } from '../font/font.ts';

/** A band around the letters, behind them. */
export interface TextOutline {
  readonly width: number;
  /** Default `'black'`. */
  readonly color?: Color;
}

/** A light that fades away from the letters. */
export interface TextGlow {
  readonly radius: number;
  /** By default, that of the text. */
  readonly color?: Color;
}

export interface TextShadow {
  /** The offset to the right and down. Default 0. */
  readonly x?: number;
  readonly y?: number;
  /** How far to either side its edge fades. Default 0. */
  readonly blur?: number;
  /** Default `'black'`. */
  readonly color?: Color;
}

/** What may change within a block of text. Lengths are in the units of `size`. */
export interface RunStyle {
  /** Each character is taken from the first font that has it. */
  readonly font?: Font | readonly Font[];
  /** The height of an em. By default 16, or the size of a bitmap font. */
  readonly size?: number;
  /** Default `'white'`. */
  readonly color?: Color;
  /** The weight of a variable font. Default 400. */
  readonly weight?: number;
  /** The other axes of variable fonts, such as `{ wdth: 75 }`. By default `opsz` follows the size. */
  readonly variations?: Readonly<Record<string, number>>;
  /** OpenType features, such as `{ tnum: true, liga: false }`. */
  readonly features?: Readonly<Record<string, boolean | number>>;
  /** A BCP 47 tag, for fonts with local forms. */
  readonly language?: string;
  /** Added between letters, except in scripts that join them. It turns ligatures off. */
  readonly letterSpacing?: number;
  /** As a multiple of `size`. By default, what the fonts ask for. */
  readonly lineHeight?: number;
  /** The default, `'msdf'`, keeps corners sharp. `'sdf'` is quicker to make, and rounds them in large text. */
  readonly field?: 'sdf' | 'msdf';
  /** In a run, `null` turns off the block's outline, glow or shadow. */
  readonly outline?: TextOutline | null;
  readonly glow?: TextGlow | null;
  readonly shadow?: TextShadow | null;
}

export interface TextStyle extends RunStyle {
  readonly font: Font | readonly Font[];
  /** Lines break to stay within it. Without it, they break only where the text says. */
  readonly wrapWidth?: number;
  /**
   * By default, Thai, Lao, Khmer and Burmese break between the words that the engine's `Intl.Segmenter` finds. With
   * `'manual'` they break only at spaces and at U+200B, which gives the same lines in every engine.
   */
  readonly wordBreak?: 'normal' | 'manual';
  /** The most lines to show. If there is more text, the last line is cut short and ends with `ellipsis`. */
  readonly maxLines?: number;
  /** Default `'…'`, or three full stops if no font has that. It may be empty. */
  readonly ellipsis?: string;
  /** The default, `'start'`, is the left, or the right in a paragraph that runs from there. */
  readonly align?: 'start' | 'end' | 'left' | 'center' | 'right' | 'justify';
  /** With the default, `'auto'`, each paragraph runs as its first letter does. */
  readonly direction?: 'auto' | 'ltr' | 'rtl';
}

/** A part of a text, with what it changes of the block's style. */
export interface TextRun extends RunStyle {
  readonly text: string;
}

export type TextContent = string | readonly (string | TextRun)[];

export const STYLE_KEYS = [
  ...['font', 'size', 'color', 'weight', 'variations', 'features', 'language', 'letterSpacing', 'lineHeight', 'field'],
  ...['outline', 'glow', 'shadow', 'wrapWidth', 'wordBreak', 'maxLines', 'ellipsis', 'align', 'direction'],
] as readonly (keyof TextStyle)[];

/** A run's style, checked and with its defaults. */
export interface Style {
  readonly fonts: readonly Font[];
  readonly size: number;
  readonly color: Rgba;
  readonly variations: Readonly<Record<string, number>>;
  readonly features: Readonly<Record<string, boolean | number>>;
  readonly language: string | undefined;
  readonly letterSpacing: number;
  readonly lineHeight: number | undefined;
  readonly field: 'sdf' | 'msdf';
  readonly outline: { readonly width: number; readonly color: Rgba } | undefined;
  readonly glow: { readonly radius: number; readonly color: Rgba } | undefined;
  readonly shadow: { readonly x: number; readonly y: number; readonly blur: number; readonly color: Rgba } | undefined;
  /** Neighbours for which this is equal are shaped as one, so a change of colour keeps kerning and joining. */
  readonly shaping: string;
}

function number(name: string, value: number, least = -Infinity): number {
  if (Number.isFinite(value) && value >= least) return value;
  return fail('invalid-argument', `${name} is ${value}. Use a number${least === 0 ? ' from 0 up' : ''}.`);
}

function tagged<Value>(name: string, values: Readonly<Record<string, Value>>): Readonly<Record<string, Value>> {
  for (const [tag, value] of Object.entries(values)) {
    if (!/^[ -~]{4}$/.test(tag)) fail('invalid-argument', `${name} has "${tag}". Use OpenType's tags of four letters.`);
    number(`${name}.${tag}`, Number(value));
  }
  return values;
}

function fontsOf(font: RunStyle['font']): readonly Font[] {
  const fonts = [font].flat();
  if (fonts.length > 0 && fonts.every((each) => typeof each?.shaper === 'function')) return fonts as Font[];
  return fail('invalid-argument', 'Text needs a font, such as `font: await loadDefaultFont()`.');
}

/** From this size on, lengths are taken to be pixels. As in browsers, they then set baselines and the optical size. */
export const MIN_PIXEL_SIZE = 8;
const NO_LIGATURES = { liga: false, clig: false };

export function resolveStyle(block: TextStyle, run: RunStyle = {}): Style {
  const given: RunStyle = { ...block, ...Object.fromEntries(Object.entries(run).filter(([, to]) => to !== undefined)) };
  const { color = 'white', weight = 400, language, letterSpacing = 0, field = 'msdf', outline, glow, shadow } = given;
  const fonts = fontsOf(given.font);
  const size = number('size', given.size ?? fontsOf(block.font)[0].defaultSize, 0);
  checkChoice('field', field, ['sdf', 'msdf']);
  const implied = { wght: number('weight', weight), ...(size >= MIN_PIXEL_SIZE && { opsz: size }) };
  const variations = tagged('variations', { ...implied, ...block.variations, ...run.variations });
  const features = tagged('features', { ...(letterSpacing ? NO_LIGATURES : {}), ...block.features, ...run.features });
  return {
    fonts,
    size,
    color: parseColor(color),
    variations,
    features,
    language,
    letterSpacing: number('letterSpacing', letterSpacing),
    lineHeight: given.lineHeight === undefined ? undefined : number('lineHeight', given.lineHeight, 0),
    field,
    outline: outline
      ? { width: number('outline.width', outline.width, 0), color: parseColor(outline.color ?? 'black') }
      : undefined,
    glow: glow ? { radius: number('glow.radius', glow.radius, 0), color: parseColor(glow.color ?? color) } : undefined,
    shadow: shadow
      ? {
          x: number('shadow.x', shadow.x ?? 0),
          y: number('shadow.y', shadow.y ?? 0),
          blur: number('shadow.blur', shadow.blur ?? 0, 0),
          color: parseColor(shadow.color ?? 'black'),
        }
      : undefined,
    shaping: JSON.stringify([size, features, language]),
  };
}

/** The settings of a whole block, checked and with their defaults. */
export type Block = Required<Omit<TextStyle, keyof RunStyle | 'ellipsis'>> & { readonly ellipsis: string | undefined };

export function resolveBlock(style: TextStyle): Block {
  const { wrapWidth = Infinity, wordBreak = 'normal', maxLines = Infinity, ellipsis } = style;
  const { align = 'start', direction = 'auto' } = style;
  if (wrapWidth !== Infinity) number('wrapWidth', wrapWidth, 0);
  if (maxLines !== Infinity && !(Number.isInteger(maxLines) && maxLines >= 1)) {
    fail('invalid-argument', `maxLines is ${maxLines}. Use a whole number from 1 up.`);
  }
  if (ellipsis !== undefined && typeof ellipsis !== 'string') {
    fail('invalid-argument', `ellipsis is ${ellipsis}. Use a string, which may be empty.`);
  }
  checkChoice('wordBreak', wordBreak, ['normal', 'manual']);
  checkChoice('align', align, ['start', 'end', 'left', 'center', 'right', 'justify']);
  checkChoice('direction', direction, ['auto', 'ltr', 'rtl']);
  return { wrapWidth, wordBreak, maxLines, ellipsis, align, direction };
}
