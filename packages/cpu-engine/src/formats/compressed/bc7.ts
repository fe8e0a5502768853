import type { BlockDecoder } from '../block-format.ts';
import { anchorsOf, BlockBits, interpolate, subsetOf, TEXELS } from './bptc.ts';

/** But for `subsets`, each field is a number of bits. */
interface Mode {
  readonly subsets: number;
  readonly partition: number;
  /** Names the colour channel that changes places with alpha. */
  readonly rotation: number;
  /** Says whether colour takes the second indices, and alpha the first. */
  readonly selector: number;
  readonly color: number;
  readonly alpha: number;
  /** A lowest bit for all the channels of an endpoint, or for both endpoints of a subset. */
  readonly endpointBit: number;
  readonly subsetBit: number;
  readonly index: number;
  readonly secondIndex: number;
}

const NOTHING = {
  subsets: 1,
  partition: 0,
  rotation: 0,
  selector: 0,
  alpha: 0,
  endpointBit: 0,
  subsetBit: 0,
  secondIndex: 0,
};

const MODES: readonly Mode[] = [
  { subsets: 3, partition: 4, color: 4, endpointBit: 1, index: 3 },
  { subsets: 2, partition: 6, color: 6, subsetBit: 1, index: 3 },
  { subsets: 3, partition: 6, color: 5, index: 2 },
  { subsets: 2, partition: 6, color: 7, endpointBit: 1, index: 2 },
  { rotation: 2, selector: 1, color: 5, alpha: 6, index: 2, secondIndex: 3 },
  { rotation: 2, color: 7, alpha: 8, index: 2, secondIndex: 2 },
  { color: 7, alpha: 7, endpointBit: 1, index: 4 },
  { subsets: 2, partition: 6, color: 5, alpha: 5, endpointBit: 1, index: 2 },
].map((fields) => Object.assign({ color: 0, index: 0 }, NOTHING, fields));

/** Reads the four channels of each endpoint, and widens them to bytes. */
function readEndpoints(bits: BlockBits, mode: Mode, into: Int32Array): void {
  const end = 8 * mode.subsets;
  for (let channel = 0; channel < 4; channel++) {
    for (let at = channel; at < end; at += 4) into[at] = bits.read(channel < 3 ? mode.color : mode.alpha);
  }
  const extra = mode.endpointBit | mode.subsetBit;
  for (let at = 0, lowest = 0; at < end; at += 4) {
    if (mode.endpointBit || at % 8 === 0) lowest = bits.read(extra);
    for (let channel = 0; channel < 4; channel++) {
      const width = (channel < 3 ? mode.color : mode.alpha) + extra;
      const high = ((into[at + channel] << extra) | lowest) << (8 - width);
      into[at + channel] = high | (high >> width);
    }
    if (!mode.alpha) into[at + 3] = 255;
  }
}

export function bc7Decoder(): BlockDecoder {
  const bits = new BlockBits();
  const ends = new Int32Array(24);
  const first = new Uint8Array(TEXELS);
  const second = new Uint8Array(TEXELS);
  return (words, at, texels) => {
    // The lowest set bit names the mode. A block with none is transparent black.
    const number = 31 - Math.clz32(words[at] & -words[at] & 255);
    if (number < 0) {
      for (let texel = 0; texel < TEXELS; texel++) texels[texel] = 0;
      return;
    }
    const mode = MODES[number];
    bits.open(words, at);
    bits.read(number + 1);
    const partition = bits.read(mode.partition);
    const rotation = bits.read(mode.rotation);
    const swapsIndices = bits.read(mode.selector);
    readEndpoints(bits, mode, ends);
    bits.readWeights(mode.index, anchorsOf(mode.subsets, partition), first);
    if (mode.secondIndex) bits.readWeights(mode.secondIndex, 1, second);
    const colorWeights = swapsIndices ? second : first;
    const alphaWeights = mode.secondIndex && !swapsIndices ? second : first;

    const alphaShift = rotation ? 8 * (rotation - 1) : 24;
    const redShift = rotation === 1 ? 24 : 0;
    const greenShift = rotation === 2 ? 24 : 8;
    const blueShift = rotation === 3 ? 24 : 16;
    for (let texel = 0; texel < TEXELS; texel++) {
      const end = 8 * subsetOf(mode.subsets, partition, texel);
      const weight = colorWeights[texel];
      texels[texel] =
        (interpolate(ends[end], ends[end + 4], weight) << redShift) |
        (interpolate(ends[end + 1], ends[end + 5], weight) << greenShift) |
        (interpolate(ends[end + 2], ends[end + 6], weight) << blueShift) |
        (interpolate(ends[end + 3], ends[end + 7], alphaWeights[texel]) << alphaShift);
    }
  };
}
