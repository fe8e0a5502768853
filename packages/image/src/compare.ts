import { checkImage, createImage, fullScale, type Pixmap } from './pixmap.ts';

export interface CompareOptions {
  /** How far a channel may differ, in steps of 1/255 at any depth. The default is 0. */
  readonly tolerance?: number;
}

export interface Comparison {
  /** The share of pixels, from 0 to 1, that are within the tolerance on all four channels. */
  readonly share: number;
  /** The number of pixels that are not. */
  readonly differing: number;
  /** The largest difference on any channel, in steps of 1/255. */
  readonly maxDifference: number;
}

/** A function from a pixel's offset to its largest difference. NaN is infinitely far from everything. */
function distanceBetween(a: Pixmap, b: Pixmap): (at: number) => number {
  checkImage(a);
  checkImage(b);
  if (a.width !== b.width || a.height !== b.height) {
    throw new RangeError(`Cannot compare a ${a.width}×${a.height} image with a ${b.width}×${b.height} one`);
  }
  const [first, second, firstStep, secondStep] = [a.data, b.data, fullScale(a) / 255, fullScale(b) / 255];
  return (at) => {
    let largest = 0;
    for (let i = at; i < at + 4; i++) {
      const p = first[i] / firstStep;
      const q = second[i] / secondStep;
      if (p !== q) largest = Math.max(largest, Math.abs(p - q));
    }
    return Number.isNaN(largest) ? Number.POSITIVE_INFINITY : largest;
  };
}

function toleranceOf({ tolerance = 0 }: CompareOptions): number {
  if (!(tolerance >= 0)) throw new RangeError(`The tolerance must be a number from 0 up, not ${tolerance}`);
  return tolerance;
}

/**
 * Compares two images of one size, sample by sample. Their depths may differ.
 *
 * @example
 * const { share } = compareImages(await renderer.readPixels(), await loadImage('golden.png'), { tolerance: 2 });
 * assert(share >= 0.999);
 */
export function compareImages(a: Pixmap, b: Pixmap, options: CompareOptions = {}): Comparison {
  const [distance, tolerance] = [distanceBetween(a, b), toleranceOf(options)];
  let differing = 0;
  let maxDifference = 0;
  for (let at = 0; at < a.data.length; at += 4) {
    const difference = distance(at);
    if (difference > tolerance) differing++;
    if (difference > maxDifference) maxDifference = difference;
  }
  const pixels = a.width * a.height;
  return { share: (pixels - differing) / pixels, differing, maxDifference };
}

/** Shows where two images differ, over a dim grey copy of the first: red past the tolerance, blue within it. */
export function differenceImage(a: Pixmap, b: Pixmap, options: CompareOptions = {}): Pixmap<Uint8Array> {
  const [distance, tolerance] = [distanceBetween(a, b), toleranceOf(options)];
  const result = createImage(a.width, a.height, { fill: [0, 0, 0] });
  const [source, target, scale] = [a.data, result.data, fullScale(a)];
  for (let at = 0; at < target.length; at += 4) {
    const difference = distance(at);
    const brightness = ((source[at] + 2 * source[at + 1] + source[at + 2]) * source[at + 3]) / (4 * scale * scale);
    if (difference > tolerance) target[at] = Math.min(255, 192 + difference);
    else target.fill(Math.min(1, brightness) * 80, at, at + 3);
    if (difference > 0 && difference <= tolerance) target[at + 2] = 176;
  }
  return result;
}

/** Whether nothing can be seen: every pixel is fully transparent, or all are within the tolerance of the first. */
export function isBlank(image: Pixmap, options: CompareOptions = {}): boolean {
  checkImage(image);
  const { data } = image;
  const tolerance = (toleranceOf(options) * fullScale(image)) / 255;
  for (let at = 4; at < data.length; at += 4) {
    if (data[at + 3] === 0 && data[3] === 0) continue;
    for (let c = 0; c < 4; c++) if (Math.abs(data[at + c] - data[c]) > tolerance) return false;
  }
  return true;
}
