import { fail } from '../errors/shader-error.ts';
import type { Expression, Variable } from '../ir/nodes.ts';
import type { AddressSpace, Type } from '../ir/types.ts';
import {
  type CheckedType,
  concreteType,
  converts,
  countOf,
  type Scalar,
  scalarOf,
  typeName,
  withScalar,
} from './checked-type.ts';
import { convertScalar, type Numeric } from './constant.ts';

/** A checked expression. It has either `values` or a `node`. */
export interface Value {
  readonly type: CheckedType;
  readonly at: number;
  /** Empty for a large zero. */
  readonly values?: readonly Numeric[];
  /** The values depend on an `override`, so this is no constant expression. */
  readonly overridable?: boolean;
  readonly node?: Expression;
  /** Set if this names memory. */
  readonly space?: AddressSpace;
  /** The variable or parameter that a reference, a pointer or a handle comes from. */
  readonly root?: Variable;
}

export const isConstant = (value: Value): boolean => value.values !== undefined && !value.overridable;

export const runtime = (node: Expression, at: number): Value => ({ type: node.type, at, node });

export const zeros = (type: CheckedType): Numeric[] =>
  new Array(countOf(type)).fill(scalarOf(type) === 'abstract-int' ? 0n : 0);

/** A constant worked out from `inputs`. */
export function derived(type: CheckedType, at: number, values: readonly Numeric[], inputs: readonly Value[]): Value {
  return { type, at, values, overridable: inputs.some((input) => input.overridable) };
}

/** Converts a value's scalars to another kind, even where WGSL has no automatic conversion. */
export function cast(value: Value, scalar: Scalar | undefined): Value {
  const from = scalarOf(value.type);
  if (!scalar || from === scalar) return value;
  const type = withScalar(value.type, scalar);
  const { node, at } = value;
  if (node) return runtime({ kind: 'convert', type: type as Type, operand: node }, at);
  const values = value.values?.map((each) => convertScalar(each, from, scalar, at));
  return { type, at, values, overridable: value.overridable };
}

/** The automatic conversion. `role` names the value in the error. */
export function coerce(value: Value, type: CheckedType, role: string): Value {
  if (!converts(value.type, type)) {
    fail('type', value.at, `${role} must be ${typeName(type)}, not ${typeName(value.type)}`);
  }
  return cast(value, scalarOf(type));
}

export const concretize = (value: Value): Value => cast(value, scalarOf(concreteType(value.type)));

export function lower(value: Value): Expression {
  if (value.node) return value.node;
  const { type, values } = concretize(value);
  return (values?.length ? { kind: 'constant', type, values } : { kind: 'zero', type }) as Expression;
}
