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

/** Whether the output is a run of frames, even of one, and not a still. */
export function isSequence({ frames, turntable }: PictureSettings, animated: boolean): boolean {
  return frames !== undefined || turntable === true || animated;
}

/**
 * The moments to draw. Frames stop one step short of the end of an animation or a turn, so that they loop.
 * `duration` is that of the animation that plays, or 0.
 */
export function timeline(settings: PictureSettings, animated: boolean, duration: number): Timeline {
  const { time = 0, turntable } = settings;
  const wholeAnimation = Math.min(MOST_FRAMES, Math.max(1, Math.round(duration * (settings.fps ?? DEFAULT_FPS))));
  const count = settings.frames ?? (turntable ? TURNTABLE_FRAMES : animated ? wholeAnimation : 1);
  const fps = settings.fps ?? (duration > 0 ? count / duration : DEFAULT_FPS);
  const moments = Array.from({ length: count }, (_, i) => ({ time: time + i / fps, turn: turntable ? i / count : 0 }));
  return { moments, fps };
}
