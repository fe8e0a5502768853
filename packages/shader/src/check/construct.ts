/** Value constructors, conversions and `bitcast`. */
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
  isData,
  scalarConverts,
  scalarOf,
  shaped,
  typeName,
  withScalar,
} from './checked-type.ts';
import { bitcastScalar } from './constant.ts';
import type { Context } from './context.ts';
import { typeList } from './operation.ts';
import { bounded, resolveType, SHAPE_NAME, templateOf } from './resolve-type.ts';
import { cast, concretize, derived, isConstant, lower, runtime, type Value, zero } from './value.ts';

/** The type that `vec3(…)`, `mat2x2(…)` or `array(…)` makes. */
function inferType(context: Context, target: ast.Name, args: readonly Value[]): CheckedType | undefined {
  if (target.template || context.lookUp(target)) return undefined;
  const [, size, columns, rows, letter] = SHAPE_NAME.exec(target.name) ?? [];
  if (letter || !(size || columns || target.name === 'array')) return undefined;
  const scalar = commonScalar(args.map(({ type }) => type));
  if (size) return shaped(scalar ?? 'f32', Number(size));
  if (args.length === 0 || !isData(args[0].type)) {
    fail('type', target.at, `the type of '${target.name}' cannot be inferred from ${typeList(args)}`);
  }
  if (columns) {
    return shaped(scalarConverts(scalar, 'abstract-float') ? 'abstract-float' : 'f32', Number(columns), Number(rows));
  }
  const parts = args.map(({ type }) => type);
  return bounded(context, arrayOf(withScalar(parts[0], scalar), args.length), parts, target.at);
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
  if (!isData(type)) fail('type', at, `${typeName(type)} has no constructor`);
  if (args.length === 0) return zero(type, at);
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
  const values = converted.flatMap((arg) => arg.values ?? []);
  return derived(type, at, values.length === 1 ? new Array(countOf(type)).fill(values[0]) : values, args);
}

export function bitcast(context: Context, target: ast.Name, args: readonly Value[]): Value {
  const { at } = target;
  const type = resolveType(context, templateOf(target, 1)[0]);
  const to = type.kind === 'scalar' || type.kind === 'vector' ? type.scalar : 'bool';
  const [given] = args;
  if (args.length !== 1 || [to, scalarOf(given.type)].includes('bool') || !converts(withScalar(given.type, to), type)) {
    fail('type', at, `bitcast<${typeName(type)}> cannot be applied to ${typeList(args)}`);
  }
  const value = to === 'u32' && scalarOf(given.type) === 'abstract-int' ? cast(given, to) : concretize(given);
  const from = scalarOf(value.type);
  if (from === to) return value;
  if (!value.values) return runtime({ kind: 'bitcast', type: type as Type, operand: lower(value) }, at);
  const values = value.values.map((each) => (context.skipsEvaluation ? 0 : bitcastScalar(Number(each), from, to, at)));
  return derived(type, at, values, args);
}
