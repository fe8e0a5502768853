import type {
  AnyBuiltinName,
  DataType,
  Expression,
  FunctionDefinition,
  Statement,
  Variable,
} from '@tercet/shader/internal';
import { type Expr, v128 } from '@tercet/wasm/internal';
import { Effects, type Write } from '../../flow/effects.ts';
import { reachable } from '../../flow/graph.ts';
import { type Binding, locate, type Scope } from '../expressions.ts';
import { Accesses } from '../memory/accesses.ts';
import type { Place } from '../places.ts';
import { Inliner } from '../statements.ts';
import type { Outcomes, Scalars } from '../values/outcomes.ts';
import { callWebGpuBuiltin } from './builtins.ts';
import { callFunction } from './calls.ts';
import { applyIndexArithmetic } from './index-arithmetic.ts';
import { copy, holdLarge, initialize, sourceOf } from './large-values.ts';
import { Loops } from './loops.ts';
import { Memories, ZeroPlace } from './memories.ts';
import { OrderedControl } from './ordered-control.ts';
import type { Program, Roots } from './program.ts';
import { isLarge } from './survey.ts';
import { countTurn } from './time-limit.ts';
import { UniformValues } from './uniform-values.ts';
import { isData } from './walk.ts';

export interface Lanes {
  /** Those that run the function. */
  readonly active: Expr;
  /** Those whose effects count. */
  readonly wanted: Expr;
}

/** Lowers one WebAssembly function of a WebGPU stage. It adds memory, effects and calls to what `Inliner` does. */
export class FunctionLowering extends Inliner {
  declare readonly control: OrderedControl;
  readonly program: Program;
  readonly roots: Roots;
  readonly accesses: Accesses;
  readonly memories: Memories;
  readonly uniform: UniformValues;
  /** What atomic operations have read from memory that other threads change. */
  readonly racingValues: Expr[] = [];
  readonly #wanted: Expr;
  readonly #loops = new Loops(this);
  /** The newest node at the last barrier. */
  #lastBarrierId = -1;

  /** `quad` is a local that changes with each turn of the kernel's loop. */
  constructor(program: Program, roots: Roots, quad: Expr, { active, wanted }: Lanes) {
    const effects = new Effects(quad);
    const eachTurn = () => {
      if (program.module.checksTime) effects.perform([roots.scratch], 4, (p, [scratch]) => countTurn(p, scratch));
    };
    super(new OrderedControl(active, effects, eachTurn), program.needsHelpers);
    this.program = program;
    this.roots = roots;
    this.#wanted = wanted;
    this.uniform = new UniformValues([quad, roots.frame]);
    this.accesses = new Accesses(effects, roots.scratch);
    const writers = { own: () => this.control.active, visible: () => this.writers };
    this.memories = new Memories(program, roots, this.accesses, writers);
    for (const [variable, binding] of this.memories.globals()) this.bindings.set(variable, binding);
  }

  /** The lanes that run here, and are neither helpers nor discarded. */
  get writers(): Expr {
    const { active } = this.control;
    return v128.andNot(this.program.needsHelpers ? v128.and(active, this.#wanted) : active, this.discarded);
  }

  /** Completes the graph, and gives the roots that it needs beside its outputs. */
  finish(outputs: readonly Expr[]): Expr[] {
    const { effects } = this.accesses;
    const { keptLoops } = this.control;
    const used = new Set(
      effects.any || keptLoops.length === 0 ? [] : [...reachable(outputs)].map(({ owner }) => owner),
    );
    const live = this.accesses.finish(outputs);
    this.program.dependsOnOrder ||= this.racingValues.some((value) => live.has(value));
    return effects.any || keptLoops.some((loop) => !used.has(loop)) ? [effects.end.token] : [];
  }

  /** `write` is run once for the workgroup, when all of it has arrived. */
  barrier(write?: Write): void {
    if (this.program.workgroups?.quads === 1) return;
    const { effects } = this.accesses;
    const values = [...this.control.state.values()].flat().filter(({ id }) => id > this.#lastBarrierId);
    effects.barrier(values, write);
    this.#lastBarrierId = effects.end.token.id;
  }

  betweenBarriers<Result>(code: () => Result): Result {
    this.barrier();
    const result = code();
    this.barrier();
    return result;
  }

  /** Declares a variable that is written, in locals or in the frame. */
  declareFrom(variable: Variable, value: Place): void {
    if (!this.program.survey.inMemory(variable)) this.declare(variable, value.read(this.control.state));
    else this.bindings.set(variable, initialize(this, this.memories.inFrame(variable, value.type), value));
  }

  override binary: Scope['binary'] = (...operation) => applyIndexArithmetic(...operation, this.uniform);

  override builtin(name: AnyBuiltinName, args: readonly Expression[]): Scalars {
    return callWebGpuBuiltin(this, name, args);
  }

  override call(callee: FunctionDefinition, args: readonly Expression[]): Scalars {
    return this.program.survey.called.has(callee) ? callFunction(this, callee, args) : super.call(callee, args);
  }

  override inline(callee: FunctionDefinition, args: readonly Binding[]): Scalars {
    const { body, shared } = this.program.survey.partOf(callee);
    for (const variable of shared)
      this.bindings.set(variable, this.memories.inFrame(variable, variable.type as DataType));
    return super.inline(callee, args, body);
  }

  override hold(expression: Expression): Place {
    if (expression.kind === 'zero') return new ZeroPlace(expression.type as DataType);
    return isLarge(expression.type) ? holdLarge(this, expression) : super.hold(expression);
  }

  override statement(statement: Statement): Outcomes {
    // What a declaration holds is needed to the end of the statement that it is in.
    if (statement.kind === 'declare') return this.#statement(statement);
    return this.memories.withTemporaries(() => this.#statement(statement));
  }

  #statement(statement: Statement): Outcomes {
    if (statement.kind === 'loop') return this.#loops.lower(statement, () => super.statement(statement));
    if (statement.kind === 'effect') this.builtin(statement.name, statement.args);
    else if (statement.kind === 'declare' && isData(statement.variable.type)) {
      const { variable, value } = statement;
      if (this.program.survey.written.has(variable)) this.declareFrom(variable, sourceOf(this, value));
      else this.bindings.set(variable, this.hold(value));
    } else if (statement.kind === 'assign' && isLarge(statement.value.type)) {
      copy(this, locate(this, statement.target), sourceOf(this, statement.value));
    } else if (statement.kind === 'return' && statement.value && isLarge(statement.value.type)) {
      const from = sourceOf(this, statement.value);
      copy(this, this.memories.inFrame(this.current as FunctionDefinition, from.type), from);
      return super.statement({ kind: 'return' });
    } else return super.statement(statement);
    return this.control.leave('next');
  }
}
