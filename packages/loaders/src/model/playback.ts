import { RenderError } from '@tercet/commands';
import type { AnimationClip, Track } from '@tercet/scene';
import { animatedValue, loopTime } from '@tercet/scene/internal';

const ONCE = { loop: false };

const keyOf = ({ target, property }: Track) => `${target.id} ${property}`;

/**
 * The first clip, and each later one that moves nothing that those before it do. A character's clips are
 * alternatives, but many programs write one animation of a whole scene as a clip for each object.
 */
function compatibleClips(clips: readonly AnimationClip[]): AnimationClip[] {
  const moved = new Set<string>();
  return clips.filter(({ tracks }) => {
    if (tracks.some((track) => moved.has(keyOf(track)))) return false;
    for (const track of tracks) moved.add(keyOf(track));
    return true;
  });
}

/** Plays a model's clips so that a pose depends on the time and the clip alone, not on what was played before. */
export class Playback {
  readonly duration: number;
  readonly #clips: readonly AnimationClip[];
  readonly #together: readonly AnimationClip[];
  readonly #rest = new Map<Track, number[]>();
  #playing: readonly AnimationClip[] = [];

  constructor(clips: readonly AnimationClip[]) {
    this.#clips = clips;
    this.#together = compatibleClips(clips);
    this.duration = this.#together.reduce((longest, { duration }) => Math.max(longest, duration), 0);
    for (const { tracks } of clips) for (const track of tracks) this.#rest.set(track, [...animatedValue(track)]);
  }

  play(seconds: number, clip: string | number | undefined): void {
    const playing = clip === undefined ? this.#together : [this.#find(clip)];
    if (playing.length !== this.#playing.length || playing[0] !== this.#playing[0]) {
      for (const { tracks } of this.#playing) {
        for (const track of tracks) Object.assign(animatedValue(track), this.#rest.get(track));
      }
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
