export { premultiply, unpremultiply } from './alpha.ts';
export { decodeBinaryPixels, encodeBinaryPixels } from './codecs/binary-pixels.ts';
export { type CompareOptions, type Comparison, compareImages, differenceImage, isBlank } from './compare.ts';
export { copyImage, flipImage, fromImageData, toImageData } from './copy.ts';
export { drawLine, fillRect, getPixel, setPixel, strokeRect } from './draw.ts';
export { encodeGif, type GifOptions, saveGif } from './gif/encode.ts';
export { decodeImage, type LoadImageOptions, loadImage } from './io/load.ts';
export { type EncodeImageOptions, encodeImage, type ImageFormat, saveImage } from './io/save.ts';
export {
  type AnimationFormat,
  type EncodeAnimationOptions,
  encodeAnimation,
  saveAnimation,
} from './io/save-animation.ts';
export { PixelError, type PixelErrorCode } from './pixels/error.ts';
export { type PixelFunction, type PixelOptions, type PixelProgress, renderPixels } from './pixels/render-pixels.ts';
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
export { type ResizeOptions, resizeImage, type SampleOptions, sampleImage } from './resample.ts';
export { toLinearImage, toSrgbImage } from './srgb.ts';
export { type StitchOptions, stitch, stitchParallel } from './stitch/stitch.ts';
export { encodeTerminal, type TerminalOptions, TerminalScreen } from './terminal.ts';
export type { ParallelOptions } from './workers/pool.ts';
