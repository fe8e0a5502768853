/** A box filter that takes an image row by row, so that a huge one need never be in memory whole. */
import { linearToSrgb, srgbToLinear } from '@tercet/math';
import { createImage, fullScale, type PixelData, type Pixmap } from './pixmap.ts';

/** The smaller size that an image is to have. */
export interface Reduction {
  readonly width: number;
  readonly height: number;
  /** Colour is averaged in linear light and weighted by alpha, as mip levels are. Other data is averaged as it is. */
  readonly isColor: boolean;
}

/** The weight of a transparent pixel. It is next to nothing, but gives a colour where all pixels are transparent. */
const LEAST_WEIGHT = 2 ** -16;
/** Steps in the table from linear light to sRGB. */
const LINEAR_STEPS = 2 ** 14;

/** Which of `to` cells each of `from` pixels falls in, and how many pixels each cell gets. */
function cellsOf(from: number, to: number) {
  const cells = Uint32Array.from({ length: from }, (_, i) => Math.floor((i * to) / from));
  const sizes = new Uint32Array(to);
  for (const cell of cells) sizes[cell]++;
  return { cells, sizes };
}

/** Adds up the rows of an 8-bit or 16-bit image, which may come in any order and in interlaced parts. */
export class Reducer {
  readonly #target: Reduction;
  readonly #scale: number;
  readonly #columns: ReturnType<typeof cellsOf>;
  readonly #rows: ReturnType<typeof cellsOf>;
  /** The value, from 0 to 1, that is averaged for each sample. */
  readonly #values: Float32Array;
  /** For each cell: three weighted channels, and alpha. */
  readonly #sums: Float32Array;
  readonly #rowSums: Float64Array;

  /** `scale` is the sample that stands for 1. */
  constructor(source: Omit<Pixmap, 'data'>, scale: number, target: Reduction) {
    this.#target = target;
    this.#scale = scale;
    this.#columns = cellsOf(source.width, target.width);
    this.#rows = cellsOf(source.height, target.height);
    this.#values = Float32Array.from({ length: scale + 1 }, (_, i) =>
      target.isColor ? srgbToLinear(i / scale) : i / scale,
    );
    this.#sums = new Float32Array(4 * target.width * target.height);
    this.#rowSums = new Float64Array(4 * target.width);
  }

  /** Takes the RGBA pixels of the columns `left`, `left + step` and so on, for `addRow` to add. */
  setRow(pixels: PixelData, left = 0, step = 1): void {
    const [values, sums, { cells }] = [this.#values, this.#rowSums.fill(0), this.#columns];
    const [{ isColor }, unit] = [this.#target, 1 / this.#scale];
    for (let from = 0, x = left; from < pixels.length; from += 4, x += step) {
      const to = 4 * cells[x];
      const alpha = pixels[from + 3] * unit;
      const weight = isColor ? alpha + LEAST_WEIGHT : 1;
      sums[to] += weight * values[pixels[from]];
      sums[to + 1] += weight * values[pixels[from + 1]];
      sums[to + 2] += weight * values[pixels[from + 2]];
      sums[to + 3] += alpha;
    }
  }

  /** Adds the pixels that were set last as row `y`. A row that repeats the one before need not be set again. */
  addRow(y: number): void {
    const [sums, row] = [this.#sums, this.#rowSums];
    for (let i = 0, to = this.#rows.cells[y] * row.length; i < row.length; i++, to++) sums[to] += row[i];
  }

  finish(): Pixmap<Uint8Array> {
    const { width, height, isColor } = this.#target;
    const encode = (value: number) => Math.round(255 * (isColor ? linearToSrgb(value) : value));
    const bytes = Uint8Array.from({ length: LINEAR_STEPS + 1 }, (_, i) => encode(i / LINEAR_STEPS));
    const image = createImage(width, height);
    const [sums, { data }] = [this.#sums, image];
    for (let y = 0, at = 0; y < height; y++) {
      for (let x = 0; x < width; x++, at += 4) {
        const count = this.#rows.sizes[y] * this.#columns.sizes[x];
        const toStep = LINEAR_STEPS / (isColor ? sums[at + 3] + count * LEAST_WEIGHT : count);
        for (let c = at; c < at + 3; c++) data[c] = bytes[Math.min(LINEAR_STEPS, sums[c] * toStep + 0.5) | 0];
        data[at + 3] = (255 * sums[at + 3]) / count + 0.5;
      }
    }
    return image;
  }
}

/** Reduces an image that is in memory. One of floats, or that is small enough already, is returned as it is. */
export function reduceImage(image: Pixmap, target: Reduction): Pixmap {
  const { width, height, data } = image;
  if (data instanceof Float32Array || (width <= target.width && height <= target.height)) return image;
  const reducer = new Reducer(image, fullScale(image), target);
  for (let y = 0; y < height; y++) {
    reducer.setRow(data.subarray(4 * y * width, 4 * (y + 1) * width));
    reducer.addRow(y);
  }
  return reducer.finish();
}
