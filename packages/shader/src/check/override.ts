import { fail } from '../errors/shader-error.ts';
import type * as ast from '../syntax/ast.ts';
import { integerArgument, readAttributes } from './attributes.ts';
import { isInteger, typeName } from './checked-type.ts';
import { exactly } from './constant.ts';
import type { Context } from './context.ts';
import { lower, runtime } from './value.ts';
import { initialValue, valuesBeforeRunning } from './variable.ts';

const MAX_ID = 65535;

export interface Overrides {
  /** What the caller gave, by name or by id. Each is taken out when its declaration is met. */
  readonly pending: Map<string, number | boolean>;
  /** What was given, keyed as WebGPU wants it. */
  readonly applied: Map<string, number>;
  readonly ids: Set<number>;
}

export function checkOverride(
  context: Context,
  declaration: ast.ValueDeclaration & ast.Attributed,
  overrides: Overrides,
): void {
  const { name, at } = declaration;
  const { pending, applied, ids } = overrides;
  const id = integerArgument(context, readAttributes(declaration.attributes, ['id'], 'an override').id);
  if (id !== undefined) {
    if (id > MAX_ID || ids.has(id))
      fail('attribute', at, `@id(${id}) is ${id > MAX_ID ? `above ${MAX_ID}` : 'used twice'}`);
    ids.add(id);
  }
  const key = String(id ?? name);
  const given = pending.get(key) ?? pending.get(name);
  pending.delete(key);
  pending.delete(name);

  const initial = initialValue(context, declaration);
  const { type } = initial;
  if (type.kind !== 'scalar') fail('type', at, `an override must be a scalar, not ${typeName(type)}`);
  let values = valuesBeforeRunning(context, initial, name);
  if (given !== undefined) {
    const number = typeof given === 'boolean' ? Number(given) : given;
    if (!(isInteger(type.scalar) ? Number.isInteger(number) : Number.isFinite(number))) {
      fail('override', at, `the override '${name}' is ${type.scalar} and cannot be ${String(given)}`);
    }
    values = [type.scalar === 'bool' ? Number(number !== 0) : exactly(number, type.scalar, at)];
    applied.set(key, Number(values[0]));
  }
  if (given === undefined && !declaration.value) context.effects.unsetOverride = declaration;
  // Without a value it must not be folded, or an error could come of a number that nobody gave.
  const value = { type, at, values, overridable: true };
  context.declare(declaration, {
    kind: 'value',
    value: context.effects.unsetOverride ? runtime(lower(value), at) : value,
  });
}
