import { srgbToLinear } from '@tercet/math';

/** OBJ, MTL, STL and PLY colours are as they look on screen; the scene's are linear. Out of range is clamped. */
export function toLinear(encoded: number): number {
  return encoded > 0 ? srgbToLinear(Math.min(encoded, 1)) : 0;
}

/** Turns RGBA colours that run from 0 to `full` into linear ones from 0 to 1, in place. */
export function linearizeColors(colors: Float32Array, full: number): Float32Array {
  const table = Float32Array.from({ length: 256 }, (_, level) => toLinear(level / full));
  for (let i = 0; i < colors.length; i++) {
    const value = colors[i];
    if (i % 4 === 3) colors[i] = value < full ? Math.max(0, value / full) : 1;
    else colors[i] = (value & 255) === value ? table[value] : toLinear(value / full);
  }
  return colors;
}

/** For colours that may run to 1 or to 255 and do not say which. Alpha is not looked at. */
export function guessFullScale(colors: Float32Array): number {
  return colors.some((value, i) => i % 4 !== 3 && value >= 2) ? 255 : 1;
}
