/**
 * Shifts and divisions in whole vectors, where the right operand allows it. SIMD has no instruction for either in
 * general, and compute shaders find their indices with them.
 */

import type { BinaryOperator } from '@tercet/shader/internal';
import { constantInt, type Expr, type Instruction, i32x4, ints, node, pickLanes, v128 } from '@tercet/wasm/internal';
import { applyBinary, componentwise, OPERATORS, scalarKindOf, type Typed } from '../values/operators.ts';
import type { Scalars } from '../values/outcomes.ts';
import type { UniformValues } from './uniform-values.ts';

/** `i64x2.extmul_low_i32x4_u` and `i64x2.extmul_high_i32x4_u`. */
const WIDE_PRODUCTS: readonly Instruction[] = [0xde, 0xdf].map((opcode) => ({
  code: [0xfd, opcode, 1],
  result: 'v128',
}));

/** The upper 32 bits of each unsigned product. */
const HIGH_PRODUCT: Instruction = {
  code: [],
  result: 'v128',
  equalLanes: 'when-operands-are',
  cost: 3,
  write(procedure, operands, result) {
    const [low, high] = WIDE_PRODUCTS.map((product) => node(product, operands));
    procedure.set(result, pickLanes(low, high, [1, 3, 5, 7]));
  },
};

/** Granlund and Montgomery's unsigned division by multiplication. The divisor is at least 2. */
function quotient(x: Expr, divisor: number): Expr {
  const bits = 32 - Math.clz32(divisor - 1);
  const multiplier = (BigInt(2 ** bits - divisor) << 32n) / BigInt(divisor) + 1n;
  const high = node(HIGH_PRODUCT, [x, ints(Number(multiplier))]);
  return i32x4.shrU(i32x4.add(high, i32x4.shrU(i32x4.sub(x, high), 1)), bits - 1);
}

function divide(x: Expr, divisor: number, signed: boolean, remainder: boolean): Expr {
  let whole = quotient(signed ? i32x4.abs(x) : x, divisor);
  if (signed) {
    const sign = i32x4.shrS(x, 31);
    whole = i32x4.sub(v128.xor(whole, sign), sign);
  }
  return remainder ? i32x4.sub(x, i32x4.mul(whole, divisor)) : whole;
}

/** Like `applyBinary`. */
export function applyIndexArithmetic(
  operator: BinaryOperator,
  left: Typed,
  right: Typed,
  uniform: UniformValues,
): Scalars {
  const kind = scalarKindOf(left.type);
  const isShift = operator === '<<' || operator === '>>';
  if (kind === 'f32' || !(isShift || operator === '/' || operator === '%')) return applyBinary(operator, left, right);
  const signed = kind === 'i32';
  const apply = (a: Expr, b: Expr) => {
    const known = constantInt(b);
    if (isShift && known === undefined && uniform.has(b)) {
      return i32x4[operator === '<<' ? 'shl' : signed ? 'shrS' : 'shrU'](a, i32x4.lane(b, 0));
    }
    // An unsigned division by a power of two is a shift already.
    if (!isShift && known !== undefined && known > 1 && (signed || known & (known - 1))) {
      return divide(a, known, signed, operator === '%');
    }
    return OPERATORS[kind][operator]?.(a, b) as Expr;
  };
  return componentwise(apply, [left.values, right.values]);
}
