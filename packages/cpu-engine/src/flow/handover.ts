/** Says how the values of a batch pass into and out of a guard or a loop, for `BatchWriter`. */
import type { Expr } from '@tercet/wasm/internal';
import { type FlowExpr, Loop } from './graph.ts';
import type { Schedule, Step } from './schedule.ts';

export type Move = readonly [to: Step, from: Step];

export interface Handover {
  /** The values that are set before the body, and those that are set at each end of it. */
  readonly entering: Move[];
  readonly leaving: Move[];
  /** Results that need no move, since they take over the slot of another value. Each is under that value. */
  readonly heirs: Map<Step, Step>;
}

/** `expiring` are the values that nothing needs after the guard or the loop. */
export function handoverOf({ source, results, carried }: Step, expiring: readonly Step[], stepOf: Schedule['stepOf']) {
  const nextOf = ({ next }: FlowExpr) => stepOf(next as Expr);
  const handover: Handover = {
    entering: carried.map((value) => [stepOf(value), stepOf(value.operands[0])]),
    leaving: carried.map((value) => [stepOf(value), nextOf(value)]),
    heirs: new Map(),
  };
  const { entering, leaving, heirs } = handover;
  for (const value of results) {
    const [result, computed] = [value, value.operands[0]].map(stepOf);
    const inherits = (from: Step) => from.perQuad && !heirs.has(from) && heirs.set(from, result);
    if (source instanceof Loop) {
      // A loop's result is often the last of a carried value.
      const same = carried.find((each) => nextOf(each) === computed);
      if (!same || !result.perQuad || !inherits(stepOf(same))) leaving.push([result, computed]);
    } else {
      const skipped = stepOf(value.operands[1]);
      if (!expiring.includes(skipped) || !inherits(skipped)) entering.push([result, skipped]);
      leaving.push([result, computed]);
    }
  }
  return handover;
}
