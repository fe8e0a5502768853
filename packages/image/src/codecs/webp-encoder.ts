import { defaultOptions } from '@jsquash/webp/meta.js';
import { type EncoderCodec, startEncoder } from './wasm-encoder.ts';

const LIBWEBP: EncoderCodec = {
  format: 'WebP',
  maxSide: 16383,
  path: '@jsquash/webp/codec/enc/webp_enc',
  load: () => import('@jsquash/webp/codec/enc/webp_enc.js'),
};

/** Gives a function that encodes still images. A quality of 100 is lossless, and alpha always is. */
export function startWebpEncoder(quality: number) {
  // Without loss, libwebp takes `quality` as the effort to spend, so that keeps its default.
  const settings = quality === 100 ? { lossless: 1, exact: 1 } : { quality, use_sharp_yuv: 1 };
  return startEncoder(LIBWEBP, { ...defaultOptions, ...settings });
}
