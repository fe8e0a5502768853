import type { BuiltinFamily, BuiltinName, ScalarKind, Type } from '@tercet/shader/internal';
import type { Expr } from '@tercet/wasm/internal';
import { componentwise, scalarKindOf } from '../values/operators.ts';
import type { Scalars } from '../values/outcomes.ts';

/** `type` is that of the first argument. */
export type Builtin = (args: readonly Scalars[], type: Type) => Scalars;
export type Builtins<Family extends BuiltinFamily> = Readonly<Record<BuiltinName<Family>, Builtin>>;

type OnComponents = (...operands: Expr[]) => Expr;

export function each(operation: OnComponents): Builtin {
  return (args) => componentwise(operation, args);
}

/** For a function that differs with the kind of scalar. */
export function eachByKind(operations: { readonly [Kind in ScalarKind]?: OnComponents }): Builtin {
  return (args, type) => componentwise(operations[scalarKindOf(type)] as OnComponents, args);
}
