/** The built-in functions that built-in shaders do without, on constants. */
import { type CheckedType, type Scalar, scalarOf } from '../check/checked-type.ts';
import { type Numeric, narrow } from '../check/constant.ts';
import type { Constant, Operation } from '../check/dialect.ts';
import { clamp, componentwise, foldCommon, type Table } from '../check/fold.ts';
import { columnsOf, dotOf, transpose, type Vector } from '../check/fold-geometry.ts';
import { foldPacking, quantizeToHalf } from './fold-packing.ts';

const binary = (x: bigint): string => BigInt.asUintN(32, x).toString(2).padStart(32, '0');
const highestBit = (x: bigint): number => 31 - Math.clz32(Number(x));
const ones = (count: bigint): bigint => (1n << count) - 1n;

const BITS: Table<bigint> = {
  countLeadingZeros: (a) => Math.clz32(Number(a)),
  countTrailingZeros: (a) => (a ? highestBit(a & -a) : 32),
  countOneBits: (a) => binary(a).replaceAll('0', '').length,
  firstLeadingBit: (a) => highestBit(a < 0 ? ~a : a),
  firstTrailingBit: (a) => highestBit(a & -a),
  reverseBits: (a) => Number.parseInt([...binary(a)].reverse().join(''), 2),
  extractBits: (a, offset, count) => (a >> offset) & ones(count),
  insertBits: (a, b, offset, count) => (a & ~(ones(count) << offset)) | ((b & ones(count)) << offset),
};

const FLOAT: Table<number> = {
  degrees: (a) => a * (180 / Math.PI),
  radians: (a) => a * (Math.PI / 180),
  fma: (a, b, c) => a * b + c,
  ldexp,
  quantizeToF16: quantizeToHalf,
};

/** In two steps, since the power of two alone may be out of range where the product is not. */
export function ldexp(value: number, exponent: number): number {
  const power = clamp(exponent, -2148, 2046);
  return value * 2 ** (power >> 1) * 2 ** (power - (power >> 1));
}

export function frexp(value: number): [fraction: number, exponent: number] {
  let exponent = 0;
  let fraction = value;
  for (; fraction !== 0 && Math.abs(fraction) < 0.5; exponent--) fraction *= 2;
  for (; Math.abs(fraction) >= 1; exponent++) fraction /= 2;
  return [fraction, exponent];
}

/** Laplace's expansion along the first column. */
function determinant([first, ...rest]: readonly Vector[]): number {
  const minor = (row: number): number => determinant(rest.map((column) => column.toSpliced(row, 1)));
  return first ? first.reduce((sum, value, row) => sum + (row % 2 ? -value : value) * minor(row), 0) : 1;
}

function foldRare(
  name: Operation,
  args: readonly Constant[],
  result: CheckedType,
  at: number,
): readonly Numeric[] | undefined {
  const scalar = scalarOf(args[0].type) as Scalar;
  const [a, b, c] = args.map(({ values }) => values as Vector);
  const dot = dotOf(scalar, at);
  const bits = BITS[name];
  const float = FLOAT[name];
  if (bits) {
    return componentwise(args, result, (operands) => {
      const [value, second, third, fourth] = operands.map(BigInt);
      const found = BigInt(bits(value, second, third, fourth));
      return name === 'extractBits' && scalar === 'i32' ? BigInt.asIntN(Number(third), found) : found;
    });
  }
  if (float) return componentwise(args, result, ([x, y, z]) => Number(float(Number(x), Number(y), Number(z), 0)));
  if (name === 'faceForward') return a.map((value) => (dot(b, c) < 0 ? value : -value));
  if (name === 'reflect') return a.map((value, i) => value - 2 * dot(a, b) * b[i]);
  if (name === 'determinant') return [determinant(columnsOf(args[0]))];
  if (name === 'transpose') return transpose(columnsOf(args[0])).flat();
  return /pack/i.test(name) ? foldPacking(name, args, at) : undefined;
}

/** Applies any operator or built-in function to constants. */
export function fold(name: Operation, args: readonly Constant[], result: CheckedType, at: number): Numeric[] {
  const scalar = scalarOf(result) as Scalar;
  if (name === 'frexp' || name === 'modf') {
    const pairs = (args[0].values as number[]).map(name === 'frexp' ? frexp : (a) => [a % 1, Math.trunc(a)]);
    const isAbstractInteger = name === 'frexp' && scalar !== 'f32';
    return [...pairs.map(([a]) => a), ...pairs.map(([, b]) => (isAbstractInteger ? BigInt(b) : b))];
  }
  const values = foldRare(name, args, result, at);
  return values ? values.map((value) => narrow(value, scalar, at)) : foldCommon(name, args, result, at);
}
