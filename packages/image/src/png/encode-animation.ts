import { concatenate } from '@tercet/files/internal';
import { isOpaque } from '../alpha.ts';
import { viewOf } from '../header.ts';
import { atDepth, depthOf, type Pixmap } from '../pixmap.ts';
import { writeChunk } from './chunks.ts';
import { compressRows, fileStart } from './encode.ts';

const MAX_DELAY_NUMERATOR = 65535;

function uint32s(...values: number[]): Uint8Array {
  const bytes = new Uint8Array(4 * values.length);
  for (const [i, value] of values.entries()) viewOf(bytes).setUint32(4 * i, value);
  return bytes;
}

/** The frame covers the whole picture. The two zeros at the end make it replace the one before, alpha included. */
function frameControl(sequence: number, { width, height }: Pixmap, milliseconds: number): Uint8Array {
  const perSecond = milliseconds > MAX_DELAY_NUMERATOR ? 100 : 1000;
  const delay = Math.round((milliseconds * perSecond) / 1000) * 2 ** 16 + perSecond;
  return writeChunk('fcTL', concatenate([uint32s(sequence, width, height, 0, 0, delay), new Uint8Array(2)]));
}

/** An animated PNG. `delays` has the milliseconds of each frame. A reader that knows only PNG shows the first. */
export function encodeApng(
  frames: readonly Pixmap[],
  delays: readonly number[],
  loop: boolean,
): Uint8Array<ArrayBuffer> {
  const bits = frames.every((frame) => depthOf(frame) === 8) ? 8 : 16;
  const channels = frames.every(isOpaque) ? 3 : 4;
  const chunks = [...fileStart(frames[0], bits, channels), writeChunk('acTL', uint32s(frames.length, loop ? 0 : 1))];
  let sequence = 0;
  for (const [i, frame] of frames.entries()) {
    chunks.push(frameControl(sequence++, frame, delays[i]));
    for (const piece of compressRows(atDepth(frame, bits), channels)) {
      chunks.push(i === 0 ? writeChunk('IDAT', piece) : writeChunk('fdAT', concatenate([uint32s(sequence++), piece])));
    }
  }
  return concatenate([...chunks, writeChunk('IEND', new Uint8Array())]);
}
