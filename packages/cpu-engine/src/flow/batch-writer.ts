/**
 * Runs a long shader on a batch of quads, by loop fission. The shader is cut into short phases, and each is a loop over
 * the batch. Its turns are independent, so the processor overlaps their chains of arithmetic and their cache misses, and
 * what one phase needs fits in registers.
 *
 * A value that a later phase needs waits in a slot, which has a vector for each quad. The phases of a guard or a loop go
 * through a list of the quads that take it, so no branch depends on one quad.
 */
import { type Expr, i32, i32x4, type Procedure, v128 } from '@tercet/wasm/internal';
import { type FlowOptions, FlowWriter } from './flow-writer.ts';
import { Loop, TABLE } from './graph.ts';
import { handoverOf, type Move } from './handover.ts';
import { pack, unpack, valuesToPack } from './packing.ts';
import { cutIntoPhases } from './phases.ts';
import type { Region, Step } from './schedule.ts';

export const BATCH_QUADS = 64;
/** Packing writes up to one vector past the last quad's. */
const SLOT_BYTES = 16 * (BATCH_QUADS + 1);

export interface BatchOptions extends Pick<FlowOptions, 'outputs' | 'scratch'> {
  /** The local that holds the address of a quad, and the bytes from one to the next. */
  readonly quad: Expr;
  readonly quadBytes: number;
  /** The lanes whose outputs are used, as a function of `quad`. */
  readonly wanted: Expr;
  /** All the values of the graph that are `OF_QUAD`, if the rest may run on packed pixels. */
  readonly quadValues: readonly Expr[];
}

/** The quads that a phase runs on: the addresses from `start` to `end`, or the list of addresses that lies there. */
interface Quads {
  readonly start: Expr;
  readonly end: Expr;
  readonly isList?: boolean;
}

/** How a phase ends. `write` is called in each turn, when the values in `needs` are in their locals. */
interface Ending {
  readonly needs: readonly Step[];
  /** Whether later phases may need those values too. */
  readonly keeps?: boolean;
  write(): void;
}

export class BatchWriter extends FlowWriter {
  readonly #options: BatchOptions;
  /** The offset of each value's slot, and the slots that can be used again. */
  readonly #slots = new Map<Step, number>();
  readonly #freeSlots: number[] = [];
  /** The values that are in locals in the phase being written. */
  readonly #inLocals = new Set<Step>();
  /** Locals: the batch's first quad, and `scratch` plus 16 times the number of the quad that a turn works on. */
  readonly #first: Expr;
  readonly #place: Expr;
  readonly #quadOfPlace: Expr;

  constructor(procedure: Procedure, options: BatchOptions) {
    super(procedure, { ...options, quadInputs: [[options.quad]], first: options.quadValues });
    this.#options = options;
    [this.#first, this.#place] = [procedure.body.local('i32'), procedure.body.local('i32')];
    const shift = Math.log2(16 / options.quadBytes);
    this.#quadOfPlace = i32.add(this.#first, i32.shrU(i32.sub(this.#place, options.scratch), shift));
  }

  /** A table has one place in memory, which the quads of a batch could not share. */
  get isPossible(): boolean {
    const { order, once } = this.schedule;
    return order.every(({ value, region }) => value?.instruction !== TABLE || region === once);
  }

  /** Shades `count` quads from `quad` on. `store` writes what is done with the outputs of each, in their order. */
  writeBatch(count: Expr, store: (outputs: Expr[]) => void): void {
    const { procedure, schedule } = this;
    const { outputs, scratch, quad, quadValues } = this.#options;
    procedure.set(this.#first, quad);
    const all = { start: scratch, end: procedure.let(i32.add(scratch, i32.shl(count, 4))) };
    const needs = outputs.map(schedule.stepOf);
    const ending = { needs, write: () => store(needs.map((step) => this.holder(step, 0))) };
    const last = quadValues.reduce((most, value) => Math.max(most, schedule.stepOf(value)?.index ?? -1), -1);
    const packed = last < 0 ? undefined : valuesToPack(schedule, last)?.filter(({ perQuad }) => perQuad);
    if (packed) this.#withPacking(all, last, packed, ending);
    else this.#steps(schedule.eachQuad.steps, all, ending);
  }

  #withPacking(all: Quads, last: number, packed: readonly Step[], ending: Ending): void {
    const { procedure, schedule } = this;
    const { steps } = schedule.eachQuad;
    const [cursor, lanes] = [procedure.let(all.start), procedure.let(0)];
    const eachTurn = (write: () => void) => {
      procedure.set(lanes, i32x4.bitmask(this.#options.wanted));
      write();
      procedure.advance(cursor, i32.shl(i32.popcnt(lanes), 2));
    };
    // Packing in place is safe, since the cursor never passes the quad whose values have just been loaded.
    const packOne = (value: Step) => v128.store(cursor, this.#slotOf(value), pack(this.holder(value, 0), lanes));
    const early = steps.filter(({ index }) => index <= last);
    this.#steps(early, all, { needs: packed, write: () => eachTurn(() => procedure.do(...packed.map(packOne))) });
    // The lanes past the last pixel repeat it, so that they compute nothing that a real pixel would not.
    const slots = packed.map((value) => this.#slotOf(value));
    procedure.do(...slots.map((slot) => v128.store(cursor, slot, v128.loadSplat(i32.add(cursor, slot - 4)))));

    // From here on, the lanes of a vector come from different quads.
    for (const step of schedule.order) step.perLane ||= step.perQuad;
    const late = steps.filter(({ index }) => index > last);
    const results = [...new Set(ending.needs)].filter(
      (value) => value.perQuad && (late.includes(value) || packed.includes(value)),
    );
    this.#steps(late, { start: all.start, end: cursor }, { needs: [], write() {} });
    procedure.set(cursor, all.start);
    const write = () => {
      const values = results.map((value) => unpack(v128.load(cursor, this.#slotOf(value)), lanes));
      for (const [i, local] of procedure.lets(values).entries()) this.holders[results[i].index] = [local];
      ending.write();
    };
    this.#phase([], all, {
      needs: ending.needs.filter((value) => !results.includes(value)),
      write: () => eachTurn(write),
    });
  }

  /** A phase has too few loads for V8 to spill them. */
  protected override useLoads(): void {}

  #reserve(): number {
    this.scratchBytes += SLOT_BYTES;
    return this.scratchBytes - SLOT_BYTES;
  }

  #slotOf(value: Step): number {
    const slot = this.#slots.get(value) ?? this.#freeSlots.pop() ?? this.#reserve();
    this.#slots.set(value, slot);
    return slot;
  }

  readonly #freeSlot = (value: Step): void => {
    const slot = this.#slots.get(value);
    if (slot !== undefined) this.#freeSlots.push(slot);
  };

  #freeSlotsAfter(step: Step): void {
    this.expiring[step.index]?.forEach(this.#freeSlot);
  }

  /** This and `#keep` run for most values, so they write their instructions directly and build no expression. */
  #load(value: Step): void {
    if (!this.#slots.has(value) || this.#inLocals.has(value)) return;
    this.#inLocals.add(value);
    const { load } = value.value?.instruction.result === 'i32' ? i32 : v128;
    const { body } = this.procedure;
    body.instruction(this.#place);
    body.instruction(load(0, this.#slotOf(value)));
    body.assign(this.allocate(value)[0]);
  }

  /** Stores `from` in the slot of `value`. */
  #keep(value: Step, from: Step): void {
    const { store } = value.value?.instruction.result === 'i32' ? i32 : v128;
    const { body } = this.procedure;
    body.instruction(this.#place);
    body.instruction(this.holder(from, 0));
    body.instruction(store(0, this.#slotOf(value), 0));
  }

  /** One loop over the quads. It keeps each value that `isKept`. */
  #phase(steps: readonly Step[], { start, end, isList }: Quads, ending?: Ending, isKept = (_: Step) => true): void {
    const { procedure } = this;
    const { quad } = this.#options;
    const at = isList ? procedure.body.local('i32') : this.#place;
    procedure.set(at, start);
    const turn = () => {
      if (isList) procedure.set(this.#place, i32.load(at));
      procedure.set(quad, this.#quadOfPlace);
      for (const step of steps) {
        for (let i = 0; i < step.inputs.length; i++) this.#load(step.inputs[i]);
        this.step(step);
        this.#inLocals.add(step);
        this.#freeSlotsAfter(step);
        if (isKept(step)) this.#keep(step, step);
        this.expiring[step.index]?.forEach(this.#release);
      }
      for (const value of ending?.needs ?? []) this.#load(value);
      ending?.write();
      procedure.keepRolled();
      procedure.advance(at, isList ? 4 : 16);
    };
    procedure.repeat(turn, i32.ltU(at, end));
    this.#inLocals.forEach(this.#release);
    if (isList) procedure.body.release(at);
  }

  readonly #release = (value: Step): void => {
    if (this.#inLocals.delete(value)) this.procedure.body.release(this.holder(value, 0));
  };

  /** Writes steps that are no guards or loops. */
  #run(steps: readonly Step[], quads: Quads, ending: Ending): void {
    const isSpent = (value: Step) => !ending.keeps && ending.needs.includes(value);
    cutIntoPhases(steps).forEach((phase, i, { length }) => {
      const isLast = i === length - 1;
      const outlives = ({ lastUse }: Step) => !lastUse || lastUse.index > phase[phase.length - 1].index;
      this.#phase(phase, quads, isLast ? ending : undefined, (value) => outlives(value) && !(isLast && isSpent(value)));
    });
  }

  /** A value that is the same for all quads is computed between the phases, and stays in a local. */
  #shared(step: Step): void {
    this.step(step);
    if (step.value?.instruction.result === 'v128') this.procedure.body.pin(this.holder(step, 0));
  }

  /** Writes some steps of one region. */
  #steps(steps: readonly Step[], quads: Quads, ending: Ending): void {
    let run: Step[] = [];
    for (const step of steps) {
      if (step.inside) {
        this.#nested(step, run, quads);
        run = [];
      } else if (step.value?.owner || step.inputs.length === 0) continue;
      else if (step.perQuad) run.push(step);
      else this.#shared(step);
    }
    this.#run(run, quads, ending);
  }

  /** Makes the moves into values that are the same for all quads, all at once. */
  #moveShared(moves: readonly Move[]): void {
    const shared = moves.filter(([to]) => !to.perQuad);
    for (const [to] of shared) if (!this.holders[to.index]) this.allocate(to);
    for (const [, from] of shared) this.procedure.body.instruction(this.holder(from, 0));
    for (const [to] of shared.reverse()) this.procedure.body.assign(this.holder(to, 0));
  }

  /** Writes the steps `before` a guard or a loop, and then that. */
  #nested(step: Step, before: readonly Step[], outer: Quads): void {
    const { procedure } = this;
    const { stepOf } = this.schedule;
    const { source, inputs, innerInputs, results } = step;
    const isLoop = source instanceof Loop;
    const list = this.#freeSlots.pop() ?? this.#reserve();
    const start = procedure.let(i32.add(this.#options.scratch, list));
    const [end, cursor] = procedure.lets([start, start]);
    const listIf = (mask?: Step) => {
      procedure.do(i32.store(cursor, 0, this.#place));
      procedure.advance(cursor, mask ? i32.shl(i32.ne(this.anyLane(mask), 0), 2) : 4);
    };

    const { entering, leaving, heirs } = handoverOf(step, this.expiring[step.index] ?? [], stepOf);
    const enter = () => {
      for (const [from, heir] of heirs) this.#slots.set(heir, this.#slotOf(from));
      for (const [to, from] of entering) if (to.perQuad) this.#keep(to, from);
      for (const result of results.map(stepOf)) if (result.perQuad) this.#slotOf(result);
      listIf(isLoop ? undefined : inputs[0]);
    };
    const needs = [...entering.map(([, from]) => from), ...(isLoop ? [] : [inputs[0]])];
    this.#run(before, outer, { needs, keeps: true, write: enter });
    this.#moveShared(entering);

    const leave = () => {
      for (const [to, from] of leaving) if (to.perQuad) this.#keep(to, from);
      if (isLoop) listIf(innerInputs[0]);
    };
    procedure.while(i32.ne(cursor, start), () => {
      procedure.set(end, cursor);
      procedure.set(cursor, start);
      this.#steps((step.inside as Region).steps, { start, end, isList: true }, { needs: innerInputs, write: leave });
      this.#moveShared(leaving);
    });
    for (const from of heirs.keys()) this.#slots.delete(from);
    this.#freeSlotsAfter(step);
    this.#freeSlots.push(list);
    for (const local of [start, end, cursor]) procedure.body.release(local);
  }
}
