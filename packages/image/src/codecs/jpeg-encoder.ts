import { defaultOptions } from '@jsquash/jpeg/meta.js';
import type { Pixmap } from '../pixmap.ts';
import { type EncoderCodec, startEncoder } from './wasm-encoder.ts';

const MOZJPEG: EncoderCodec = {
  format: 'JPEG',
  maxSide: 65500,
  path: '@jsquash/jpeg/codec/enc/mozjpeg_enc',
  load: () => import('@jsquash/jpeg/codec/enc/mozjpeg_enc.js'),
};

/** Alpha is ignored. */
export async function encodeJpeg(image: Pixmap<Uint8Array>, quality: number): Promise<Uint8Array<ArrayBuffer>> {
  return (await startEncoder(MOZJPEG, { ...defaultOptions, quality }))(image);
}
