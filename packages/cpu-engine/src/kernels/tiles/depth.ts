import type { DepthState, SampleCount } from '@tercet/commands';
import { SAMPLE_POSITIONS } from '../../layout/records.ts';
import type { Expr } from '../../wasm/expression.ts';
import { f32x4 } from '../../wasm/instructions.ts';
import { ALL, dot } from '../../wasm/lanes.ts';

const TESTS: Readonly<Record<DepthState['compare'], (depth: Expr, stored: Expr) => Expr>> = {
  always: () => ALL,
  greater: f32x4.gt,
  'greater-equal': f32x4.ge,
  less: f32x4.lt,
  'less-equal': f32x4.le,
};

export const depthTest = ({ compare }: DepthState, depth: Expr, stored: Expr): Expr => TESTS[compare](depth, stored);

/**
 * Gives the depth at each sample of the tile's first pixel. The depth tests before and after shading both use this
 * function and the next, so that a triangle gets the same depth, bit for bit, in either.
 */
export function sampleDepths([atOrigin, perX, perY]: readonly Expr[], samples: SampleCount): Expr[] {
  return SAMPLE_POSITIONS[samples].map(([x, y]) =>
    f32x4.add(atOrigin, f32x4.add(f32x4.mul(perX, x), f32x4.mul(perY, y))),
  );
}

/** `position` is in subpixels from the tile's first pixel. */
export function depthAt(atOrigin: Expr, gradient: readonly Expr[], position: readonly Expr[]): Expr {
  return f32x4.add(atOrigin, dot(gradient, position));
}
