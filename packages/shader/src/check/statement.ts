import type { Expression, Statement, SwitchClause } from '../ir/nodes.ts';
import type { Type } from '../ir/types.ts';
import type * as ast from '../syntax/ast.ts';
import { checkCallStatement } from './call.ts';
import { type CheckedType, commonScalar, concreteType, isInteger, shaped } from './checked-type.ts';
import type { Context, Scope } from './context.ts';
import { checkExpression, checkValue, load } from './expression.ts';
import { operate } from './operation.ts';
import { coerce, lower, type Value } from './value.ts';
import { checkCondition, declareConstant, declareVariable, initialValue } from './variable.ts';

function checkLocal(context: Context, declaration: ast.ValueDeclaration, kind: 'let' | 'var'): Statement {
  const value = initialValue(context, declaration);
  const root = value.type.kind === 'pointer' ? value.root : undefined;
  const variable = declareVariable(context, declaration, kind, value.type as Type, root);
  return { kind: 'declare', variable, value: lower(value) };
}

function checkAssignment(context: Context, assignment: ast.Assignment): Statement | undefined {
  const { target: left, operator, value: right, at } = assignment;
  const target = left && checkExpression(context, left);
  const given: Value = right ? checkValue(context, right) : { type: shaped('abstract-int'), at, values: [1n] };
  if (!target) return given.node && { kind: 'evaluate', value: given.node };
  context.rules?.assignment(assignment, target);
  const { type } = target;
  if (!operator) return { kind: 'assign', target: lower(target), value: lower(coerce(given, type, 'the value')) };
  const result = lower(coerce(operate(context, operator, [load(context, target), given], at), type, 'the result'));
  const value = (result as Extract<Expression, { kind: 'binary' }>).right;
  return { kind: 'assign', target: lower(target), operator, value };
}

function checkSwitch(context: Context, { selector: expression, body: { clauses } }: ast.Switch): Statement {
  const given = checkValue(context, expression);
  const labels = clauses.map(({ selectors }) => selectors.map((each) => each && checkValue(context, each)));
  const scalar = commonScalar([given, ...labels.flat()].flatMap((each) => each?.type ?? []));
  const type = concreteType(shaped(scalar && isInteger(scalar) ? scalar : 'i32'));
  const selector = lower(coerce(given, type, 'the selector'));
  const checkClause = (clause: ast.Clause, i: number): SwitchClause => {
    const cases = labels[i].map((label) => label && coerce(label, type, 'a case'));
    context.rules?.enterClause(clause, cases);
    const body = checkBlock(context, clause.body);
    context.rules?.leave();
    return {
      values: cases.flatMap((each) => (each?.values ?? []) as number[]),
      isDefault: cases.includes(undefined),
      body,
    };
  };
  return { kind: 'switch', selector, clauses: clauses.map(checkClause) };
}

function checkLoop(context: Context, loop: ast.Loop): Statement {
  context.exits++;
  const condition = loop.condition && lower(checkCondition(context, loop.condition));
  context.exits--;
  let continuing: Statement[] = [];
  let breakIf: Expression | undefined;
  const checkBreakIf = (): void => {
    breakIf = loop.breakIf && lower(checkCondition(context, loop.breakIf));
  };
  const checkContinuing = (): void => {
    if (loop.continuing) continuing = checkBlock(context, loop.continuing, new Map(), checkBreakIf);
  };
  const body = checkBlock(context, loop.body, new Map(), checkContinuing);
  if (condition) body.unshift({ kind: 'if', condition, accept: [], reject: [{ kind: 'break' }] });
  return { kind: 'loop', body, continuing, breakIf };
}

function dispatch(context: Context, statement: ast.Statement): Statement | undefined {
  switch (statement.kind) {
    case 'block':
      return { kind: 'block', body: checkStatements(context, statement, new Map()) };
    case 'let':
    case 'var':
      return checkLocal(context, statement, statement.kind);
    case 'assign':
      return checkAssignment(context, statement);
    case 'call':
      return checkCallStatement(context, statement);
    case 'if': {
      const condition = lower(checkCondition(context, statement.condition));
      const accept = checkBlock(context, statement.accept);
      const { reject: other } = statement;
      const reject = other?.kind === 'block' ? checkBlock(context, other) : other ? checkStatement(context, other) : [];
      return { kind: 'if', condition, accept, reject };
    }
    case 'switch':
      return checkSwitch(context, statement);
    case 'loop':
      return checkLoop(context, statement);
    case 'return': {
      if (!statement.value) return { kind: 'return' };
      const value = coerce(checkValue(context, statement.value), context.result as CheckedType, 'the result');
      return { kind: 'return', value: lower(value) };
    }
    case 'discard':
    case 'break':
    case 'continue':
      return { kind: statement.kind };
    default:
      if (statement.kind === 'const') declareConstant(context, statement);
      return undefined;
  }
}

function checkStatement(context: Context, statement: ast.Statement): Statement[] {
  context.rules?.enter(statement);
  const checked = context.extension?.statement?.(statement) ?? dispatch(context, statement);
  context.rules?.leave(checked);
  return checked ? [checked] : [];
}

function checkStatements(context: Context, block: ast.Block, scope: Scope, checkTail?: () => void): Statement[] {
  context.scopes.push(scope);
  const body = block.body.flatMap((statement) => checkStatement(context, statement));
  checkTail?.();
  context.scopes.pop();
  return body;
}

/** A block that is part of a function or of another statement. `checkTail` runs last, in the block's scope. */
export function checkBlock(
  context: Context,
  block: ast.Block,
  scope: Scope = new Map(),
  checkTail?: () => void,
): Statement[] {
  context.rules?.enter(block);
  const body = checkStatements(context, block, scope, checkTail);
  context.rules?.leave();
  return body;
}
