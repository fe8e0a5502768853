/** Puts still WebP images into the container of an animation, which the build of libwebp in use cannot write. */
import { concatenate } from '@tercet/files/internal';
import { isOpaque } from '../alpha.ts';
import { spells, viewOf } from '../header.ts';
import { atDepth, type Pixmap } from '../pixmap.ts';
import { startWebpEncoder } from './webp-encoder.ts';

const RIFF_HEADER_BYTES = 12;
const CHUNK_HEADER_BYTES = 8;
const HAS_ANIMATION = 0x02;
const HAS_ALPHA = 0x10;
/** A frame replaces the one before, so that nothing shows through its transparent pixels. */
const DO_NOT_BLEND = 0x02;

const ascii = (text: string) => new TextEncoder().encode(text);
const uint24s = (...values: number[]) => Uint8Array.from(values.flatMap((value) => [value, value >> 8, value >> 16]));

/** Type, length and content, padded to an even length. */
function chunk(type: string, ...parts: Uint8Array[]): Uint8Array<ArrayBuffer> {
  const length = parts.reduce((sum, part) => sum + part.length, 0);
  const bytes = concatenate([ascii(type), new Uint8Array(4), ...parts, new Uint8Array(length % 2)]);
  viewOf(bytes).setUint32(4, length, true);
  return bytes;
}

/** The chunks of a still file that hold its colour and alpha: all but the extended header. */
function pixelChunks(still: Uint8Array): Uint8Array {
  const chunks = still.subarray(RIFF_HEADER_BYTES);
  return spells(chunks, 'VP8X') ? chunks.subarray(CHUNK_HEADER_BYTES + viewOf(chunks).getUint32(4, true)) : chunks;
}

/** `delays` has the milliseconds of each frame. */
export async function encodeAnimatedWebp(
  frames: readonly Pixmap[],
  delays: readonly number[],
  loop: boolean,
  quality: number,
): Promise<Uint8Array<ArrayBuffer>> {
  const encode = await startWebpEncoder(quality);
  const size = uint24s(frames[0].width - 1, frames[0].height - 1);
  const flags = HAS_ANIMATION | (frames.every(isOpaque) ? 0 : HAS_ALPHA);
  const [transparent, plays] = [new Uint8Array(4), Uint8Array.of(loop ? 0 : 1, 0)];
  const frameChunks = frames.map((frame, i) => {
    const pixels = pixelChunks(encode(atDepth(frame, 8)));
    return chunk('ANMF', uint24s(0, 0), size, uint24s(delays[i]), Uint8Array.of(DO_NOT_BLEND), pixels);
  });
  const header = chunk('VP8X', Uint8Array.of(flags, 0, 0, 0), size);
  return chunk('RIFF', ascii('WEBP'), header, chunk('ANIM', transparent, plays), concatenate(frameChunks));
}
