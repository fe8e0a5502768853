/**
 * Texels lie level by level, then image by image, then row by row. An image is a layer, a slice or a sample. Each has a
 * border of one texel that repeats the opposite side or continues a cube's next face, so the four texels of a bilinear
 * sample are always two neighbouring pairs. A shader finds them through the header of a view: a `TEXTURE` record.
 */
import { record } from '@tercet/wasm/internal';

export const CUBE_FACES = 6;

export const LEVEL = record({
  /** Two floats: the width and height. With the next two fields, they are the one vector that most samples need. */
  size: 8,
  /** Texels from one row to the next. */
  pitch: 4,
  /** `origin`, for coordinates that still hold the bits of `ROUNDER`. */
  biasedOrigin: 4,
  /** One less than `size`. */
  last: 8,
  /** The index of texel (0, 0) of the view's first image. */
  origin: 4,
  /** Texels from one image to the next, and how many images the view has. */
  imagePitch: 4,
  images: 4,
  /** Makes the size a power of two. */
  unused: 16,
});

export const TEXTURE = record({
  /** Floats: the width and height of the view's first level, twice. */
  sizes: 16,
  /** A float. */
  lastLevel: 4,
  /** The address that indices count from. */
  texels: 4,
  /** The last level is listed twice, so that every level has a next one. */
  levels: 16 * LEVEL.bytes,
});
