/** The inputs and outputs of entry points. */
import type { Stage } from '../ir/module.ts';
import type { StageValue } from '../ir/shader.ts';
import type { StructType, Type } from '../ir/types.ts';
import type * as ast from '../syntax/ast.ts';
import { attributeOf, integerAttribute } from './attributes.ts';
import type { Context } from './context.ts';

export const stageOf = (declaration: ast.Attributed): Stage | undefined =>
  (['vertex', 'fragment', 'compute'] as const).find((stage) => attributeOf(declaration, stage));

/** A parameter or a result, or else the members of the struct that it is. */
export function stageFields(context: Context, field: ast.Field, type: Type): (readonly [ast.Field, Type])[] {
  const struct = field.attributes.length === 0 && context.structs.get(type as StructType);
  return struct ? struct.members.map((member, i) => [member, (type as StructType).members[i].type]) : [[field, type]];
}

function stageValue(context: Context, field: ast.Field, type: Type): StageValue {
  const builtin = attributeOf(field, 'builtin')?.words[0].name;
  const place = builtin ? { builtin } : { location: integerAttribute(context, field, 'location') };
  const flat = attributeOf(field, 'interpolate')?.words[0].name === 'flat';
  const value = { name: field.name, type, ...place, flat } as StageValue;
  return context.extension?.stageValue?.(value, field) ?? value;
}

export const stageValues = (context: Context, fields: readonly ast.Field[], types: readonly Type[]): StageValue[] =>
  fields
    .flatMap((field, i) => stageFields(context, field, types[i]))
    .map(([field, type]) => stageValue(context, field, type));
