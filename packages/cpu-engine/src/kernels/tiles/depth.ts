import { dot, type Expr, f32x4 } from '@tercet/wasm/internal';
import { SAMPLE_POSITIONS, type SampleCount } from '../../layout/records.ts';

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
