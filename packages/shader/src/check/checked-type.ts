/** Types while checking: those of the IR, and the same shapes made of abstract numbers. */
import { alignOf, roundUp, scalarCount, sizeOf } from '../ir/layout.ts';
import type { DataType, Dimension, HandleType, PointerType, ScalarKind, StructType } from '../ir/types.ts';

export type Scalar = ScalarKind | 'abstract-int' | 'abstract-float';

export type CheckedType = (
  | { readonly kind: 'scalar'; readonly scalar: Scalar }
  | { readonly kind: 'vector'; readonly scalar: Scalar; readonly size: Dimension }
  | { readonly kind: 'matrix'; readonly columns: Dimension; readonly rows: Dimension; readonly abstract?: true }
  | { readonly kind: 'array'; readonly element: CheckedType; readonly count: number; readonly stride: number }
  | ResultStruct
  | PointerType
  | HandleType
) & {
  /** Two types with names are the same if their names are, whatever their shapes. */
  readonly name?: string;
};

/** Any struct. Those that `frexp` and `modf` return have a `scalar`, and an abstract one knows its `concrete` form. */
export interface ResultStruct extends StructType {
  readonly scalar?: Scalar;
  readonly concrete?: ResultStruct;
}

/** A scalar with no dimensions or a dimension of 1, a vector with one, a matrix with two. */
export function shaped(scalar: Scalar, size = 1, rows?: number): CheckedType {
  if (rows) {
    const matrix = { kind: 'matrix', columns: size as Dimension, rows: rows as Dimension } as const;
    return scalar === 'f32' ? matrix : { ...matrix, abstract: true };
  }
  return size === 1 ? { kind: 'scalar', scalar } : { kind: 'vector', scalar, size: size as Dimension };
}

export function arrayOf(element: CheckedType, count: number): CheckedType {
  const stride = roundUp(alignOf(element as DataType), sizeOf(element as DataType));
  return { kind: 'array', element, count, stride };
}

export const isData = ({ kind }: CheckedType): boolean =>
  kind !== 'pointer' && kind !== 'texture' && kind !== 'sampler';
export const countOf = (type: CheckedType): number => (isData(type) ? scalarCount(type as DataType) : 1);
export const isAbstract = (scalar?: Scalar): boolean => scalar === 'abstract-int' || scalar === 'abstract-float';
export const isInteger = (scalar?: Scalar): boolean =>
  scalar === 'i32' || scalar === 'u32' || scalar === 'abstract-int';

/** The one kind of scalar that a type is made of, if there is one. */
export function scalarOf(type: CheckedType): Scalar | undefined {
  if (type.kind === 'matrix') return type.abstract ? 'abstract-float' : 'f32';
  return type.kind === 'array' ? scalarOf(type.element) : (type as { scalar?: Scalar }).scalar;
}

export function withScalar(type: CheckedType, scalar: Scalar | undefined): CheckedType {
  if (!scalar || scalar === scalarOf(type)) return type;
  if (type.kind === 'array') return { ...type, element: withScalar(type.element, scalar) };
  if (type.kind === 'matrix') return shaped(scalar, type.columns, type.rows);
  if (type.kind === 'struct') return (scalar === 'f32' && type.concrete) || type;
  return type.kind === 'scalar' || type.kind === 'vector' ? shaped(scalar, countOf(type)) : type;
}

/** The type that a value takes when nothing asks for another. */
export function concreteType(type: CheckedType): DataType {
  const scalar = scalarOf(type);
  return withScalar(type, scalar === 'abstract-int' ? 'i32' : scalar === 'abstract-float' ? 'f32' : scalar) as DataType;
}

export function scalarConverts(from: Scalar | undefined, to: Scalar | undefined): boolean {
  return from === to || (from === 'abstract-int' ? !!to && to !== 'bool' : from === 'abstract-float' && to === 'f32');
}

/** The scalar kind that all the others convert to. If there is none, one that some of them do not convert to. */
export function commonScalar(types: readonly CheckedType[]): Scalar | undefined {
  let best = types.length > 0 ? scalarOf(types[0]) : 'abstract-int';
  for (const type of types) if (scalarConverts(best, scalarOf(type))) best = scalarOf(type);
  return best;
}

/** Whether a value of one type may stand where the other is wanted. */
export function converts(from: CheckedType, to: CheckedType): boolean {
  if (from.name || to.name) return from.name === to.name || (from as ResultStruct).concrete?.name === (to.name ?? '');
  if (from.kind === 'array')
    return to.kind === 'array' && from.count === to.count && converts(from.element, to.element);
  if (from.kind === 'pointer')
    return to.kind === 'pointer' && from.space === to.space && from.access === to.access && converts(from.to, to.to);
  if (from.kind === 'matrix' && to.kind === 'matrix' && from.rows !== to.rows) return false;
  return from.kind === to.kind && countOf(from) === countOf(to) && scalarConverts(scalarOf(from), scalarOf(to));
}

/** A type as WGSL spells it. */
export function typeName(type: CheckedType): string {
  if (type.name) return type.name;
  switch (type.kind) {
    case 'scalar':
      return type.scalar;
    case 'vector':
      return `vec${type.size}<${type.scalar}>`;
    case 'matrix':
      return `mat${type.columns}x${type.rows}<${scalarOf(type)}>`;
    case 'array':
      return `array<${typeName(type.element)}, ${type.count}>`;
    case 'pointer':
      return `ptr<${type.space}, ${typeName(type.to)}${type.access ? `, ${type.access}` : ''}>`;
    default:
      return type.kind === 'texture' ? 'texture_2d<f32>' : 'sampler';
  }
}
