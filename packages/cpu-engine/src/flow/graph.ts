/**
 * Control flow as values. A shader becomes one graph of pure expressions, in which a branch is a select, a guard marks
 * work that can be skipped, and a loop is a set of values carried round it. Where each value is computed is left to
 * `schedule`.
 */
import { constantInt, type Expr, type Instruction, NONE, node, same, unique } from '@tercet/wasm/internal';

const pseudo = (result?: 'i32' | 'v128'): Instruction => ({ code: [], result, equalLanes: 'when-operands-are' });

export const GUARDED = pseudo('v128');
export const CARRIED = pseudo('v128');
export const AFTER_LOOP = pseudo('v128');
export const PLACEHOLDER = pseudo('v128');
export const GATHER: Instruction = { ...pseudo('v128'), readsMemory: true };
export const TABLE = pseudo('i32');
export const LANE = pseudo('i32');
export const OF_RUN = pseudo('i32');
export const OF_QUAD = pseudo('v128');

/** A node whose instruction is `GUARDED`, `CARRIED`, `AFTER_LOOP` or `PLACEHOLDER`. */
export interface FlowExpr extends Expr {
  owner?: Guard | Loop;
  /** For a value that is carried round a loop, what it is in the next iteration. */
  next?: Expr;
  /** Once set, the node is just another name for this. */
  alias?: Expr;
}

export function resolve(value: Expr): FlowExpr {
  let current: FlowExpr = value;
  while (current.alias) current = current.alias;
  return current;
}

/** Strips the guards from a value, which gives what it is in the lanes that did compute it. */
export function unguarded(value: Expr): Expr {
  const resolved = resolve(value);
  return resolved.instruction === GUARDED ? unguarded(resolved.operands[0]) : resolved;
}

function owned(instruction: Instruction, operands: Expr[], owner: Guard | Loop): FlowExpr {
  return Object.assign(unique(instruction, operands), { owner });
}

/** Work that only the lanes in `mask` need. It may be skipped when there are none, and may also be done regardless. */
export class Guard {
  readonly mask: Expr;

  constructor(mask: Expr) {
    this.mask = mask;
  }

  /** `value`, or `skipped` if the work was skipped. */
  result(value: Expr, skipped: Expr = NONE): Expr {
    const decided = constantInt(this.mask);
    if (decided !== undefined) return decided ? value : skipped;
    return same(value, skipped) ? value : owned(GUARDED, [value, skipped], this);
  }
}

/** What lets the lanes of a loop leave it at different times. */
export interface LoopMasks {
  /** The carried mask of the lanes that have not left. */
  readonly running: FlowExpr;
  /** Which of those go on to the next iteration. */
  readonly goesOn: Expr;
  /** For each value that a lane keeps when it leaves, what it keeps. */
  readonly kept: Map<FlowExpr, Expr>;
}

/** Runs once, and again while any lane of `proceed` is set. */
export class Loop {
  /** 1 for a loop that no other contains. */
  readonly depth: number;
  proceed: Expr = NONE;
  /** Present if each lane keeps its results once it has left, so that an iteration too many changes nothing. */
  masks: LoopMasks | undefined;

  constructor(depth: number) {
    this.depth = depth;
  }

  /** A value at the top of an iteration. `close` must follow. */
  carry(initial: Expr): Expr {
    return owned(CARRIED, [initial], this);
  }

  close(carried: FlowExpr, next: Expr): void {
    if (next === carried) carried.alias = carried.operands[0];
    else carried.next = next;
  }

  /** Drops the masks of a loop that all lanes prove to leave together. */
  unmask({ running, kept }: LoopMasks): void {
    running.alias = running.operands[0];
    for (const [latest, value] of kept) latest.alias = value;
    this.masks = undefined;
  }

  /** What a value was in the last iteration. */
  after(value: Expr): Expr {
    return owned(AFTER_LOOP, [value], this);
  }
}

/** A value to be given later through `alias`, once it is known whether anything needs it. */
export function placeholder(): FlowExpr {
  return unique(PLACEHOLDER, []);
}

/** In each lane, the word at `base + offsets + offset`. It is one load where the lanes of `offsets` prove equal. */
export function gather(base: Expr, offsets: Expr, offset = 0): Expr {
  return node(GATHER, [base, offsets], [offset]);
}

/** One lane of a vector. Where its lanes prove equal it is the first, so that all four are one value. */
export function laneOf(vector: Expr, lane: number): Expr {
  return node(LANE, [vector], [lane]);
}

/**
 * Marks a value that is a number for each pixel, but can only be computed on a whole quad of one triangle: an input, a
 * derivative or a pattern over the quad. What is computed from such values alone may run on any four pixels.
 */
export function ofQuad(value: Expr): Expr {
  return constantInt(value) === undefined ? node(OF_QUAD, [value]) : value;
}

/**
 * The local of a kernel's loop, for reading what seldom changes from one turn to the next. A kernel that finds the runs of
 * turns in which it does not change computes what follows from it once for each run.
 */
export function ofRun(quad: Expr): FlowExpr {
  return node(OF_RUN, [quad]);
}

/** The address of a copy of the vectors, for `gather` to index. */
export function table(values: readonly Expr[]): Expr {
  return node(TABLE, values);
}

/** Every node that the roots depend on. */
export function reachable(roots: readonly Expr[]): Set<FlowExpr> {
  const found = new Set<FlowExpr>(roots.map(resolve));
  found.forEach(({ operands, next, owner }) => {
    for (let i = 0; i < operands.length; i++) found.add(resolve(operands[i]));
    if (next) found.add(resolve(next));
    if (owner) found.add(resolve(owner instanceof Guard ? owner.mask : owner.proceed));
  });
  return found;
}
