import { type Expr, type Operand, scalar, type ValueType } from './expression.ts';
import { FunctionBody, OPCODE } from './function-body.ts';
import { i32 } from './instructions.ts';

/** The values that a statement uses more than once, each with the local that holds it once it has been computed. */
type Shared = Map<Expr, Expr | undefined>;

function findShared(value: Expr, seen: Set<Expr>, shared: Shared): void {
  const { operands } = value;
  if (operands.length === 0) return;
  if (seen.has(value)) shared.set(value, undefined);
  else for (let i = 0; i < operands.length; i++) findShared(operands[i], seen, shared);
  seen.add(value);
}

function writeValue(body: FunctionBody, value: Expr, shared: Shared): void {
  const { operands } = value;
  const isShared = operands.length > 0 && shared.has(value);
  const known = isShared && shared.get(value);
  if (!known) for (let i = 0; i < operands.length; i++) writeValue(body, operands[i], shared);
  body.instruction(known || value);
  if (known || !isShared) return;
  const local = body.local(value.instruction.result as ValueType);
  shared.set(value, local);
  body.assign(local, OPCODE.localTee);
}

/**
 * Writes a function statement by statement. An expression is evaluated by each statement that mentions it, and so
 * sees the locals and the memory of that moment: `let` keeps a value.
 */
export class Procedure {
  readonly body: FunctionBody;
  /** How many blocks are open. */
  #depth = 0;

  constructor(parameterCount: number) {
    this.body = new FunctionBody(parameterCount);
  }

  /** Leaves values on the stack, computing what they share once. */
  #push(...roots: Expr[]): void {
    const shared: Shared = new Map();
    const seen = new Set<Expr>();
    for (let i = 0; i < roots.length; i++) findShared(roots[i], seen, shared);
    for (let i = 0; i < roots.length; i++) writeValue(this.body, roots[i], shared);
    if (shared.size > 0) for (const local of shared.values()) this.body.release(local as Expr);
  }

  /** A new local with a first value. */
  let(value: Operand): Expr {
    const initial = scalar(value);
    const local = this.body.local(initial.instruction.result as ValueType);
    this.set(local, initial);
    return local;
  }

  lets(values: readonly Expr[]): Expr[] {
    const locals = values.map((value) => this.body.local(value.instruction.result as ValueType));
    this.#push(...values);
    for (let i = locals.length - 1; i >= 0; i--) this.body.assign(locals[i]);
    return locals;
  }

  /** Keeps a value and then runs stores, computing what they share once. */
  letThen(value: Expr, ...stores: Expr[]): Expr {
    const local = this.body.local(value.instruction.result as ValueType);
    this.#push(value, ...stores);
    this.body.assign(local);
    return local;
  }

  set(local: Expr, value: Operand): void {
    this.#push(scalar(value));
    this.body.assign(local);
  }

  /** Adds to a scalar local. */
  advance(local: Expr, by: Operand): void {
    this.set(local, i32.add(local, by));
  }

  /** Runs stores and calls for their effects, in order. What they share is evaluated once, where it is first needed. */
  do(...effects: Expr[]): void {
    this.#push(...effects);
    for (const effect of effects) if (effect.instruction.result) this.body.code.byte(OPCODE.drop);
  }

  #nest(kind: 'block' | 'loop' | 'if', write: (depth: number) => void): void {
    this.body.open(kind);
    write(++this.#depth);
    this.#depth--;
    this.body.code.byte(OPCODE.end);
  }

  #branch(depth: number, condition?: Expr): void {
    if (condition) this.#push(condition);
    this.body.code.indexed(condition ? OPCODE.brIf : OPCODE.br, this.#depth - depth);
  }

  if(condition: Expr, then: () => void, otherwise?: () => void): void {
    this.#push(condition);
    this.#nest('if', () => {
      then();
      if (!otherwise) return;
      this.body.code.byte(OPCODE.else);
      otherwise();
    });
  }

  /** Repeats until the body leaves by calling `leaveIf`. */
  loop(write: (leaveIf: (condition: Expr) => void) => void): void {
    this.#nest('block', (exit) =>
      this.#nest('loop', (top) => {
        write((condition) => this.#branch(exit, condition));
        this.#branch(top);
      }),
    );
  }

  /** Runs the body once, and again while the condition holds. */
  repeat(write: () => void, condition: Expr): void {
    this.#nest('loop', (top) => {
      write();
      this.#branch(top, condition);
    });
  }

  /**
   * Stops V8 from unrolling the loop that is being written, which would multiply the time to compile it. V8 unrolls only
   * innermost loops, and removes this one, which never runs, after it has chosen them.
   */
  keepRolled(): void {
    this.if(scalar(0), () => this.#nest('loop', () => {}));
  }

  while(condition: Expr, write: () => void): void {
    this.if(condition, () => this.repeat(write, condition));
  }

  /** Counts, unsigned, from `from` to just below `to`. */
  for(from: Operand, to: Operand, step: Operand, write: (counter: Expr) => void): void {
    const counter = this.let(from);
    this.while(i32.ltU(counter, typeof to === 'number' ? to : this.let(to)), () => {
      write(counter);
      this.advance(counter, step);
    });
  }

  return(value: Operand = 0): void {
    this.#push(scalar(value));
    this.body.code.byte(OPCODE.return);
  }
}
