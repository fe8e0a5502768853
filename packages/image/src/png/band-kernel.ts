/** Filters and compresses the bands of an 8-bit image in WebAssembly. A process's first picture gains most from that. */

import type { Pixmap } from '../pixmap.ts';
import { compiledOnce } from '../rows/compiled-once.ts';
import { MemoryPlan } from '../rows/memory-plan.ts';
import { ADLER_STEP_BYTES, DISTANCE_SYMBOLS, LITERAL_SYMBOLS, SCAN_STEP, type TokenList } from './deflate.ts';
import { DEFLATE, defineDeflate } from './deflate-kernels.ts';
import type { BandReader } from './encode.ts';
import { defineFilter, defineShuffle, shuffleOf } from './filter-kernels.ts';

type Kernels = Record<'shuffle' | 'filter' | 'scan' | 'writeTokens' | 'adler', (...args: number[]) => number>;

const bandModule = /* @__PURE__ */ compiledOnce((module) => {
  for (const define of [defineShuffle, defineFilter, defineDeflate]) define(module);
});

/** Gives nothing where WebAssembly is missing or refused. */
export function kernelBands({ width, data }: Pixmap, channels: number, bandRows: number): BandReader | undefined {
  const module = bandModule();
  if (!module) return undefined;
  const [plan, length] = [new MemoryPlan(), width * channels];
  const bandBytes = bandRows * (length + 1);
  plan.reserve(DEFLATE.bytes);
  const shuffle = plan.add(shuffleOf([0, 1, 2, 3].slice(0, channels), 4));
  const [pixels, band, tokens, output] = [4 * width, bandBytes, 4 * bandBytes, 2 * bandBytes].map((n) =>
    plan.reserve(n),
  );
  // A row's margin must stay zero, so the row before it has room for what `shuffle` writes past its end.
  const packed = [0, 1].map(() => plan.reserve(length + 16));
  const { pages, pieces } = plan.image();
  const env = { memory: new WebAssembly.Memory({ initial: pages, maximum: pages }) };
  const [memory, kernels] = [
    new Uint8Array(env.memory.buffer),
    new WebAssembly.Instance(module, { env }).exports as Kernels,
  ];
  for (const { address, bytes } of pieces) memory.set(bytes, address);
  const words = new Uint32Array(memory.buffer);
  const literals = words.subarray(DEFLATE.literals / 4).subarray(0, LITERAL_SYMBOLS);
  const distances = words.subarray(DEFLATE.distances / 4).subarray(0, DISTANCE_SYMBOLS);

  const write: TokenList['write'] = (out, ...codes) => {
    for (const [i, table] of [literals, distances].entries()) {
      const { bits, lengths } = codes[i];
      for (let symbol = 0; symbol < table.length; symbol++) table[symbol] = bits[symbol] | (lengths[symbol] << 16);
    }
    memory[output] = out.bytes[out.at];
    let bit = 8 * output + out.usedBits;
    for (let from = tokens, end = tokens + words[DEFLATE.tokenBytes / 4]; from < end; from += 4 * SCAN_STEP) {
      bit = kernels.writeTokens(from, Math.min(from + 4 * SCAN_STEP, end), bit);
    }
    out.append(memory.subarray(output, (bit >> 3) + 1), bit & 7);
  };

  return (top, rows, before) => {
    let end = band;
    for (let y = top; y < top + rows; y++, end += length + 1) {
      memory.set(data.subarray(4 * width * y, 4 * width * (y + 1)), pixels);
      kernels.shuffle(pixels, 4, packed[y & 1], channels, width, shuffle);
      kernels.filter(packed[y & 1], packed[~y & 1], length, channels, end);
    }
    let checksum = before;
    for (let at = band; at < end; at += ADLER_STEP_BYTES) {
      checksum = kernels.adler(checksum, at, Math.min(at + ADLER_STEP_BYTES, end));
    }
    memory.fill(0, 0, DEFLATE.bytes);
    for (let at = band; at < end; ) at = kernels.scan(at, Math.min(at + SCAN_STEP, end), band, end, tokens);
    return { checksum, tokens: { size: end - band, literals, distances, write } };
  };
}
