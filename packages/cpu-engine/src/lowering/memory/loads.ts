import type { LaneSteps } from '../../flow/lane-steps.ts';
import { type Expr, type Instruction, node } from '../../wasm/expression.ts';
import { i32, v128 } from '../../wasm/instructions.ts';
import { firstLane } from '../../wasm/integer-facts.ts';
import { loadLanePairs, loadLanes, transpose } from '../../wasm/lanes.ts';
import { type Address, clampedRun, contiguousIndex, firstClamped, laneAddresses } from './address.ts';

/** Four neighbouring words, in one load unless they reach the end of their array. */
const CLAMPED_RUN: Instruction = {
  code: [],
  result: 'v128',
  readsMemory: true,
  cost: 5,
  write: (procedure, [base, first, last, limit], result) =>
    procedure.if(
      i32.ltU(first, limit),
      () => procedure.set(result, v128.load(i32.add(base, i32.shl(first, 2)))),
      () => procedure.set(result, loadLanes(clampedRun(base, first, last))),
    ),
};

/** Loads up to four neighbouring words of each lane at once, and transposes them. */
function gatherWords(addresses: readonly Expr[], offsets: readonly number[]): Expr[] {
  const words: Expr[] = [];
  while (words.length < offsets.length) {
    const start = offsets[words.length];
    const near = offsets.slice(words.length, words.length + 4).filter((offset) => offset < start + 16);
    const span = (near[near.length - 1] - start) / 4 + 1;
    let loaded: Expr[];
    if (span === 1) loaded = [loadLanes(addresses, start)];
    else if (span === 2) loaded = loadLanePairs(addresses, start);
    else loaded = transpose(addresses.map((address) => v128.load(address, start)));
    words.push(...near.map((offset) => loaded[(offset - start) / 4]));
  }
  return words;
}

/** The words at some offsets from a simplified address. The offsets are in rising order. */
export function loadWords(address: Address, offsets: readonly number[], stepOf: LaneSteps): Expr[] {
  const { base, indices } = address;
  if (indices.length === 0) return offsets.map((offset) => v128.loadSplat(base, offset));
  const index = contiguousIndex(address, stepOf);
  if (!index) return gatherWords(laneAddresses(address), offsets);
  const { value, last, stride } = index;
  const first = firstLane(value);
  if (!last) return offsets.map((offset) => v128.load(i32.add(base, i32.mul(first, stride)), offset));
  return offsets.map((offset) => node(CLAMPED_RUN, [i32.add(base, offset), first, last, firstClamped(last)]));
}
