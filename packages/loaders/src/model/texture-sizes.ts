/**
 * A nearly featureless image of 16,384² pixels fits in 33 KB, and takes gigabytes to draw. When a model has a great
 * deal of such images, they are read at a smaller size. Images with real detail are never reduced.
 */

export interface MeasuredImage {
  readonly width: number;
  readonly height: number;
  readonly fileBytes: number;
}

/** An image with more pixels than this for each byte of its file is nearly featureless. Photographs have 2 to 20. */
const MOST_PIXELS_PER_BYTE = 128;
/** Featureless images are reduced if together they have this many pixels, which is 1 GiB. */
const TOO_MANY_PIXELS = 2 ** 28;
/** They are then halved until none has a longer side than the first, and all together no more pixels than the second. */
const REDUCED_SIDE = 2048;
const REDUCED_PIXELS = 2 ** 26;

type Size = Pick<MeasuredImage, 'width' | 'height'>;

const pixelsIn = (sizes: Iterable<Size>) => [...sizes].reduce((sum, { width, height }) => sum + width * height, 0);

/** The first mip level that fits in a square. */
function levelWithin({ width, height }: Size, side: number): Size {
  while (Math.max(width, height) > side) [width, height] = [width >> 1 || 1, height >> 1 || 1];
  return { width, height };
}

/** The size of each image that is to be reduced. */
export function planReductions<Image extends MeasuredImage>(images: readonly Image[]): Map<Image, Size> {
  const featureless = images.filter((image) => image.width * image.height > MOST_PIXELS_PER_BYTE * image.fileBytes);
  if (pixelsIn(featureless) < TOO_MANY_PIXELS) return new Map();
  let side = REDUCED_SIDE;
  while (side > 1 && pixelsIn(featureless.map((image) => levelWithin(image, side))) > REDUCED_PIXELS) side /= 2;
  const tooLarge = featureless.filter(({ width, height }) => Math.max(width, height) > side);
  return new Map(tooLarge.map((image) => [image, levelWithin(image, side)]));
}
