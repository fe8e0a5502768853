import { linearToSrgb, srgbToLinear } from '@tercet/math';
import { blankImage, fullScale, type PixelData, type Pixmap, toSample } from './pixmap.ts';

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
  return mapColor(image, srgbToLinear);
}

/** A copy encoded as sRGB, at the same depth. Alpha is left as it is. */
export function toSrgbImage<Data extends PixelData>(image: Pixmap<Data>): Pixmap<Data> {
  return mapColor(image, linearToSrgb);
}
