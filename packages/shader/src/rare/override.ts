import { integerAttribute } from '../check/attributes.ts';
import { isInteger, type Scalar, scalarOf } from '../check/checked-type.ts';
import { exactly, type Numeric } from '../check/constant.ts';
import type { Context } from '../check/context.ts';
import type { Global } from '../check/module.ts';
import { lower, runtime, type Value } from '../check/value.ts';
import { initialValue } from '../check/variable.ts';
import { fail } from '../errors/shader-error.ts';
import type { Analysis } from '../rules/analysis.ts';

export interface Overrides {
  /** What the caller gave, by name or by id. Each is taken out when its declaration is met. */
  readonly pending: Map<string, number | boolean>;
  /** What was given, keyed as WebGPU wants it. */
  readonly applied: Map<string, number>;
}

/** How WebGPU names an override: by its `@id`, or else by its name. */
export const overrideKey = (context: Context, declaration: Global): string =>
  String(integerAttribute(context, declaration, 'id') ?? declaration.name);

export function declareOverride(
  { context, effects }: Analysis,
  declaration: Global,
  { type }: Value,
  values: readonly Numeric[] = [0],
): void {
  const { at } = declaration;
  const value = { type, at, values, overridable: true };
  // Without a value it must not be folded, or an error could come of a number that nobody gave.
  context.declare(declaration, { kind: 'value', value: effects.unsetOverride ? runtime(lower(value), at) : value });
}

export function checkOverride(analysis: Analysis, declaration: Global, { pending, applied }: Overrides): void {
  const { context, effects } = analysis;
  const { name, at } = declaration;
  const key = overrideKey(context, declaration);
  const given = pending.get(key) ?? pending.get(name);
  pending.delete(key);
  pending.delete(name);

  const initial = initialValue(context, declaration);
  const scalar = scalarOf(initial.type) as Scalar;
  let { values } = initial;
  if (given !== undefined) {
    const number = typeof given === 'boolean' ? Number(given) : given;
    if (!(isInteger(scalar) ? Number.isInteger(number) : Number.isFinite(number))) {
      fail('override', at, `the override '${name}' is ${scalar} and cannot be ${String(given)}`);
    }
    values = [scalar === 'bool' ? Number(number !== 0) : exactly(number, scalar, at)];
    applied.set(key, Number(values[0]));
  } else if (!declaration.value) effects.unsetOverride = declaration;
  declareOverride(analysis, declaration, initial, values);
}
