/** The types that only WebGPU has, and the forms of `array` and `ptr` that only it allows. */
import { arrayOf, type CheckedType, isInteger, typeName } from '../check/checked-type.ts';
import type { Context } from '../check/context.ts';
import { evaluate, isPredeclaredType, resolveType } from '../check/resolve-type.ts';
import { isConstant } from '../check/value.ts';
import { fail } from '../errors/shader-error.ts';
import type { Access, AddressSpace, DataType } from '../ir/types.ts';
import type { Analysis } from '../rules/analysis.ts';
import { isOverrideExpression } from '../rules/declarations.ts';
import { templateOf } from '../rules/names.ts';
import { enumerant } from '../rules/profile.ts';
import type * as ast from '../syntax/ast.ts';
import { accessMode, resolveTexture, TEXTURE_NAME } from './texture-types.ts';
import { checkStorable, forbid, OVERRIDE_SIZED, type OverrideSized, RUNTIME_SIZED } from './traits.ts';

const ADDRESS_SPACES = ['function', 'private', 'workgroup', 'uniform', 'storage'] as const;

export const isWebGpuType = (name: string): boolean =>
  isPredeclaredType(name) || name === 'atomic' || name === 'sampler_comparison' || TEXTURE_NAME.test(name);

export function addressSpace(context: Context, expression: ast.Expression, access?: ast.Expression): AddressSpace {
  const name = enumerant(context, expression);
  if (name === 'immediate' && !access) return 'storage';
  const space =
    ADDRESS_SPACES.find((each) => each === name) ??
    fail('type', expression.at, 'expected an address space: function, private, workgroup, uniform or storage');
  if (access && space !== 'storage') fail('type', access.at, `the ${space} address space takes no access mode`);
  return space;
}

export function storageAccess(context: Context, expression?: ast.Expression): Access {
  if (!expression) return 'read';
  const access = accessMode(context, expression);
  if (access === 'write') fail('type', expression.at, 'the access mode of a storage buffer is read or read_write');
  return access;
}

function resolvePointer(analysis: Analysis, expression: ast.Name): CheckedType {
  const { context } = analysis;
  const [first, second, third] = templateOf(expression, 2, 3);
  const space = addressSpace(context, first, third);
  const access = space === 'storage' ? storageAccess(context, third) : undefined;
  const to = resolveType(context, second) as DataType;
  checkStorable(analysis, to, second.at, space, access);
  return { kind: 'pointer', space, to, ...(access && { access }) };
}

function sizedArray(context: Context, element: CheckedType, size: ast.Expression): OverrideSized {
  const role = 'the size of an array';
  const value = evaluate(context, size);
  if (isConstant(value)) {
    context.rules?.integer(value, role, 1);
    return arrayOf(element, Number(value.values?.[0]));
  }
  if (value.type.kind !== 'scalar' || !isInteger(value.type.scalar))
    fail('type', value.at, `${role} must be an integer`);
  if (!isOverrideExpression(value)) fail('constant', value.at, `${role} must be known before the shader runs`);
  if (value.values) context.rules?.integer({ ...value, overridable: false }, role, 1);
  // Two such arrays are of one type only if they name the same override.
  const name = `array<${typeName(element)}, ${size.kind === 'name' ? size.name : `the expression at offset ${size.at}`}>`;
  return { ...arrayOf(element, Number(value.values?.[0] ?? 0)), name, sizedByOverride: true };
}

function resolveArray(context: Context, expression: ast.Name): CheckedType {
  const [first, size] = templateOf(expression, 1, 2);
  const element = resolveType(context, first);
  forbid(RUNTIME_SIZED | OVERRIDE_SIZED, element, first.at, 'an element of an array');
  const type = size
    ? sizedArray(context, element, size)
    : { ...arrayOf(element, 0), name: `array<${typeName(element)}>` };
  context.rules?.composite(type, [element], expression.at);
  return type;
}

function resolveAtomic(context: Context, expression: ast.Name): CheckedType {
  const [argument] = templateOf(expression, 1);
  const type = resolveType(context, argument);
  if (type.kind !== 'scalar' || !isInteger(type.scalar) || type.name) {
    fail('type', argument.at, `'atomic' holds i32 or u32, not ${typeName(type)}`);
  }
  return { ...type, name: `atomic<${type.scalar}>`, atomic: true } as CheckedType;
}

export function resolveWebGpuType(analysis: Analysis, expression: ast.Name): CheckedType | undefined {
  const { context } = analysis;
  const { name } = expression;
  if (name === 'ptr') return resolvePointer(analysis, expression);
  if (name === 'array') return resolveArray(context, expression);
  if (name === 'atomic') return resolveAtomic(context, expression);
  if (name === 'sampler_comparison') return templateOf(expression) && { kind: 'sampler', comparison: true, name };
  return TEXTURE_NAME.test(name) ? resolveTexture(context, expression) : undefined;
}
