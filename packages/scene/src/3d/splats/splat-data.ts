import { fail } from '@tercet/commands/internal';
import type { Numbers } from '@tercet/math';

/** Gaussians, as in 3D Gaussian splatting (Kerbl, Kopanas, Leimkühler and Drettakis, 2023). */
export interface SplatData {
  /** Three numbers to a splat. A `Float32Array` is kept, not copied. */
  readonly positions: Numbers;
  /** Three to a splat: the standard deviations along its own axes. */
  readonly scales: Numbers;
  /** Four to a splat: a quaternion as x, y, z, w, of any length. By default none is turned. */
  readonly rotations?: Numbers | undefined;
  /** Four to a splat: red, green and blue encoded as sRGB, which is how splats are trained, and the opacity at its centre. */
  readonly colors: Numbers;
  /** What the direction of view adds to the colour: 3, 8 or 15 spherical harmonics to a splat, each as red, green and blue. */
  readonly harmonics?: Numbers | undefined;
}

/** How many coefficients each degree has, without the constant one. */
export const COEFFICIENTS = [0, 3, 8, 15];

/** Gives the number of splats. */
export function checkSplats(data: SplatData): number {
  const count = data?.positions?.length / 3;
  const fits = (values: Numbers | undefined, ...each: number[]) => each.some((n) => values?.length === n * count);
  const isSound =
    Number.isInteger(count) &&
    fits(data.scales, 3) &&
    fits(data.colors, 4) &&
    (!data.rotations || fits(data.rotations, 4)) &&
    (!data.harmonics || fits(data.harmonics, 9, 24, 45));
  if (isSound) return count;
  const parts = ['positions', 'scales', 'rotations', 'colors', 'harmonics'] as const;
  const given = parts.map((part) => `${data?.[part]?.length ?? 'no'} in ${part}`).join(', ');
  const wanted = '3 numbers in positions and scales, 4 in rotations and colors, and 9, 24 or 45 in harmonics';
  return fail('invalid-argument', `A splat has ${wanted}. There are ${given}.`);
}
