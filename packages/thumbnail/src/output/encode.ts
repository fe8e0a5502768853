import { encodeAnimation, encodeImage, type Pixmap } from '@tercet/image';
import { animationFormatOf, type Format, type Output } from '../options/formats.ts';

/** Browsers slow down an animation that is faster. */
const MOST_FPS = { gif: 50, apng: 90, webp: 90 };
const LEAST_FPS = 0.01;

export const mediaTypeOf = (format: Format): string => `image/${format === 'jpg' ? 'jpeg' : format}`;

export function encodeStill(picture: Pixmap, { format, settings }: Output): Promise<Uint8Array<ArrayBuffer>> {
  const still = format === 'jpg' || format === 'jpeg' ? 'jpeg' : format === 'webp' ? format : 'png';
  return encodeImage(picture, { format: still, quality: settings.outputQuality });
}

export interface FrameSource {
  readonly count: number;
  readonly fps: number;
  draw(frame: number): Promise<Pixmap>;
}

/** Draws the frames in turn and makes one file of them: an animation, or a still of the only one. */
export async function encodeFrames(frames: FrameSource, output: Output): Promise<Uint8Array<ArrayBuffer>> {
  const format = animationFormatOf(output);
  if (!format) return encodeStill(await frames.draw(0), output);
  const pictures: Pixmap[] = [];
  while (pictures.length < frames.count) pictures.push(await frames.draw(pictures.length));
  const fps = Math.max(LEAST_FPS, Math.min(MOST_FPS[format], frames.fps));
  return encodeAnimation(pictures, { format, fps, quality: output.settings.outputQuality });
}
