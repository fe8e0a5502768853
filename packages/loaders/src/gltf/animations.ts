import { RenderError } from '@tercet/commands';
import type { AnimationClip, Track } from '@tercet/scene';
import { checkTrack, checkValueTrack, clipWithValues, type Keyframes, type ValueTrack } from '@tercet/scene/internal';
import type { JsonObject } from '../text/json-object.ts';
import { type BuiltNodes, nodeTargets, pointerTargets, type Target } from './animation-targets.ts';
import { pointerOf } from './pointers.ts';
import type { GeometrySource } from './primitives.ts';

const INTERPOLATIONS = { STEP: 'step', LINEAR: 'linear', CUBICSPLINE: 'cubic' } as const;

/** What a track takes on the heap beside its arrays, generously. */
const TRACK_BYTES = 512;

const isValueTrack = (track: Track | ValueTrack): track is ValueTrack => 'convert' in track;

function readTracks(
  { gltf, accessors }: GeometrySource,
  sampler: JsonObject,
  targets: readonly Target[],
): (Track | ValueTrack)[] {
  const keyframes: Keyframes = {
    times: accessors.floats(sampler.item('input', gltf.accessors)),
    values: accessors.floats(sampler.item('output', gltf.accessors)),
    interpolation: sampler.choice('interpolation', INTERPOLATIONS, 'LINEAR'),
  };
  // Tracks may share their arrays, but each is checked by itself.
  gltf.reading.spend('modelBytes', (TRACK_BYTES + 4 * keyframes.values.length) * targets.length);
  return targets.map((target) => ({ ...keyframes, ...target }));
}

/**
 * Channels that aim at nothing in the scene are passed over. A damaged channel of `KHR_animation_pointer` is left out by
 * itself, and any other with its whole animation.
 */
export function readAnimation(
  source: GeometrySource,
  animation: JsonObject,
  built: BuiltNodes,
): AnimationClip | undefined {
  const { gltf } = source;
  const samplers = animation.objects('samplers');
  const tracksOf = (channel: JsonObject, targets: readonly Target[]) =>
    targets.length > 0 ? readTracks(source, channel.item('sampler', samplers), targets) : [];
  const leaveOut = (part: JsonObject, error: unknown) => {
    if (!(error instanceof RenderError)) gltf.reading.tolerate('damaged-animation', error, `${part.path} is left out`);
    else gltf.reading.warn('damaged-animation', `${part.path} is left out: ${error.message}`);
  };

  const all = animation.objects('channels').flatMap((channel) => {
    const pointer = pointerOf(channel);
    const aim = channel.required('target');
    if (pointer === undefined) {
      return tracksOf(channel, nodeTargets(built.get(aim.optionalItem('node', gltf.nodes)), aim.text('path')));
    }
    try {
      const tracks = tracksOf(channel, pointerTargets(pointer, aim, gltf, built));
      for (const track of tracks) isValueTrack(track) ? checkValueTrack(track) : checkTrack(track);
      return tracks;
    } catch (error) {
      leaveOut(channel, error);
      return [];
    }
  });
  try {
    const tracks = all.filter((track): track is Track => !isValueTrack(track));
    return clipWithValues({ name: animation.name || `animation ${animation.index}`, tracks }, all.filter(isValueTrack));
  } catch (error) {
    leaveOut(animation, error);
    return undefined;
  }
}
