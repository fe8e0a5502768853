import { checkLimit, resolveLimits } from '@tercet/files/internal';
import type { Size } from '@tercet/thumbnail/options';
import type { Task } from './task.ts';

/** Refuses a picture that is over the limits. A GIF's frames are all held at once, so they count together. */
export function checkSize({ output, format, settings }: Task, [width, height]: Size, frames: number): void {
  const limits = resolveLimits(settings.limit);
  checkLimit(limits, 'imageSide', Math.max(width, height), output);
  checkLimit(limits, 'imagePixels', width * height * (format === 'gif' ? frames : 1), output);
}
