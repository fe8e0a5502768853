/** What the formats of animations have in common. */
import { checkImage, type Pixmap } from './pixmap.ts';

const MIN_FPS = 0.01;

/** Refuses frames that cannot be one animation. `format` is such as "A GIF", for messages. */
export function checkFrames(format: string, frames: readonly Pixmap[], fps: number, maxFps: number): void {
  if (!(frames.length > 0)) throw new RangeError(`${format} needs at least one frame`);
  for (const frame of frames) checkImage(frame);
  if (frames.some(({ width, height }) => width !== frames[0].width || height !== frames[0].height)) {
    throw new RangeError(`${format} needs frames that all have one size`);
  }
  if (!(fps >= MIN_FPS && fps <= maxFps)) {
    throw new RangeError(`${format} plays at ${MIN_FPS} to ${maxFps} frames a second, not ${fps}`);
  }
}

/** How long each frame shows, in whole ticks. Rounding the running time, and not each delay, keeps the speed right. */
export function frameDelays(count: number, fps: number, ticksPerSecond: number): number[] {
  const startOf = (frame: number) => Math.round((frame * ticksPerSecond) / fps);
  return Array.from({ length: count }, (_, frame) => startOf(frame + 1) - startOf(frame));
}
