/**
 * Tracks how the four lanes leave a statement: by its end, or by `break`, `continue` or `return`. Assignments are not
 * masked. Instead each exit has its own copy of the variables, which is right for the lanes that took it, and the
 * copies are mixed only where exits meet. A value that is the same in all lanes, such as a loop's counter, therefore
 * stays so when lanes diverge.
 */
import { ALL, type Expr, isConstant, NONE, same, v128 } from '@tercet/wasm/internal';
import type { Guard } from '../../flow/graph.ts';

/** A value, one vector of four lanes for each of its scalars. */
export type Scalars = readonly Expr[];

/** What each variable holds. The result of a function is kept under the function itself. */
export type State = Map<object, Scalars>;

export interface Outcome {
  /** The lanes that took this exit, among those that entered the statement. The mask's other lanes are undefined. */
  readonly mask: Expr;
  readonly state: State;
}

const EXITS = ['next', 'break', 'continue', 'return'] as const;
export type Exit = (typeof EXITS)[number];
export type Outcomes = { [Name in Exit]?: Outcome };

/** Work done by the lanes in `condition` only, starting from `entry`. */
export interface Arm {
  readonly condition: Expr;
  readonly guard: Guard;
  readonly entry: State;
}

/** Combines two exits into one, taking each lane's variables from the exit that the lane took. */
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
  for (const exit of EXITS) {
    const outcome = taken[exit];
    if (!outcome) continue;
    const otherMask = others[exit]?.mask ?? NONE;
    const mask = v128.or(v128.and(arm.condition, outcome.mask), otherMask);
    merged[exit] = {
      mask: isConstant(outcome.mask) ? mask : arm.guard.result(mask, otherMask),
      state: mergeStates(arm, outcome.state, others[exit]?.state),
    };
  }
  return merged;
}

/** If only one exit remains, every lane took it, so its mask becomes a constant. */
export function settle(outcomes: Outcomes): Outcomes {
  const [exit, another] = EXITS.filter((each) => outcomes[each]);
  return exit && !another ? { [exit]: { mask: ALL, state: outcomes[exit]?.state } } : outcomes;
}

/** Lets the lanes that took `exit` go on to the next statement. */
export function resume(outcomes: Outcomes, exit: Exit): Outcomes {
  return settle({ ...outcomes, [exit]: undefined, next: join(outcomes[exit], outcomes.next) });
}
