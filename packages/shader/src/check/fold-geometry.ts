import { isInteger, type Scalar } from './checked-type.ts';
import { type Numeric, narrow } from './constant.ts';
import type { Constant, Operation } from './dialect.ts';

export type Vector = readonly number[];

export const transpose = (columns: readonly Vector[]): Vector[] =>
  columns[0].map((_, row) => columns.map((each) => each[row]));

export function columnsOf({ type, values }: Constant): Vector[] {
  if (type.kind !== 'matrix') return [values as Vector];
  return Array.from({ length: type.columns }, (_, i) => values.slice(i * type.rows, (i + 1) * type.rows) as Vector);
}

/** Each step is rounded, so that overflow on the way is an error as it is in browsers. */
export function dotOf(scalar: Scalar, at: number): (p: Vector, q: Vector) => number {
  const round = (value: number): number => narrow(value, scalar, at) as number;
  return (p, q) => p.reduce((sum, value, i) => round(sum + round(value * q[i])), 0);
}

/** Folds the operations that mix components. Returns nothing for those that work on each alone. */
export function foldGeometry(
  name: Operation,
  args: readonly Constant[],
  scalar: Scalar,
  at: number,
): readonly Numeric[] | undefined {
  const [a, b, c] = args.map(({ values }) => values as Vector);
  const dot = dotOf(scalar, at);
  const length = (p: Vector): number =>
    p.length === 1 ? Math.abs(p[0]) : (narrow(Math.sqrt(dot(p, p)), scalar, at) as number);
  switch (name) {
    case 'all':
      return [Math.min(...a)];
    case 'any':
      return [Math.max(...a)];
    case 'dot':
      return [isInteger(scalar) ? a.reduce((sum, value, i) => sum + BigInt(value) * BigInt(b[i]), 0n) : dot(a, b)];
    case 'length':
      return [length(a)];
    case 'distance':
      return [length(a.map((value, i) => value - b[i]))];
    case 'normalize':
      return a.map((value) => value / length(a));
    case 'cross':
      return a.map((_, i) => dot([a[(i + 1) % 3], -a[(i + 2) % 3]], [b[(i + 2) % 3], b[(i + 1) % 3]]));
    case 'refract': {
      const k = 1 - c[0] * c[0] * (1 - dot(a, b) * dot(a, b));
      return a.map((value, i) => (k < 0 ? 0 : c[0] * value - (c[0] * dot(a, b) + Math.sqrt(k)) * b[i]));
    }
    case '*': {
      const kinds = args.map(({ type }) => type.kind);
      if (!kinds.includes('matrix') || kinds.includes('scalar')) return undefined;
      const rows = kinds[0] === 'matrix' ? transpose(columnsOf(args[0])) : [a];
      return columnsOf(args[1]).flatMap((column) => rows.map((row) => dot(row, column)));
    }
    default:
      return undefined;
  }
}
