import { convertDepth, depthOf, type Pixmap, toLinearImage } from '@tercet/image';
import { buildMips } from '@tercet/image/internal';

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

/** Adds the light from a unit direction, times a weight, to the first three numbers of `sum`. */
export function addLight(
  sum: Float64Array,
  level: Pixmap<Float32Array>,
  x: number,
  y: number,
  z: number,
  weight: number,
): void {
  const { width, height, data } = level;
  const u = (Math.atan2(z, x) / (2 * Math.PI) + 1.5) * width - 0.5;
  const v = Math.min(height - 1, Math.max(0, (Math.acos(Math.max(-1, Math.min(1, y))) / Math.PI) * height - 0.5));
  const left = Math.floor(u);
  const top = Math.floor(v);
  for (let corner = 0; corner < 4; corner++) {
    const share = weight * (corner & 1 ? u - left : left + 1 - u) * (corner & 2 ? v - top : top + 1 - v);
    const at = 4 * (Math.min(height - 1, top + (corner >> 1)) * width + ((left + (corner & 1)) % width));
    sum[0] += data[at] * share;
    sum[1] += data[at + 1] * share;
    sum[2] += data[at + 2] * share;
  }
}
