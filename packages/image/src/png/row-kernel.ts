/** Undoes PNG's row filters and makes RGBA pixels with WebAssembly SIMD. It pays for all but small images. */
import { ModuleBuilder } from '@tercet/wasm/internal';
import { instantiate, MemoryPlan } from '../memory-plan.ts';
import { defineShuffle, defineUnfilter, shuffleOf } from './filter-kernels.ts';

/** For each count of channels, which of them gives red, green, blue and alpha. An alpha that is not stored is opaque. */
const CHANNEL_SOURCES = [[], [0, 0, 0, undefined], [0, 0, 0, 1], [0, 1, 2, undefined], [0, 1, 2, 3]];

/** Takes the rows of one pass in turn. */
export interface RowKernel {
  /** The result holds until the next row but one. */
  unfilter(filter: number, filtered: Uint8Array): Uint8Array;
  /** The latest row as RGBA, for 8-bit samples that stand for themselves. */
  pixels(): Uint8Array;
}

let compiled: WebAssembly.Module | undefined;

function compile(): WebAssembly.Module {
  const module = new ModuleBuilder();
  for (const define of [defineUnfilter, defineShuffle]) define(module);
  return module.compile(false);
}

function start(length: number, step: number): RowKernel {
  const plan = new MemoryPlan();
  const shuffle = plan.add(shuffleOf(CHANNEL_SOURCES[step] ?? [], step));
  const [input, pixels] = [plan.reserve(length), plan.reserve(4 * length)];
  let [row, above] = [plan.reserve(length), plan.reserve(length)];
  compiled ??= compile();
  const { memory, kernels } = instantiate<'unfilter' | 'shuffle'>(compiled, plan.image);
  return {
    unfilter(filter, filtered) {
      const free = above;
      above = row;
      row = free;
      memory.set(filtered, input);
      kernels.unfilter(filter, input, above, row, length, step);
      return memory.subarray(row, row + length);
    },
    pixels() {
      kernels.shuffle(row, step, pixels, 4, length / step, shuffle);
      return memory.subarray(pixels, pixels + (4 * length) / step);
    },
  };
}

/**
 * `length` is the bytes in a row, and `step` those in a pixel, at least 1. Gives nothing where WebAssembly is missing or
 * refused, as by a content security policy.
 */
export function rowKernel(length: number, step: number): RowKernel | undefined {
  try {
    return start(length, step);
  } catch {
    return undefined;
  }
}
