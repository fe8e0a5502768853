import { fullScale, type PixelData, type Pixmap } from './pixmap.ts';

export function isOpaque(image: Pixmap): boolean {
  const [{ data }, scale] = [image, fullScale(image)];
  if (scale === 255 && data.byteOffset % 4 === 0) {
    const pixels = new Int32Array(data.buffer, data.byteOffset, data.length / 4);
    for (let at = 0; at < pixels.length; at += 1 << 10) {
      if (commonBits(pixels, at, Math.min(at + (1 << 10), pixels.length)) >>> 24 !== 255) return false;
    }
    return true;
  }
  for (let at = 3; at < data.length; at += 1 << 14) {
    if (!allEqual(data, at, Math.min(at + (1 << 14), data.length), scale)) return false;
  }
  return true;
}

/** This and `allEqual` are called for short stretches, so that the engine switches to optimised code early. */
function commonBits(words: Int32Array, at: number, end: number): number {
  let bits = -1;
  for (; at < end; at++) bits &= words[at];
  return bits;
}

function allEqual(data: PixelData, at: number, end: number, alpha: number): boolean {
  for (; at < end; at += 4) if (data[at] !== alpha) return false;
  return true;
}

/** Multiplies colour by alpha, in place, and returns the image. */
export function premultiply<Image extends Pixmap>(image: Image): Image {
  const { data } = image;
  const scale = fullScale(image);
  const half = scale === 1 ? 0 : 0.5;
  for (let i = 0; i < data.length; i += 4) {
    const alpha = data[i + 3];
    if (alpha === scale) continue;
    for (let c = i; c < i + 3; c++) data[c] = (data[c] * alpha) / scale + half;
  }
  return image;
}

/** Divides colour by alpha, in place, and returns the image. Where alpha is 0, colour becomes black. */
export function unpremultiply<Image extends Pixmap>(image: Image): Image {
  const { data } = image;
  const scale = fullScale(image);
  for (let i = 0; i < data.length; i += 4) {
    const alpha = data[i + 3];
    if (alpha === scale) continue;
    for (let c = i; c < i + 3; c++) {
      if (!(alpha > 0)) data[c] = 0;
      else data[c] = scale === 1 ? data[c] / alpha : Math.min(scale, (data[c] * scale) / alpha + 0.5);
    }
  }
  return image;
}
