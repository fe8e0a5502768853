import type { Rectangle, Rgba } from '@tercet/math';

export const OPERATORS = [
  ...['over', 'in', 'out', 'atop', 'xor', 'arithmetic'],
  ...['multiply', 'screen', 'darken', 'lighten'],
] as const;

/**
 * One step of a filter. Its inputs are numbers of pictures: 0 is the source, and n is the result of the nth step. A
 * `linear` step works in linear light.
 */
export type FilterStep =
  | { readonly type: 'flood'; readonly color: Rgba }
  | { readonly type: 'offset'; readonly input: number; readonly x: number; readonly y: number }
  | { readonly type: 'blur'; readonly input: number; readonly sigma: number; readonly linear: boolean }
  | { readonly type: 'matrix'; readonly input: number; readonly matrix: readonly number[]; readonly linear: boolean }
  | {
      readonly type: 'composite';
      readonly input: number;
      readonly backdrop: number;
      readonly operator: (typeof OPERATORS)[number];
      /** The four factors of `arithmetic`. */
      readonly factors: readonly number[];
      readonly linear: boolean;
    };

/** Its result is that of its last step, cut to its region. */
export interface Filter {
  readonly steps: readonly FilterStep[];
  readonly region: Rectangle | undefined;
}
