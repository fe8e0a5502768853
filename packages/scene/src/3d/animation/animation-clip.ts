import { RenderError } from '@tercet/commands';
import { applyTrack, checkTrack, type Track } from './track.ts';
import { applyValueTrack, type ValueTrack } from './value-track.ts';

export interface AnimationClipOptions {
  readonly name?: string;
  readonly tracks: readonly Track[];
  /** @internal They must have been checked. */
  readonly valueTracks?: readonly ValueTrack[];
}

/** Wraps a time into 0 to `duration`. The end itself stays the end, so that the last pose can be asked for. */
export function loopTime(seconds: number, duration: number): number {
  return duration > 0 && (seconds < 0 || seconds > duration)
    ? seconds - duration * Math.floor(seconds / duration)
    : seconds;
}

/**
 * Tracks that play together. A clip has no clock and no state: the same time always gives the same pose.
 *
 * @example
 * const hop = new AnimationClip({
 *   tracks: [{ target: ball, property: 'position', times: [0, 0.5, 1], values: [0, 0, 0, 0, 2, 0, 0, 0, 0] }],
 * });
 * hop.apply(0.25); // the ball is at [0, 1, 0]
 */
export class AnimationClip {
  readonly name: string;
  readonly tracks: readonly Track[];
  /** @internal Those of materials, lights and the like. They are kept apart because `tracks` promises nodes. */
  readonly valueTracks: readonly ValueTrack[];
  /** The time of the last keyframe, in seconds. */
  readonly duration: number;

  constructor(options: AnimationClipOptions) {
    const { name = '', tracks, valueTracks = [] } = options;
    for (const track of tracks) checkTrack(track);
    this.name = name;
    this.tracks = [...tracks];
    this.valueTracks = valueTracks;
    this.duration = [...tracks, ...valueTracks].reduce(
      (latest, { times }) => Math.max(latest, times[times.length - 1]),
      0,
    );
  }

  /** Poses the tracks' nodes. A time outside 0 to `duration` wraps around, or with `loop: false` holds the nearer end. */
  apply(seconds: number, options?: { readonly loop?: boolean | undefined }): void {
    if (!Number.isFinite(seconds)) throw new RenderError('invalid-argument', `the time must be finite, not ${seconds}`);
    const { duration, tracks, valueTracks } = this;
    const time = (options?.loop ?? true) ? loopTime(seconds, duration) : seconds;
    for (let i = 0; i < tracks.length; i++) applyTrack(tracks[i], time);
    for (let i = 0; i < valueTracks.length; i++) applyValueTrack(valueTracks[i], time);
  }
}

/** A clip that also animates materials, lights and the like, by tracks that have been checked. */
export const clipWithValues = (options: AnimationClipOptions, valueTracks: readonly ValueTrack[]): AnimationClip =>
  new AnimationClip({ ...options, valueTracks });

export const valueTracksOf = (clip: AnimationClip): readonly ValueTrack[] => clip.valueTracks;
