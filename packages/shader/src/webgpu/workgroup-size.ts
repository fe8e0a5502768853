import { attributeOf } from '../check/attributes.ts';
import { commonScalar, concreteType, isInteger, shaped } from '../check/checked-type.ts';
import type { Context } from '../check/context.ts';
import { checkValue } from '../check/expression.ts';
import { stageOf } from '../check/stage-io.ts';
import { coerce } from '../check/value.ts';
import { fail } from '../errors/shader-error.ts';
import type { SpecializedStage } from '../ir/module.ts';
import { isOverrideExpression } from '../rules/declarations.ts';
import type * as ast from '../syntax/ast.ts';

export type WorkgroupSize = SpecializedStage['workgroupSize'];

/** Reads `@workgroup_size`. A dimension is 1 if it is left out, or while it waits for an override. */
export function workgroupSizeOf(context: Context, declaration: ast.Word & ast.Attributed): WorkgroupSize {
  const attribute = attributeOf(declaration, 'workgroup_size');
  const isCompute = stageOf(declaration) === 'compute';
  if (attribute && !isCompute) fail('attribute', attribute.at, '@workgroup_size only applies to a compute shader');
  if (!attribute && isCompute) fail('attribute', declaration.at, 'a compute shader needs @workgroup_size');
  const given = attribute?.args.map((arg) => checkValue(context, arg)) ?? [];
  const scalar = commonScalar(given.map(({ type }) => type));
  const type = concreteType(shaped(scalar && isInteger(scalar) ? scalar : 'i32'));
  const role = 'the size of a workgroup';
  const [x = 1, y = 1, z = 1] = given.map((each) => {
    const value = coerce(each, type, role);
    if (!isOverrideExpression(value)) fail('constant', value.at, `${role} must be known before the shader runs`);
    const size = Number(value.values?.[0] ?? 1);
    return size >= 1 ? size : fail('constant', value.at, `${role} must be at least 1, not ${size}`);
  });
  return [x, y, z];
}
