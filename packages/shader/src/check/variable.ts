/** What declarations of values share, in a function and outside one. */
import { fail } from '../errors/shader-error.ts';
import type { Expression, Variable } from '../ir/nodes.ts';
import type { PointerType, Type } from '../ir/types.ts';
import { childrenOf } from '../ir/usage.ts';
import type * as ast from '../syntax/ast.ts';
import { countOf, shaped } from './checked-type.ts';
import type { Numeric } from './constant.ts';
import type { Context } from './context.ts';
import { checkValue } from './expression.ts';
import { resolveType } from './resolve-type.ts';
import { coerce, concretize, constantValues, type Value, zero } from './value.ts';

/** The initialiser as the declared type, or else that type's zero. Only a `const` may stay abstract. */
export function initialValue(context: Context, { kind, name, at, type, value, end }: ast.ValueDeclaration): Value {
  const declared = type && resolveType(context, type);
  if (!value) {
    if (kind === 'var' && type) context.implicitZeros.push([type.at, end]);
    const result = zero(declared ?? shaped('i32'), at);
    context.spend(countOf(result.type), at);
    return result;
  }
  const given = checkValue(context, value);
  if (declared) return coerce(given, declared, `the value of '${name}'`);
  return kind === 'const' ? given : concretize(given);
}

const readsNothing = (node: Expression): boolean =>
  node.kind !== 'call' && node.kind !== 'variable' && (childrenOf(node) as Expression[]).every(readsNothing);

/** The scalars of an initialiser of the module. One that waits for an unset `override` is never run, and gets zeros. */
export function valuesBeforeRunning({ effects }: Context, value: Value, name: string): readonly Numeric[] {
  const waits = value.node && effects.unsetOverride && !effects.fragmentOnly && readsNothing(value.node);
  const { values } = waits ? zero(value.type, value.at) : value;
  return values ?? fail('constant', value.at, `the value of '${name}' must be known before the shader runs`);
}

export function declareConstant(context: Context, declaration: ast.ValueDeclaration): void {
  const value = initialValue(context, declaration);
  constantValues(value, `the value of '${declaration.name}'`);
  context.declare(declaration, { kind: 'value', value });
}

/** `root` is for a `let` that holds a pointer. */
export function declareVariable(
  context: Context,
  word: ast.Word,
  kind: Variable['kind'],
  type: Type,
  root?: Variable,
): Variable {
  const variable = { kind, name: word.name, type };
  const space: PointerType['space'] | undefined =
    kind === 'var' ? 'function' : kind === 'private' || kind === 'uniform' ? kind : undefined;
  if (kind === 'var') context.effects.ownStorage += countOf(type);
  if (kind === 'private') context.privateStorage += countOf(type);
  const node = { kind: 'variable', type, variable } as const;
  context.declare(word, { kind: 'value', value: { type, at: word.at, node, space, root: root ?? variable } });
  return variable;
}

export function checkCondition(context: Context, condition: ast.Expression): Value {
  return coerce(checkValue(context, condition), shaped('bool'), 'a condition');
}

export function checkAssertion(context: Context, { condition, at }: ast.Assertion): void {
  if (!constantValues(checkCondition(context, condition), 'an assertion')[0])
    fail('constant', at, 'the assertion is false');
}
