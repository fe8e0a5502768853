import names from 'color-name';
import { parseColorFunction } from './color-functions.ts';
import { linearToSrgb, srgbToLinear } from './srgb.ts';

/**
 * A CSS string (`'tomato'`, `'#f80c'`, `'rgb(255 128 0 / 50%)'`, `'oklch(70% 0.15 200)'`), a number (`0xff8800`), or
 * sRGB-encoded red, green, blue and perhaps alpha from 0 to 1. Alpha is straight. The functions are `rgb`, `hsl`, `hwb`,
 * `lab`, `lch`, `oklab`, `oklch`, and `color` in `srgb`, `srgb-linear` or `display-p3`.
 */
export type Color = string | number | readonly number[];
export type Rgba = [red: number, green: number, blue: number, alpha: number];

export class ColorError extends Error {
  override readonly name = 'ColorError';
  readonly code = 'bad-color';
}

/** The colour with these amounts of linear light, such as a glTF factor. */
export function colorFromLinear(linear: ArrayLike<number>): Rgba {
  return [linearToSrgb(linear[0]), linearToSrgb(linear[1]), linearToSrgb(linear[2]), linear[3] ?? 1];
}

export function colorToLinear(color: Color): Rgba {
  const [red, green, blue, alpha] = parseColor(color);
  return [srgbToLinear(red), srgbToLinear(green), srgbToLinear(blue), alpha];
}

/** The sRGB-encoded channels of a colour. Throws a `ColorError` if it is none. */
export function parseColor(color: Color): Rgba {
  let channels: readonly number[] | undefined;
  if (typeof color === 'string') channels = parseCss(color.trim().toLowerCase());
  else if (typeof color !== 'number') channels = color;
  else if (color === (color & 0xffffff)) channels = [color >> 16, (color >> 8) & 255, color & 255].map(fromByte);
  if ((channels?.length === 3 || channels?.length === 4) && channels.every(Number.isFinite)) {
    return [channels[0], channels[1], channels[2], channels[3] ?? 1];
  }
  const shown = typeof color === 'number' ? color : JSON.stringify(color);
  throw new ColorError(
    `${shown} is not a colour: use a CSS name, #rrggbb, rgb(), hsl(), oklch() or 3 or 4 numbers from 0 to 1`,
  );
}

const fromByte = (byte: number) => byte / 255;

/** A short form has one digit for each channel. */
function parseHex(text: string): number[] {
  const bits = text.length < 6 ? 4 : 8;
  const most = (1 << bits) - 1;
  const digits = Number.parseInt(text.slice(1), 16);
  const all = text.length % 4 === 1 ? digits : (digits << bits) | most;
  const channel = (index: number) => ((all >>> (bits * index)) & most) / most;
  return [channel(3), channel(2), channel(1), channel(0)];
}

function parseCss(text: string): number[] | undefined {
  if (/^#([\da-f]{3,4}|[\da-f]{6}|[\da-f]{8})$/.test(text)) return parseHex(text);
  if (text === 'transparent') return [0, 0, 0, 0];
  if (Object.hasOwn(names, text)) return names[text as keyof typeof names].map(fromByte);
  return parseColorFunction(text);
}
