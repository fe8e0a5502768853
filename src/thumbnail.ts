export {
  createThumbnailer,
  type Thumbnail,
  ThumbnailError,
  type ThumbnailErrorCode,
  type Thumbnailer,
  type ThumbnailerOptions,
  type ThumbnailOptions,
  thumbnail,
} from '@tercet/thumbnail';
