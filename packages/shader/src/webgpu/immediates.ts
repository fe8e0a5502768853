/** The immediate address space. The IR has it as a read-only storage buffer that is in no bind group. */
import type { Global } from '../check/module.ts';
import { resolveType } from '../check/resolve-type.ts';
import { declareVariable } from '../check/variable.ts';
import { fail } from '../errors/shader-error.ts';
import type { Type } from '../ir/types.ts';
import type { Analysis } from '../rules/analysis.ts';
import { readAttributes } from '../rules/attributes.ts';
import type * as ast from '../syntax/ast.ts';
import { ATOMIC, BOOL, forbid } from './traits.ts';

/** The `group` of an immediate variable among the checker's bindings. */
export const NO_GROUP = -1;

export const isImmediate = (space?: ast.Expression): boolean => space?.kind === 'name' && space.name === 'immediate';

const holdsArray = (type: Type): boolean =>
  type.kind === 'array' || (type.kind === 'struct' && type.members.some((member) => holdsArray(member.type)));

export function declareImmediate(analysis: Analysis, declaration: Global): void {
  const { context } = analysis;
  const { name, at, value } = declaration;
  const role = 'an immediate variable';
  readAttributes(analysis, declaration.attributes, [], role);
  if (value || !declaration.type) fail('type', value?.at ?? at, `${role} cannot have an initial value`);
  const type = resolveType(context, declaration.type) as Type;
  forbid(BOOL | ATOMIC, type, declaration.type.at, role);
  if (holdsArray(type)) fail('type', declaration.type.at, `${role} cannot hold an array`);
  const variable = declareVariable(context, declaration, 'storage', type, undefined, 'read');
  context.bindings.set(declaration, { name, group: NO_GROUP, binding: context.bindings.size, variable });
}

/** For the entry point that has just been checked. */
export function checkOneImmediate({ context, effects }: Analysis, entry: ast.Word): void {
  const [first, second] = [...context.bindings.values()].filter(
    ({ group, variable }) => group === NO_GROUP && effects.globals.has(variable),
  );
  if (second)
    fail('stage', entry.at, `'${entry.name}' uses two immediate variables, '${first.name}' and '${second.name}'`);
}
