/**
 * The ways in which the four lanes leave a statement. No assignment is masked: each way out has a state of its own,
 * which is right for the lanes that took it, and states are mixed only where ways meet. So a value that is the same in
 * all lanes, such as a loop's counter, stays so under divergence.
 */
import type { Guard } from '../../flow/graph.ts';
import { type Expr, isConstant, same } from '../../wasm/expression.ts';
import { v128 } from '../../wasm/instructions.ts';
import { ALL, NONE } from '../../wasm/lanes.ts';

/** A value, one vector of four lanes for each of its scalars. */
export type Scalars = readonly Expr[];

/** What each variable holds. A function stands for its result. */
export type State = Map<object, Scalars>;

export interface Outcome {
  /** Of the lanes that entered, those that left this way. Other lanes hold anything. */
  readonly mask: Expr;
  readonly state: State;
}

const WAYS = ['next', 'break', 'continue', 'return'] as const;
export type Way = (typeof WAYS)[number];
export type Outcomes = { [Name in Way]?: Outcome };

/** Work done by the lanes in `condition` only, starting from `entry`. */
export interface Arm {
  readonly condition: Expr;
  readonly guard: Guard;
  readonly entry: State;
}

/** The two ways as one. */
export function join(a: Outcome | undefined, b: Outcome | undefined): Outcome | undefined {
  if (!a || !b) return a ?? b;
  const state = new Map(b.state);
  for (const [cell, values] of a.state) {
    const others = b.state.get(cell) ?? values;
    state.set(cell, others === values ? values : values.map((value, i) => v128.select(a.mask, value, others[i])));
  }
  return { mask: v128.or(a.mask, b.mask), state };
}

function mergeStates({ condition, guard, entry }: Arm, taken: State, other: State | undefined): State {
  const state = new Map(other);
  for (const [cell, values] of taken) {
    const before = entry.get(cell);
    const others = other?.get(cell);
    const merge = (value: Expr, i: number) => {
      const mixed = others ? v128.select(condition, value, others[i]) : value;
      return isConstant(value) || (before && same(value, before[i])) ? mixed : guard.result(mixed, others?.[i]);
    };
    state.set(cell, values === (others ?? before) ? values : values.map(merge));
  }
  return state;
}

/** Adds the outcomes of an arm to those of lanes that are not in it. */
export function merge(arm: Arm, taken: Outcomes, others: Outcomes): Outcomes {
  const merged = { ...others };
  for (const way of WAYS) {
    const outcome = taken[way];
    if (!outcome) continue;
    const otherMask = others[way]?.mask ?? NONE;
    const mask = v128.or(v128.and(arm.condition, outcome.mask), otherMask);
    merged[way] = {
      mask: isConstant(outcome.mask) ? mask : arm.guard.result(mask, otherMask),
      state: mergeStates(arm, outcome.state, others[way]?.state),
    };
  }
  return merged;
}

/** Where only one way is left, every lane took it. */
export function settle(outcomes: Outcomes): Outcomes {
  const [way, another] = WAYS.filter((each) => outcomes[each]);
  return way && !another ? { [way]: { mask: ALL, state: outcomes[way]?.state } } : outcomes;
}

/** Lets the lanes that left by `way` go on to the next statement. */
export function resume(outcomes: Outcomes, way: Way): Outcomes {
  return settle({ ...outcomes, [way]: undefined, next: join(outcomes[way], outcomes.next) });
}
