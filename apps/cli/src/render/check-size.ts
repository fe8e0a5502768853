import { checkLimit, resolveLimits } from '@tercet/files/internal';
import type { Size } from '@tercet/thumbnail/options';
import { animationFormatOf } from './output-file.ts';
import type { Task } from './task.ts';

/** Refuses a picture that is over the limits. An animation's frames are all held at once, so they count together. */
export function checkSize({ output, format, settings }: Task, [width, height]: Size, frames: number): void {
  const limits = resolveLimits(settings.limit);
  checkLimit(limits, 'imageSide', Math.max(width, height), output);
  checkLimit(limits, 'imagePixels', width * height * (animationFormatOf({ format, settings }) ? frames : 1), output);
}
