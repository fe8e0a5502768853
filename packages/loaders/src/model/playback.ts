import { RenderError } from '@tercet/commands';
import type { AnimationClip } from '@tercet/scene';
import { animatedValue, loopTime, valueTracksOf } from '@tercet/scene/internal';
import { once } from './once.ts';

const ONCE = { loop: false };

const copyOf = (value: unknown) => (Array.isArray(value) ? [...value] : value);

/** Notes the present values of all that a clip changes, and returns a function that brings them back. */
function remember(clip: AnimationClip): () => void {
  const { tracks } = clip;
  const valueTracks = valueTracksOf(clip);
  const poses = tracks.map((track) => [...animatedValue(track)]);
  const values = valueTracks.map(({ target, property }) => copyOf(Reflect.get(target, property)));
  return () => {
    for (const [i, track] of tracks.entries()) Object.assign(animatedValue(track), poses[i]);
    for (const [i, { target, property }] of valueTracks.entries()) Reflect.set(target, property, copyOf(values[i]));
  };
}

/**
 * The first clip, and each later one that moves nothing that those before it do. A character's clips are
 * alternatives, but many programs write one animation of a whole scene as a clip for each object.
 */
function compatibleClips(clips: readonly AnimationClip[]): AnimationClip[] {
  const movedOf = once((_target: object) => new Set<string>());
  return clips.filter((clip) => {
    const tracks = [...clip.tracks, ...valueTracksOf(clip)];
    if (tracks.some(({ target, property }) => movedOf(target).has(property))) return false;
    for (const { target, property } of tracks) movedOf(target).add(property);
    return true;
  });
}

/** Plays a model's clips so that a pose depends on the time and the clip alone, not on what was played before. */
export class Playback {
  readonly duration: number;
  readonly #clips: readonly AnimationClip[];
  readonly #together: readonly AnimationClip[];
  readonly #restorers: ReadonlyMap<AnimationClip, () => void>;
  #playing: readonly AnimationClip[] = [];

  constructor(clips: readonly AnimationClip[]) {
    this.#clips = clips;
    this.#together = compatibleClips(clips);
    this.duration = this.#together.reduce((longest, { duration }) => Math.max(longest, duration), 0);
    this.#restorers = new Map(clips.map((clip) => [clip, remember(clip)]));
  }

  play(seconds: number, clip: string | number | undefined): void {
    const playing = clip === undefined ? this.#together : [this.#find(clip)];
    if (playing.length !== this.#playing.length || playing[0] !== this.#playing[0]) {
      for (const each of this.#playing) this.#restorers.get(each)?.();
      this.#playing = playing;
    }
    // Clips that play together share one loop, so that they stay in step.
    const duration = clip === undefined ? this.duration : playing[0].duration;
    for (const each of playing) each.apply(loopTime(seconds, duration), ONCE);
  }

  #find(wanted: string | number): AnimationClip {
    const clips = this.#clips;
    const clip = typeof wanted === 'number' ? clips[wanted] : clips.find(({ name }) => name === wanted);
    if (clip) return clip;
    const known = clips.map(({ name }) => JSON.stringify(name)).join(', ') || 'none';
    throw new RenderError(
      'invalid-argument',
      `There is no animation ${JSON.stringify(wanted)}: the model has ${known}`,
    );
  }
}
