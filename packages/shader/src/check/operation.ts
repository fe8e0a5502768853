import { fail } from '../errors/shader-error.ts';
import type { BinaryOperator, BuiltinName, Expression, UnaryOperator } from '../ir/nodes.ts';
import type { Type } from '../ir/types.ts';
import { typeName } from './checked-type.ts';
import type { Context } from './context.ts';
import type { Constant, Operation } from './dialect.ts';
import { cast, derived, isConstant, lower, runtime, type Value, zeros } from './value.ts';

export const typeList = (args: readonly Value[]): string => `(${args.map(({ type }) => typeName(type)).join(', ')})`;

function nodeFor(name: Operation, type: Type, args: readonly Expression[]): Expression {
  if (name.startsWith('unary')) return { kind: 'unary', type, operator: name[5] as UnaryOperator, operand: args[0] };
  if (/^\w/.test(name)) return { kind: 'builtin', type, name: name as BuiltinName, args };
  return { kind: 'binary', type, operator: name as BinaryOperator, left: args[0], right: args[1] };
}

/** Applies an operator or a built-in function, now if the arguments are known and `foldable` allows. */
export function operate(
  context: Context,
  name: Operation,
  given: readonly Value[],
  at: number,
  foldable = true,
): Value {
  const types = given.map(({ type }) => type);
  const { scalars, result } =
    context.builtins.resolve(name, types, given.every(isConstant)) ??
    fail('type', at, `'${name.replace('unary', '')}' cannot be applied to ${typeList(given)}`);
  const args = given.map((value, i) => cast(value, scalars[i]));
  context.rules?.operands(name, args, at);
  if (!foldable || args.some(({ node }) => node)) return runtime(nodeFor(name, result as Type, args.map(lower)), at);
  const values = context.skipsEvaluation ? zeros(result) : context.builtins.fold(name, args as Constant[], result, at);
  return derived(result, at, values, args);
}
