import { ALL, constantInt, type Expr, INTEGER_ADD, i32x4, NONE, v128 } from '@tercet/wasm/internal';
import { type FlowExpr, Guard, Loop, unguarded } from '../flow/graph.ts';
import {
  type Arm,
  type Exit,
  join,
  merge,
  type Outcomes,
  type Scalars,
  type State,
  settle,
} from './values/outcomes.ts';

/** Lowers some code from the current state. */
export type Code = () => Outcomes;

/** The state and the running lanes at one point of a shader, and the control structures that change them. */
export class Control {
  state: State = new Map();
  /** The lanes that run here. They decide only what may be skipped and when loops end. */
  active: Expr;
  /** How many loops are open. */
  loopDepth = 0;

  constructor(active: Expr) {
    this.active = active;
  }

  /** Makes every lane take the same exit. */
  leave(exit: Exit): Outcomes {
    return { [exit]: { mask: ALL, state: this.state } };
  }

  protected enter(condition: Expr, entry: State): Arm {
    this.active = v128.and(this.active, condition);
    this.state = new Map(entry);
    return { condition, guard: new Guard(this.active), entry };
  }

  protected merge(arm: Arm, taken: Outcomes, others: Outcomes): Outcomes {
    return merge(arm, taken, others);
  }

  /** Lowers an `if` or a `switch`. Each lane must meet exactly one of the conditions. */
  branch(arms: readonly (readonly [condition: Expr, code: Code])[]): Outcomes {
    const possible = arms.filter(([condition]) => constantInt(condition) !== 0);
    if (possible.length === 1) return possible[0][1]();
    const { state, active } = this;
    let outcomes: Outcomes = {};
    for (const [condition, code] of possible.reverse()) {
      const arm = this.enter(condition, state);
      outcomes = this.merge(arm, code(), outcomes);
      this.active = active;
    }
    return settle(outcomes);
  }

  /** Lowers statements in order. Once some lanes have left, the remaining statements become a branch for the others. */
  sequence(codes: readonly Code[]): Outcomes {
    const { active } = this;
    const open: { arm: Arm; left: Outcomes }[] = [];
    let outcomes = this.leave('next');
    for (const code of codes) {
      const { next, ...left } = outcomes;
      if (!next) break;
      if (left.break || left.continue || left.return) open.push({ arm: this.enter(next.mask, next.state), left });
      else this.state = next.state;
      outcomes = code();
    }
    this.active = active;
    return settle(open.reduceRight((rest, { arm, left }) => this.merge(arm, rest, left), outcomes));
  }

  /**
   * Repeats `iteration` for the lanes that reach its end. The variable `stop` holds a mask of lanes, such as discarded
   * ones, that never keep the loop going.
   */
  loop(iteration: (loop: Loop) => Outcomes, stop?: object): Outcomes {
    const { state: entry, active } = this;
    const loop = new Loop(++this.loopDepth);
    const top = mapState(entry, (value) => loop.carry(value));
    const running = loop.carry(active);
    this.state = new Map(top);
    this.active = running;
    const outcomes = iteration(loop);
    this.active = active;
    this.loopDepth--;

    const { next } = outcomes;
    const stopped = (state?: State) => (stop && state?.get(stop)?.[0]) ?? NONE;
    const stopsLanes = next && stopped(next.state) !== stopped(top);
    const stopping = stopped(stopsLanes ? next.state : entry);
    if (next) loop.proceed = v128.andNot(v128.and(running, next.mask), stopping);
    loop.close(running, loop.proceed);
    const kept = new Map<FlowExpr, Expr>();
    loop.masks = { running, goesOn: next && !stopsLanes ? next.mask : loop.proceed, kept };
    const unchanged = new Map<Expr, Expr>();
    for (const [cell, values] of top) {
      values.forEach((carried, i) => {
        const later = next?.state.get(cell)?.[i] ?? carried;
        loop.close(carried, later);
        if (later === carried) unchanged.set(carried, carried.operands[0]);
      });
    }

    // A lane keeps what it had in the last iteration that it ran.
    const capture = (value: Expr): Expr => {
      const known = constantInt(value) === undefined ? unchanged.get(value) : value;
      if (known) return known;
      const step = stepOf(value, loop);
      const before = loop.carry(step ? value.operands[0] : NONE);
      const latest = step ? count(before, step, loop.proceed) : v128.select(running, value, before);
      loop.close(before, latest);
      kept.set(latest, value);
      return loop.after(latest);
    };
    const leaving = join(outcomes.return, outcomes.break);
    const state = mapState(leaving?.state ?? top, capture);
    // A stopped lane took no exit, so no exit's variables record that it stopped.
    if (stop && stopsLanes) {
      state.set(stop, [capture(v128.select(next.mask, stopping, leaving?.state.get(stop)?.[0] ?? NONE))]);
    }
    if (!outcomes.return) return { next: { mask: ALL, state } };
    if (!outcomes.break) return { return: { mask: ALL, state } };
    const returned = capture(outcomes.return.mask);
    return { next: { mask: v128.not(returned), state }, return: { mask: returned, state: new Map(state) } };
  }
}

/** What each iteration adds to a value, if that is a counter of the loop. */
function stepOf(value: FlowExpr, loop: Loop): Expr | undefined {
  const next = value.next && unguarded(value.next);
  if (!next || value.owner !== loop || next.instruction !== INTEGER_ADD || next.operands[0] !== value) return undefined;
  return constantInt(next.operands[1]) === undefined ? undefined : next.operands[1];
}

/** Where a counter stops in each lane. Counting takes one instruction, and keeping its last value takes three. */
function count(counted: Expr, step: Expr, proceed: Expr): Expr {
  return constantInt(step) === 1 ? i32x4.sub(counted, proceed) : i32x4.add(counted, v128.and(proceed, step));
}

function mapState(state: State, change: (value: Expr) => Expr): State {
  const changed = ([cell, values]: [object, Scalars]): [object, Scalars] => {
    const made = values.map(change);
    return [cell, made.every((value, i) => value === values[i]) ? values : made];
  };
  return new Map([...state].map(changed));
}
