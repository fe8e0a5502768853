import {
  type Expr,
  i32,
  i32x4,
  LANES,
  loadLanes,
  type Procedure,
  scalar,
  type ValueType,
  v128,
} from '@tercet/wasm/internal';
import { type FlowExpr, GATHER, Guard, LANE, type Loop, TABLE, unguarded } from './graph.ts';
import { type Region, type Schedule, type Step, schedule } from './schedule.ts';

/** How many loads may wait for their use. */
const MOST_WAITING_LOADS = 2;

/**
 * A loop of up to this many steps does two iterations for each test. At the top of every turn V8 checks the stack, and
 * moves and spills what is carried.
 */
const LONGEST_UNROLLED = 40;

export interface FlowOptions {
  readonly outputs: readonly Expr[];
  /**
   * The locals that change with each turn of the kernel's loop: one list for each of the quads that a turn works on.
   * The graph is built on the first list. Several quads at once hide the latency of long chains of operations.
   */
  readonly quadInputs: readonly (readonly Expr[])[];
  /** Where the thread may keep tables. */
  readonly scratch: Expr;
  /** The bytes at the start of `scratch` that the graph itself uses, for variables and calls. */
  readonly scratchTaken?: number;
  /** Roots of the graph that are computed for their effects alone. */
  readonly effects?: readonly Expr[];
  /** As for `schedule`. */
  readonly first?: readonly Expr[];
}

/** Writes a graph into a kernel: `writeOnce` before its loop, and `writeEachQuad` inside. */
export class FlowWriter {
  /** How much of the scratch memory the code written so far uses. */
  scratchBytes: number;
  protected readonly procedure: Procedure;
  readonly #options: FlowOptions;
  protected readonly schedule: Schedule;
  /** For each step, the expression that holds its value: one for each quad, or one for all. */
  protected readonly holders: Expr[][];
  /** For each step, the steps whose locals can be reused after it. */
  protected readonly expiring: (Step[] | undefined)[];
  /** For each step, how many loads feed it since a value was last pinned. */
  readonly #waitingLoads: Uint8Array;

  constructor(procedure: Procedure, options: FlowOptions) {
    this.procedure = procedure;
    this.#options = options;
    this.scratchBytes = options.scratchTaken ?? 0;
    this.schedule = schedule(
      [...(options.effects ?? []), ...options.outputs],
      new Set(options.quadInputs[0]),
      options.first,
    );
    const { length } = this.schedule.order;
    this.holders = new Array(length);
    this.expiring = new Array(length);
    this.#waitingLoads = new Uint8Array(length);
    this.schedule.order.forEach((step) => {
      const { value, lastUse } = step;
      if (value?.operands.length === 0) {
        const input = options.quadInputs[0].indexOf(value);
        this.holders[step.index] = input < 0 ? [value] : options.quadInputs.map((locals) => locals[input]);
      } else if (lastUse) {
        this.expiring[lastUse.index] ??= [];
        this.expiring[lastUse.index]?.push(step);
      }
    });
  }

  writeOnce(): void {
    this.#beforeLoop(this.schedule.once);
  }

  /** Whether the graph has a value that is `ofRun`. The kernel must then call `writeEachRun`. */
  get hasRuns(): boolean {
    return this.schedule.eachRun.steps.length > 0;
  }

  writeEachRun(): void {
    this.#beforeLoop(this.schedule.eachRun);
  }

  #beforeLoop(region: Region): void {
    this.#region(region);
    for (const step of region.steps) {
      if (step.lastUse || step.value?.instruction.result !== 'v128' || step.value.operands.length === 0) continue;
      this.procedure.body.pin(this.holder(step, 0));
    }
  }

  /** Gives the outputs of each quad. */
  writeEachQuad(): Expr[][] {
    const { outputs, quadInputs } = this.#options;
    this.#region(this.schedule.eachQuad);
    return quadInputs.map((_, quad) => outputs.map((output) => this.holder(this.schedule.stepOf(output), quad)));
  }

  protected holder(step: Step, quad: number): Expr {
    return this.holders[step.index][step.perQuad ? quad : 0];
  }

  protected allocate(step: Step): Expr[] {
    const type = step.value?.instruction.result as ValueType;
    const { body } = this.procedure;
    const locals = [body.local(type)];
    while (step.perQuad && locals.length < this.#options.quadInputs.length) locals.push(body.local(type));
    this.holders[step.index] = locals;
    return locals;
  }

  #region({ steps }: Region): void {
    for (const step of steps) {
      this.step(step);
      for (const expired of this.expiring[step.index] ?? []) {
        for (const local of this.holders[expired.index]) this.procedure.body.release(local);
      }
    }
  }

  protected step(step: Step): void {
    const { source, value } = step;
    if (value) {
      if (!value.owner && value.operands.length > 0) this.#value(step, value);
    } else if (source instanceof Guard) this.#guard(step);
    else this.#loop(step);
  }

  #value(step: Step, value: Expr): void {
    const { body } = this.procedure;
    const { inputs } = step;
    const { instruction } = value;
    const locals = this.allocate(step);
    for (let quad = 0; quad < locals.length; quad++) {
      if (instruction.write || instruction === GATHER || instruction === LANE || instruction === TABLE) {
        this.#compound(step, value, locals[quad], quad);
        continue;
      }
      for (let i = 0; i < inputs.length; i++) body.instruction(this.holder(inputs[i], quad));
      body.instruction(value);
      body.assign(locals[quad]);
    }
    if (step.perQuad && instruction.result === 'v128') this.useLoads(step, value);
  }

  /** Writes a value that is no single instruction. */
  #compound(step: Step, { instruction, immediates }: Expr, local: Expr, quad: number): void {
    const { procedure } = this;
    const operands = step.inputs.map((input) => this.holder(input, quad));
    if (instruction === GATHER) {
      const addresses = LANES.map((lane) => i32.add(operands[0], i32x4.lane(operands[1], lane)));
      const [offset] = immediates;
      procedure.set(local, step.perLane ? loadLanes(addresses, offset) : v128.loadSplat(addresses[0], offset));
    } else if (instruction === LANE) {
      procedure.set(local, i32x4.lane(operands[0], step.inputs[0].perLane ? immediates[0] : 0));
    } else if (instruction === TABLE) {
      procedure.set(local, i32.add(this.#options.scratch, scalar(this.scratchBytes)));
      for (const [i, operand] of operands.entries()) procedure.do(v128.store(local, i * 16, operand));
      this.scratchBytes += operands.length * 16;
    } else instruction.write?.(procedure, operands, local);
  }

  /**
   * Forces a value to be computed once too many loads wait for it. V8 keeps loads in order and delays everything else,
   * so it would otherwise do all the loads first and spill most of them to the stack.
   */
  protected useLoads({ index, inputs }: Step, value: Expr): void {
    let loads = value.instruction.readsMemory ? 1 : 0;
    for (const input of inputs) {
      loads += this.#waitingLoads[input.index];
      this.#waitingLoads[input.index] = 0;
    }
    if (loads <= MOST_WAITING_LOADS) this.#waitingLoads[index] = loads;
    else for (const local of this.holders[index]) this.procedure.body.pin(local);
  }

  /** Assigns to all the targets at once, through the stack. */
  #move(targets: readonly Expr[], from: (target: number) => Expr): void {
    const { body } = this.procedure;
    const { stepOf } = this.schedule;
    const locals = targets.flatMap((target, i) =>
      this.holders[stepOf(target).index].map((local, quad) => {
        body.instruction(this.holder(stepOf(from(i)), quad));
        return local;
      }),
    );
    for (const local of locals.reverse()) body.assign(local);
  }

  protected anyLane(mask: Step): Expr {
    return i32x4.bitmask(this.holders[mask.index].reduce((a, b) => v128.or(a, b)));
  }

  #guard({ inputs, results, inside }: Step): void {
    for (const result of results) this.allocate(this.schedule.stepOf(result));
    this.procedure.if(
      this.anyLane(inputs[0]),
      () => {
        this.#region(inside as Region);
        this.#move(results, (i) => results[i].operands[0]);
      },
      () => this.#move(results, (i) => results[i].operands[1]),
    );
  }

  /**
   * V8 would compute the next iteration's values after the branch, and spill all that they are made of to keep it until
   * then. That does no harm to the condition, or to a value that is one step from its last.
   */
  #pinCarried(carried: readonly FlowExpr[], proceed: Step): void {
    const { stepOf } = this.schedule;
    for (const value of carried) {
      const next = stepOf(unguarded(value.next as Expr));
      if (next === proceed || next.inputs.includes(stepOf(value))) continue;
      for (const local of this.holders[stepOf(value).index]) this.procedure.body.pin(local);
    }
  }

  #isUnrolled({ source, inside }: Step): boolean {
    const { steps } = inside as Region;
    const isShort = steps.length <= LONGEST_UNROLLED && steps.every(({ value }) => value && !value.instruction.write);
    return isShort && (source as Loop).masks !== undefined && this.#options.quadInputs.length > 1;
  }

  #loop(step: Step): void {
    const { innerInputs, results, carried, inside } = step;
    const procedure = this.procedure;
    for (const value of [...results, ...carried]) this.allocate(this.schedule.stepOf(value));
    this.#move(carried, (i) => carried[i].operands[0]);
    const proceed = procedure.body.local('i32');
    const iteration = (isLast: boolean) => {
      this.#region(inside as Region);
      if (isLast) {
        procedure.set(proceed, this.anyLane(innerInputs[0]));
        this.#move(results, (i) => results[i].operands[0]);
      }
      this.#move(carried, (i) => carried[i].next as Expr);
      // A large shader spills anyway, and would only pay for the stores.
      if (this.#options.quadInputs.length > 1) this.#pinCarried(carried, innerInputs[0]);
    };
    const turn = () => {
      if (this.#isUnrolled(step)) iteration(false);
      iteration(true);
    };
    procedure.repeat(turn, proceed);
    procedure.body.release(proceed);
  }
}
