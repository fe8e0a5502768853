import { type Expr, i32, type Procedure, v128 } from '@tercet/wasm/internal';
import { type FlowOptions, FlowWriter } from './flow-writer.ts';
import type { Step } from './schedule.ts';
import { needsOf, PHASE, phasesOf } from './span-phases.ts';

const EXTRACT_LANE = [0xfd, 27].join();

/**
 * Writes a graph into a kernel for spans, one phase at a time. Each quad of a batch has a record in scratch memory, where
 * values wait for later phases. Its first vector is left for the caller.
 */
export class SpanFlowWriter extends FlowWriter {
  readonly recordBytes: number;
  readonly #phases: Map<Step, number>;
  readonly #outputs: readonly Step[];
  /** For each value that a later phase needs, its offset in a record if it has one. */
  readonly #handedOn = new Map<Step, number | undefined>();

  /** `outerInputs` has the locals that change with each shape, and with each row. */
  constructor(procedure: Procedure, options: FlowOptions, outerInputs: readonly (readonly Expr[])[]) {
    super(procedure, options);
    this.#phases = phasesOf(this.schedule, options.outputs, [...outerInputs, options.quadInputs[0]]);
    this.#outputs = options.outputs.map(this.schedule.stepOf);
    let bytes = 16;
    const need = (step: Step, phase: number) => {
      const own = this.#phaseOf(step);
      if (own === phase || this.#handedOn.get(step)) return;
      const waits = own >= PHASE.row && phase > PHASE.walk;
      this.#handedOn.set(step, waits ? bytes : undefined);
      if (waits) bytes += 16;
    };
    for (const [step, phase] of this.#phases) for (const input of needsOf(step)) if (input.value) need(input, phase);
    for (const output of this.#outputs) need(output, PHASE.output);
    this.recordBytes = bytes;
  }

  #phaseOf(step: Step): number {
    return this.#phases.get(step) as number;
  }

  has(phase: number): boolean {
    return [...this.#phases.values()].includes(phase);
  }

  /** Writes a phase that comes before the loops over quads. */
  writeOuter(phase: number): void {
    for (const [step, own] of this.#phases) {
      if (own !== phase) continue;
      this.step(step);
      // V8 never moves a load, but would sink any other value into the loop that uses it.
      const { value } = step;
      const mightSink = value?.instruction.result === 'v128' && value.operands.length > 0;
      if (mightSink && !value.instruction.readsMemory && this.#handedOn.has(step)) {
        this.procedure.body.pin(this.holder(step, 0));
      }
    }
  }

  /** Writes one turn of a phase's loop, for the quad whose record is given. The last phase gives the outputs. */
  writeTurn(phase: number, record: Expr): Expr[] {
    const { procedure } = this;
    const loaded = new Set<Step>();
    const accessOf = ({ value }: Step) => (value?.instruction.result === 'i32' ? i32 : v128);
    const offsetOf = (step: Step) =>
      phase > PHASE.walk && this.#phaseOf(step) < phase ? this.#handedOn.get(step) : undefined;
    const load = (step: Step) => {
      const offset = offsetOf(step);
      if (offset && !loaded.has(step)) procedure.set(this.allocate(step)[0], accessOf(step).load(record, offset));
      loaded.add(step);
    };
    for (const [step, own] of this.#phases) {
      if (own === phase) {
        const vector = step.value?.instruction.code.join() === EXTRACT_LANE && offsetOf(step.inputs[0]);
        if (vector)
          procedure.set(this.allocate(step)[0], i32.load(record, vector + 4 * (step.value as Expr).immediates[0]));
        else {
          needsOf(step).forEach(load);
          this.step(step);
        }
      }
      const offset = Math.max(own, PHASE.walk) === phase && this.#handedOn.get(step);
      if (offset) procedure.do(accessOf(step).store(record, offset, this.holder(step, 0)));
    }
    if (phase !== PHASE.output) return [];
    this.#outputs.forEach(load);
    return this.#outputs.map((step) => this.holder(step, 0));
  }

  /** A phase has too few loads for V8 to spill them. */
  protected override useLoads(): void {}
}
