/**
 * Vertices on a grid of 256ths of a pixel, as GPUs have it. Samples are still at whole subpixels, so dividing an edge
 * function by 16 keeps its sign at each of them, and the rasteriser's loops stay in 32 bits.
 */
import { f32x4, floats, i32x4, roundToInt, v128 } from '@tercet/wasm/internal';
import { FINE_GRID_BITS, SUBPIXEL_BITS } from '../../layout/records.ts';
import { crossProduct, FAR } from '../geometry/screen-triangle.ts';
import { farValue, ownsSamples, type VertexGrid } from './triangle-setup.ts';

const EXTRA_BITS = FINE_GRID_BITS - SUBPIXEL_BITS;

/**
 * The function of an edge that spans more than this, which is 1,536 pixels, could overflow within a tile. Its gradient
 * is rounded to subpixels. That moves it by less than a step of the grid, and alike for the triangles on its two sides.
 */
const LONGEST_EXACT = 3 << 17;

export const FINE_GRID: VertexGrid = {
  bits: FINE_GRID_BITS,
  edge(gradient, [x, y]) {
    // Any length will do for an edge that runs along an axis, so those stay exact.
    const [a, b] = gradient.map((each, axis) => {
      const shortened = i32x4.minS(i32x4.maxS(each, -LONGEST_EXACT), LONGEST_EXACT);
      return v128.select(i32x4.eq(gradient[1 - axis], 0), shortened, each);
    });
    const isLong = i32x4.gtS(i32x4.maxS(i32x4.abs(a), i32x4.abs(b)), LONGEST_EXACT);
    const yields = v128.not(ownsSamples(a, b));
    const rounded = [a, b].map((each) =>
      i32x4.shrS(i32x4.add(each, v128.and(yields, 2 ** EXTRA_BITS - 1)), EXTRA_BITS),
    );

    const { low: product, estimate } = crossProduct(i32x4.neg(a), x, b, y);
    const low = i32x4.add(product, yields);
    const high = roundToInt(f32x4.mul(f32x4.sub(estimate, f32x4.convertS(low)), 2 ** -32));
    const shifted = (bits: number) => i32x4.add(i32x4.shl(high, 32 - bits), i32x4.shrS(low, bits));
    const far = v128.select(isLong, floats(FAR * 4 ** EXTRA_BITS), floats(FAR * 2 ** EXTRA_BITS));
    const exact = v128.select(isLong, shifted(2 * EXTRA_BITS), shifted(EXTRA_BITS));
    return [
      v128.select(isLong, rounded[0], a),
      v128.select(isLong, rounded[1], b),
      v128.select(f32x4.lt(f32x4.abs(estimate), far), exact, farValue(estimate)),
    ];
  },
};
