import { getPixel } from './draw.ts';
import { blankImage, checkImage, fullScale, type PixelData, type Pixmap, toSample } from './pixmap.ts';

export interface ResizeOptions {
  /** `'cubic'`, the default, is sharp; `'box'` is the exact mean of the area; `'nearest'` keeps pixel art hard. */
  readonly filter?: 'cubic' | 'linear' | 'box' | 'nearest';
}

type Filter = NonNullable<ResizeOptions['filter']>;

/** The weights of the source pixels from `first` on in one target pixel. They sum to 1. */
interface Taps {
  readonly first: number;
  readonly weights: Float64Array;
}

/** Under this alpha, what is left of the colour is rounding error. */
const MIN_ALPHA = 1e-7;
const RADIUS = { cubic: 2, linear: 1, box: 0.5 };

/** The cubic is Catmull and Rom's. `stretch` is the filter's unit in source pixels. */
function weigh(filter: Filter, offset: number, stretch: number): number {
  if (filter === 'box') return Math.max(0, Math.min(offset + 0.5, stretch / 2) - Math.max(offset - 0.5, -stretch / 2));
  const t = Math.abs(offset) / stretch;
  if (filter === 'linear') return Math.max(0, 1 - t);
  return t < 1 ? (1.5 * t - 2.5) * t * t + 1 : t < 2 ? ((2.5 - 0.5 * t) * t - 4) * t + 2 : 0;
}

function tapsOf(from: number, to: number, filter: Filter): Taps[] {
  const stretch = filter === 'box' ? from / to : Math.max(1, from / to);
  return Array.from({ length: to }, (_, index) => {
    const centre = ((index + 0.5) * from) / to;
    if (filter === 'nearest') return { first: Math.floor(centre), weights: Float64Array.of(1) };
    const first = Math.max(0, Math.floor(centre - RADIUS[filter] * stretch));
    const length = Math.min(from, Math.ceil(centre + RADIUS[filter] * stretch)) - first;
    const weights = Float64Array.from({ length }, (_, i) => weigh(filter, first + i + 0.5 - centre, stretch));
    const total = weights.reduce((sum, weight) => sum + weight);
    return { first, weights: weights.map((weight) => weight / total) };
  });
}

/** Adds a source row, premultiplied and weighted, to `sums`. */
function addRow(data: PixelData, at: number, weight: number, sums: Float64Array): void {
  for (let i = 0; i < sums.length; i += 4, at += 4) {
    const alpha = data[at + 3] * weight;
    sums[i] += data[at] * alpha;
    sums[i + 1] += data[at + 1] * alpha;
    sums[i + 2] += data[at + 2] * alpha;
    sums[i + 3] += alpha;
  }
}

function storeRow(sums: Float64Array, across: Taps[], data: PixelData, at: number, scale: number): void {
  for (const { first, weights } of across) {
    let r = 0;
    let g = 0;
    let b = 0;
    let a = 0;
    for (let i = 0, from = first * 4; i < weights.length; i++, from += 4) {
      r += sums[from] * weights[i];
      g += sums[from + 1] * weights[i];
      b += sums[from + 2] * weights[i];
      a += sums[from + 3] * weights[i];
    }
    const divide = a > MIN_ALPHA ? 1 / (a * scale) : 0;
    data[at++] = toSample(r * divide, scale);
    data[at++] = toSample(g * divide, scale);
    data[at++] = toSample(b * divide, scale);
    data[at++] = toSample(Math.max(0, Math.min(1, a)), scale);
  }
}

/**
 * A copy at another size. Colour counts by its alpha, so transparent pixels leave no fringe. Samples are filtered as
 * they are stored, as browsers do.
 *
 * @example
 * const thumbnail = resizeImage(picture, 160, 120);
 */
export function resizeImage<Data extends PixelData>(
  image: Pixmap<Data>,
  width: number,
  height: number,
  options: ResizeOptions = {},
): Pixmap<Data> {
  checkImage(image);
  const { filter = 'cubic' } = options;
  if (filter !== 'nearest' && !Object.hasOwn(RADIUS, filter)) throw new RangeError(`There is no filter "${filter}"`);
  const result = blankImage(image, width, height);
  const [across, scale] = [tapsOf(image.width, width, filter), fullScale(image)];
  const sums = new Float64Array(image.width * 4);
  for (const [y, { first, weights }] of tapsOf(image.height, height, filter).entries()) {
    sums.fill(0);
    for (let i = 0; i < weights.length; i++) addRow(image.data, (first + i) * sums.length, weights[i] / scale, sums);
    storeRow(sums, across, result.data, y * width * 4, scale);
  }
  return result;
}

export interface SampleOptions {
  /** The default is `'linear'`. */
  readonly filter?: 'nearest' | 'linear';
  /** What lies beyond the edges. The default is `'clamp'`. */
  readonly wrap?: 'clamp' | 'repeat' | 'mirror';
}

function wrapIndex(index: number, size: number, wrap: SampleOptions['wrap']): number {
  if (wrap === 'clamp') return Math.max(0, Math.min(size - 1, index));
  const period = wrap === 'mirror' ? size * 2 : size;
  const within = ((index % period) + period) % period;
  return within < size ? within : period - 1 - within;
}

/** The colour at texture coordinates: (0, 0) is the image's top left corner, and (1, 1) its bottom right. */
export function sampleImage(
  image: Pixmap,
  u: number,
  v: number,
  options: SampleOptions = {},
): [number, number, number, number] {
  const { filter = 'linear', wrap = 'clamp' } = options;
  const { width, height } = image;
  const texel = (x: number, y: number) => getPixel(image, wrapIndex(x, width, wrap), wrapIndex(y, height, wrap));
  if (filter === 'nearest') return texel(Math.floor(u * width), Math.floor(v * height));
  const [x, y] = [u * width - 0.5, v * height - 0.5];
  const sum = [0, 0, 0, 0];
  for (let corner = 0; corner < 4; corner++) {
    const [column, row] = [Math.floor(x) + (corner & 1), Math.floor(y) + (corner >> 1)];
    const color = texel(column, row);
    const weight = (1 - Math.abs(x - column)) * (1 - Math.abs(y - row)) * color[3];
    for (let channel = 0; channel < 3; channel++) sum[channel] += color[channel] * weight;
    sum[3] += weight;
  }
  return sum[3] > 0 ? [sum[0] / sum[3], sum[1] / sum[3], sum[2] / sum[3], sum[3]] : [0, 0, 0, 0];
}
