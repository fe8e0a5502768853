import { convertDepth, depthOf, type Pixmap, toLinearImage } from '@tercet/image';
import { buildMips } from '@tercet/image/internal';
import type { Numbers } from '@tercet/math';

/** An equirectangular picture in linear light, with +X at its centre and +Y along its top. */
export class Panorama {
  readonly #levels: Pixmap<Float32Array>[];

  constructor(image: Pixmap) {
    const floats = convertDepth(image, 'float');
    const linear = depthOf(image) === 'float' ? floats : toLinearImage(floats);
    const { data } = linear;
    for (let i = 0; i < data.length; i++) if (!(data[i] >= 0 && data[i] < Infinity)) data[i] = 0;
    this.#levels = buildMips(linear);
  }

  /** The smallest of its mip levels that is at least this wide, or else the largest. */
  level(width: number): Pixmap<Float32Array> {
    return this.#levels.findLast((level) => level.width >= width) ?? this.#levels[0];
  }
}

/** `Math.atan2` in half turns, to within 2e-5 radians and several times as fast: Hastings's polynomial. */
function halfTurns(y: number, x: number): number {
  const t = Math.min(Math.abs(x), Math.abs(y)) / (Math.max(Math.abs(x), Math.abs(y)) || 1);
  const s = t * t;
  const small = (t * (0.999866 + s * (-0.3302995 + s * (0.180141 + s * (-0.085133 + s * 0.0208351))))) / Math.PI;
  const right = Math.abs(y) > Math.abs(x) ? 0.5 - small : small;
  const upper = x < 0 ? 1 - right : right;
  return y < 0 ? -upper : upper;
}

/** Adds the light from a direction, times a weight, to the first three numbers of `sum`. */
export function addLight(sum: Float64Array, level: Pixmap<Float32Array>, direction: Numbers, weight: number): void {
  const { width, height, data } = level;
  const x = direction[0];
  const z = direction[2];
  // One more than the column, so that it is never negative.
  const u = (halfTurns(z, x) + 1) * 0.5 * width + 0.5;
  const v = Math.min(height - 1, Math.max(0, halfTurns(Math.sqrt(x * x + z * z), direction[1]) * height - 0.5));
  const column = u | 0;
  const row = v | 0;
  const left = 4 * (column === 0 ? width - 1 : column - 1);
  const right = 4 * (column === width ? 0 : column);
  const top = 4 * row * width;
  const bottom = row + 1 < height ? top + 4 * width : top;
  for (let i = 0; i < 3; i++) {
    const upper = data[top + left + i] + (data[top + right + i] - data[top + left + i]) * (u - column);
    const lower = data[bottom + left + i] + (data[bottom + right + i] - data[bottom + left + i]) * (u - column);
    sum[i] += (upper + (lower - upper) * (v - row)) * weight;
  }
}
