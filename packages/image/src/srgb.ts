import { blankImage, fullScale, type PixelData, type Pixmap, toSample } from './pixmap.ts';

/** Newton's method, in operations that IEEE 754 defines exactly: `Math.pow` differs from one engine to the next. */
function root(value: number, degree: 3 | 5): number {
  if (!Number.isFinite(value)) return value;
  // From above, the steps shrink until rounding stops them.
  const half = Math.sqrt(value);
  const quarter = Math.sqrt(half);
  let x = value > 1 ? half : degree === 3 ? quarter : Math.sqrt(quarter);
  for (;;) {
    const square = x * x;
    const next = ((degree - 1) * x + value / (degree === 3 ? square : square * square)) / degree;
    if (!(next < x)) return x;
    x = next;
  }
}

export function decodeSrgb(encoded: number): number {
  if (encoded <= 0.04045) return encoded / 12.92;
  const base = (encoded + 0.055) / 1.055;
  return base * base * root(base * base, 5);
}

export function encodeSrgb(linear: number): number {
  if (linear <= 0.0031308) return linear * 12.92;
  return 1.055 * root(linear * Math.sqrt(Math.sqrt(linear)), 3) - 0.055;
}

function mapColor<Data extends PixelData>(image: Pixmap<Data>, curve: (value: number) => number): Pixmap<Data> {
  const result = blankImage(image);
  const scale = fullScale(image);
  const table = scale > 1 && Uint16Array.from({ length: scale + 1 }, (_, i) => toSample(curve(i / scale), scale));
  const { data } = image;
  for (let i = 0; i < data.length; i++) {
    result.data[i] = (i & 3) === 3 ? data[i] : table ? table[data[i]] : curve(data[i]);
  }
  return result;
}

/** A copy in linear light, at the same depth. Eight bits are too few for that: use `convertDepth` first. */
export function toLinearImage<Data extends PixelData>(image: Pixmap<Data>): Pixmap<Data> {
  return mapColor(image, decodeSrgb);
}

/** A copy encoded as sRGB, at the same depth. Alpha is left as it is. */
export function toSrgbImage<Data extends PixelData>(image: Pixmap<Data>): Pixmap<Data> {
  return mapColor(image, encodeSrgb);
}
