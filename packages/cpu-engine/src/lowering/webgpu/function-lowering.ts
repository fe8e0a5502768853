import {
  type AnyBuiltinName,
  type DataType,
  type Expression,
  type FunctionDefinition,
  type Statement,
  scalarCount,
  type Variable,
} from '@tercet/shader/internal';
import { Effects, type Write } from '../../flow/effects.ts';
import { type FlowExpr, reachable } from '../../flow/graph.ts';
import { constantInt, type Expr, ints } from '../../wasm/expression.ts';
import { i32, v128 } from '../../wasm/instructions.ts';
import { evaluate, locate } from '../expressions.ts';
import { Accesses } from '../memory/accesses.ts';
import { MemoryPlace } from '../memory/memory-place.ts';
import type { Place } from '../places.ts';
import { Inliner } from '../statements.ts';
import { type Outcomes, resume, type Scalars } from '../values/outcomes.ts';
import { callWebGpuBuiltin } from './builtins.ts';
import { callFunction } from './calls.ts';
import { alwaysEnds, type CountedLoop, countedLoop, iterationsOf, type LoopStatement } from './counted-loops.ts';
import { Memories, ZeroPlace } from './memories.ts';
import { OrderedControl } from './ordered-control.ts';
import { LANES_BYTES, type Program, type Roots } from './program.ts';
import { isLarge } from './survey.ts';
import { countTurn } from './time-limit.ts';

/** A loop of a compute shader is unrolled if it has no more iterations than this, and no more nodes in all of them. */
const MOST_UNROLLED = 32;
const LARGEST_UNROLLED = 2000;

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
  /** What atomic operations have read from memory that other threads change. */
  readonly racingValues: Expr[] = [];
  readonly #wanted: Expr;
  /** The newest node at the last barrier. */
  #lastBarrierId = -1;
  /** The nodes that a loop may grow to here, which is less inside a loop that is itself unrolled. */
  #unrollingRoom = LARGEST_UNROLLED;

  /** `quad` is a local that changes with each turn of the kernel's loop. */
  constructor(program: Program, roots: Roots, quad: Expr, { active, wanted }: Lanes) {
    const effects = new Effects(quad);
    const eachTurn = () => {
      if (program.module.checksTime)
        effects.perform([roots.scratch], 4, (procedure, [scratch]) => countTurn(procedure, scratch));
    };
    super(new OrderedControl(active, effects, eachTurn), program.needsHelpers);
    this.program = program;
    this.roots = roots;
    this.#wanted = wanted;
    this.accesses = new Accesses(effects, roots.scratch);
    const writers = { own: () => this.control.active, visible: () => this.writers };
    this.memories = new Memories(program, roots, this.accesses, writers);
    for (const [variable, binding] of this.memories.globals()) this.bindings.set(variable, binding);
  }

  /** Starts on a function that this one calls. */
  forCallee(roots: Roots, lanes: Lanes): FunctionLowering {
    return new FunctionLowering(this.program, roots, roots.frame, lanes);
  }

  /** The lanes that run here, and are neither helpers nor discarded. */
  get writers(): Expr {
    const { active } = this.control;
    return v128.andNot(this.program.needsHelpers ? v128.and(active, this.#wanted) : active, this.discarded);
  }

  /** Completes the graph, and gives the roots that it needs beside its outputs. */
  finish(outputs: readonly Expr[]): Expr[] {
    const { effects } = this.accesses;
    const used = new Set(effects.any ? [] : [...reachable(outputs)].map((value: FlowExpr) => value.owner));
    const live = this.accesses.finish(outputs);
    this.program.dependsOnOrder ||= this.racingValues.some((value) => live.has(value));
    return effects.any || this.control.keptLoops.some((loop) => !used.has(loop)) ? [effects.end.token] : [];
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

  /** A large array is copied in a loop, element by element. */
  copy(to: Place, from: Place): void {
    const { type } = to;
    const { control } = this;
    if (!isLarge(type)) to.write(control.state, from.read(control.state));
    else if (type.kind === 'array') control.repeat(type.count, (i) => this.copy(to.element(i), from.element(i)));
    else if (type.kind === 'struct') for (const i of type.members.keys()) this.copy(to.member(i), from.member(i));
  }

  /** Gives a place in the frame its first value. */
  initialize(place: MemoryPlace, from: Place): MemoryPlace {
    const { type, offset } = place;
    if (from instanceof ZeroPlace && isLarge(type)) {
      this.accesses.clear(i32.add(this.roots.frame, offset), scalarCount(type) * LANES_BYTES);
    } else this.copy(new MemoryPlace(this.memories.freshFrame, type, offset), from);
    return place;
  }

  /** Declares a function or private variable, in locals or in the frame. */
  declareFrom(variable: Variable, value: Place): void {
    if (!this.program.survey.inMemory(variable)) this.declare(variable, value.read(this.control.state));
    else this.bindings.set(variable, this.initialize(this.memories.inFrame(variable, value.type), value));
  }

  override builtin(name: AnyBuiltinName, args: readonly Expression[]): Scalars {
    return callWebGpuBuiltin(this, name, args);
  }

  override call(callee: FunctionDefinition, args: readonly Expression[]): Scalars {
    return this.program.survey.called.has(callee) ? callFunction(this, callee, args) : super.call(callee, args);
  }

  override hold(expression: Expression): Place {
    const type = expression.type as DataType;
    if (expression.kind === 'zero') return new ZeroPlace(type);
    if (!isLarge(type)) return super.hold(expression);
    const keep = (from: Place) => this.initialize(this.memories.inFrame(expression, type), from);
    switch (expression.kind) {
      case 'constant':
        return this.memories.constant(type, expression.values);
      case 'construct':
        return this.#construct(expression, expression.args);
      case 'call':
        this.call(expression.callee, expression.args);
        return keep(this.memories.inFrame(expression.callee, type));
      case 'builtin': {
        const place = locate(this, expression.args[0]);
        return this.betweenBarriers(() => keep(place));
      }
      default: {
        const place = locate(this, expression);
        return this.#mayChange(expression, place) ? keep(place) : place;
      }
    }
  }

  #mayChange(expression: Expression, place: Place): boolean {
    if (!(place instanceof MemoryPlace) || !place.memory.writers) return false;
    let whole = expression;
    while ('base' in whole) whole = whole.base;
    return whole.kind === 'deref' || (whole.kind === 'variable' && this.program.survey.written.has(whole.variable));
  }

  #construct(expression: Expression, args: readonly Expression[]): Place {
    const place = this.memories.inFrame(expression, expression.type as DataType);
    for (const [i, arg] of args.entries()) {
      this.initialize(place.type.kind === 'struct' ? place.member(i) : place.element(ints(i)), this.#source(arg));
    }
    return place;
  }

  /** A place to copy from at once, so a large variable can serve as it is. */
  #source(expression: Expression): Place {
    return isLarge(expression.type) ? locate(this, expression) : this.hold(expression);
  }

  protected override statement(statement: Statement): Outcomes {
    const { control, program } = this;
    if (statement.kind === 'loop') return this.#loop(statement);
    if (statement.kind === 'effect') this.builtin(statement.name, statement.args);
    else if (statement.kind === 'declare' && statement.variable.kind === 'var') {
      const { variable, value } = statement;
      if (program.survey.written.has(variable)) this.declareFrom(variable, this.#source(value));
      else this.bindings.set(variable, this.hold(value));
    } else if (statement.kind === 'assign' && isLarge(statement.value.type)) {
      this.copy(locate(this, statement.target), this.#source(statement.value));
    } else if (statement.kind === 'return' && statement.value && isLarge(statement.value.type)) {
      const from = this.#source(statement.value);
      this.copy(this.memories.inFrame(this.current as FunctionDefinition, from.type), from);
      return super.statement({ kind: 'return' });
    } else return super.statement(statement);
    return control.leave('next');
  }

  #loop(statement: LoopStatement): Outcomes {
    const counted = countedLoop(statement, this.program.survey);
    const iterations = counted && this.program.workgroups && this.#iterations(counted);
    if (iterations) return this.#unroll(counted, iterations);
    this.control.expectLoop(!counted || !alwaysEnds(counted));
    return super.statement(statement);
  }

  /** The values of the counter, if the loop is worth unrolling. Indices then become offsets, and masks constants. */
  #iterations(loop: CountedLoop): number[] | undefined {
    const start = this.control.state.get(loop.counter);
    const isSimple =
      loop.bound.kind === 'constant' ||
      (loop.bound.kind === 'variable' && !this.program.survey.written.has(loop.bound.variable));
    if (!start || !isSimple) return undefined;
    const [first, bound] = [start, evaluate(this, loop.bound)].map(([value]) => constantInt(value));
    if (first === undefined || bound === undefined) return undefined;
    const most = Math.min(MOST_UNROLLED, this.#unrollingRoom / this.program.survey.sizeOf(loop.body));
    return iterationsOf(loop, first, bound, most);
  }

  #unroll({ counter, body }: CountedLoop, iterations: readonly number[]): Outcomes {
    const { control } = this;
    const room = this.#unrollingRoom;
    this.#unrollingRoom /= iterations.length;
    const codes = iterations.map((value, i) => () => {
      control.state.set(counter, [ints(value)]);
      const isLast = i === iterations.length - 1;
      return isLast ? control.leave('next') : resume(this.statement({ kind: 'block', body }), 'continue');
    });
    const outcomes = resume(control.sequence(codes), 'break');
    this.#unrollingRoom = room;
    return outcomes;
  }
}
