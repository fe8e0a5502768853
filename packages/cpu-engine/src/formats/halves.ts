/** Small floats on the host. They become floats and come back with every bit, those of a NaN too. */
import { bitsOfFloat } from '@tercet/wasm/internal';

/** What turns a half's exponent field into a float's. */
const EXPONENT_GAP = (127 - 15) << 23;
const HALF_INFINITY = 0x7c00;
const FLOAT_INFINITY = 0x7f800000;
const SMALLEST_NORMAL_HALF = 0x400;

/** The bits of the float that equals a half. */
export function widenHalf(half: number): number {
  const magnitude = half & 0x7fff;
  const sign = (half & 0x8000) << 16;
  if (magnitude >= HALF_INFINITY) return sign | FLOAT_INFINITY | (magnitude << 13);
  if (magnitude >= SMALLEST_NORMAL_HALF) return sign | ((magnitude << 13) + EXPONENT_GAP);
  return magnitude ? sign | bitsOfFloat(magnitude * 2 ** -24) : sign;
}

/** The half that equals a float, which must be one that `widenHalf` or `roundToHalf` gave. */
export function narrowToHalf(bits: number): number {
  const magnitude = bits & 0x7fffffff;
  const sign = (bits >>> 16) & 0x8000;
  if (magnitude >= FLOAT_INFINITY) return sign | ((magnitude >> 13) & 0x7fff);
  const exponent = (magnitude - EXPONENT_GAP) >> 23;
  if (exponent > 0) return sign | ((magnitude - EXPONENT_GAP) >> 13);
  return magnitude ? sign | (((magnitude & 0x7fffff) | 0x800000) >> (14 - exponent)) : sign;
}
