import { fromHalf, toHalf } from '@tercet/math/internal';
import type { Numeric } from '../check/constant.ts';
import type { Constant } from '../check/dialect.ts';
import { clamp } from '../check/fold.ts';
import { fail } from '../errors/shader-error.ts';

const LARGEST_HALF = 65504;

export const quantizeToHalf = (a: number): number => fromHalf(toHalf(Math.abs(a) > LARGEST_HALF ? Infinity : a));

/** Folds the functions that pack, unpack or multiply small numbers in one word. The name says how they are packed. */
export function foldPacking(name: string, args: readonly Constant[], at: number): Numeric[] {
  const count = name.includes('2x16') ? 2 : 4;
  const bits = 32 / count;
  const signed = /snorm|I8/.test(name);
  const high = 2 ** (signed ? bits - 1 : bits) - 1;
  const [first, second] = args.map(({ values }) => values as number[]);
  const fields = (packed: number): number[] =>
    Array.from({ length: count }, (_, i) => {
      const top = packed << (32 - bits * (i + 1));
      return signed ? top >> (32 - bits) : top >>> (32 - bits);
    });
  if (name.startsWith('dot')) return [fields(first[0]).reduce((sum, a, i) => sum + a * fields(second[0])[i], 0)];
  if (name.startsWith('un')) {
    if (name.endsWith('float')) return fields(first[0]).map(fromHalf);
    return fields(first[0]).map((a) => (name.endsWith('norm') ? Math.max(a / high, -1) : a));
  }
  const encode = (a: number): number => {
    if (name.endsWith('norm')) return Math.floor(0.5 + high * clamp(a, signed ? -1 : 0, 1));
    if (name.endsWith('Clamp')) return clamp(a, signed ? -128 : 0, high);
    if (!name.endsWith('float')) return a;
    return Math.abs(a) > LARGEST_HALF ? fail('constant', at, `${a} is too large for a half float`) : toHalf(a);
  };
  return [first.reduce((packed, a, i) => packed | ((encode(a) & (2 ** bits - 1)) << (bits * i)), 0)];
}
