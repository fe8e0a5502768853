/** Bilinear filtering of 8-bit and 16-bit channels in fixed point, with one dot product for each pair of texels. */
import { type Expr, f32x4, i32x4, type Operand, ROUNDER } from '@tercet/wasm/internal';
import type { Rows } from './texel-format.ts';

/** The four weights of a sample add up to exactly this, so a flat colour stays as it is. */
export const WEIGHT_ONE = 1 << 14;

/** Two shorts in each lane that add up to `total`, rounded, of which the second is a `fraction`. */
export function weightPair(fraction: Expr, total: Operand): Expr {
  const second = f32x4.add(f32x4.mul(fraction, total), ROUNDER);
  return i32x4.add(i32x4.shl(second, 16), i32x4.sub(f32x4.add(total, ROUNDER), second));
}

/** Adds up what `weigh` makes of each row. It is given the left and right weights as two shorts in each lane. */
export function weighRows(
  rows: Rows,
  [across, down]: readonly Expr[],
  weigh: (row: readonly Expr[], weights: Expr) => Expr,
): Expr {
  const lower = f32x4.mul(down, WEIGHT_ONE);
  const weights = [f32x4.sub(WEIGHT_ONE, lower), lower].map((row) => weightPair(across, row));
  return i32x4.add(weigh(rows[0], weights[0]), weigh(rows[1], weights[1]));
}

/** `pairs` gives one channel of a row's left and right texels, as two shorts in each lane. */
export function mixPairs(rows: Rows, fractions: readonly Expr[], pairs: (row: readonly Expr[]) => Expr): Expr {
  return f32x4.convertS(weighRows(rows, fractions, (row, weights) => i32x4.dot(pairs(row), weights)));
}
