import {
  constantInt,
  type Expr,
  i32,
  i32x4,
  interleave,
  LANES,
  scalar,
  store32Lane,
  store64Lane,
  transpose,
  v128,
} from '@tercet/wasm/internal';
import { effect, type Predecessors, type Write } from '../../flow/effects.ts';
import type { LaneSteps } from '../../flow/lane-steps.ts';
import { type Address, clampedNeighbours, clampedRun, evenlySpaced, firstClamped, laneOffsets } from './address.ts';
import { SINK_REACH } from './scratch.ts';

/** Writes `values` at `offsets` from the address, in the lanes of `mask`. The offsets are in rising order. */
export interface Store {
  readonly address: Address;
  readonly offsets: readonly number[];
  readonly values: readonly Expr[];
  readonly mask: Expr;
  /** Whether other threads may be writing the words of the other lanes, which must then not be written back. */
  readonly shared: boolean;
  /** The address of the thread's sink. */
  readonly sink: Expr;
}

/** A part of a store, which is one effect. */
export interface Piece {
  readonly operands: readonly Expr[];
  readonly cost: number;
  readonly write: Write;
}

const isFull = (mask: Expr): boolean => constantInt(mask) === -1;

/** A piece that runs some instructions. Their operands become its own. */
export function pieceOf(stores: readonly Expr[]): Piece {
  const write: Write = (procedure, locals) => {
    const rest = [...locals];
    procedure.do(...stores.map((store) => ({ ...store, operands: rest.splice(0, store.operands.length) })));
  };
  return { operands: stores.flatMap(({ operands }) => operands), cost: stores.length, write };
}

/** The address of each lane that is in the mask, and the sink for the others. */
export function maskedAddresses(base: Expr, offsets: Expr, mask: Expr, sink: Expr): Expr[] {
  if (isFull(mask)) return LANES.map((lane) => i32.add(base, i32x4.lane(offsets, lane)));
  const addresses = v128.select(mask, i32x4.add(i32x4.splat(base), offsets), i32x4.splat(sink));
  return LANES.map((lane) => i32x4.lane(addresses, lane));
}

/** Stores one to four neighbouring words for each lane. */
function storeRun(addresses: readonly Expr[], offset: number, words: readonly Expr[]): Expr[] {
  if (words.length === 1) return LANES.map((lane) => store32Lane(addresses[lane], offset, words[0], lane));
  if (words.length === 4) return transpose(words).map((row, lane) => v128.store(addresses[lane], offset, row));
  const pairs = ([0, 1] as const).map((half) => interleave(words[0], words[1], 4, half));
  return LANES.flatMap((lane) => [
    store64Lane(addresses[lane], offset, pairs[lane >> 1], lane & 1),
    ...words.slice(2).map((third) => store32Lane(addresses[lane], offset + 8, third, lane)),
  ]);
}

function scatter({ address, offsets, values, mask, sink }: Store): Piece[] {
  const pieces: Piece[] = [];
  for (let start = 0, end = 1; start < offsets.length; start = end++) {
    while (end < start + 4 && offsets[end] === offsets[end - 1] + 4) end++;
    // An offset in the instruction applies to the sink too, so only a small one can go there.
    const near = offsets[start] % (SINK_REACH - 16);
    const base = i32.add(address.base, offsets[start] - near);
    const addresses = maskedAddresses(base, laneOffsets(address.indices), mask, sink);
    pieces.push(pieceOf(storeRun(addresses, near, values.slice(start, end))));
  }
  return pieces;
}

/** Stores a vector in memory that only this thread uses. */
function blend(address: Expr, offset: number, value: Expr, mask: Expr): Expr {
  return v128.store(address, offset, v128.select(mask, value, v128.load(address, offset)));
}

/** Stores four neighbouring words at once, unless they reach the end of their array or the mask forbids it. */
function checkedRun(
  { mask, shared, sink }: Store,
  base: Expr,
  first: Expr,
  last: Expr | undefined,
  value: Expr,
): Piece {
  const write: Write = (procedure, [base, first, value, mask, sink, last, limit]) => {
    const start = i32.add(base, i32.shl(first, 2));
    const lanes = i32x4.bitmask(mask);
    const inRange = last ? i32.ltU(first, limit) : 1;
    const byLane = () => {
      const addresses = last ? clampedRun(base, first, last) : LANES.map((lane) => i32.add(start, 4 * lane));
      const masked = addresses.map((address, lane) => i32.select(i32.and(lanes, 1 << lane), address, sink));
      procedure.do(...storeRun(masked, 0, [value]));
    };
    procedure.if(
      i32.and(inRange, shared && !isFull(mask) ? i32.eq(lanes, 15) : 1),
      () => procedure.do(shared ? v128.store(start, 0, value) : blend(start, 0, value, mask)),
      () => procedure.if(lanes, byLane),
    );
  };
  return { operands: [base, first, value, mask, sink, ...(last ? [last, firstClamped(last)] : [])], cost: 8, write };
}

function piecesOf(store: Store, stepOf: LaneSteps): Piece[] {
  const { address, offsets, values, mask, shared, sink } = store;
  const { base, indices } = address;
  if (indices.length === 0 && (isFull(mask) || values.every((value) => stepOf(value) === 0))) {
    // Where lanes store different values, the last lane's stays, as it does when they store one by one.
    const target = (offset: number) =>
      isFull(mask) ? i32.add(base, offset) : i32.select(v128.anyTrue(mask), i32.add(base, offset), sink);
    return [pieceOf(values.map((value, i) => store32Lane(target(offsets[i]), 0, value, 3)))];
  }
  const even = evenlySpaced(address, stepOf);
  if (even?.step !== 4) {
    const run = even ? undefined : clampedNeighbours(address, stepOf);
    if (!run) return scatter(store);
    return values.map((value, i) => checkedRun(store, i32.add(base, offsets[i]), run.first, run.last, value));
  }
  const { start } = even;
  return values.map((value, i): Piece => {
    if (isFull(mask)) return pieceOf([v128.store(start, offsets[i], value)]);
    if (shared) return checkedRun(store, i32.add(start, offsets[i]), scalar(0), undefined, value);
    const write: Write = (procedure, [address, value, mask]) => procedure.do(blend(address, offsets[i], value, mask));
    return { operands: [start, value, mask], cost: 3, write };
  });
}

/** Gives the token of a store whose address has been simplified. */
export function storeWords(predecessors: Predecessors, store: Store, stepOf: LaneSteps): Expr {
  let before = predecessors;
  for (const { operands, cost, write } of piecesOf(store, stepOf)) {
    const token = effect(before, operands, cost, write);
    before = [token, token];
  }
  return before[0];
}
