import {
  type AnyBuiltinName,
  type Block,
  BREAK,
  blockBehavior,
  childrenOf,
  type DataType,
  type Expression,
  type FunctionDefinition,
  RETURN,
  type Statement,
  scalarCount,
  type Variable,
} from '@tercet/shader/internal';
import { ALL, type Expr, i32x4, NONE, times, v128 } from '@tercet/wasm/internal';
import type { Code, Control } from './control.ts';
import { type Binding, bind, callBuiltin, evaluate, locate, type Scope, typed, valuePlace } from './expressions.ts';
import { type Place, placeOf } from './places.ts';
import { applyBinary } from './values/operators.ts';
import { type Outcomes, resume, type Scalars, type State } from './values/outcomes.ts';

/**
 * The variable that holds the mask of the lanes that have discarded. As in WGSL, they go on running as helper
 * invocations.
 */
export const DISCARDED = {};

type LoopStatement = Extract<Statement, { kind: 'loop' }>;

const hasCall = (node: Statement | Expression): boolean => node.kind === 'call' || childrenOf(node).some(hasCall);

/** The condition of a loop such as `for (…; i < n; …)`, if that is a plain comparison and the only way out. */
function onlyCondition({ body: [test, ...rest], breakIf }: LoopStatement): Expression | undefined {
  if (breakIf || test?.kind !== 'if' || test.accept.length > 0 || test.reject[0]?.kind !== 'break') return undefined;
  const { condition } = test;
  const isPlain = condition.kind === 'binary' && condition.left.kind === 'variable' && !hasCall(condition);
  return isPlain && !(blockBehavior(rest) & (BREAK | RETURN)) ? condition : undefined;
}

/** Turns statements into one graph of values, inlining every call. */
export class Inliner implements Scope {
  readonly control: Control;
  readonly bindings = new Map<Variable, Binding>();
  readonly constants = new Map<readonly number[], Scalars>();
  readonly binary = applyBinary;
  readonly #needsHelpers: boolean;
  /** The function whose statements are being lowered. */
  protected current?: FunctionDefinition;

  /** Unless derivatives need helper invocations, lanes that have discarded do not keep a loop going. */
  constructor(control: Control, needsHelpers: boolean) {
    this.control = control;
    this.control.state.set(DISCARDED, [NONE]);
    this.#needsHelpers = needsHelpers;
  }

  get discarded(): Expr {
    return (this.control.state.get(DISCARDED) as Scalars)[0];
  }

  declare(variable: Variable, values: Scalars): void {
    this.control.state.set(variable, values);
    this.bindings.set(variable, placeOf({ cell: variable }, variable.type as DataType));
  }

  call(callee: FunctionDefinition, args: readonly Expression[]): Scalars {
    const bindings = args.map((arg) => bind(this, arg));
    return this.inline(callee, bindings);
  }

  builtin(name: AnyBuiltinName, args: readonly Expression[]): Scalars {
    return callBuiltin(this, name, args);
  }

  hold(expression: Expression): Place {
    return valuePlace(evaluate(this, expression), expression.type as DataType);
  }

  inline(callee: FunctionDefinition, args: readonly Binding[], body = callee.body): Scalars {
    const caller = this.current;
    this.current = callee;
    for (const [i, parameter] of callee.parameters.entries()) this.bindings.set(parameter, args[i]);
    const state = resume(this.#block(body), 'return').next?.state as State;
    this.current = caller;
    this.control.state = state;
    // A function has no result only if it ends in an endless loop.
    const result = state.get(callee) ?? times(callee.result ? scalarCount(callee.result) : 0, () => NONE);
    state.delete(callee);
    return result;
  }

  #codes(block: Block): Code[] {
    return block.map((statement) => () => this.statement(statement));
  }

  /** `code` is what runs, if it is more than the block. */
  #block(block: Block, code: Code = () => this.control.sequence(this.#codes(block))): Outcomes {
    const outcomes = code();
    for (const statement of block) {
      if (statement.kind !== 'declare') continue;
      for (const outcome of Object.values(outcomes)) outcome?.state.delete(statement.variable);
    }
    return outcomes;
  }

  #if(condition: Expression, accept: Block, reject: Block): Outcomes {
    const [mask] = evaluate(this, condition);
    return this.control.branch([
      [mask, () => this.#block(accept)],
      [v128.not(mask), () => this.#block(reject)],
    ]);
  }

  #switch({ selector, clauses }: Extract<Statement, { kind: 'switch' }>): Outcomes {
    const [value] = evaluate(this, selector);
    const matches = (values: readonly number[]) => values.reduce((so, x) => v128.or(so, i32x4.eq(value, x)), NONE);
    const others = clauses.flatMap(({ values, isDefault }) => (isDefault ? [] : values));
    const arms = clauses.map(({ values, isDefault, body }): [Expr, Code] => [
      isDefault ? v128.not(matches(others)) : matches(values),
      () => resume(this.#block(body), 'break'),
    ]);
    return this.control.branch(arms);
  }

  #loop(statement: LoopStatement): Outcomes {
    const { control } = this;
    const { body, continuing, breakIf } = statement;
    const repeat = (block: Block, test?: Code) => {
      const iteration = () =>
        control.sequence([
          () => resume(control.sequence(this.#codes(block)), 'continue'),
          ...this.#codes(continuing),
          ...(test ? [test] : []),
        ]);
      return control.loop(
        () => this.#block([...block, ...continuing], iteration),
        this.#needsHelpers ? undefined : DISCARDED,
      );
    };
    const condition = onlyCondition(statement);
    if (!condition) return repeat(body, breakIf && (() => this.#if(breakIf, [{ kind: 'break' }], [])));
    // With its test at the end, the loop takes one turn fewer and its body needs no guard.
    const [entered] = evaluate(this, condition);
    return control.branch([
      [entered, () => repeat(body.slice(1), () => this.statement(body[0]))],
      [v128.not(entered), () => control.leave('next')],
    ]);
  }

  #assign({ target, operator, value }: Extract<Statement, { kind: 'assign' }>): void {
    const place = locate(this, target);
    const values = operator
      ? this.binary(operator, { type: place.type, values: place.read(this.control.state) }, typed(this, value))
      : evaluate(this, value);
    place.write(this.control.state, values);
  }

  protected statement(statement: Statement): Outcomes {
    const { control } = this;
    switch (statement.kind) {
      case 'block':
        return this.#block(statement.body);
      case 'if':
        return this.#if(statement.condition, statement.accept, statement.reject);
      case 'switch':
        return this.#switch(statement);
      case 'loop':
        return this.#loop(statement);
      case 'break':
      case 'continue':
        return control.leave(statement.kind);
      case 'return': {
        const values = statement.value ? evaluate(this, statement.value) : [];
        control.state.set(this.current as FunctionDefinition, values);
        return control.leave('return');
      }
      case 'declare':
        if (statement.variable.kind === 'var') this.declare(statement.variable, evaluate(this, statement.value));
        else this.bindings.set(statement.variable, bind(this, statement.value));
        break;
      case 'assign':
        this.#assign(statement);
        break;
      case 'call':
        this.call(statement.callee, statement.args);
        break;
      case 'evaluate':
        bind(this, statement.value);
        break;
      case 'discard':
        control.state.set(DISCARDED, [ALL]);
        break;
    }
    return control.leave('next');
  }
}
