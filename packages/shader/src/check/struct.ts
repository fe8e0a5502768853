/** The layout of structs, and the stricter rules for what a uniform buffer holds. */
import { fail } from '../errors/shader-error.ts';
import { alignOf, roundUp, sizeOf } from '../ir/layout.ts';
import type { DataType, StructType } from '../ir/types.ts';
import type * as ast from '../syntax/ast.ts';
import { integerArgument, readAttributes } from './attributes.ts';
import { scalarOf, typeName } from './checked-type.ts';
import type { Context } from './context.ts';
import { bounded, resolveDataType } from './resolve-type.ts';
import { MEMBER_ATTRIBUTES, stageValue } from './stage-io.ts';

/** Bytes. In a uniform buffer, structs, arrays and array elements start at multiples of this. */
const UNIFORM_ALIGN = 16;

export function checkStruct(context: Context, declaration: ast.StructDeclaration): StructType {
  const names = new Set<string>();
  let end = 0;
  let align = 0;
  const members = declaration.members.map((member) => {
    const { name, at } = member;
    if (names.has(name)) fail('name', at, `'${name}' is already declared`);
    names.add(name);
    const type = resolveDataType(context, member.type, 'a member');
    const attributes = readAttributes(member.attributes, MEMBER_ATTRIBUTES, 'a member');
    stageValue(context, name, type, attributes);
    const memberAlign = integerArgument(context, attributes.align, alignOf(type)) ?? alignOf(type);
    if (memberAlign & (memberAlign - 1)) fail('layout', attributes.align?.at ?? at, '@align must be a power of two');
    const offset = roundUp(memberAlign, end);
    end = offset + (integerArgument(context, attributes.size, sizeOf(type)) ?? sizeOf(type));
    align = Math.max(align, memberAlign);
    return { name, type, offset };
  });
  const type: StructType = { kind: 'struct', name: declaration.name, members, size: roundUp(align, end), align };
  context.structs.set(type, declaration);
  return bounded(
    context,
    type,
    members.map((member) => member.type),
    declaration.at,
  );
}

export function checkUniformLayout(context: Context, type: DataType, at: number): void {
  context.spend(1, at);
  if (scalarOf(type) === 'bool') fail('layout', at, 'a uniform cannot hold a bool; use u32');
  if (type.kind === 'array') {
    checkUniformLayout(context, type.element, at);
    if (type.stride % UNIFORM_ALIGN) {
      const cause = `the elements of ${typeName(type)} are ${type.stride} bytes apart`;
      fail('layout', at, `${cause}, but a uniform needs a multiple of 16; use vec4 elements`);
    }
  }
  if (type.kind !== 'struct') return;
  let free = 0;
  type.members.forEach(({ name, type: inner, offset }, i) => {
    const place = context.structs.get(type)?.members[i].at ?? at;
    checkUniformLayout(context, inner, place);
    if (offset < free || ((inner.kind === 'struct' || inner.kind === 'array') && offset % UNIFORM_ALIGN)) {
      fail(
        'layout',
        place,
        `'${name}' is at byte ${offset}, but a uniform needs a multiple of 16 here; add @align(16)`,
      );
    }
    if (inner.kind === 'struct') free = offset + roundUp(UNIFORM_ALIGN, inner.size);
  });
}
