/** Single texels by their whole coordinates, with no sampler. */
import { ALL, type Expr, i32, i32x4, roundToInt, transpose, v128 } from '@tercet/wasm/internal';
import { LEVEL } from '../layout/texture-layout.ts';
import { imageOf } from './images.ts';
import type { Level } from './levels.ts';

export interface Located {
  /** That of the nearest texel that exists. */
  readonly index: Expr;
  /** The mask of the lanes whose own texel exists. */
  readonly inside: Expr;
}

/** `position` is a column, perhaps a row, and perhaps an image. Negative numbers count as large ones. */
export function locateTexel(level: Level, position: readonly Expr[]): Located {
  const last = [...level.last.map(roundToInt), i32x4.sub(level.field(LEVEL.images), 1)];
  const clamped = position.map((each, axis) => i32x4.minU(each, last[axis]));
  const [x, y, image] = clamped;
  const { origin } = image ? imageOf(level, image) : level;
  return {
    index: i32x4.add(y ? i32x4.add(i32x4.mul(y, level.pitch), x) : x, origin),
    inside: clamped.reduce((mask, each, axis) => v128.and(mask, i32x4.eq(each, position[axis])), ALL),
  };
}

/** The stores that write one lane's texel, which is of whole words. */
export function storeLane(words: readonly Expr[], address: Expr, lane: number): Expr[] {
  if (words.length === 4) return [v128.store(address, 0, transpose(words)[lane])];
  return words.map((word, i) => i32.store(address, 4 * i, i32x4.lane(word, lane)));
}
