import { fail } from '../errors/shader-error.ts';
import { behaviorOf, NEXT } from '../ir/behavior.ts';
import type { Expression, Statement } from '../ir/nodes.ts';
import type { Type } from '../ir/types.ts';
import type * as ast from '../syntax/ast.ts';
import { filtered } from './attributes.ts';
import { checkCallStatement } from './call.ts';
import { commonScalar, concreteType, countOf, isInteger, shaped, typeName } from './checked-type.ts';
import type { Construct, Context, Scope } from './context.ts';
import { checkExpression, checkValue, load } from './expression.ts';
import { BRANCH_COST, LOOP_COST } from './limits.ts';
import { operate } from './operation.ts';
import { addressSpace, dataType } from './resolve-type.ts';
import { coerce, constantValues, lower, type Value } from './value.ts';
import { checkAssertion, checkCondition, declareConstant, declareVariable, initialValue } from './variable.ts';

function checkLocal(context: Context, declaration: ast.ValueDeclaration, kind: 'let' | 'var'): Statement {
  const { template, name, at } = declaration;
  if (template && addressSpace(context, template[0], template[1]) !== 'function') {
    fail('type', template[0].at, 'a variable in a function must be in the function address space');
  }
  const value = initialValue(context, declaration);
  const isPointer = kind === 'let' && value.type.kind === 'pointer';
  const type = isPointer ? (value.type as Type) : dataType(value.type, at, `'${name}'`);
  context.grow(countOf(type), 0, at);
  const variable = declareVariable(context, declaration, kind, type, isPointer ? value.root : undefined);
  return { kind: 'declare', variable, value: lower(value) };
}

function checkAssignment(context: Context, { target: left, operator, value: right, at }: ast.Assignment): Statement[] {
  const target = left && checkExpression(context, left);
  const given: Value = right ? checkValue(context, right) : { type: shaped('abstract-int'), at, values: [1n] };
  if (!target) return given.node ? [{ kind: 'evaluate', value: given.node }] : [];
  const { type, root, space } = target;
  if (space === 'uniform') fail('type', target.at, 'a uniform cannot be assigned to');
  if (!space || !root) {
    const what =
      target.node?.kind === 'swizzle' && type.kind === 'vector' ? 'several components' : 'a value that is no var';
    fail('type', target.at, `cannot assign to ${what}`);
  }
  context.effects.writes.add(root);
  if (!operator) return [{ kind: 'assign', target: lower(target), value: lower(coerce(given, type, 'the value')) }];
  if (!right && !(type.kind === 'scalar' && isInteger(type.scalar))) {
    fail('type', at, `'${operator}${operator}' needs an integer, not ${typeName(type)}`);
  }
  const result = lower(coerce(operate(context, operator, [load(context, target), given], at), type, 'the result'));
  const value = (result as Extract<Expression, { kind: 'binary' }>).right;
  return [{ kind: 'assign', target: lower(target), operator, value }];
}

function inside<Result>(context: Context, construct: Construct, check: () => Result): Result {
  context.constructs.push(construct);
  const result = check();
  context.constructs.pop();
  return result;
}

function checkSwitch(context: Context, { selector: expression, body, at }: ast.Switch): Statement {
  const given = checkValue(context, expression);
  const labels = body.clauses.map(({ selectors }) => selectors.map((each) => each && checkValue(context, each)));
  const scalar = commonScalar([given, ...labels.flat()].flatMap((each) => each?.type ?? []));
  const type = concreteType(shaped(scalar && isInteger(scalar) ? scalar : 'i32'));
  const selector = lower(coerce(given, type, 'the selector'));
  const seen = new Set<number | 'default'>();
  const checkClause = (clause: ast.Clause, i: number) => {
    const values = labels[i].map((label) => {
      const value = label ? Number(constantValues(coerce(label, type, 'a case'), 'a case')[0]) : 'default';
      if (seen.has(value)) fail('control-flow', label?.at ?? clause.at, `the case ${value} is given twice`);
      seen.add(value);
      return value;
    });
    context.effects.forks += BRANCH_COST;
    const isDefault = values.includes('default');
    const statements = deeper(context, clause.at, () => checkBlock(context, clause.body));
    return { values: values.filter((value) => value !== 'default'), isDefault, body: statements };
  };
  const clauses = filtered(context, body, () =>
    inside(context, { kind: 'switch' }, () => body.clauses.map(checkClause)),
  );
  if (!seen.has('default')) fail('control-flow', at, 'a switch needs a default clause');
  return { kind: 'switch', selector, clauses };
}

function checkLoop(context: Context, loop: ast.Loop): Statement {
  context.exits++;
  const condition = loop.condition && lower(checkCondition(context, loop.condition));
  context.exits--;
  context.effects.forks += LOOP_COST;
  const construct: Construct = { kind: 'loop', scope: new Map() };
  let continuing: Statement[] = [];
  let breakIf: Expression | undefined;
  const checkBreakIf = (): void => {
    breakIf = loop.breakIf && lower(checkCondition(context, loop.breakIf));
  };
  const checkContinuing = (): void => {
    const block = loop.continuing;
    if (!block) return;
    continuing = inside(context, { ...construct, kind: 'continuing' }, () =>
      checkBlock(context, block, new Map(), checkBreakIf),
    );
  };
  const body = inside(context, construct, () => checkBlock(context, loop.body, construct.scope, checkContinuing));
  if (condition) body.unshift({ kind: 'if', condition, accept: [], reject: [{ kind: 'break' }] });
  const statement: Statement = { kind: 'loop', body, continuing, breakIf };
  if (!behaviorOf(statement)) fail('control-flow', loop.at, 'this loop never ends');
  return statement;
}

function checkJump(context: Context, kind: 'break' | 'continue' | 'return', at: number): void {
  const left = context.constructs.findLast(
    (each) => each.kind === 'continuing' || kind === 'break' || (kind === 'continue' && each.kind === 'loop'),
  );
  if (left?.kind === 'continuing') fail('control-flow', at, `'${kind}' cannot leave a continuing block`);
  if (kind === 'return') return;
  if (!left) fail('control-flow', at, `'${kind}' must be in a loop${kind === 'break' ? ' or a switch' : ''}`);
  if (kind === 'continue') left.firstContinue ??= at;
}

function checkReturn(context: Context, value: ast.Expression | undefined, at: number): Statement {
  const { result } = context;
  checkJump(context, 'return', at);
  if (value && result)
    return { kind: 'return', value: lower(coerce(checkValue(context, value), result, 'the result')) };
  if (value || result) fail('type', at, `this function returns ${result ? typeName(result) : 'no value'}`);
  return { kind: 'return' };
}

function dispatch(context: Context, statement: Exclude<ast.Statement, ast.Block>): Statement | Statement[] {
  const { at } = statement;
  switch (statement.kind) {
    case 'let':
    case 'var':
      return checkLocal(context, statement, statement.kind);
    case 'const_assert':
      checkAssertion(context, statement);
      return [];
    case 'assign':
      return checkAssignment(context, statement);
    case 'call':
      return checkCallStatement(context, statement);
    case 'if': {
      context.effects.forks += BRANCH_COST;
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
    case 'return':
      return checkReturn(context, statement.value, at);
    case 'discard':
      context.effects.fragmentOnly ??= { name: 'discard', at };
      return { kind: 'discard' };
    case 'break':
    case 'continue':
      checkJump(context, statement.kind, at);
      return { kind: statement.kind };
    default:
      declareConstant(context, statement);
      return [];
  }
}

/** A statement and its block each count as a level, as they do in browsers. */
function deeper<Result>(context: Context, at: number, check: () => Result): Result {
  const { nesting } = context.limits;
  if (++context.statementDepth > nesting) fail('limit', at, `statements are nested more than ${nesting} levels deep`);
  context.grow(1, 0, at);
  const result = check();
  context.statementDepth--;
  return result;
}

function checkStatement(context: Context, statement: ast.Statement): Statement[] {
  if (statement.kind === 'block') return [{ kind: 'block', body: checkBlock(context, statement) }];
  const result = deeper(context, statement.at, () => filtered(context, statement, () => dispatch(context, statement)));
  return Array.isArray(result) ? result : [result];
}

/** `checkTail` runs last, in the block's scope. */
export function checkBlock(
  context: Context,
  block: ast.Block,
  scope: Scope = new Map(),
  checkTail?: () => void,
): Statement[] {
  return deeper(context, block.at, () =>
    filtered(context, block, () => {
      context.scopes.push(scope);
      const { exits } = context;
      const body = block.body.flatMap((statement) => {
        const checked = checkStatement(context, statement);
        if (checked.some((each) => behaviorOf(each) !== NEXT)) context.exits++;
        return checked;
      });
      checkTail?.();
      context.exits = exits;
      context.scopes.pop();
      return body;
    }),
  );
}
