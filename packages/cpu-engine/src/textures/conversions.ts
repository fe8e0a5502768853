/** What samplers read in place of a texture's own texels, and how it is made from them. */
import type { Rectangle } from '@tercet/math';
import type { Extent } from '../descriptions/resources.ts';
import type { BlockFormat } from '../formats/block-format.ts';
import { BGRA_LINEAR_SHORTS, RGBA8_SRGB } from '../formats/rgba8-kin.ts';
import { LARGEST_DECODED, LINEAR_SHORTS, writeLinear } from '../formats/srgb.ts';
import type { SampledFormat } from '../formats/texel-format.ts';
import { blockFormatOf, texelFormatOf } from '../formats/texture-formats.ts';
import type { Heap } from '../host/heap.ts';
import { addressOf } from './borders.ts';
import type { Surface } from './mip-chain.ts';

/** `region` is in texels, and starts at the corner of a block. */
export type Convert = (heap: Heap, from: Surface, to: Surface, region: Rectangle) => void;

export interface Conversion {
  readonly format: SampledFormat;
  /** Absent if the texels can be sampled as they are. */
  readonly convert?: Convert;
}

export const copyRows: Convert = ({ bytes }, from, to, { x, y, width, height }) => {
  for (let row = y; row < y + height; row++) {
    bytes.copyWithin(addressOf(to, x, row), addressOf(from, x, row), addressOf(from, x + width, row));
  }
};

const decodeSrgb: Convert = ({ bytes, words }, from, to, { x, y, width, height }) => {
  for (let row = y; row < y + height; row++) {
    const start = addressOf(from, x, row);
    writeLinear(bytes.subarray(start, start + 4 * width), 0, words, addressOf(to, x, row) / 4, 4 * width);
  }
};

/** A row's padding has room for the whole of its last block, so only the rows below the image are left out. */
function decodeBlocks({ side, bytes, decoded, decoder }: BlockFormat, toLinear: boolean): Convert {
  const rowWords = (side * decoded.bytes) / 4;
  const decode = decoder();
  return ({ words }, from, to, { x, y, width, height }) => {
    const block = new Uint32Array(side * rowWords);
    const blocks = Math.ceil(width / side);
    const strip = new Uint32Array(toLinear ? blocks * block.length : 0);
    const target = toLinear ? strip : words;
    const pitch = toLinear ? blocks * rowWords : to.pitchBytes / 4;
    for (let top = y; top < y + height; top += side) {
      const rows = Math.min(side, to.height - top);
      const source = addressOf(from, x / side, top / side) / 4;
      const first = toLinear ? 0 : addressOf(to, x, top) / 4;
      for (let i = 0; i < blocks; i++) {
        decode(words, source + (i * bytes) / 4, block);
        for (let row = 0, at = first + i * rowWords; row < rows; row++, at += pitch) {
          for (let word = 0; word < rowWords; word++) target[at + word] = block[row * rowWords + word];
        }
      }
      for (let row = 0; toLinear && row < rows; row++) {
        writeLinear(new Uint8Array(strip.buffer), 4 * row * pitch, words, addressOf(to, x, top + row) / 4, 4 * pitch);
      }
    }
  };
}

/** For a view in the format of one aspect, on a texture of the given size. */
export function conversionOf(format: GPUTextureFormat, { width, height, depth }: Extent): Conversion {
  const isSrgb = format.endsWith('-srgb');
  const toLinear = isSrgb && width * height * depth <= LARGEST_DECODED;
  const shorts = format.startsWith('bgra') ? BGRA_LINEAR_SHORTS : LINEAR_SHORTS;
  const blocks = blockFormatOf(format);
  if (!blocks) return toLinear ? { format: shorts, convert: decodeSrgb } : { format: texelFormatOf(format) };
  const decoded = isSrgb ? RGBA8_SRGB : blocks.decoded;
  return { format: toLinear ? shorts : decoded, convert: decodeBlocks(blocks, toLinear) };
}
