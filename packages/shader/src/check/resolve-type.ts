import type { AddressSpace, DataType } from '../ir/types.ts';
import type * as ast from '../syntax/ast.ts';
import { arrayOf, type CheckedType, type Scalar, scalarOf, shaped } from './checked-type.ts';
import { type Context, undeclared } from './context.ts';
import { checkValue } from './expression.ts';
import type { Value } from './value.ts';

/** Groups: a vector's size, a matrix's columns and rows, and the letter of the scalar. */
export const SHAPE_NAME = /^(?:vec([2-4])|mat([2-4])x([2-4])(?![iu]))([iuf])?$/;
const TYPE_NAME = /^(?:bool|[iuf]32|array|ptr|sampler|texture_2d)$/;

export const isPredeclaredType = (name: string): boolean => TYPE_NAME.test(name) || SHAPE_NAME.test(name);

/** The first word in the template list of a `var` or a `ptr`. */
export const addressSpaceOf = ({ template }: Pick<ast.Name, 'template'>): AddressSpace | undefined =>
  (template?.[0] as ast.Name | undefined)?.name as AddressSpace | undefined;

/** A type needs the value of its size even where other constants are not evaluated. */
export function evaluate(context: Context, expression: ast.Expression): Value {
  const skipped = context.skipsEvaluation;
  context.skipsEvaluation = false;
  const value = checkValue(context, expression);
  context.skipsEvaluation = skipped;
  return value;
}

export function constantInteger(context: Context, expression: ast.Expression, role: string, least: number): number {
  const value = evaluate(context, expression);
  context.rules?.integer(value, role, least);
  return Number(value.values?.[0]);
}

function resolvePredeclared(context: Context, expression: ast.Name): CheckedType {
  const { name, at, template = [] } = expression;
  const argument = (i: number): CheckedType => {
    const type = resolveType(context, template[i]);
    context.rules?.typeArgument(expression, type, template[i].at);
    return type;
  };
  if (name === 'ptr')
    return { kind: 'pointer', space: addressSpaceOf(expression) as AddressSpace, to: argument(1) as DataType };
  if (name === 'sampler') return { kind: 'sampler' };
  if (name === 'texture_2d') return argument(0) && { kind: 'texture', dimension: '2d', sampleType: 'f32' };
  if (name === 'array') {
    const element = argument(0);
    const type = arrayOf(element, constantInteger(context, template[1], 'the size of an array', 1));
    context.rules?.composite(type, [element], at);
    return type;
  }
  const [shape, size, columns, rows, letter] = SHAPE_NAME.exec(name) ?? [];
  if (!shape) return TYPE_NAME.test(name) ? shaped(name as Scalar) : undeclared(expression);
  return shaped((letter ? `${letter}32` : scalarOf(argument(0))) as Scalar, Number(size ?? columns), Number(rows));
}

export function resolveType(context: Context, expression: ast.Expression): CheckedType {
  const name = expression as ast.Name;
  const meaning = context.lookUp(name);
  const further = !meaning && expression.kind === 'name' && context.extension?.type?.(name);
  if (further) return further;
  context.rules?.typeName(expression);
  return meaning?.kind === 'type' ? meaning.type : resolvePredeclared(context, name);
}
