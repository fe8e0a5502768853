import { alignOf, roundUp, sizeOf } from '../ir/layout.ts';
import type { DataType, StructType } from '../ir/types.ts';
import type * as ast from '../syntax/ast.ts';
import { integerAttribute } from './attributes.ts';
import type { Context } from './context.ts';
import { resolveType } from './resolve-type.ts';

/** Lays out a struct. */
export function checkStruct(context: Context, declaration: ast.StructDeclaration): StructType {
  let end = 0;
  let align = 0;
  const members = declaration.members.map((member) => {
    const type = resolveType(context, member.type) as DataType;
    context.rules?.member(member, type);
    const memberAlign = integerAttribute(context, member, 'align') ?? alignOf(type);
    const offset = roundUp(memberAlign, end);
    end = offset + (integerAttribute(context, member, 'size', sizeOf(type)) ?? sizeOf(type));
    align = Math.max(align, memberAlign);
    return { name: member.name, type, offset };
  });
  const type: StructType = { kind: 'struct', name: declaration.name, members, size: roundUp(align, end), align };
  context.structs.set(type, declaration);
  context.rules?.composite(
    type,
    members.map((member) => member.type),
    declaration.at,
  );
  return type;
}
