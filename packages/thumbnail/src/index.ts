export { ThumbnailError, type ThumbnailErrorCode } from './error.ts';
export type { Thumbnail } from './output/make-thumbnail.ts';
export { createThumbnailer, type Thumbnailer, type ThumbnailerOptions } from './pool/thumbnailer.ts';
export type { ThumbnailOptions } from './request.ts';
export { thumbnail } from './thumbnail.ts';
