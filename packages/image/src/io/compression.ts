/** What still images and animations have in common before they are encoded. */
import { type Color, parseColor } from '@tercet/math';
import { checkImage, createImage, depthOf, type Pixmap } from '../pixmap.ts';
import { stitch } from '../stitch/stitch.ts';

export interface CompressionOptions {
  /** For JPEG and WebP, from 1 to 100. The default is 90. At 100, WebP is lossless. Other formats ignore it. */
  readonly quality?: number | undefined;
  /** A colour to lay the picture over. By default there is none, or white for JPEG, which has no alpha. */
  readonly background?: Color | undefined;
}

export function qualityOf({ quality = 90 }: CompressionOptions): number {
  if (typeof quality === 'number' && quality >= 1 && quality <= 100) return Math.round(quality);
  throw new RangeError(`quality must be a number from 1 to 100, not ${quality}`);
}

/** A copy of an image, laid over a colour. Without a colour, the image itself. */
export function overBackground(image: Pixmap, background: Color | undefined): Pixmap {
  checkImage(image);
  if (background === undefined) return image;
  return stitch(createImage(image.width, image.height, { depth: depthOf(image), fill: parseColor(background) }), image);
}
