import { writeWhole } from '@tercet/files/internal';
import { checkExtension } from '../extensions.ts';
import { checkFrames, frameDelays } from '../frames.ts';
import { atDepth, type Pixmap } from '../pixmap.ts';
import { choosePalette } from './palette.ts';

export interface GifOptions {
  /** Frames a second, up to 50. The default is 25. */
  readonly fps?: number;
  /** Whether to play for ever, as by default, or once. */
  readonly loop?: boolean;
}

/** Browsers slow down any delay under two hundredths of a second. */
const MAX_FPS = 50;
const MAX_FIELD = 65535;
const TRANSPARENT_INDEX = 255;
/** Clears each frame before the next, so that nothing shows through transparent pixels. */
const RESTORE_BACKGROUND = 2;

/** The 24-bit colour of the pixel at `at`, or -1 where it is more than half transparent. */
function colorAt(data: Uint8Array, at: number): number {
  return data[at + 3] < 128 ? -1 : data[at] | (data[at + 1] << 8) | (data[at + 2] << 16);
}

/** Encodes an animation with one palette for all frames, so that nothing flickers. Alpha under a half is transparent. */
export async function encodeGif(frames: readonly Pixmap[], options: GifOptions = {}): Promise<Uint8Array<ArrayBuffer>> {
  const { fps = 25, loop = true } = options;
  checkFrames('A GIF', frames, fps, MAX_FPS);
  if (Math.max(frames[0].width, frames[0].height) > MAX_FIELD) {
    throw new RangeError(`A GIF has at most ${MAX_FIELD} pixels on a side`);
  }
  const library = await import('gifenc');
  const table = new Uint32Array(1 << 24);
  const colors: number[] = [];
  let transparent = false;
  for (const frame of frames) {
    const { data } = atDepth(frame, 8);
    for (let at = 0; at < data.length; at += 4) {
      const color = colorAt(data, at);
      if (color < 0) transparent = true;
      else if (table[color]++ === 0) colors.push(color);
    }
  }
  const chosen = choosePalette(Int32Array.from(colors), table, transparent ? 255 : 256);
  const palette = Array.from({ length: 256 }, (_, index) => chosen[index] ?? [0, 0, 0]);
  const gif = (library.default?.GIFEncoder ?? library.GIFEncoder)();
  const indices = new Uint8Array(frames[0].width * frames[0].height);
  const hundredths = frameDelays(frames.length, fps, 100);
  for (const [index, frame] of frames.entries()) {
    const { width, height, data } = atDepth(frame, 8);
    for (let i = 0; i < indices.length; i++) {
      const color = colorAt(data, i * 4);
      indices[i] = color < 0 ? TRANSPARENT_INDEX : table[color];
    }
    gif.writeFrame(indices, width, height, {
      palette: index === 0 ? palette : undefined,
      delay: 10 * hundredths[index],
      repeat: loop ? 0 : -1,
      transparent,
      transparentIndex: TRANSPARENT_INDEX,
      dispose: transparent ? RESTORE_BACKGROUND : -1,
    });
  }
  gif.finish();
  return gif.bytes();
}

/** Writes an animated GIF file, whole or not at all. */
export async function saveGif(path: string | URL, frames: readonly Pixmap[], options: GifOptions = {}): Promise<void> {
  checkExtension(path, 'gif');
  await writeWhole(path, await encodeGif(frames, options));
}
