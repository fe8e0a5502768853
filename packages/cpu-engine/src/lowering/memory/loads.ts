import {
  type Expr,
  type Instruction,
  i32,
  LANES,
  loadLanePairs,
  loadLanes,
  node,
  pickLanes,
  transpose,
  v128,
} from '@tercet/wasm/internal';
import type { LaneSteps } from '../../flow/lane-steps.ts';
import { type Address, clampedNeighbours, clampedRun, evenlySpaced, firstClamped, laneAddresses } from './address.ts';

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

/** Gives the words in a span of one to four from `start`, a vector for each. */
type LoadSpan = (start: number, span: number) => readonly Expr[];

/** Loads the span of each lane at once, and transposes them. */
function fromLanes(addresses: readonly Expr[]): LoadSpan {
  return (start, span) => {
    if (span === 1) return [loadLanes(addresses, start)];
    return span === 2 ? loadLanePairs(addresses, start) : transpose(addresses.map((each) => v128.load(each, start)));
  };
}

/** For lanes that are two words apart, as in an array of `vec2`. */
function fromPairs(address: Expr): LoadSpan {
  return (start) => {
    const [low, high] = [0, 16].map((offset) => v128.load(address, start + offset));
    return [pickLanes(low, high, [0, 2, 4, 6]), pickLanes(low, high, [1, 3, 5, 7])];
  };
}

function loadInSpans(offsets: readonly number[], longest: number, load: LoadSpan): Expr[] {
  const words: Expr[] = [];
  while (words.length < offsets.length) {
    const start = offsets[words.length];
    const near = offsets.slice(words.length, words.length + longest).filter((offset) => offset < start + 4 * longest);
    const loaded = load(start, (near[near.length - 1] - start) / 4 + 1);
    words.push(...near.map((offset) => loaded[(offset - start) / 4]));
  }
  return words;
}

/** The words at some offsets from a simplified address. The offsets are in rising order. */
export function loadWords(address: Address, offsets: readonly number[], stepOf: LaneSteps): Expr[] {
  const even = evenlySpaced(address, stepOf);
  if (even) {
    const { start, step } = even;
    if (step === 0 || step === 4) return offsets.map((offset) => (step ? v128.load : v128.loadSplat)(start, offset));
    if (step === 8) return loadInSpans(offsets, 2, fromPairs(start));
    return loadInSpans(offsets, 4, fromLanes(LANES.map((lane) => i32.add(start, lane * step))));
  }
  const run = clampedNeighbours(address, stepOf);
  if (!run) return loadInSpans(offsets, 4, fromLanes(laneAddresses(address)));
  const { first, last } = run;
  return offsets.map((offset) => node(CLAMPED_RUN, [i32.add(address.base, offset), first, last, firstClamped(last)]));
}
