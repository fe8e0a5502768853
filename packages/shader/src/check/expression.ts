import { fail } from '../errors/shader-error.ts';
import { memberStart } from '../ir/layout.ts';
import type { Expression } from '../ir/nodes.ts';
import type { PointerType, Type } from '../ir/types.ts';
import type * as ast from '../syntax/ast.ts';
import { checkCall } from './call.ts';
import { type CheckedType, countOf, type Scalar, scalarOf, shaped, typeName } from './checked-type.ts';
import { readLiteral } from './constant.ts';
import { type Context, undeclared } from './context.ts';
import { operate } from './operation.ts';
import { concretize, derived, isConstant, lower, runtime, type Value } from './value.ts';

type Of<Kind> = Extract<ast.Expression, { kind: Kind }>;

function checkName(context: Context, name: ast.Name): Value {
  const meaning = context.lookUp(name);
  const { type, values, overridable, node, space, root } = meaning?.kind === 'value' ? meaning.value : undeclared(name);
  return { type, at: name.at, values, overridable, node, space, root };
}

function dereference(pointer: Value, at: number): Value {
  const { to: type, space } = pointer.type as PointerType;
  return { type, at, node: { kind: 'deref', type, operand: lower(pointer) }, space, root: pointer.root };
}

function addressOf(reference: Value, at: number): Value {
  const { type: to, space, root } = reference;
  const type = { kind: 'pointer', space, to, ...(root?.access && { access: root.access }) } as PointerType;
  return { type, at, node: { kind: 'addressOf', type, operand: lower(reference) }, root };
}

/** What `.` or `[]` applies to. A pointer stands for what it points to. */
function checkBase(context: Context, expression: ast.Expression): Value {
  const base = checkExpression(context, expression, true);
  return base.type.kind === 'pointer' ? dereference(base, base.at) : base;
}

/** A part of `base` that is only known at run time. It names memory if `base` does. */
const partOf = ({ space, root }: Value, node: Expression, at: number): Value => ({
  type: node.type,
  at,
  node,
  space,
  root,
});

/** The part of a constant that starts at scalar `start`. `inputs` are the constant and what chose the part. */
function sliceOf(context: Context, type: CheckedType, start: number, at: number, inputs: readonly Value[]): Value {
  const values = inputs[0].values?.slice(start, start + countOf(type));
  return derived(type, at, values?.length ? values : (context.zero(type, at).values ?? []), inputs);
}

function checkMember(context: Context, { base: inner, name, at }: Of<'member'>): Value {
  const base = checkBase(context, inner);
  const { type: whole, values } = base;
  if (whole.kind === 'struct') {
    const member = whole.members.findIndex((each) => each.name === name);
    context.rules?.spend(member >> 2, at);
    if (member >= 0) {
      const { type } = whole.members[member];
      if (values) return sliceOf(context, type, memberStart(whole, member), at, [base]);
      return partOf(base, { kind: 'member', type, base: lower(base), member }, at);
    }
  } else if (whole.kind === 'vector' && name.length <= 4) {
    const letters = ('xyzw'.includes(name[0]) ? 'xyzw' : 'rgba').slice(0, whole.size);
    const components = [...name].map((letter) => letters.indexOf(letter));
    if (!components.includes(-1)) {
      const type = shaped(whole.scalar, components.length);
      const picked = values && components.map((i) => values[i]);
      if (picked) return derived(type, at, picked, [base]);
      const node: Expression = { kind: 'swizzle', type: type as Type, base: lower(base), components };
      return partOf(components.length === 1 ? base : load(context, base), node, at);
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
  context.rules?.index(base, index, at);
  const type =
    whole.kind === 'array'
      ? whole.element
      : shaped(scalarOf(whole) as Scalar, whole.kind === 'matrix' ? whole.rows : 1);
  if (base.values && index.values)
    return sliceOf(context, type, Number(index.values[0]) * countOf(type), at, [base, index]);
  return partOf(base, { kind: 'index', type: type as Type, base: lower(base), index: lower(index) }, at);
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

function checkUnary(context: Context, { operator, operand, at }: Of<'unary'>): Value {
  const value = operator === '&' ? checkExpression(context, operand, true) : checkValue(context, operand);
  if (operator !== '&' && operator !== '*') return operate(context, `unary${operator}`, [value], at);
  context.rules?.indirection(operator, value, at);
  return (operator === '&' ? addressOf : dereference)(value, at);
}

function dispatch(context: Context, expression: ast.Expression): Value {
  switch (expression.kind) {
    case 'literal': {
      const [scalar, value] = readLiteral(expression.text, expression.at);
      return { type: shaped(scalar), at: expression.at, values: [value] };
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
    case 'unary':
      return checkUnary(context, expression);
  }
}

/** Checks an expression without loading from a reference. `partly` says that only a part of its value will be used. */
export function checkExpression(context: Context, expression: ast.Expression, partly?: boolean): Value {
  context.rules?.enterExpression(expression);
  const value = context.extension?.expression(expression) ?? dispatch(context, expression);
  context.rules?.leaveExpression(expression, value, partly);
  return value;
}

export function load(context: Context, value: Value): Value {
  if (!value.space) return value;
  context.rules?.load(value);
  return runtime(lower(value), value.at);
}

export const checkValue = (context: Context, expression: ast.Expression): Value =>
  load(context, checkExpression(context, expression));
