/**
 * Order in a graph of values. Each effect takes a token from the one before it, so that the effects form a chain, which
 * passes through guards and loops like any other value. A token holds nothing, and costs nothing in optimised code.
 */
import { type Expr, type Instruction, node, OPCODE, type Procedure, unique } from '@tercet/wasm/internal';
import { type FlowExpr, resolve } from './graph.ts';

/** Writes the statements of an effect. `operands` are the locals that hold those given with it. */
export type Write = (procedure: Procedure, operands: readonly Expr[], result: Expr) => void;

const tokenOf = (write: Write, cost: number): Instruction => ({
  code: [],
  result: 'v128',
  equalLanes: 'always',
  cost,
  write,
});

/** A token that comes after all of its operands, and does nothing. */
export const JOIN = tokenOf(() => {}, 0);
/** Its first operand, an address, once the effect that made its second operand is done. */
const AFTER: Instruction = { code: [OPCODE.drop], result: 'i32', cost: 0 };

/** All the invocations of a workgroup reach this before any passes it. Its `write` is then run once for all of them. */
export interface Barrier extends Instruction {
  readonly synchronizes: true;
}

/** What an effect follows: the effect before it, and a token that also waits for the loads since then. */
export type Predecessors = readonly [effect: Expr, loads: Expr];

/** The token of an effect. The loads come last, so that each is scheduled beside the value that it goes into. */
export function effect([before, loads]: Predecessors, operands: readonly Expr[], cost: number, write: Write): Expr {
  const instruction = tokenOf((procedure, all, result) => write(procedure, all.slice(1, -1), result), cost);
  return unique(instruction, [before, ...operands, loads]);
}

/** The end of a chain: the last effect, and the loads that have been made since. */
export interface ChainEnd {
  readonly token: Expr;
  readonly loads: Expr[];
}

/** The chain of one function. Loads are not links of it, so that those whose values are not used can be dropped. */
export class Effects {
  end: ChainEnd;
  /** Whether the chain has any effect, or only passes through guards and loops. */
  any = false;
  readonly #joins: { readonly join: FlowExpr; readonly operands: Expr[]; readonly awaited: readonly Expr[] }[] = [];

  /** The chain starts from a local of the kernel's loop, so that no effect is moved out of that loop. */
  constructor(quad: Expr) {
    this.end = { token: unique(JOIN, [quad]), loads: [] };
  }

  /** Gives what `load` builds from `base`, which then sees every earlier store and no later one. */
  read(base: Expr, load: (base: Expr) => readonly Expr[]): readonly Expr[] {
    const values = load(node(AFTER, [base, this.end.token]));
    this.end.loads.push(...values);
    return values;
  }

  /** A token that follows all that has happened so far, and any of `values` that prove to be used. */
  settled(values: readonly Expr[] = []): Expr {
    const { token, loads } = this.end;
    if (loads.length + values.length === 0) return token;
    const operands = [token];
    const join = unique(JOIN, operands);
    this.#joins.push({ join, operands, awaited: [...values, ...loads] });
    return join;
  }

  continueFrom(token: Expr): void {
    this.end = { token, loads: [] };
  }

  /** Adds the token that `make` gives to the chain, and returns it. */
  append(make: (predecessors: Predecessors) => Expr, values?: readonly Expr[]): Expr {
    const token = make([this.end.token, this.settled(values)]);
    this.continueFrom(token);
    this.any = true;
    return token;
  }

  perform(operands: readonly Expr[], cost: number, write: Write): Expr {
    return this.append((predecessors) => effect(predecessors, operands, cost, write));
  }

  /** `values` are computed first, so that the kernel need not keep all that they are made of across the barrier. */
  barrier(values: readonly Expr[], write: Write = () => {}): void {
    const instruction: Barrier = { ...tokenOf(write, 32), synchronizes: true };
    this.append((predecessors) => unique(instruction, predecessors), values);
  }

  /** Makes the effects wait for the loads that are in use. Nothing can be added afterwards. */
  finish(live: ReadonlySet<Expr>): void {
    for (const { join, operands, awaited } of this.#joins) {
      for (const value of awaited) if (live.has(resolve(value))) operands.push(value);
      if (operands.length === 1) join.alias = operands[0];
    }
  }
}
