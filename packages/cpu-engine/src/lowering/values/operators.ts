import type { BinaryOperator, ScalarKind, Type, UnaryOperator } from '@tercet/shader/internal';
import {
  boundsOf,
  constantInt,
  dot,
  type Expr,
  eachLane,
  f32x4,
  floats,
  i32,
  i32x4,
  ints,
  type Operand,
  SIGN_BIT,
  times,
  v128,
} from '@tercet/wasm/internal';
import type { Scalars } from './outcomes.ts';

type Binary = (a: Expr, b: Expr) => Expr;

export interface Typed {
  readonly type: Type;
  readonly values: Scalars;
}

/** Matrices are of `f32`. */
export const scalarKindOf = (type: Type): ScalarKind => ('scalar' in type ? type.scalar : 'f32');

/** Applies an operation to each component. A scalar goes with every component of the others. */
export function componentwise(operation: (...operands: Expr[]) => Expr, args: readonly Scalars[]): Expr[] {
  const count = Math.max(...args.map((arg) => arg.length));
  return times(count, (i) => operation(...args.map((arg) => arg[arg.length === 1 ? 0 : i])));
}

/** SIMD shifts take one amount for all lanes. */
function shiftBy(name: 'shl' | 'shrS' | 'shrU'): (value: Expr, amount: Expr) => Expr {
  return (value, amount) => {
    const known = constantInt(amount);
    return known === undefined ? eachLane(i32[name], value, amount) : i32x4[name](value, known & 31);
  };
}

export const shiftLeft = shiftBy('shl');
export const shiftRight = { i32: shiftBy('shrS'), u32: shiftBy('shrU') };

/** Where a division would trap, WGSL divides by 1. */
function division(signed: boolean, remainder: boolean): Binary {
  return (a, b) => {
    const known = constantInt(b) ?? 0;
    if (!signed && known > 0 && (known & (known - 1)) === 0) {
      return remainder ? v128.and(a, known - 1) : i32x4.shrU(a, 31 - Math.clz32(known));
    }
    const overflows = signed ? v128.and(i32x4.eq(a, SIGN_BIT), i32x4.eq(b, -1)) : 0;
    const divisor = v128.select(v128.or(i32x4.eq(b, 0), overflows), ints(1), b);
    const quotient = eachLane(signed ? i32.divS : i32.divU, a, divisor);
    return remainder ? i32x4.sub(a, i32x4.mul(quotient, divisor)) : quotient;
  };
}

type Table = { readonly [Operator in BinaryOperator]?: Binary };

const BITWISE: Table = { '&': v128.and, '|': v128.or, '^': v128.xor, '==': i32x4.eq, '!=': i32x4.ne };
const WRAPPING: Table = { ...BITWISE, '+': i32x4.add, '-': i32x4.sub, '*': i32x4.mul, '<<': shiftLeft };

export const OPERATORS: Readonly<Record<ScalarKind, Table>> = {
  bool: BITWISE,
  i32: {
    ...WRAPPING,
    '/': division(true, false),
    '%': division(true, true),
    '>>': shiftRight.i32,
    '<': i32x4.ltS,
    '<=': i32x4.leS,
    '>': i32x4.gtS,
    '>=': i32x4.geS,
  },
  u32: {
    ...WRAPPING,
    '/': division(false, false),
    '%': division(false, true),
    '>>': shiftRight.u32,
    '<': i32x4.ltU,
    '<=': i32x4.leU,
    '>': i32x4.gtU,
    '>=': i32x4.geU,
  },
  f32: {
    '+': f32x4.add,
    '-': f32x4.sub,
    '*': f32x4.mul,
    '/': f32x4.div,
    '%': (a, b) => f32x4.sub(a, f32x4.mul(b, f32x4.trunc(f32x4.div(a, b)))),
    '==': f32x4.eq,
    '!=': f32x4.ne,
    '<': f32x4.lt,
    '<=': f32x4.le,
    '>': f32x4.gt,
    '>=': f32x4.ge,
  },
};

/** A vector is a row on the left and a column on the right. */
function matrixProduct(left: Typed, right: Typed): Scalars {
  const rows = left.type.kind === 'matrix' ? left.type.rows : 1;
  const inner = left.values.length / rows;
  return times((right.values.length / inner) * rows, (i) => {
    const column = Math.floor(i / rows) * inner;
    const row = times(inner, (k) => left.values[k * rows + (i % rows)]);
    return dot(row, right.values.slice(column, column + inner));
  });
}

export function applyBinary(operator: BinaryOperator, left: Typed, right: Typed): Scalars {
  const kinds = [left.type.kind, right.type.kind];
  if (operator === '*' && kinds.includes('matrix') && !kinds.includes('scalar')) return matrixProduct(left, right);
  return componentwise(OPERATORS[scalarKindOf(left.type)][operator] as Binary, [left.values, right.values]);
}

export function applyUnary(operator: UnaryOperator, kind: ScalarKind, value: Expr): Expr {
  if (operator !== '-') return v128.not(value);
  return kind === 'f32' ? f32x4.neg(value) : i32x4.sub(0, value);
}

/** The largest floats that the integer types hold, which is where WGSL's conversions stop. */
const LARGEST_I32 = 2147483520;
const LARGEST_U32 = 4294967040;

export function convert(value: Expr, from: ScalarKind, to: ScalarKind): Expr {
  if (to === 'bool') return from === 'f32' ? f32x4.ne(value, 0) : i32x4.ne(value, 0);
  if (from === 'bool') return v128.and(value, constantOf(to, 1));
  if (from === 'f32') {
    return to === 'i32' ? i32x4.truncS(f32x4.min(LARGEST_I32, value)) : i32x4.truncU(f32x4.min(LARGEST_U32, value));
  }
  if (to !== 'f32') return value;
  const known = constantInt(value);
  if (known !== undefined) return floats(from === 'i32' ? known : known >>> 0);
  // On x86 the signed conversion is one instruction, and the unsigned one is eight.
  return from === 'i32' || boundsOf(value)[1] < 2 ** 31 ? f32x4.convertS(value) : f32x4.convertU(value);
}

export function constantOf(kind: ScalarKind, value: Operand): Expr {
  if (kind === 'bool') return ints(value ? -1 : 0);
  return kind === 'f32' ? floats(value) : ints(value);
}
