import { fail, unsupported } from '../errors/shader-error.ts';
import { sizeOf } from '../ir/layout.ts';
import type { DataType } from '../ir/types.ts';
import type * as ast from '../syntax/ast.ts';
import { arrayOf, type CheckedType, isData, isInteger, type Scalar, shaped, typeName } from './checked-type.ts';
import type { Context } from './context.ts';
import { checkValue } from './expression.ts';
import { MAX_TYPE_BYTES } from './limits.ts';
import { isBuiltin } from './signatures.ts';
import { constantValues } from './value.ts';

/** Groups: a vector's size, a matrix's columns and rows, and the letter of the scalar. */
export const SHAPE_NAME = /^(?:vec([2-4])|mat([2-4])x([2-4])(?![iu]))([iuf])?$/;
const TYPE_NAME = /^(?:bool|[iuf]32|array|ptr|sampler|texture_2d)$/;
const UNSUPPORTED_NAME =
  /^(?:f16|vec[2-4]h|mat[2-4]x[2-4]h|atomic\w*|sampler_comparison|texture(?:_\w+|[A-Z]\w+)|arrayLength|(?:storage|workgroup)Barrier|workgroupUniformLoad|subgroup[A-Z]\w+|quad(?:Broadcast|Swap\w+))$/;

export const isPredeclaredType = (name: string): boolean => TYPE_NAME.test(name) || SHAPE_NAME.test(name);

/** Explains why a name is not the `wanted` kind of thing. */
export function misused(context: Context, word: ast.Word, wanted: string): never {
  const { name, at } = word;
  const predeclared = isPredeclaredType(name) ? 'type' : isBuiltin(name) || name === 'bitcast' ? 'function' : undefined;
  const kind = context.lookUp(word)?.kind ?? predeclared;
  if (kind) fail('name', at, `'${name}' is a ${kind}, not a ${wanted}`);
  if (UNSUPPORTED_NAME.test(name)) unsupported(at, `'${name}'`);
  fail('name', at, `'${name}' is not declared`);
}

export function templateOf({ name, at, template = [] }: ast.Name, least = 0, most = least): readonly ast.Expression[] {
  if (template.length < least || template.length > most) {
    fail('type', at, `'${name}' takes ${least || 'no'} template argument${least === 1 ? '' : 's'}`);
  }
  return template;
}

/** The address space in the template list of a `var` or a `ptr`. */
export function addressSpace(
  context: Context,
  space: ast.Expression,
  access?: ast.Expression,
): 'function' | 'private' | 'uniform' {
  const name = space.kind === 'name' && !space.template && !context.lookUp(space) ? space.name : '';
  if (name === 'storage' || name === 'workgroup') unsupported(space.at, `the ${name} address space`);
  if (name !== 'function' && name !== 'private' && name !== 'uniform') {
    fail('type', space.at, 'expected an address space: function, private or uniform');
  }
  if (access) fail('type', access.at, `the ${name} address space takes no access mode`);
  return name;
}

export function constantInteger(context: Context, expression: ast.Expression, role: string, least: number): number {
  const value = checkValue(context, expression);
  if (value.type.kind !== 'scalar' || !isInteger(value.type.scalar))
    fail('type', value.at, `${role} must be an integer`);
  const result = Number(constantValues(value, role)[0]);
  if (result < least || result >= 2 ** 31) fail('constant', value.at, `${role} must be from ${least} to 2147483647`);
  return result;
}

/** Holds a new array or struct type to the limits. */
export function bounded<Type extends CheckedType>(
  context: Context,
  type: Type,
  parts: readonly CheckedType[],
  at: number,
): Type {
  const depth = 1 + parts.reduce((most, part) => Math.max(most, context.typeDepths.get(part) ?? 0), 0);
  if (depth > context.limits.nesting) fail('limit', at, `types are nested more than ${context.limits.nesting} deep`);
  if (sizeOf(type as DataType) > MAX_TYPE_BYTES) fail('limit', at, `this type is larger than ${MAX_TYPE_BYTES} bytes`);
  context.typeDepths.set(type, depth);
  return type;
}

export function dataType(type: CheckedType, at: number, role: string): DataType {
  if (!isData(type)) fail('type', at, `${role} cannot be ${typeName(type)}`);
  return type as DataType;
}

export function resolveDataType(context: Context, expression: ast.Expression, role: string): DataType {
  return dataType(resolveType(context, expression), expression.at, role);
}

function resolveScalar(context: Context, name: ast.Name): Scalar {
  const [argument] = templateOf(name, 1);
  const type = resolveType(context, argument);
  if (name.name === 'texture_2d' && type.kind === 'scalar' && isInteger(type.scalar)) {
    unsupported(name.at, `texture_2d<${type.scalar}>`);
  }
  if (type.kind !== 'scalar' || (type.scalar !== 'f32' && !name.name.startsWith('vec'))) {
    fail('type', argument.at, `'${name.name}' cannot hold ${typeName(type)}`);
  }
  return type.scalar;
}

function resolveGenerator(context: Context, expression: ast.Name): CheckedType | undefined {
  const { name, at } = expression;
  if (name === 'array') {
    if (expression.template?.length === 1) unsupported(at, 'an array with no size');
    const [first, count] = templateOf(expression, 2);
    const element = resolveDataType(context, first, 'an element of an array');
    return bounded(
      context,
      arrayOf(element, constantInteger(context, count, 'the size of an array', 1)),
      [element],
      at,
    );
  }
  if (name === 'ptr') {
    const [space, to, access] = templateOf(expression, 2, 3);
    return {
      kind: 'pointer',
      space: addressSpace(context, space, access),
      to: resolveDataType(context, to, 'what a pointer points to'),
    };
  }
  if (name === 'texture_2d')
    return resolveScalar(context, expression) && { kind: 'texture', dimension: '2d', sampleType: 'f32' };
  const [, size, columns, rows, letter] = SHAPE_NAME.exec(name) ?? [];
  if (letter || !(size ?? columns)) return undefined;
  return shaped(resolveScalar(context, expression), Number(size ?? columns), Number(rows));
}

export function resolveType(context: Context, expression: ast.Expression): CheckedType {
  if (expression.kind !== 'name') fail('type', expression.at, 'expected a type');
  const { name } = expression;
  const meaning = context.lookUp(expression);
  if (meaning ? meaning.kind !== 'type' : !isPredeclaredType(name)) misused(context, expression, 'type');
  const generated = meaning ? undefined : resolveGenerator(context, expression);
  if (generated) return generated;
  templateOf(expression);
  if (meaning?.kind === 'type') return meaning.type;
  if (name === 'sampler') return { kind: 'sampler' };
  const [, size, columns, rows, letter] = SHAPE_NAME.exec(name) ?? [];
  return letter ? shaped(`${letter}32` as Scalar, Number(size ?? columns), Number(rows)) : shaped(name as Scalar);
}
