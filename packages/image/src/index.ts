export { premultiply, unpremultiply } from './alpha.ts';
export { type CompareOptions, type Comparison, compareImages, differenceImage, isBlank } from './compare.ts';
export { decodeImage, loadImage } from './load.ts';
export {
  blankImage,
  convertDepth,
  createImage,
  type Depth,
  depthOf,
  type PixelColor,
  type PixelData,
  type Pixmap,
} from './pixmap.ts';
export { encodePng, savePng } from './png/encode.ts';
export { toLinearImage, toSrgbImage } from './srgb.ts';
