import { type Expr, i32, type Procedure, v128 } from '@tercet/wasm/internal';
import { type FlowOptions, FlowWriter } from './flow-writer.ts';
import type { Step } from './schedule.ts';
import { needsOf, PHASE, phasesOf } from './span-phases.ts';

const EXTRACT_LANE = [0xfd, 27].join();

/** The addresses of the records where the values of a quad, and those of its shape, wait for later phases. */
export interface Records {
  readonly quad: Expr;
  readonly shape: Expr;
}

interface Place {
  readonly record: keyof Records;
  readonly offset: number;
}

const accessOf = ({ value }: Step) => (value?.instruction.result === 'i32' ? i32 : v128);

/** Writes a graph into a kernel for spans, one phase at a time. */
export class SpanFlowWriter extends FlowWriter {
  /** The size of each kind of record. A quad's first vector is left for the caller. */
  readonly recordBytes = { quad: 16, shape: 0 };
  readonly #phases: Map<Step, number>;
  readonly #outputs: readonly Step[];
  /** The values that a loop further in takes from a local, and the places of those that wait in a record. */
  readonly #hoisted = new Set<Step>();
  readonly #places = new Map<Step, Place>();
  /** What is being written, and the waiting values that are in locals there. */
  #turn!: { phase: number; records: Records; loaded: Set<Step> };

  /** `outerInputs` has the locals that change with each shape, and with each row. */
  constructor(procedure: Procedure, options: FlowOptions, outerInputs: readonly (readonly Expr[])[]) {
    super(procedure, options);
    this.#phases = phasesOf(this.schedule, options.outputs, [...outerInputs, options.quadInputs[0]]);
    this.#outputs = options.outputs.map(this.schedule.stepOf);
    for (const [step, phase] of this.#phases) for (const input of needsOf(step)) this.#handOn(input, phase);
    for (const output of this.#outputs) this.#handOn(output, PHASE.output);
  }

  #handOn(step: Step, to: number): void {
    const from = this.#phases.get(step);
    if (from === to || !step.value) return;
    if (from === PHASE.draw || to <= PHASE.walk) this.#hoisted.add(step);
    else if (!this.#places.has(step)) {
      const record = from === PHASE.shape ? 'shape' : 'quad';
      this.#places.set(step, { record, offset: this.recordBytes[record] });
      this.recordBytes[record] += 16;
    }
  }

  has(phase: number): boolean {
    return [...this.#phases.values()].includes(phase);
  }

  /** Writes a phase, or one turn of its loop. The last phase gives the outputs. */
  writePhase(phase: number, records: Records): Expr[] {
    this.#turn = { phase, records, loaded: new Set() };
    for (const [step, own] of this.#phases) {
      if (own === phase) this.step(step);
      if (own === phase && this.#hoisted.has(step)) this.#pin(step);
      // A row has no record, so its values go into those of its quads.
      const place = (own === PHASE.row ? PHASE.walk : own) === phase && this.#places.get(step);
      if (place) this.procedure.do(accessOf(step).store(records[place.record], place.offset, this.holder(step, 0)));
    }
    if (phase !== PHASE.output) return [];
    for (const output of this.#outputs) this.#load(output);
    return this.#outputs.map((step) => this.holder(step, 0));
  }

  /** Loads the inputs that are waiting only now, so that a guard that is skipped loads none for its body. */
  protected override step(step: Step): void {
    const vector = step.value?.instruction.code.join() === EXTRACT_LANE && this.#waitsAt(step.inputs[0]);
    if (vector) {
      // Loading one lane is cheaper than taking it out of a vector.
      this.#read(step, vector, step.value?.immediates[0]);
      return;
    }
    for (const input of [...step.inputs, ...step.innerInputs]) this.#load(input);
    const turn = this.#turn;
    if (step.inside) this.#turn = { ...turn, loaded: new Set(turn.loaded) };
    super.step(step);
    this.#turn = turn;
  }

  #waitsAt(step: Step): Place | undefined {
    const { phase } = this.#turn;
    return phase > PHASE.walk && this.#phases.get(step) !== phase ? this.#places.get(step) : undefined;
  }

  #load(step: Step): void {
    const place = this.#waitsAt(step);
    if (place && !this.#turn.loaded.has(step)) this.#read(step, place);
    this.#turn.loaded.add(step);
  }

  #read(into: Step, { record, offset }: Place, lane = 0): void {
    this.procedure.set(this.allocate(into)[0], accessOf(into).load(this.#turn.records[record], offset + 4 * lane));
  }

  /** V8 never moves a load, but would sink any other value into the loop that uses it. */
  #pin(step: Step): void {
    const { instruction, operands } = step.value as Expr;
    if (instruction.result === 'v128' && operands.length > 0 && !instruction.readsMemory) {
      this.procedure.body.pin(this.holder(step, 0));
    }
  }

  /** A phase has too few loads for V8 to spill them. */
  protected override useLoads(): void {}
}
