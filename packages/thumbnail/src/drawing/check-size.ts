import type { Limits } from '@tercet/files';
import { checkLimit, resolveLimits } from '@tercet/files/internal';
import { animationFormatOf, type Output } from '../options/formats.ts';
import type { Size } from '../options/settings.ts';

/** Refuses a picture that is over the limits. An animation's frames are all held at once, so they count together. */
export function checkSize(
  output: Output,
  [width, height]: Size,
  frames: number,
  name: string,
  given?: Partial<Limits>,
) {
  const limits = resolveLimits(given);
  checkLimit(limits, 'imageSide', Math.max(width, height), name);
  checkLimit(limits, 'imagePixels', width * height * (animationFormatOf(output) ? frames : 1), name);
}
