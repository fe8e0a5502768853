import { DEFAULT_FPS, MOST_FRAMES, type PictureSettings, TURNTABLE_FRAMES } from '../options/settings.ts';

export interface Moment {
  /** In seconds. */
  readonly time: number;
  /** How far the turntable has gone round, from 0 to 1. */
  readonly turn: number;
}

export interface Timeline {
  readonly moments: readonly Moment[];
  readonly fps: number;
}

/** How a subject moves by itself. */
export interface Motion {
  /** The length of its animation, in seconds. */
  readonly duration?: number;
  /** Whether a turntable keeps its own pace, and does not take as long as the animation. */
  readonly steadyTurntable?: boolean;
}

/**
 * How fast an animation plays on a steady turntable. It is fitted a whole number of times into the turn, so that the
 * output loops. One that is too long for that plays at its own speed, and is cut off.
 */
function fittedSpeed(duration: number, turnSeconds: number): number {
  const loops = Math.round(turnSeconds / duration);
  return duration > 0 && loops > 0 ? (loops * duration) / turnSeconds : 1;
}

/** The moments to draw. Frames stop one step short of the end of an animation or a turn, so that they loop. */
export function timeline(settings: PictureSettings, animated: boolean, motion: Motion): Timeline {
  const { time = 0, turntable } = settings;
  const { duration = 0 } = motion;
  const steady = turntable && motion.steadyTurntable;
  const wholeAnimation = Math.min(MOST_FRAMES, Math.max(1, Math.round(duration * (settings.fps ?? DEFAULT_FPS))));
  const count = settings.frames ?? (turntable ? TURNTABLE_FRAMES : animated ? wholeAnimation : 1);
  const fps = settings.fps ?? (duration > 0 && !steady ? count / duration : DEFAULT_FPS);
  const speed = steady ? fittedSpeed(duration, count / fps) : 1;
  const momentOf = (_: unknown, i: number) => ({ time: time + (speed * i) / fps, turn: turntable ? i / count : 0 });
  return { moments: Array.from({ length: count }, momentOf), fps };
}
