/**
 * Runs a whole workgroup on one thread, by loop fission. The code between two barriers is a phase, and each phase is
 * a loop over the workgroup's quads. A value that a later phase needs is kept in the quad's frame. WGSL allows barriers
 * only in uniform control flow, so a guard or a loop that contains one is entered by all the quads or by none.
 */
import { type Expr, i32, OPCODE, type Procedure, v128 } from '@tercet/wasm/internal';
import { JOIN } from './effects.ts';
import { FlowWriter } from './flow-writer.ts';
import { Loop } from './graph.ts';
import type { Region, Step } from './schedule.ts';

export interface WorkgroupOptions {
  readonly effects: readonly Expr[];
  readonly scratchTaken: number;
  /** The quads in a workgroup. */
  readonly quads: number;
  /**
   * For each quad that a turn works on, the locals that hold its number in the workgroup and the address of its frame.
   * The graph is built on the first pair.
   */
  readonly quadInputs: readonly (readonly [number: Expr, frame: Expr])[];
  /** The address of the first frame, and the bytes from one to the next. */
  readonly firstFrame: Expr;
  readonly frameBytes: Expr;
  /** False if there are no barriers, so that each turn can reuse the frames of the last. */
  readonly ownFrames: boolean;
}

const isBarrier = ({ value }: Step): boolean => value !== undefined && 'synchronizes' in value.instruction;
const isJoin = ({ value }: Step): boolean => value?.instruction === JOIN;
const isLeaf = ({ value }: Step): boolean => value?.operands.length === 0;

export class WorkgroupWriter extends FlowWriter {
  readonly #options: WorkgroupOptions;
  /** The barriers, and the guards and loops around them. */
  readonly #synchronizing = new Set<Step>();
  /** The offset in the frame of each value that outlives its phase. */
  readonly #slots = new Map<Step, number>();
  /** The values that are in locals in the phase being written, if there is one. */
  #inLocals?: Set<Step>;
  /** The step that makes each value: its own, or the guard or loop whose result or carried value it is. */
  readonly #owners = new Map<Step, Step>();
  /** A local that gathers the lanes of a mask from all the quads. */
  readonly #votes: Expr;

  constructor(procedure: Procedure, options: WorkgroupOptions) {
    super(procedure, { ...options, outputs: [], scratch: options.quadInputs[0][1] });
    this.#options = options;
    this.#votes = procedure.let(0);
    for (const step of this.schedule.order) for (const made of this.#makes(step)) this.#owners.set(made, step);
    for (const barrier of this.schedule.order.filter(isBarrier)) {
      for (let step: Step | undefined = barrier; step; step = step.region?.step) this.#synchronizing.add(step);
    }
    this.#assignSlots(this.schedule.eachQuad);
  }

  /** Writes the code for one workgroup. Afterwards, `scratchBytes` is the least that a frame can be. */
  writeWorkgroup(): void {
    this.#rewind();
    this.writeOnce();
    this.#phases(this.schedule.eachQuad);
    this.#endPhase();
  }

  /** Whether a value is made directly in a phase, and not before the first or deeper in a guard or loop. */
  #belongsToPhase(step: Step): boolean {
    // The token of a barrier holds nothing, so any local serves for it.
    if (isLeaf(step) || isBarrier(step)) return false;
    const maker = this.#owners.get(step) as Step;
    const outer = maker.region?.step;
    return outer ? this.#synchronizing.has(outer) : maker.region === this.schedule.eachQuad;
  }

  /** What a step reads, anywhere inside it, of the values that phases make. */
  #needs(step: Step, found = new Set<Step>()): Set<Step> {
    // A join between the steps of a phase only orders them.
    if (step.value?.owner || (isJoin(step) && this.#belongsToPhase(step))) return found;
    for (const input of [...step.inputs, ...step.innerInputs]) if (this.#belongsToPhase(input)) found.add(input);
    for (const inner of step.inside?.steps ?? []) this.#needs(inner, found);
    for (const made of this.#makes(step)) found.delete(made);
    return found;
  }

  #makes(step: Step): Step[] {
    if (step.value) return step.value.owner || isLeaf(step) ? [] : [step];
    return [...step.results, ...step.carried].map(this.schedule.stepOf);
  }

  #assignSlots(region: Region): void {
    const made = new Set<Step>();
    const need = (values: Iterable<Step>) => {
      for (const value of values) {
        if (made.has(value) || this.#slots.has(value) || !this.#belongsToPhase(value)) continue;
        this.#reserveSlot(value);
      }
    };
    for (const step of region.steps) {
      if (this.#synchronizing.has(step)) {
        if (step.inside) {
          need(step.inputs);
          for (const value of this.#makes(step)) this.#reserveSlot(value);
          this.#assignSlots(step.inside);
        }
        made.clear();
      } else {
        need(this.#needs(step));
        for (const value of this.#makes(step)) made.add(value);
      }
    }
    need(region.step?.innerInputs ?? []);
  }

  #reserveSlot(value: Step): void {
    this.#slots.set(value, this.scratchBytes);
    this.scratchBytes += 16;
  }

  #rewind(): void {
    const { quadInputs, firstFrame, frameBytes } = this.#options;
    quadInputs.forEach(([number, frame], i) => {
      this.procedure.set(number, i);
      this.procedure.set(frame, i32.add(firstFrame, i32.mul(frameBytes, i)));
    });
  }

  /** Begins a phase unless one is under way. */
  #phase(): Set<Step> {
    if (!this.#inLocals) {
      this.#inLocals = new Set();
      this.procedure.body.open('loop');
    }
    return this.#inLocals;
  }

  #endPhase(): void {
    if (!this.#inLocals) return;
    const { procedure } = this;
    const { quads, quadInputs, frameBytes, ownFrames } = this.#options;
    for (const value of this.#inLocals) this.#release(value);
    this.#inLocals = undefined;
    for (const [number, frame] of quadInputs) {
      procedure.advance(number, quadInputs.length);
      if (ownFrames) procedure.advance(frame, i32.mul(frameBytes, quadInputs.length));
    }
    this.#repeatIf(i32.ltU(quadInputs[0][0], quads));
    this.#rewind();
  }

  /** Closes the innermost loop. */
  #repeatIf(condition: Expr): void {
    const { body } = this.procedure;
    const local = this.procedure.let(condition);
    body.instruction(local);
    body.code.bytes([OPCODE.brIf, 0, OPCODE.end]);
    body.release(local);
  }

  #release(value: Step): void {
    if (!this.#inLocals?.delete(value)) return;
    for (const local of this.holders[value.index]) this.procedure.body.release(local);
  }

  #reload(values: Iterable<Step>): void {
    for (const value of values) {
      const slot = this.#slots.get(value);
      if (slot === undefined || this.#phase().has(value)) continue;
      this.#phase().add(value);
      const { load } = value.value?.instruction.result === 'i32' ? i32 : v128;
      for (const [quad, local] of this.allocate(value).entries()) {
        this.procedure.set(local, load(this.#options.quadInputs[quad][1], slot));
      }
    }
  }

  /** Stores `from` in the slot of `value`, if that has one. */
  #keep(value: Step, from: Step): void {
    const slot = this.#slots.get(value);
    if (slot === undefined) return;
    const { store } = value.value?.instruction.result === 'i32' ? i32 : v128;
    const frames = this.#options.quadInputs.slice(0, value.perQuad ? undefined : 1);
    this.procedure.do(...frames.map(([, frame], quad) => store(frame, slot, this.holder(from, quad))));
  }

  #keepAll<Value extends Expr>(values: readonly Value[], from: (value: Value) => Expr | undefined): void {
    const { stepOf } = this.schedule;
    for (const value of values) this.#keep(stepOf(value), stepOf(from(value) as Expr));
  }

  #phases({ steps }: Region): void {
    for (const step of steps) {
      if (isBarrier(step)) this.#barrier(step);
      else if (!this.#synchronizing.has(step)) this.#inPhase(step);
      else if (step.source instanceof Loop) this.#sharedLoop(step);
      else this.#sharedGuard(step);
    }
  }

  #inPhase(step: Step): void {
    const made = this.#makes(step);
    if (made.length === 0) return;
    this.#phase();
    this.#reload(this.#needs(step));
    if (isJoin(step)) this.allocate(step);
    else this.step(step);
    for (const value of made) {
      this.#phase().add(value);
      this.#keep(value, value);
    }
    for (const expired of this.expiring[step.index] ?? []) this.#release(expired);
  }

  #barrier(step: Step): void {
    this.#endPhase();
    const [token] = this.allocate(step);
    step.value?.instruction.write?.(this.procedure, [], token);
  }

  /** `last` may use `inputs`. */
  #endPhaseWith(inputs: readonly Step[], last: () => void): void {
    this.#phase();
    this.#reload(inputs);
    last();
    this.#endPhase();
  }

  #sharedGuard({ inputs, innerInputs, results, inside }: Step): void {
    const { procedure } = this;
    this.#endPhaseWith(inputs, () => {
      this.#vote(inputs[0]);
      this.#keepAll(results, ({ operands }) => operands[1]);
    });
    procedure.if(this.#countVotes(), () => {
      this.#phases(inside as Region);
      this.#endPhaseWith(innerInputs, () => this.#keepAll(results, ({ operands }) => operands[0]));
    });
  }

  #sharedLoop({ inputs, innerInputs, results, carried, inside }: Step): void {
    this.#endPhaseWith(inputs, () => this.#keepAll(carried, ({ operands }) => operands[0]));
    this.procedure.body.open('loop');
    this.#phases(inside as Region);
    this.#endPhaseWith(innerInputs, () => {
      this.#vote(innerInputs[0]);
      this.#keepAll(results, ({ operands }) => operands[0]);
      this.#keepAll(carried, ({ next }) => next);
    });
    this.#repeatIf(this.#countVotes());
  }

  #vote(mask: Step): void {
    this.procedure.set(this.#votes, i32.or(this.#votes, this.anyLane(mask)));
  }

  /** Whether any lane of any quad has voted since the last count. */
  #countVotes(): Expr {
    const any = this.procedure.let(this.#votes);
    this.procedure.set(this.#votes, 0);
    return any;
  }
}
