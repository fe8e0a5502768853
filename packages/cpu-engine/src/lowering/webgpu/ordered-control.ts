import type { ChainEnd, Effects } from '../../flow/effects.ts';
import { Loop } from '../../flow/graph.ts';
import type { Expr } from '../../wasm/expression.ts';
import { i32x4 } from '../../wasm/instructions.ts';
import { NONE } from '../../wasm/lanes.ts';
import { Control } from '../control.ts';
import type { Arm, Outcomes, State } from '../values/outcomes.ts';

/** The chain of effects as it was before a guard or a loop, and the token that leads into that. */
interface Entry {
  readonly before: ChainEnd;
  readonly token: Expr;
}

/** Leads the chain of effects through each guard and loop that adds to it. */
export class OrderedControl extends Control {
  /** The loops that might never end. */
  readonly keptLoops: Loop[] = [];
  readonly #effects: Effects;
  readonly #eachTurn: () => void;
  readonly #entries = new Map<Arm, Entry>();
  #nextLoopMayNotEnd = false;

  /** `eachTurn` is lowered at the top of each of the shader's own loops. */
  constructor(active: Expr, effects: Effects, eachTurn: () => void) {
    super(active);
    this.#effects = effects;
    this.#eachTurn = eachTurn;
  }

  #begin(): Entry {
    return { before: this.#effects.end, token: this.#effects.settled() };
  }

  protected override enter(condition: Expr, state: State): Arm {
    const arm = super.enter(condition, state);
    const entry = this.#begin();
    this.#entries.set(arm, entry);
    this.#effects.continueFrom(entry.token);
    return arm;
  }

  protected override merge(arm: Arm, taken: Outcomes, others: Outcomes): Outcomes {
    const { before, token } = this.#entries.get(arm) as Entry;
    const last = this.#effects.settled();
    if (last === token) this.#effects.end = before;
    else this.#effects.continueFrom(arm.guard.result(last, token));
    return super.merge(arm, taken, others);
  }

  /**
   * Says whether the next loop might never end. Such a loop is kept even if nothing uses its results, so that the
   * shader meets the time limit, and does not go on as if the loop had ended.
   */
  expectLoop(mayNotEnd: boolean): void {
    this.#nextLoopMayNotEnd = mayNotEnd;
  }

  override loop(iteration: (loop: Loop) => Outcomes, stop?: object): Outcomes {
    const kept = this.#nextLoopMayNotEnd;
    const turn = (loop: Loop) => {
      this.#eachTurn();
      return iteration(loop);
    };
    return super.loop((loop) => this.#through(loop, kept, () => turn(loop)), stop);
  }

  /** Runs `body` on the numbers below `count`, in a loop that all lanes go round together. */
  repeat(count: number, body: (counter: Expr) => void): void {
    const loop = new Loop(++this.loopDepth);
    const counter = loop.carry(NONE);
    this.#through(loop, false, () => body(counter));
    const next = i32x4.add(counter, 1);
    loop.close(counter, next);
    loop.proceed = i32x4.ltS(next, count);
    this.loopDepth--;
  }

  #through<Result>(loop: Loop, kept: boolean, iteration: () => Result): Result {
    const effects = this.#effects;
    const { before, token } = this.#begin();
    const top = loop.carry(token);
    effects.continueFrom(top);
    const result = iteration();
    const last = effects.settled();
    loop.close(top, last);
    if (kept) this.keptLoops.push(loop);
    if (last === top && !kept) effects.end = before;
    else effects.continueFrom(loop.after(last));
    return result;
  }
}
