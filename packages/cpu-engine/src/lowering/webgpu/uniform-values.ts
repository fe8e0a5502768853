import { constantInt, type Expr, isConstant } from '@tercet/wasm/internal';
import { CARRIED, PLACEHOLDER } from '../../flow/graph.ts';

/** A value that is made of more nodes than this is taken to vary. */
const MOST_SOURCES = 500;

/** Tells, while a graph is still being built, which values are the same in every lane of every quad. */
export class UniformValues {
  /** The counters of uniform loops. What other loops carry is not known yet. */
  readonly counters = new Set<Expr>();
  readonly #quadInputs: readonly Expr[];

  /** `quadInputs` are the locals that differ from one quad to the next. */
  constructor(quadInputs: readonly Expr[]) {
    this.#quadInputs = quadInputs;
  }

  has(value: Expr): boolean {
    const sources = new Set([value]);
    for (const source of sources) {
      if (this.counters.has(source)) continue;
      const isUnknown = source.instruction === CARRIED || source.instruction === PLACEHOLDER;
      const hasLanes = isConstant(source) && constantInt(source) === undefined;
      if (isUnknown || hasLanes || this.#quadInputs.includes(source) || sources.size > MOST_SOURCES) return false;
      for (const operand of source.operands) sources.add(operand);
    }
    return true;
  }
}
