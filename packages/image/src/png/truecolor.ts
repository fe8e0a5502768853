/**
 * The short path for 8-bit RGB and RGBA, which nearly all large PNGs are: it undoes a row's filter a whole pixel at a
 * time, straight into the image. `row` has a spare byte at its end, so that an RGB pixel can be read as a word too.
 * `opaque` is set into each pixel, and hides that fourth byte.
 */
import { AVERAGE, PAETH, paethWord, SUB, UP } from './filters.ts';

const LOW_BITS = 0x7f7f7f7f;
const OPAQUE = 255 << 24;

/** Adds four bytes to four bytes, with no carry between them. */
function addBytes(a: number, b: number): number {
  return ((a & LOW_BITS) + (b & LOW_BITS)) ^ ((a ^ b) & ~LOW_BITS);
}

type Undo = (row: DataView, step: number, opaque: number, above: Int32Array, pixels: Int32Array) => void;

const undoNone: Undo = (row, step, opaque, _, pixels) => {
  for (let x = 0; x < pixels.length; x++) pixels[x] = row.getInt32(x * step, true) | opaque;
};

const undoSub: Undo = (row, step, opaque, _, pixels) => {
  for (let x = 0, left = 0; x < pixels.length; x++) {
    left = addBytes(row.getInt32(x * step, true), left);
    pixels[x] = left | opaque;
  }
};

const undoUp: Undo = (row, step, opaque, above, pixels) => {
  for (let x = 0; x < pixels.length; x++) pixels[x] = addBytes(row.getInt32(x * step, true), above[x]) | opaque;
};

const undoAverage: Undo = (row, step, opaque, above, pixels) => {
  for (let x = 0, left = 0; x < pixels.length; x++) {
    const up = above[x];
    left = addBytes(row.getInt32(x * step, true), ((left & up) + (((left ^ up) >> 1) & LOW_BITS)) | 0);
    pixels[x] = left | opaque;
  }
};

const undoPaeth: Undo = (row, step, opaque, above, pixels) => {
  for (let x = 0, left = 0, corner = 0; x < pixels.length; x++) {
    const up = above[x];
    left = addBytes(row.getInt32(x * step, true), paethWord(left, up, corner, opaque !== 0)) | opaque;
    pixels[x] = left;
    corner = up;
  }
};

/** Returns the function that stores each row of an image in turn. */
export function truecolorRows(data: Int32Array, width: number, channels: number, row: DataView) {
  const undo: Record<number, Undo> = { [SUB]: undoSub, [UP]: undoUp, [AVERAGE]: undoAverage, [PAETH]: undoPaeth };
  let above: Int32Array = new Int32Array(width);
  return (filter: number, y: number): void => {
    const pixels = data.subarray(y * width, (y + 1) * width);
    (undo[filter] ?? undoNone)(row, channels, channels === 3 ? OPAQUE : 0, above, pixels);
    above = pixels;
  };
}
