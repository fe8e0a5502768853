import type { PixelData } from '../pixmap.ts';
import { GREY, GREY_ALPHA, PALETTE, type Png, RGB, RGBA } from './chunks.ts';

/** Turns an unfiltered row into `count` RGBA pixels, at the pixel index `at` and every `stride` pixels after it. */
export type Expand = (row: Uint8Array, count: number, at: number, stride: number) => void;

function sampleAt(row: Uint8Array, index: number, bits: number): number {
  if (bits === 8) return row[index];
  if (bits === 16) return (row[index * 2] << 8) | row[index * 2 + 1];
  return (row[(index * bits) >> 3] >> (8 - bits - ((index * bits) & 7))) & ((1 << bits) - 1);
}

/** The samples of the one colour that is transparent, or -1s. */
function colorKey({ transparency, colorType, channels, bits }: Png): number[] {
  if ((colorType !== GREY && colorType !== RGB) || transparency?.length !== channels * 2) return [-1, -1, -1];
  return [0, 1, 2].map((channel) => sampleAt(transparency, channel % channels, 16) & ((1 << bits) - 1));
}

/** Whole pixels for each value of an index or a grey of up to 8 bits. Indices past the palette are opaque black. */
function lookupTable(png: Png): Int32Array {
  const table = new Uint8Array(256 * 4);
  const [key] = colorKey(png);
  for (let value = 0; value < 1 << png.bits; value++) {
    if (png.colorType === PALETTE) table.set(png.palette?.subarray(value * 3, value * 3 + 3) ?? [], value * 4);
    else table.fill((value * 255) / ((1 << png.bits) - 1), value * 4, value * 4 + 3);
    table[value * 4 + 3] = png.colorType === PALETTE ? (png.transparency?.[value] ?? 255) : value === key ? 0 : 255;
  }
  return new Int32Array(table.buffer);
}

function expandAny(png: Png, data: PixelData): Expand {
  const { bits, channels, colorType } = png;
  const [keyRed, keyGreen, keyBlue] = colorKey(png);
  const next = channels < 3 ? 0 : 1;
  const hasAlpha = colorType === GREY_ALPHA || colorType === RGBA;
  return (row, count, at, stride) => {
    for (let i = 0, to = at * 4; i < count * channels; i += channels, to += stride * 4) {
      data[to] = sampleAt(row, i, bits);
      data[to + 1] = sampleAt(row, i + next, bits);
      data[to + 2] = sampleAt(row, i + next * 2, bits);
      const keyed = data[to] === keyRed && data[to + 1] === keyGreen && data[to + 2] === keyBlue;
      data[to + 3] = hasAlpha ? sampleAt(row, i + channels - 1, bits) : keyed ? 0 : (1 << bits) - 1;
    }
  };
}

export function expander(png: Png, data: PixelData): Expand {
  const { bits } = png;
  const pixels = new Int32Array(data.buffer);
  if (bits <= 8 && png.channels === 1) {
    const table = lookupTable(png);
    return (row, count, at, stride) => {
      for (let i = 0; i < count; i++) pixels[at + i * stride] = table[sampleAt(row, i, bits)];
    };
  }
  return expandAny(png, data);
}
