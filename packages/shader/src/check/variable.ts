/** What declarations of values share, in a function and outside one. */
import type { Variable } from '../ir/nodes.ts';
import type { AddressSpace, PointerType, Type } from '../ir/types.ts';
import type * as ast from '../syntax/ast.ts';
import { shaped } from './checked-type.ts';
import type { Context } from './context.ts';
import { checkValue } from './expression.ts';
import { resolveType } from './resolve-type.ts';
import { coerce, concretize, type Value } from './value.ts';

/** The initialiser as the declared type, or else that type's zero. Only a `const` may stay abstract. */
export function initialValue(context: Context, declaration: ast.ValueDeclaration): Value {
  const { kind, name, at, type, value, end } = declaration;
  const declared = type && resolveType(context, type);
  let result = value ? checkValue(context, value) : context.zero(declared ?? shaped('i32'), at);
  if (declared) result = coerce(result, declared, `the value of '${name}'`);
  if (kind !== 'const') result = concretize(result);
  if (kind === 'var' && type && !value) context.implicitZeros.push([type.at, end]);
  context.rules?.initializer(declaration, result);
  return result;
}

export function declareConstant(context: Context, declaration: ast.ValueDeclaration): void {
  context.declare(declaration, { kind: 'value', value: initialValue(context, declaration) });
}

/** `root` is for a `let` that holds a pointer. */
export function declareVariable(
  context: Context,
  word: ast.Word,
  kind: Variable['kind'],
  type: Type,
  root?: Variable,
  access = (type as PointerType).access,
): Variable {
  const variable = { kind, name: word.name, type, ...(access && { access }) };
  const isValue = kind === 'let' || kind === 'parameter' || kind === 'handle';
  const space: AddressSpace | undefined = isValue ? undefined : kind === 'var' ? 'function' : kind;
  const node = { kind: 'variable', type, variable } as const;
  context.declare(word, { kind: 'value', value: { type, at: word.at, node, space, root: root ?? variable } });
  return variable;
}

export const checkCondition = (context: Context, condition: ast.Expression): Value =>
  coerce(checkValue(context, condition), shaped('bool'), 'a condition');
