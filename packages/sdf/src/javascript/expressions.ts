import { fail } from '@tercet/commands/internal';
import {
  type BinaryOperator,
  BUILTIN_NAMES,
  type BuiltinName,
  type DataType,
  type Expression,
  type FunctionDefinition,
  memberStart,
  type ScalarKind,
  scalarCount,
  type Type,
  type Variable,
} from '@tercet/shader/internal';
import { binary, COMPONENTWISE, convert, dot, GEOMETRIC, type Scalars, wrap } from './operations.ts';

/** Where a value's scalars lie: among some variables or literals, or in the array of that name. */
export interface Place {
  readonly root: Scalars | string;
  readonly offset: number;
  /** Added to the offset at run time. */
  readonly shift?: string;
  /** Whether it can be assigned to, so that reading it must copy. */
  readonly mutable?: boolean;
}

export type Builtin = Extract<Expression, { kind: 'builtin' }> & { readonly name: BuiltinName };

/** What expressions need of the function that they are in. */
export interface Scope {
  readonly places: Map<Variable, Place>;
  /** The calls that have no expression of their own. `rare(index, ...arguments)` runs one. */
  readonly rareCalls: Builtin[];
  line(code: string): void;
  /** Declares a variable with this value, and returns its name. */
  keep(code: string): string;
  call(callee: FunctionDefinition, args: readonly Expression[]): Scalars;
}

export const countOf = (type: Type): number => scalarCount(type as DataType);
const scalarOf = (type: Type): ScalarKind => ('scalar' in type ? type.scalar : 'f32');
const times = <Item>(count: number, make: (i: number) => Item) => Array.from({ length: count }, (_, i) => make(i));
export const literal = (value: number): string => (value < 0 ? `(${value})` : String(value));

export function locate(scope: Scope, node: Expression): Place {
  if (node.kind === 'variable') return scope.places.get(node.variable) as Place;
  if (node.kind === 'addressOf' || node.kind === 'deref') return locate(scope, node.operand);
  if (node.kind !== 'member' && node.kind !== 'index' && !(node.kind === 'swizzle' && node.components.length === 1)) {
    return { root: evaluate(scope, node), offset: 0 };
  }
  const base = locate(scope, node.base);
  const on = (scalars: number): Place => ({ ...base, offset: base.offset + scalars });
  if (node.kind === 'swizzle') return on(node.components[0]);
  if (node.kind === 'member') return on(memberStart(node.base.type as DataType & { kind: 'struct' }, node.member));
  const stride = countOf(node.type);
  if (node.index.kind === 'constant') return on(node.index.values[0] * stride);
  const index = `Math.min(${evaluate(scope, node.index)} >>> 0, ${countOf(node.base.type) / stride - 1})`;
  return { ...base, shift: scope.keep(`${base.shift ?? 0} + ${index} * ${stride}`) };
}

function read(scope: Scope, { root, offset, shift, mutable }: Place, scalars: readonly number[]): Scalars {
  if (typeof root !== 'string' && !shift) {
    return scalars.map((i) => (mutable ? scope.keep(root[offset + i]) : root[offset + i]));
  }
  const array = typeof root === 'string' ? root : scope.keep(`[${root}]`);
  return scalars.map((i) => scope.keep(`${array}[${shift ? `${shift} + ` : ''}${offset + i}]`));
}

export function readWhole(scope: Scope, place: Place, type: Type): Scalars {
  return read(scope, place, times(countOf(type), Number));
}

export function write(scope: Scope, { root, offset, shift }: Place, values: Scalars): void {
  const array = shift && scope.keep(`[${root}]`);
  for (const [i, value] of values.entries()) {
    scope.line(`${array ? `${array}[${shift} + ${offset + i}]` : root[offset + i]} = ${value};`);
  }
  if (array) scope.line(`[${root}] = ${array};`);
}

const columnsOf = (type: Type, values: Scalars): Scalars[] =>
  type.kind === 'matrix' ? times(type.columns, (i) => values.slice(i * type.rows, (i + 1) * type.rows)) : [values];

export function operate(operator: BinaryOperator, types: readonly Type[], a: Scalars, b: Scalars): Scalars {
  const kinds = types.map(({ kind }) => kind);
  if (operator === '*' && kinds.includes('matrix') && !kinds.includes('scalar')) {
    const left = columnsOf(types[0], a);
    const rows = kinds[0] === 'matrix' ? left[0].map((_, row) => left.map((column) => column[row])) : [a];
    return columnsOf(types[1], b).flatMap((column) => rows.map((row) => dot(row, column)));
  }
  const count = Math.max(a.length, b.length);
  return times(count, (i) => binary(operator, a[i % a.length], b[i % b.length], scalarOf(types[0])));
}

function builtin(scope: Scope, node: Builtin): Scalars {
  const { name, type } = node;
  if (`${BUILTIN_NAMES.derivative} ${BUILTIN_NAMES.texture}`.split(' ').includes(name)) {
    fail('invalid-argument', `A shape cannot call ${name}: its distance must depend on the point alone.`);
  }
  const args = node.args.map((arg) => evaluate(scope, arg));
  const each = COMPONENTWISE[name];
  if (each) return times(countOf(type), (i) => each(...args.map((arg) => arg[i % arg.length])));
  const mixed = scalarOf(type) === 'f32' || scalarOf(type) === 'bool' ? GEOMETRIC[name] : undefined;
  if (mixed) return mixed(...args);
  const result = scope.keep(`rare(${scope.rareCalls.push(node) - 1}, ${args.map((arg) => `[${arg}]`)})`);
  return times(countOf(type), (i) => `${result}[${i}]`);
}

/** Writes the code that works a value out, and returns a name or a literal for each of its scalars. */
export function evaluate(scope: Scope, node: Expression): Scalars {
  const keep = (codes: Scalars) => codes.map((code) => scope.keep(code));
  const scalar = scalarOf(node.type);
  switch (node.kind) {
    case 'constant':
      return node.values.map(literal);
    case 'unary':
      return keep(evaluate(scope, node.operand).map((a) => wrap(`${node.operator}${a}`, scalar)));
    case 'binary': {
      const { operator, left, right } = node;
      const first = evaluate(scope, left);
      if (operator !== '&&' && operator !== '||') {
        return keep(operate(operator, [left.type, right.type], first, evaluate(scope, right)));
      }
      const [result] = keep(first);
      scope.line(`if (${operator === '||' ? '!' : ''}${result}) {`);
      scope.line(`${result} = ${evaluate(scope, right)}; }`);
      return [result];
    }
    case 'construct': {
      const parts = node.args.flatMap((arg) => evaluate(scope, arg));
      return times(countOf(node.type), (i) => parts[i % parts.length]);
    }
    case 'convert':
      return keep(evaluate(scope, node.operand).map((a) => convert(a, scalarOf(node.operand.type), scalar)));
    case 'bitcast': {
      const from = scalarOf(node.operand.type);
      return keep(evaluate(scope, node.operand).map((a) => `(bits.${from}[0] = ${a}, bits.${scalar}[0])`));
    }
    case 'swizzle':
      return read(scope, locate(scope, node.base), node.components);
    case 'call':
      return scope.call(node.callee, node.args);
    case 'builtin':
      return keep(builtin(scope, node as Builtin));
    default:
      return readWhole(scope, locate(scope, node), node.type);
  }
}
