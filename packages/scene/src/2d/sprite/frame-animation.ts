import { fail } from '@tercet/commands/internal';
import type { SpriteImage } from '../paint/texture-region.ts';

export interface FrameAnimationOptions {
  /** Seconds: for all frames, or for each. Default 0.1. */
  readonly durations?: number | readonly number[];
  /** How many times it plays before it stays on its last frame. Default `Infinity`. */
  readonly repeat?: number;
}

/**
 * Sums of durations such as 0.1 are not exact. Each frame starts this many seconds early, so that rounding never makes
 * it late.
 */
const SLACK = 1e-9;

/**
 * Pictures in turn, for an `AnimatedSprite` or a tile.
 *
 * @example
 * const walk = new FrameAnimation([left, middle, right, middle], { durations: 1 / 12 });
 */
export class FrameAnimation {
  readonly frames: readonly SpriteImage[];
  readonly durations: readonly number[];
  readonly repeat: number;
  /** Seconds to play once. */
  readonly duration: number;

  constructor(frames: readonly SpriteImage[], { durations = 0.1, repeat = Infinity }: FrameAnimationOptions = {}) {
    this.frames = [...frames];
    this.durations = typeof durations === 'number' ? frames.map(() => durations) : [...durations];
    if (!frames.length || this.durations.length !== frames.length || !this.durations.every((each) => each >= 0)) {
      fail('invalid-argument', 'An animation needs at least one frame, and for each a duration from 0 up.');
    }
    this.repeat = repeat;
    this.duration = this.durations.reduce((sum, each) => sum + each);
  }

  /** The picture that shows at a time, in seconds from the start. */
  frameAt(seconds: number): SpriteImage {
    const { frames, durations, duration } = this;
    const time = Math.max(0, seconds) + SLACK;
    if (!(time < duration * this.repeat)) return frames[frames.length - 1];
    let left = time % duration;
    let frame = 0;
    while (frame < frames.length - 1 && left >= durations[frame]) left -= durations[frame++];
    return frames[frame];
  }
}
