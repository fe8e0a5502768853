/** Addresses that may differ from lane to lane, and the forms that they take once the lanes are understood. */
import {
  constantInt,
  type Expr,
  firstLane,
  type Instruction,
  i32,
  i32x4,
  ints,
  LANES,
  NONE,
  node,
  scalar,
  times,
} from '@tercet/wasm/internal';
import { resolve } from '../../flow/graph.ts';
import type { LaneSteps } from '../../flow/lane-steps.ts';

/** Adds `min(value, last) * stride` bytes to an address. `last` is a scalar, and absent if the value cannot pass it. */
export interface Index {
  readonly value: Expr;
  readonly last?: Expr;
  readonly stride: number;
}

export interface Address {
  /** A scalar. */
  readonly base: Expr;
  readonly indices: readonly Index[];
}

/** An address as one node, so that equal ones are shared. It is replaced before any code is written. */
const ADDRESS: Instruction = { code: [], result: 'v128', equalLanes: 'when-operands-are' };

export function addressNode({ base, indices }: Address): Expr {
  const operands = indices.flatMap(({ value, last }) => [value, last ?? scalar(-1)]);
  return node(
    ADDRESS,
    [base, ...operands],
    indices.map(({ stride }) => stride),
  );
}

/** The address in a node, with the indices that are equal in all lanes added to its base. */
export function simplify({ operands: [start, ...rest], immediates: strides }: Expr, stepOf: LaneSteps): Address {
  const all = times(strides.length, (i): Index => {
    const last = rest[2 * i + 1];
    return { value: resolve(rest[2 * i]), last: constantInt(last) === -1 ? undefined : last, stride: strides[i] };
  });
  const offsets = all
    .filter(({ value }) => stepOf(value) === 0)
    .map(({ value, last, stride }) => i32.mul(last ? i32.minU(firstLane(value), last) : firstLane(value), stride));
  return {
    base: offsets.reduce((sum, offset) => i32.add(sum, offset), start),
    indices: all.filter(({ value }) => stepOf(value) !== 0),
  };
}

/** The address of the first lane and the bytes from each lane to the next, if no clamping can make those differ. */
export function evenlySpaced({ base, indices }: Address, stepOf: LaneSteps): { start: Expr; step: number } | undefined {
  const step = indices.reduce((sum, { value, last, stride }) => sum + (last ? Number.NaN : stepOf(value) * stride), 0);
  if (Number.isNaN(step)) return undefined;
  const start = indices.reduce((sum, { value, stride }) => i32.add(sum, i32.mul(firstLane(value), stride)), base);
  return { start, step };
}

/** For an address whose lanes are neighbouring words unless they are clamped, the first index and the last allowed. */
export function clampedNeighbours({ indices }: Address, stepOf: LaneSteps): { first: Expr; last: Expr } | undefined {
  const [{ value, last, stride }, another] = indices;
  return last && !another && stride === 4 && stepOf(value) === 1 ? { first: firstLane(value), last } : undefined;
}

/** The least `first` at which the last of four neighbours is clamped. */
export function firstClamped(last: Expr): Expr {
  const known = constantInt(last);
  return known === undefined ? i32.sub(last, i32.minU(last, 2)) : scalar(Math.max(0, (known >>> 0) - 2));
}

/** The addresses of four words that count from `first`, and stop at `last`. */
export function clampedRun(base: Expr, first: Expr, last: Expr): Expr[] {
  return LANES.map((lane) => i32.add(base, i32.shl(i32.minU(i32.add(first, lane), last), 2)));
}

/** What the indices add to the base in each lane. */
export function laneOffsets(indices: readonly Index[]): Expr {
  const offsets = indices.map(({ value, last, stride }) => {
    const known = last && constantInt(last);
    const clamped = last ? i32x4.minU(value, known === undefined ? i32x4.splat(last) : ints(known)) : value;
    const shift = Math.log2(stride);
    return Number.isInteger(shift) ? i32x4.shl(clamped, shift) : i32x4.mul(clamped, stride);
  });
  return offsets.reduce((sum, offset) => i32x4.add(sum, offset), NONE);
}

export function laneAddresses({ base, indices }: Address): Expr[] {
  const offsets = laneOffsets(indices);
  return LANES.map((lane) => i32.add(base, i32x4.lane(offsets, lane)));
}
