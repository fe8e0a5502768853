import type * as ast from '../syntax/ast.ts';
import type { Context } from './context.ts';
import { constantInteger } from './resolve-type.ts';

export const attributeOf = ({ attributes }: ast.Attributed, name: string): ast.Attribute | undefined =>
  attributes.find((attribute) => attribute.name === name);

export function integerAttribute(context: Context, owner: ast.Attributed, name: string, least = 0): number | undefined {
  const attribute = attributeOf(owner, name);
  return attribute && constantInteger(context, attribute.args[0], `@${name}`, least);
}
