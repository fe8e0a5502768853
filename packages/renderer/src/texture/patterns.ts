import { checkChoice, fail } from '@tercet/commands/internal';
import { createImage } from '@tercet/image';
import { type Color, parseColor } from '@tercet/math';
import { Texture, type TextureOptions } from './texture.ts';

export interface CheckerOptions extends TextureOptions {
  /** Pixels on a side. Default 256. */
  readonly size?: number;
  /** Squares along a side. Default 8. */
  readonly cells?: number;
  /** The first is at the top left. By default, white and grey. */
  readonly colors?: readonly [Color, Color];
}

export interface GradientOptions extends TextureOptions {
  /** Two or more, evenly spaced and mixed as CSS mixes them. By default, black and white. */
  readonly colors?: readonly Color[];
  /** Left to right, top to bottom (the default), or from the centre to the sides. */
  readonly direction?: 'horizontal' | 'vertical' | 'radial';
  /** Pixels on a side. Default 256. */
  readonly size?: number;
}

function paint(size: number, options: TextureOptions, colorAt: (x: number, y: number) => readonly number[]): Texture {
  const image = createImage(size, size);
  for (let i = 0; i < size * size; i++) {
    const color = colorAt(i % size, Math.floor(i / size));
    for (let c = 0; c < 4; c++) image.data[4 * i + c] = Math.min(1, Math.max(0, color[c])) * 255 + 0.5;
  }
  return new Texture(image, options);
}

export function checkerTexture(options: CheckerOptions = {}): Texture {
  const { size = 256, cells = 8, colors = ['white', 'gray'] } = options;
  if (!(cells > 0) || colors.length !== 2) fail('invalid-argument', 'A checker needs two colours and some cells.');
  const parsed = colors.map(parseColor);
  const cell = (at: number) => Math.floor(((at + 0.5) * cells) / size);
  return paint(size, options, (x, y) => parsed[(cell(x) + cell(y)) & 1]);
}

/** It is clamped at the edges unless `wrap` says otherwise. */
export function gradientTexture(options: GradientOptions = {}): Texture {
  const { size = 256, direction = 'vertical', colors = ['black', 'white'] } = options;
  checkChoice('The direction of a gradient', direction, ['horizontal', 'vertical', 'radial']);
  if (colors.length < 2) fail('invalid-argument', 'A gradient needs at least two colours.');
  const stops = colors.map(parseColor);
  return paint(size, { wrap: 'clamp', ...options }, (x, y) => {
    const [u, v] = [x / (size - 1 || 1), y / (size - 1 || 1)];
    const radius = Math.min(1, 2 * Math.sqrt((u - 0.5) ** 2 + (v - 0.5) ** 2));
    const place = (direction === 'radial' ? radius : direction === 'vertical' ? v : u) * (stops.length - 1);
    const first = Math.min(Math.floor(place), stops.length - 2);
    const [from, to, t] = [stops[first], stops[first + 1], place - first];
    const alpha = from[3] + (to[3] - from[3]) * t;
    // Colour counts by its alpha, so that fading to `transparent` does not pass through grey.
    const share = alpha > 0 ? (to[3] * t) / alpha : Number(to[3] > 0);
    return from.map((channel, c) => (c === 3 ? alpha : channel + (to[c] - channel) * share));
  });
}
