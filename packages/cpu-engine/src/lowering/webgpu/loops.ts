import { BREAK, blockBehavior, RETURN, type Variable } from '@tercet/shader/internal';
import { constantInt, type Expr, ints, v128 } from '@tercet/wasm/internal';
import { evaluate } from '../expressions.ts';
import { DISCARDED } from '../statements.ts';
import { type Outcomes, resume, type State } from '../values/outcomes.ts';
import { alwaysEnds, type CountedLoop, countedLoop, iterationsOf, type LoopStatement } from './counted-loops.ts';
import type { FunctionLowering } from './function-lowering.ts';
import { changedBy, walk } from './walk.ts';

/** A loop of a compute shader is unrolled if it has no more iterations than this, and no more nodes in all of them. */
const MOST_UNROLLED = 32;
const LARGEST_UNROLLED = 2000;

/**
 * Lowers the loops that all lanes go round equally often, which need no masks. A short one is unrolled, so that its
 * indices become offsets. In the others the test moves to the end.
 */
export class Loops {
  readonly #scope: FunctionLowering;
  /** The nodes that a loop may grow to here, which is less inside a loop that is itself unrolled. */
  #unrollingRoom = LARGEST_UNROLLED;

  constructor(scope: FunctionLowering) {
    this.#scope = scope;
  }

  /** `masked` lowers the loop in the way that suits any. */
  lower(statement: LoopStatement, masked: () => Outcomes): Outcomes {
    const { control, program, uniform } = this.#scope;
    const loop = countedLoop(statement, program.survey);
    const [first, bound] = (loop && this.#limitsOf(loop)) ?? [];
    if (loop && first && bound) {
      const iterations = this.#iterations(loop, constantInt(first), constantInt(bound));
      if (iterations) return this.#unroll(loop, iterations);
      const leaves = blockBehavior(loop.body) & (BREAK | RETURN);
      if (!leaves && uniform.has(first) && uniform.has(bound)) return this.#uniform(statement, loop);
    }
    control.expectLoop(!loop || !alwaysEnds(loop));
    return masked();
  }

  /** Whether a variable may change in a loop. Pointers and other functions change some without naming them there. */
  #changesIn({ body, counter }: CountedLoop): (variable: Variable) => boolean {
    const { written, indexed } = this.#scope.program.survey;
    const named = new Set<Variable | undefined>([counter]);
    walk(body, (node) => named.add(changedBy(node)?.variable));
    return (variable) =>
      named.has(variable) || indexed.has(variable) || (variable.kind !== 'var' && written.has(variable));
  }

  /** The counter's first value and its bound, if the bound stays as it is. */
  #limitsOf(loop: CountedLoop): Expr[] | undefined {
    const changes = this.#changesIn(loop);
    let isFixed = true;
    walk([loop.bound], (node) => {
      const hasEffects =
        node.kind === 'call' || (node.kind === 'builtin' && /^(atomic|workgroup|texture)/.test(node.name));
      if (hasEffects || node.kind === 'deref' || (node.kind === 'variable' && changes(node.variable))) isFixed = false;
    });
    const first = this.#scope.control.state.get(loop.counter);
    return isFixed && first ? [first[0], evaluate(this.#scope, loop.bound)[0]] : undefined;
  }

  #iterations(loop: CountedLoop, first?: number, bound?: number): number[] | undefined {
    const { workgroups, survey } = this.#scope.program;
    if (!workgroups || first === undefined || bound === undefined) return undefined;
    return iterationsOf(loop, first, bound, Math.min(MOST_UNROLLED, this.#unrollingRoom / survey.sizeOf(loop.body)));
  }

  #body({ body }: CountedLoop): Outcomes {
    return resume(this.#scope.statement({ kind: 'block', body }), 'continue');
  }

  #unroll(loop: CountedLoop, values: readonly number[]): Outcomes {
    const { control } = this.#scope;
    const room = this.#unrollingRoom;
    this.#unrollingRoom /= values.length;
    const codes = values.map((value, i) => () => {
      control.state.set(loop.counter, [ints(value)]);
      return i === values.length - 1 ? control.leave('next') : this.#body(loop);
    });
    const outcomes = resume(control.sequence(codes), 'break');
    this.#unrollingRoom = room;
    return outcomes;
  }

  #uniform({ continuing: [update] }: LoopStatement, loop: CountedLoop): Outcomes {
    const scope = this.#scope;
    const { control } = scope;
    const test = () => evaluate(scope, loop.condition)[0];
    const iteration = () => {
      for (const counter of control.state.get(loop.counter) ?? []) scope.uniform.counters.add(counter);
      control.state = this.#body(loop).next?.state as State;
      scope.statement(update);
      return test();
    };
    const changes = this.#changesIn(loop);
    const run = () => {
      control.expectLoop(!alwaysEnds(loop));
      control.uniformLoop((cell) => cell === DISCARDED || changes(cell as Variable), iteration);
      return control.leave('next');
    };
    const entered = test();
    return control.branch([
      [entered, run],
      [v128.not(entered), () => control.leave('next')],
    ]);
  }
}
