import type { Pixmap } from '@tercet/image';
import { linearToSrgb, srgbToLinear } from '@tercet/math';

/** The mean of premultiplied sRGB pictures, taken in linear light, where half of a lamp gives half of its light. */
export class FrameMean {
  readonly #width: number;
  readonly #height: number;
  /** Red, green and blue in linear light times the weight, and alpha. */
  readonly #sums: Float32Array;
  /** A pixel weighs as much as its alpha, or its brightest channel if added light has made that larger. */
  readonly #weights: Float32Array;
  readonly #linearOfByte = Float32Array.from({ length: 256 }, (_, byte) => srgbToLinear(byte / 255));
  #count = 0;

  constructor(first: Pixmap) {
    this.#width = first.width;
    this.#height = first.height;
    this.#sums = new Float32Array(first.data.length);
    this.#weights = new Float32Array(first.data.length / 4);
    this.add(first);
  }

  /** It takes bytes or floats. Floats are clamped at 1, as bytes have been. */
  add({ data }: Pixmap): void {
    const [sums, weights, linearOfByte] = [this.#sums, this.#weights, this.#linearOfByte];
    const full = data instanceof Float32Array ? 1 : 255;
    for (let at = 0; at < data.length; at += 4) {
      const most = Math.min(full, Math.max(data[at], data[at + 1], data[at + 2], data[at + 3]));
      if (!(most > 0)) continue;
      const weight = most / full;
      for (let i = at; i < at + 3; i++) {
        sums[i] += most === 255 ? linearOfByte[data[i]] : weight * srgbToLinear(Math.min(1, data[i] / most));
      }
      sums[at + 3] += Math.min(1, data[at + 3] / full);
      weights[at / 4] += weight;
    }
    this.#count++;
  }

  /** Gives floats. No picture can be added afterwards. */
  finish(): Pixmap {
    const [data, weights, count] = [this.#sums, this.#weights, this.#count];
    for (let at = 0; at < data.length; at += 4) {
      const weight = weights[at / 4];
      if (weight === 0) continue;
      for (let i = at; i < at + 3; i++) data[i] = (linearToSrgb(data[i] / weight) * weight) / count;
      data[at + 3] /= count;
    }
    return { width: this.#width, height: this.#height, data };
  }
}
