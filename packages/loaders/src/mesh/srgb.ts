import { srgbToLinear } from '@tercet/math';
import { inSlices, type Steps, someInSlices } from '@tercet/math/internal';

/** An alpha that is nowhere above this would leave the whole model invisible. */
const INVISIBLE_ALPHA = 0.1;
/** An alpha that varies and is nowhere above this is taken for the class labels that segmentation programs store. */
const LABEL_ALPHA = 0.25;

/** OBJ, MTL, STL and PLY colours are as they look on screen; the scene's are linear. Out of range is clamped. */
export function toLinear(encoded: number): number {
  return encoded > 0 ? srgbToLinear(Math.min(encoded, 1)) : 0;
}

/** For RGBA colours that may run to 1 or to 255 and do not say which. Alpha is not looked at. */
export function* guessFullScale(colors: Float32Array): Steps<number> {
  return (yield* someInSlices(colors.length, (i) => (i & 3) !== 3 && colors[i] >= 2)) ? 255 : 1;
}

/** What the alpha of RGBA colours runs to. It is 0 if the column holds something other than opacity. */
function* fullScaleOfAlpha(colors: Float32Array, full: number): Steps<number> {
  let least = Infinity;
  let most = 0;
  yield* inSlices(colors.length / 4, (start, end) => {
    for (let i = 4 * start + 3; i < 4 * end; i += 4) {
      if (colors[i] < least) least = colors[i];
      if (colors[i] > most) most = colors[i];
    }
  });
  const scale = full === 1 && most >= 2 ? 255 : full;
  return most / scale < (least < most ? LABEL_ALPHA : INVISIBLE_ALPHA) ? 0 : scale;
}

/**
 * Turns RGBA colours that run from 0 to `full` into linear ones from 0 to 1, in place. Alpha runs to `fullAlpha`.
 * An alpha that is NaN, or that is too low everywhere to be meant as opacity, becomes opaque.
 */
export function* linearizeColors(colors: Float32Array, full: number, fullAlpha = full): Steps<Float32Array> {
  const table = Float32Array.from({ length: 256 }, (_, level) => toLinear(level / full));
  const opaque = yield* fullScaleOfAlpha(colors, fullAlpha);
  yield* inSlices(colors.length, (start, end) => {
    for (let i = start; i < end; i++) {
      const value = colors[i];
      if (i % 4 === 3) colors[i] = opaque > 0 && value < opaque ? Math.max(0, value / opaque) : 1;
      else colors[i] = (value & 255) === value ? table[value] : toLinear(value / full);
    }
  });
  return colors;
}
