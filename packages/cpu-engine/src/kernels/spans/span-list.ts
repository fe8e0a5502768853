/**
 * Blended draws with no perspective and no tests, which is what 2D is made of, are rasterised into spans and not into
 * quads. The list lies in `THREAD.quads`. For each shape it has a `SHAPE`, and then a row for each two rows of pixels.
 *
 * A row has a vector for each sample. That holds the x of the first pixel that is covered in the upper and in the lower
 * row of pixels, and then that of the last, in subpixels from the tile's first pixel. Where the first is past the last,
 * none is covered.
 */

import { type Expr, i32, intLanes, record, times } from '@tercet/wasm/internal';
import { type SampleCount, SUBPIXELS } from '../../layout/records.ts';
import { QUAD_STEP } from '../tiles/traversal.ts';

/** A triangle, or a rectangle that two triangles make. */
export const SHAPE = record({
  /** The address of a lane in a `SETUP`, as in a `QUAD`. */
  triangle: 4,
  /** The y of its first row, in subpixels from the tile's first pixel. */
  top: 4,
  /** The x of the first and last pixels of the box around it, likewise. */
  left: 2,
  right: 2,
  /** The address after its last row. */
  end: 4,
});

/** The list is shaded before it holds more shapes than this, or much more than these bytes, to stay in the nearest cache. */
export const MOST_SHAPES = 64;
export const MOST_LIST_BYTES = 8192;

export const rowBytes = (samples: SampleCount): number => 16 * samples;

/** Four pixels in a line, in subpixels from the first. */
export const FOUR_PIXELS = intLanes(0, SUBPIXELS, 2 * SUBPIXELS, 3 * SUBPIXELS);

/** Takes subpixels. A tile is as many quads wide as a quad is subpixels high, so `top` is the index of a row's first quad. */
export const addressOfQuad = (buffer: Expr, x: Expr, top: Expr, quadBytes: number): Expr =>
  i32.add(buffer, i32.mul(i32.add(top, i32.shrU(x, 5)), quadBytes));

/** The x of the first and last quads that a row may cover. */
export function quadsOf(row: Expr, samples: SampleCount): Expr[] {
  return [i32.ltS, i32.gtS].map((isFurther, end) => {
    const ends = times(2 * samples, (i) => i32.load(row, 16 * (i >> 1) + 8 * end + 4 * (i & 1)));
    const furthest = ends.reduce((a, b) => i32.select(isFurther(a, b), a, b));
    return i32.and(furthest, -QUAD_STEP);
  });
}

/** What a pipeline's spans depend on. */
export interface SpanTraits {
  /** Whether shading needs a triangle's planes. If not, it reads only the flat values of the first vertex. */
  readonly interpolates: boolean;
}
