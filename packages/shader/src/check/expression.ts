import { fail } from '../errors/shader-error.ts';
import { memberStart } from '../ir/layout.ts';
import type { Expression } from '../ir/nodes.ts';
import type { DataType, Type } from '../ir/types.ts';
import type * as ast from '../syntax/ast.ts';
import { checkCall } from './call.ts';
import { type CheckedType, countOf, isInteger, scalarOf, shaped, typeName } from './checked-type.ts';
import { readLiteral } from './constant.ts';
import type { Context } from './context.ts';
import { EXPRESSION_DEPTH_FACTOR } from './limits.ts';
import { operate } from './operation.ts';
import { misused, templateOf } from './resolve-type.ts';
import { concretize, derived, isConstant, lower, runtime, type Value } from './value.ts';

type Of<Kind> = Extract<ast.Expression, { kind: Kind }>;

function checkName(context: Context, name: ast.Name): Value {
  const meaning = context.lookUp(name);
  if (meaning?.kind !== 'value') misused(context, name, 'value');
  templateOf(name);
  const { type, values, overridable, node, space, root } = meaning.value;
  if (root?.kind === 'private' || root?.kind === 'uniform' || root?.kind === 'handle')
    context.effects.globals.add(root);
  return { type, at: name.at, values, overridable, node, space, root };
}

function dereference(pointer: Value, at: number): Value {
  const { type, root } = pointer;
  if (type.kind !== 'pointer') fail('type', at, `'*' needs a pointer, not ${typeName(type)}`);
  return {
    type: type.to,
    at,
    node: { kind: 'deref', type: type.to, operand: lower(pointer) },
    space: type.space,
    root,
  };
}

function addressOf(reference: Value, at: number): Value {
  const { space, root } = reference;
  if (!space) fail('type', at, "'&' needs a variable");
  const operand = lower(reference);
  if ((operand.kind === 'index' || operand.kind === 'swizzle') && operand.base.type.kind === 'vector') {
    fail('type', at, "'&' cannot point to a component of a vector");
  }
  const type = { kind: 'pointer', space, to: reference.type as DataType } as const;
  return { type, at, node: { kind: 'addressOf', type, operand }, root };
}

/** What `.` or `[]` applies to. A pointer stands for what it points to. */
function checkBase(context: Context, expression: ast.Expression): Value {
  const base = checkExpression(context, expression, true);
  return base.type.kind === 'pointer' ? dereference(base, base.at) : base;
}

/** A part of `base` that starts at scalar `start`. It names memory if `base` does. */
function part(base: Value, type: CheckedType, at: number, start: () => number, node: () => Expression): Value {
  if (!base.values) return { type, at, node: node(), space: base.space, root: base.root };
  const first = start();
  return derived(type, at, base.values.slice(first, first + countOf(type)), [base]);
}

function checkMember(context: Context, { base: inner, name, at }: Of<'member'>): Value {
  const base = checkBase(context, inner);
  const { type: whole, values } = base;
  if (whole.kind === 'struct') {
    const member = whole.members.findIndex((each) => each.name === name);
    context.spend(member >> 2, at);
    if (member >= 0) {
      const { type } = whole.members[member];
      const node = (): Expression => ({ kind: 'member', type, base: lower(base), member });
      return part(base, type, at, () => memberStart(whole, member), node);
    }
  } else if (whole.kind === 'vector' && name.length <= 4) {
    const letters = ('xyzw'.includes(name[0]) ? 'xyzw' : 'rgba').slice(0, whole.size);
    const components = [...name].map((letter) => letters.indexOf(letter));
    if (!components.includes(-1)) {
      const type = shaped(whole.scalar, components.length);
      if (values)
        return derived(
          type,
          at,
          components.map((i) => values[i]),
          [base],
        );
      const node: Expression = { kind: 'swizzle', type: type as Type, base: lower(base), components };
      if (components.length === 1) return { type, at, node, space: base.space, root: base.root };
      load(context, base);
      return runtime(node, at);
    }
  }
  fail('type', at, `${typeName(whole)} has no member '${name}'`);
}

function checkIndex(context: Context, expression: Of<'index'>): Value {
  const { at } = expression;
  const given = checkBase(context, expression.base);
  const index = checkValue(context, expression.index);
  const base = isConstant(index) ? given : concretize(given);
  const whole = base.type;
  if (whole.kind !== 'array' && whole.kind !== 'vector' && whole.kind !== 'matrix') {
    fail('type', given.at, `${typeName(whole)} cannot be indexed`);
  }
  if (index.type.kind !== 'scalar' || !isInteger(index.type.scalar)) {
    fail('type', at, `an index must be an integer, not ${typeName(index.type)}`);
  }
  const type =
    whole.kind === 'array' ? whole.element : shaped(scalarOf(whole) ?? 'f32', whole.kind === 'matrix' ? whole.rows : 1);
  const node = (): Expression => ({ kind: 'index', type: type as Type, base: lower(base), index: lower(index) });
  if (!index.values) {
    if (base.values) context.spend(base.values.length >> 3, at);
    // On the CPU, each element that the index may pick is an operation.
    else if (base.space !== 'uniform') context.grow(countOf(whole), 0, at);
    return { type, at, node: node(), space: base.space, root: base.root };
  }
  const position = Number(index.values[0]);
  const inRange = position >= 0 && position < countOf(whole) / countOf(type);
  if (!inRange && !context.skipsEvaluation) fail('constant', at, `index ${position} is outside ${typeName(whole)}`);
  const result = part(base, type, at, () => (inRange ? position * countOf(type) : 0), node);
  return index.overridable ? { ...result, overridable: true } : result;
}

function checkBinary(context: Context, { operator, left: first, right: second, at }: Of<'binary'>): Value {
  const left = checkValue(context, first);
  const skipped = context.skipsEvaluation;
  const exits = Number(operator === '&&' || operator === '||');
  if (exits && left.values?.[0] === (operator === '&&' ? 0 : 1)) context.skipsEvaluation = true;
  context.exits += exits;
  const right = checkValue(context, second);
  context.exits -= exits;
  context.skipsEvaluation = skipped;
  return operate(context, operator, [left, right], at);
}

function dispatch(context: Context, expression: ast.Expression): Value {
  const { at } = expression;
  switch (expression.kind) {
    case 'literal': {
      const [scalar, value] = readLiteral(expression.text, at);
      return { type: shaped(scalar), at, values: [value] };
    }
    case 'name':
      return checkName(context, expression);
    case 'call':
      return checkCall(context, expression);
    case 'member':
      return checkMember(context, expression);
    case 'index':
      return checkIndex(context, expression);
    case 'binary':
      return checkBinary(context, expression);
    case 'unary': {
      const { operator, operand } = expression;
      if (operator === '&') return addressOf(checkExpression(context, operand, true), at);
      if (operator === '*') return dereference(checkValue(context, operand), at);
      return operate(context, `unary${operator}`, [checkValue(context, operand)], at);
    }
  }
}

/** Checks an expression without loading from a reference. `partly` says that only a part of its value will be used. */
export function checkExpression(context: Context, expression: ast.Expression, partly = false): Value {
  const deepest = context.limits.nesting * EXPRESSION_DEPTH_FACTOR;
  if (++context.expressionDepth > deepest) fail('limit', expression.at, `an expression is more than ${deepest} deep`);
  const value = dispatch(context, expression);
  const size = partly && (value.space || expression.kind === 'name') ? 1 : countOf(value.type);
  if (value.values) context.spend(size, value.at);
  context.grow(size, 0, value.at);
  context.expressionDepth--;
  return value;
}

export function load(context: Context, value: Value): Value {
  if (!value.space) return value;
  if (value.root) context.effects.reads.add(value.root);
  return { type: value.type, at: value.at, node: value.node };
}

export const checkValue = (context: Context, expression: ast.Expression): Value =>
  load(context, checkExpression(context, expression));
