/** Pictures as text: each cell shows two pixels, one above the other, as a half block in two colours. */
import { atDepth, type PixelColor, type Pixmap, toSample } from './pixmap.ts';

export interface TerminalOptions {
  /** `'truecolor'`, the default, or 256 for terminals that have only xterm's palette. */
  readonly colors?: 'truecolor' | 256;
  /** What the picture is laid over. Without it, pixels that are more than half transparent show the terminal's own. */
  readonly background?: PixelColor;
}

/** The terminal's own colour. Others are a palette index or 24 bits, red highest. */
const CLEAR = -1;
const RESET = '\x1b[0m';

const cubeStep = (value: number) => (value < 48 ? 0 : value < 115 ? 1 : ((value - 35) / 40) | 0);
const cubeLevel = (step: number) => step && 55 + step * 40;
const squared = (r: number, g: number, b: number) => r * r + g * g + b * b;

/** The nearest of xterm's 6×6×6 cube and 24 greys. The first 16 colours are left out, as themes change them. */
function paletteIndex(r: number, g: number, b: number): number {
  const [red, green, blue] = [cubeStep(r), cubeStep(g), cubeStep(b)];
  const step = Math.max(0, Math.min(23, Math.round(((r + g + b) / 3 - 8) / 10)));
  const grey = 8 + step * 10;
  const cubeError = squared(r - cubeLevel(red), g - cubeLevel(green), b - cubeLevel(blue));
  return squared(r - grey, g - grey, b - grey) < cubeError ? 232 + step : 16 + red * 36 + green * 6 + blue;
}

/** The colour of each pixel, in an even number of rows. */
function colorsOf(image: Pixmap, { colors, background }: TerminalOptions): Int32Array {
  const { width, height, data } = atDepth(image, 8);
  const result = new Int32Array(width * (height + (height & 1))).fill(CLEAR);
  const [red, green, blue] = [0, 1, 2].map((channel) => toSample(background?.[channel] ?? 0, 255));
  for (let at = 0; at < data.length; at += 4) {
    if (!background && data[at + 3] < 128) continue;
    const alpha = background ? data[at + 3] / 255 : 1;
    const r = (red + (data[at] - red) * alpha + 0.5) | 0;
    const g = (green + (data[at + 1] - green) * alpha + 0.5) | 0;
    const b = (blue + (data[at + 2] - blue) * alpha + 0.5) | 0;
    result[at >> 2] = colors === 256 ? paletteIndex(r, g, b) : (r << 16) | (g << 8) | b;
  }
  return result;
}

/** Writes cells, and sets a colour only where it changes. */
class Pen {
  #foreground = CLEAR;
  #background = CLEAR;
  readonly #indexed: boolean;

  constructor(options: TerminalOptions) {
    this.#indexed = options.colors === 256;
  }

  #spell(color: number): string {
    if (color === CLEAR) return '9';
    return this.#indexed ? `8;5;${color}` : `8;2;${color >> 16};${(color >> 8) & 255};${color & 255}`;
  }

  cell(upper: number, lower: number): string {
    // Only the background can be clear, so a clear upper half takes the lower block.
    const glyph = upper === lower ? ' ' : upper === CLEAR ? '▄' : '▀';
    const foreground = upper === lower ? this.#foreground : upper === CLEAR ? lower : upper;
    const background = upper === CLEAR ? CLEAR : lower;
    const ink = foreground === this.#foreground ? '' : `3${this.#spell(foreground)}`;
    const paper = background === this.#background ? '' : `4${this.#spell(background)}`;
    this.#foreground = foreground;
    this.#background = background;
    return ink || paper ? `\x1b[${ink}${ink && paper ? ';' : ''}${paper}m${glyph}` : glyph;
  }
}

/**
 * Lines of text that show the image wherever the cursor is: a column for each pixel, a line for every two rows.
 *
 * @example
 * process.stdout.write(encodeTerminal(resizeImage(picture, 80, 48)));
 */
export function encodeTerminal(image: Pixmap, options: TerminalOptions = {}): string {
  const [colors, { width }] = [colorsOf(image, options), image];
  let text = '';
  for (let row = 0; row < colors.length; row += width * 2) {
    const pen = new Pen(options);
    for (let at = row; at < row + width; at++) text += pen.cell(colors[at], colors[at + width]);
    text += `${RESET}\n`;
  }
  return text;
}

/** Shows frame after frame in the top left corner of a terminal, writing only the cells that changed. */
export class TerminalScreen {
  readonly #options: TerminalOptions;
  #shown: { readonly width: number; readonly colors: Int32Array } | undefined;

  constructor(options: TerminalOptions = {}) {
    this.#options = options;
  }

  /** The text that turns the last frame into this one. A first frame, or one of another size, clears the screen. */
  update(image: Pixmap): string {
    const [colors, { width }] = [colorsOf(image, this.#options), image];
    const kept = this.#shown?.width === width && this.#shown.colors.length === colors.length ? this.#shown : undefined;
    const before = kept?.colors ?? new Int32Array(colors.length).fill(CLEAR);
    const pen = new Pen(this.#options);
    let text = kept ? '' : `${RESET}\x1b[2J`;
    for (let line = 0; line * width * 2 < colors.length; line++) {
      for (let x = 0, at = line * width * 2, cursor = -1; x < width; x++, at++) {
        if (colors[at] === before[at] && colors[at + width] === before[at + width]) continue;
        if (cursor !== x) text += cursor < 0 ? `\x1b[${line + 1};${x + 1}H` : `\x1b[${x - cursor}C`;
        text += pen.cell(colors[at], colors[at + width]);
        cursor = x + 1;
      }
    }
    this.#shown = { width, colors };
    return text && text + RESET;
  }

  /** Makes the next frame start afresh, as after a resize or when something else has written to the screen. */
  reset(): void {
    this.#shown = undefined;
  }
}
