import { bitsOfFloat } from '@tercet/wasm/internal';
import type { BlockDecoder } from '../block-format.ts';
import { widenHalf } from '../halves.ts';
import { anchorsOf, BlockBits, interpolate, subsetOf, TEXELS } from './bptc.ts';

/**
 * By mode, the fields that follow its number. `g2:4` is bit 4 of the third endpoint's green, and `r0:0-9` is the ten low
 * bits of the first one's red.
 */
const LAYOUTS: Readonly<Record<number, string>> = {
  0: 'g2:4 b2:4 b3:4 r0:0-9 g0:0-9 b0:0-9 r1:0-4 g3:4 g2:0-3 g1:0-4 b3:0 g3:0-3 b1:0-4 b3:1 b2:0-3 r2:0-4 b3:2 r3:0-4 b3:3',
  1: 'g2:5 g3:4-5 r0:0-6 b3:0-1 b2:4 g0:0-6 b2:5 b3:2 g2:4 b0:0-6 b3:3 b3:5 b3:4 r1:0-5 g2:0-3 g1:0-5 g3:0-3 b1:0-5 b2:0-3 r2:0-5 r3:0-5',
  2: 'r0:0-9 g0:0-9 b0:0-9 r1:0-4 r0:10 g2:0-3 g1:0-3 g0:10 b3:0 g3:0-3 b1:0-3 b0:10 b3:1 b2:0-3 r2:0-4 b3:2 r3:0-4 b3:3',
  6: 'r0:0-9 g0:0-9 b0:0-9 r1:0-3 r0:10 g3:4 g2:0-3 g1:0-4 g0:10 g3:0-3 b1:0-3 b0:10 b3:1 b2:0-3 r2:0-3 b3:0 b3:2 r3:0-3 g2:4 b3:3',
  10: 'r0:0-9 g0:0-9 b0:0-9 r1:0-3 r0:10 b2:4 g2:0-3 g1:0-3 g0:10 b3:0 g3:0-3 b1:0-4 b0:10 b2:0-3 r2:0-3 b3:1-2 r3:0-3 b3:4 b3:3',
  14: 'r0:0-8 b2:4 g0:0-8 g2:4 b0:0-8 b3:4 r1:0-4 g3:4 g2:0-3 g1:0-4 b3:0 g3:0-3 b1:0-4 b3:1 b2:0-3 r2:0-4 b3:2 r3:0-4 b3:3',
  18: 'r0:0-7 g3:4 b2:4 g0:0-7 b3:2 g2:4 b0:0-7 b3:3-4 r1:0-5 g2:0-3 g1:0-4 b3:0 g3:0-3 b1:0-4 b3:1 b2:0-3 r2:0-5 r3:0-5',
  22: 'r0:0-7 b3:0 b2:4 g0:0-7 g2:5 g2:4 b0:0-7 g3:5 b3:4 r1:0-4 g3:4 g2:0-3 g1:0-5 g3:0-3 b1:0-4 b3:1 b2:0-3 r2:0-4 b3:2 r3:0-4 b3:3',
  26: 'r0:0-7 b3:1 b2:4 g0:0-7 b2:5 g2:4 b0:0-7 b3:5 b3:4 r1:0-4 g3:4 g2:0-3 g1:0-4 b3:0 g3:0-3 b1:0-5 b2:0-3 r2:0-4 b3:2 r3:0-4 b3:3',
  30: 'r0:0-5 g3:4 b3:0-1 b2:4 g0:0-5 g2:5 b2:5 b3:2 g2:4 b0:0-5 g3:5 b3:3 b3:5 b3:4 r1:0-5 g2:0-3 g1:0-5 g3:0-3 b1:0-5 b2:0-3 r2:0-5 r3:0-5',
  3: 'r0:0-9 g0:0-9 b0:0-9 r1:0-9 g1:0-9 b1:0-9',
  7: 'r0:0-9 g0:0-9 b0:0-9 r1:0-8 r0:10 g1:0-8 g0:10 b1:0-8 b0:10',
  11: 'r0:0-9 g0:0-9 b0:0-9 r1:0-7 r0:11-10 g1:0-7 g0:11-10 b1:0-7 b0:11-10',
  15: 'r0:0-9 g0:0-9 b0:0-9 r1:0-3 r0:15-10 g1:0-3 g0:15-10 b1:0-3 b0:15-10',
};

/** Values are the three channels of each endpoint, in order. */
interface Mode {
  readonly fields: readonly { readonly value: number; readonly lowest: number; readonly count: number }[];
  /** The bits of each value. If later endpoints are narrower than the first, they are differences from it. */
  readonly widths: readonly number[];
}

function parseMode(layout: string): Mode {
  const widths: number[] = [];
  const fields = layout.split(' ').flatMap((field) => {
    const value = 3 * Number(field[1]) + 'rgb'.indexOf(field[0]);
    const [first, last = first] = field.slice(3).split('-').map(Number);
    widths[value] = Math.max(widths[value] ?? 0, first + 1, last + 1);
    if (first <= last) return [{ value, lowest: first, count: last - first + 1 }];
    return Array.from({ length: first - last + 1 }, (_, i) => ({ value, lowest: first - i, count: 1 }));
  });
  return { fields, widths };
}

const extendSign = (value: number, width: number): number => (value << (32 - width)) >> (32 - width);

/** Spreads a value over 16 bits, or over 15 if it is the magnitude of a signed one. */
function unquantize(value: number, width: number, full: number): number {
  if (width >= 15 || value === 0) return value;
  return value >= (1 << width) - 1 ? (1 << full) - 1 : ((2 * value + 1) << (full - 1)) >> width;
}

function readEndpoints(bits: BlockBits, { fields, widths }: Mode, signed: boolean, into: Int32Array): void {
  const [width] = widths;
  for (let i = 0; i < widths.length; i++) into[i] = 0;
  for (const { value, lowest, count } of fields) into[value] |= bits.read(count) << lowest;
  for (let i = 3; i < widths.length && widths[3] < width; i++) {
    into[i] = (into[i % 3] + extendSign(into[i], widths[i])) & ((1 << width) - 1);
  }
  for (let i = 0; i < widths.length; i++) {
    const value = signed ? extendSign(into[i], width) : into[i];
    into[i] = signed ? Math.sign(value) * unquantize(Math.abs(value), width - 1, 15) : unquantize(value, width, 16);
  }
}

/** Scales an interpolated value so that the largest is the largest finite half. */
function toHalf(value: number, signed: boolean): number {
  if (!signed) return (value * 31) >> 6;
  const magnitude = (Math.abs(value) * 31) >> 5;
  return value < 0 && magnitude > 0 ? 0x8000 | magnitude : magnitude;
}

const ONE = bitsOfFloat(1);

export function bc6hDecoder(signed: boolean): BlockDecoder {
  const modes = Array.from({ length: 32 }, (_, number) => LAYOUTS[number] && parseMode(LAYOUTS[number]));
  const bits = new BlockBits();
  const ends = new Int32Array(12);
  const weights = new Uint8Array(TEXELS);
  return (words, at, texels) => {
    bits.open(words, at);
    const mode = modes[bits.read(words[at] & 2 ? 5 : 2)];
    if (!mode) {
      // A reserved mode is opaque black.
      for (let i = 0; i < texels.length; i++) texels[i] = i % 4 === 3 ? ONE : 0;
      return;
    }
    readEndpoints(bits, mode, signed, ends);
    const subsets = mode.widths.length / 6;
    const partition = subsets === 2 ? bits.read(5) : 0;
    bits.readWeights(subsets === 2 ? 3 : 4, anchorsOf(subsets, partition), weights);
    for (let texel = 0; texel < TEXELS; texel++) {
      const end = 6 * subsetOf(subsets, partition, texel);
      for (let channel = 0; channel < 3; channel++) {
        const value = interpolate(ends[end + channel], ends[end + 3 + channel], weights[texel]);
        texels[4 * texel + channel] = widenHalf(toHalf(value, signed));
      }
      texels[4 * texel + 3] = ONE;
    }
  };
}
