/** Value constructors and conversions. */
import { fail } from '../errors/shader-error.ts';
import type { Type } from '../ir/types.ts';
import type * as ast from '../syntax/ast.ts';
import {
  arrayOf,
  type CheckedType,
  commonScalar,
  concreteType,
  converts,
  countOf,
  scalarConverts,
  scalarOf,
  shaped,
  typeName,
  withScalar,
} from './checked-type.ts';
import type { Context } from './context.ts';
import { typeList } from './operation.ts';
import { resolveType, SHAPE_NAME } from './resolve-type.ts';
import { cast, derived, isConstant, lower, runtime, type Value, zeros } from './value.ts';

/** The type that `vec3(…)`, `mat2x2(…)` or `array(…)` makes. */
function inferType(context: Context, target: ast.Name, args: readonly Value[]): CheckedType | undefined {
  if (target.template || context.lookUp(target)) return undefined;
  const [, size, columns, rows, letter] = SHAPE_NAME.exec(target.name) ?? [];
  if (letter || !(size || columns || target.name === 'array')) return undefined;
  const scalar = commonScalar(args.map(({ type }) => type));
  if (size) return shaped(scalar ?? 'f32', Number(size));
  context.rules?.inference(target, args);
  if (columns) {
    return shaped(scalarConverts(scalar, 'abstract-float') ? 'abstract-float' : 'f32', Number(columns), Number(rows));
  }
  const parts = args.map(({ type }) => type);
  const type = arrayOf(withScalar(parts[0], scalar), args.length);
  context.rules?.composite(type, parts, target.at);
  return type;
}

/** The type that each argument must convert to, if there is a constructor of so many parts. */
function partTypes(type: CheckedType, args: readonly Value[]): readonly CheckedType[] {
  const scalar = scalarOf(type) ?? 'f32';
  if (type.kind === 'struct') return type.members.map((member) => member.type);
  if (type.kind === 'array') return new Array(type.count).fill(type.element);
  if (type.kind === 'matrix') {
    const byColumn = args.length === type.columns;
    return new Array(byColumn ? type.columns : countOf(type)).fill(shaped(scalar, byColumn ? type.rows : 1));
  }
  const sizes = args.map((arg) => (arg.type.kind === 'vector' ? arg.type.size : 1));
  const total = sizes.reduce((sum: number, size) => sum + size, 0);
  return total === 1 || total === countOf(type) ? sizes.map((size) => shaped(scalar, size)) : [];
}

export function construct(context: Context, target: ast.Name, args: readonly Value[]): Value {
  const { at } = target;
  const wanted = inferType(context, target, args) ?? resolveType(context, target);
  const type = args.every(isConstant) ? wanted : concreteType(wanted);
  context.rules?.construction(type, args, at);
  if (args.length === 0) return context.zero(type, at);
  const scalar = scalarOf(type);
  if (args.length === 1 && type.kind !== 'array' && scalar && converts(withScalar(args[0].type, scalar), type)) {
    return { ...cast(args[0], scalar), at };
  }
  const parts = partTypes(type, args);
  if (parts.length !== args.length || !args.every((arg, i) => converts(arg.type, parts[i]))) {
    fail('type', at, `${target.template ? typeName(type) : target.name} cannot be made from ${typeList(args)}`);
  }
  const converted = args.map((arg, i) => cast(arg, scalarOf(parts[i])));
  if (converted.some(({ node }) => node)) {
    return runtime({ kind: 'construct', type: type as Type, args: converted.map(lower) }, at);
  }
  const values = converted.flatMap((arg) => (arg.values?.length ? arg.values : zeros(arg.type)));
  return derived(type, at, values.length === 1 ? new Array(countOf(type)).fill(values[0]) : values, args);
}
