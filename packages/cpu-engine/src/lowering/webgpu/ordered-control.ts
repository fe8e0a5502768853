import { constantInt, type Expr, i32x4, NONE, times, v128 } from '@tercet/wasm/internal';
import type { ChainEnd, Effects } from '../../flow/effects.ts';
import { Loop } from '../../flow/graph.ts';
import { type Code, Control } from '../control.ts';
import type { Arm, Outcomes, State } from '../values/outcomes.ts';

/**
 * In a sequence, each statement that some lanes may leave by puts the rest in a guard. Longer sequences than this are
 * lowered in groups, so that those guards do not nest too deeply.
 */
const LONGEST_SEQUENCE = 128;

/** A `switch` is split in two after one in this many of its arms, which keeps a long one from nesting too deeply. */
const ARMS_PER_LEADING_ARM = 24;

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
   * Lowers a `switch` as nested two-way branches. Lanes that all take an early arm then skip the tests of the later
   * ones, and whatever those have in common.
   */
  override branch(arms: readonly (readonly [condition: Expr, code: Code])[]): Outcomes {
    const possible = arms.filter(([condition]) => constantInt(condition) !== 0);
    if (possible.length <= 2) return super.branch(possible);
    const leading = possible.splice(0, Math.ceil(possible.length / ARMS_PER_LEADING_ARM));
    const leads = leading.reduce((any, [condition]) => v128.or(any, condition), NONE);
    return super.branch([
      [leads, () => this.branch(leading)],
      [v128.not(leads), () => this.branch(possible)],
    ]);
  }

  override sequence(codes: readonly Code[]): Outcomes {
    if (codes.length <= LONGEST_SEQUENCE) return super.sequence(codes);
    const group = (i: number) => () => super.sequence(codes.slice(i * LONGEST_SEQUENCE, (i + 1) * LONGEST_SEQUENCE));
    return this.sequence(times(Math.ceil(codes.length / LONGEST_SEQUENCE), group));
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

  /** Repeats `iteration` while the mask that it gives is set, which must be in all lanes or in none. */
  uniformLoop(changes: (cell: object) => boolean, iteration: () => Expr): void {
    const loop = new Loop(++this.loopDepth);
    const changing = [...this.state].filter(([cell]) => changes(cell));
    const top = changing.map(([cell, values]) => [cell, values.map((value) => loop.carry(value))] as const);
    const entry = this.state;
    this.state = new Map([...entry, ...top]);
    this.#through(loop, this.#nextLoopMayNotEnd, () => {
      this.#eachTurn();
      loop.proceed = v128.and(iteration(), this.active);
    });
    const last = this.state;
    this.state = new Map(entry);
    for (const [cell, values] of top) {
      const after = values.map((carried, i) => {
        const next = last.get(cell)?.[i] as Expr;
        loop.close(carried, next);
        return next === carried ? carried.operands[0] : loop.after(next);
      });
      this.state.set(cell, after);
    }
    this.loopDepth--;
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
