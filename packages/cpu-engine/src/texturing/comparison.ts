import { ALL, clamp, type Expr, f32x4, floats, loadLanePairs, loadLanes, NONE, v128 } from '@tercet/wasm/internal';
import { mixTexels } from '../formats/narrow.ts';
import type { SampledFormat } from '../formats/texel-format.ts';

const COMPARISONS: Readonly<Record<GPUCompareFunction, (reference: Expr, depth: Expr) => Expr>> = {
  never: () => NONE,
  less: f32x4.lt,
  equal: f32x4.eq,
  'less-equal': f32x4.le,
  greater: f32x4.gt,
  'not-equal': f32x4.ne,
  'greater-equal': f32x4.ge,
  always: () => ALL,
};

/** A depth format whose one channel reads as 1 where a comparison holds, and as 0 elsewhere. Filtering comes after. */
export function compared(depths: SampledFormat, compare: GPUCompareFunction, reference: Expr): SampledFormat {
  const isFloat = depths.bytes === 4;
  // As on GPUs, the reference is brought into the range of a normalised format.
  const bounded = isFloat ? reference : clamp(reference, 0, 1);
  const unpack = (words: readonly Expr[]) => [
    v128.and(COMPARISONS[compare](bounded, depths.unpack(words)[0]), floats(1)),
  ];
  const wordsOf = (row: readonly Expr[]) => (isFloat ? loadLanePairs(row) : [loadLanes(row), loadLanes(row, 2)]);
  return {
    ...depths,
    unpack,
    filter: {
      one: 1,
      mix: (rows, fractions) => mixTexels(rows, fractions, (row) => wordsOf(row).map((word) => unpack([word]))),
    },
  };
}
