import { writeWhole } from '@tercet/files/internal';
import { formatByName } from '../extensions.ts';
import { checkFrames, frameDelays } from '../frames.ts';
import { encodeGif } from '../gif/encode.ts';
import type { Pixmap } from '../pixmap.ts';
import { encodeApng } from '../png/encode-animation.ts';
import { type CompressionOptions, overBackground, qualityOf } from './compression.ts';

export type AnimationFormat = 'apng' | 'webp' | 'gif';

export interface EncodeAnimationOptions extends CompressionOptions {
  /** By default `'apng'`, or for `saveAnimation` what the name ends in. */
  readonly format?: AnimationFormat | undefined;
  /** Frames a second: up to 90, or 50 in a GIF. The default is 25. */
  readonly fps?: number | undefined;
  /** Whether to play for ever, as by default, or once. */
  readonly loop?: boolean | undefined;
}

const EXTENSIONS = { apng: 'apng', png: 'apng', webp: 'webp', gif: 'gif' } as const;
/** Browsers slow down any delay of 10 ms or less. */
const MAX_FPS = 90;

/**
 * The bytes of an animated PNG, WebP or GIF file. The first two keep every level of alpha.
 *
 * @example
 * const bytes = await encodeAnimation(frames, { format: 'webp', fps: 30 });
 */
export async function encodeAnimation(
  frames: readonly Pixmap[],
  options: EncodeAnimationOptions = {},
): Promise<Uint8Array<ArrayBuffer>> {
  const { format = 'apng', fps = 25, loop = true } = options;
  const quality = qualityOf(options);
  const pictures = frames.map((frame) => overBackground(frame, options.background));
  if (format === 'gif') return encodeGif(pictures, { fps, loop });
  checkFrames('An animation', pictures, fps, MAX_FPS);
  const milliseconds = frameDelays(pictures.length, fps, 1000);
  if (format === 'apng') return encodeApng(pictures, milliseconds, loop);
  if (format !== 'webp') throw new RangeError(`An animation's format is 'apng', 'webp' or 'gif', not ${format}`);
  return (await import('../codecs/webp-animation.ts')).encodeAnimatedWebp(pictures, milliseconds, loop, quality);
}

/** Writes an animated PNG, WebP or GIF file, as its name says, whole or not at all. */
export async function saveAnimation(
  path: string | URL,
  frames: readonly Pixmap[],
  options: EncodeAnimationOptions = {},
): Promise<void> {
  const format = options.format ?? formatByName(path, EXTENSIONS);
  await writeWhole(path, await encodeAnimation(frames, { ...options, format }));
}
