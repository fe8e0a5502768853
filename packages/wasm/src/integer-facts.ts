/** What can be told of an integer from the instructions that compute it. */
import { constantInt, type Expr, type Instruction, isConstant, LOCAL, scalar, unique } from './expression.ts';
import { i32, i32x4, v128 } from './instructions.ts';

export type IntegerOperation = 'add' | 'sub' | 'mul' | 'shl' | 'shrU' | 'and' | 'minU' | 'remU' | 'splat' | 'select';

function listOperations(): ReadonlyMap<Instruction, IntegerOperation> {
  const [a, b, c] = [0, 1, 2].map((index) => unique(LOCAL.v128, [], [index]));
  const binary = (['add', 'sub', 'mul', 'shl', 'shrU'] as const).flatMap((name) =>
    [i32, i32x4].map((type) => [type[name](a, b), name] as const),
  );
  const others = [
    [i32.and(a, b), 'and'],
    [v128.and(a, b), 'and'],
    [i32x4.minU(a, b), 'minU'],
    [i32.remU(a, b), 'remU'],
    [i32x4.splat(a), 'splat'],
    [v128.select(a, b, c), 'select'],
  ] as const;
  return new Map([...binary, ...others].map(([{ instruction }, name]) => [instruction, name]));
}

const OPERATIONS = listOperations();
/** How many instructions deep the questions below look. */
const DEPTH = 10;

type Bounds = readonly [low: number, high: number];
const ANY_WORD: Bounds = [0, 2 ** 32 - 1];

/** For scalars and vectors alike. */
export const operationOf = (value: Expr): IntegerOperation | undefined => OPERATIONS.get(value.instruction);

/** The least and the greatest that any lane can be, taken as unsigned. */
export function boundsOf(value: Expr, depth = DEPTH): Bounds {
  if (isConstant(value)) {
    const lanes = value.immediates.map((bits) => bits >>> 0);
    return [Math.min(...lanes), Math.max(...lanes)];
  }
  const operation = depth > 0 ? operationOf(value) : undefined;
  if (!operation || operation === 'select') return ANY_WORD;
  const [a, b] = value.operands.map((operand) => boundsOf(operand, depth - 1));
  if (operation === 'splat') return a;
  const [low, high] = combineBounds(operation, a, b);
  return low >= 0 && high <= ANY_WORD[1] ? [low, high] : ANY_WORD;
}

/** The result holds only if it does not leave the range of a word. */
function combineBounds(operation: Exclude<IntegerOperation, 'select' | 'splat'>, a: Bounds, b: Bounds): Bounds {
  switch (operation) {
    case 'add':
      return [a[0] + b[0], a[1] + b[1]];
    case 'sub':
      return [a[0] - b[1], a[1] - b[0]];
    case 'mul':
      return [a[0] * b[0], a[1] * b[1]];
    case 'shl':
      return b[1] < 32 ? [a[0] * 2 ** b[0], a[1] * 2 ** b[1]] : ANY_WORD;
    case 'shrU':
      return [0, b[1] < 32 ? a[1] >>> b[0] : a[1]];
    case 'and':
    case 'minU':
      return [0, Math.min(a[1], b[1])];
    case 'remU':
      return [0, b[1] - 1];
  }
}

/** How many of the low bits of the first lane are known to be zeros. */
export function trailingZeros(value: Expr, depth = DEPTH): number {
  if (isConstant(value)) return 32 - Math.clz32(~value.immediates[0] & (value.immediates[0] - 1));
  const zeros = (operand: number) => trailingZeros(value.operands[operand], depth - 1);
  switch (depth > 0 && operationOf(value)) {
    case 'add':
    case 'sub':
      return Math.min(zeros(0), zeros(1));
    case 'mul':
      return zeros(0) + zeros(1);
    case 'shl':
      return zeros(0) + ((constantInt(value.operands[1]) ?? 0) & 31);
    case 'and':
      return Math.max(zeros(0), zeros(1));
    case 'splat':
      return zeros(0);
    default:
      return 0;
  }
}

/** The first lane of a vector, computed with scalar instructions as far as that goes. */
export function firstLane(value: Expr, depth = DEPTH): Expr {
  if (value.instruction.result === 'i32') return value;
  if (isConstant(value)) return scalar(value.immediates[0]);
  const operation = depth > 0 ? operationOf(value) : undefined;
  if (operation === 'splat') return value.operands[0];
  if (!operation || operation === 'select' || operation === 'minU') return i32x4.lane(value, 0);
  const [a, b] = value.operands.map((operand) => firstLane(operand, depth - 1));
  return i32[operation](a, b);
}
