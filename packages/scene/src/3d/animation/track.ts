import { RenderError } from '@tercet/commands';
import { type Quat, quat } from '@tercet/math';
import type { Mesh } from '../mesh/mesh.ts';
import type { Node } from '../node/node.ts';

/** The keyframes of one property of one node. */
export type Track = {
  /** Of each keyframe, in seconds and in order. */
  readonly times: ArrayLike<number>;
  /**
   * Each keyframe's numbers in turn: three for a position or scale, a quaternion for a rotation, a weight for each
   * morph target. A `'cubic'` keyframe has three such sets, as in glTF: incoming slope, value, outgoing slope.
   */
  readonly values: ArrayLike<number>;
  /** `'linear'` by default, which turns at a steady rate the shorter way round. `'cubic'` is a Hermite spline. */
  readonly interpolation?: 'step' | 'linear' | 'cubic';
} & (
  | { readonly target: Node; readonly property: 'position' | 'rotation' | 'scale' }
  | { readonly target: Mesh; readonly property: 'morphWeights' }
);

export type Keyframes = Pick<Track, 'times' | 'values' | 'interpolation'>;

/** The target's own array. Asking for it marks the node as changed. */
export function animatedValue(track: Track): number[] {
  return track.property === 'morphWeights' ? track.target.morphWeights : track.target[track.property];
}

function faultOf(track: Track): string | undefined {
  if (!['position', 'rotation', 'scale', 'morphWeights'].includes(track.property) || !animatedValue(track)) {
    return 'names a property that cannot be animated';
  }
  return faultOfKeyframes(track, animatedValue(track).length);
}

/** What is wrong with the keyframes of a value of `size` numbers, if anything is. */
export function faultOfKeyframes(keyframes: Keyframes, size: number): string | undefined {
  const { times, values, interpolation = 'linear' } = keyframes;
  if (!['step', 'linear', 'cubic'].includes(interpolation)) return `has the unknown interpolation "${interpolation}"`;
  if (times.length === 0) return 'has no keyframes';
  const needed = times.length * size * (interpolation === 'cubic' ? 3 : 1);
  if (values.length !== needed) return `needs ${needed} values for ${times.length} keyframes, not ${values.length}`;
  for (let i = 0; i < times.length; i++) {
    if (!Number.isFinite(times[i]) || times[i] < times[Math.max(0, i - 1)]) return 'has times that are not in order';
  }
  for (let i = 0; i < values.length; i++) if (!Number.isFinite(values[i])) return `has the value ${values[i]}`;
  return undefined;
}

export function checkTrack(track: Track): void {
  const fault = faultOf(track);
  if (fault) throw new RenderError('invalid-argument', `the track for ${track.property} ${fault}`);
}

/** The last keyframe at or before `time`, or the first. */
function keyframeAt(times: ArrayLike<number>, time: number): number {
  let low = 0;
  for (let high = times.length - 1; low < high; ) {
    const middle = (low + high + 1) >>> 1;
    if (times[middle] <= time) low = middle;
    else high = middle - 1;
  }
  return low;
}

const nextRotation: Quat = [0.5, 0, 0, 0];

/** Sets the track's property to its value at `time`. */
export function applyTrack(track: Track, time: number): void {
  sampleKeyframes(track, time, animatedValue(track), track.property === 'rotation');
}

/** Writes the value at `time` to `out`. Before the first keyframe and after the last it holds still. */
export function sampleKeyframes(keyframes: Keyframes, time: number, out: number[], isRotation: boolean): void {
  const { times, values, interpolation = 'linear' } = keyframes;
  const stride = values.length / times.length;
  const size = interpolation === 'cubic' ? stride / 3 : stride;
  const key = keyframeAt(times, time);
  const from = key * stride + (interpolation === 'cubic' ? size : 0);
  const to = from + stride;
  for (let k = 0; k < size; k++) out[k] = values[from + k];

  if (interpolation !== 'step' && key + 1 < times.length && time > times[key]) {
    const span = times[key + 1] - times[key];
    const t = (time - times[key]) / span;
    if (interpolation === 'cubic') {
      const eased = t * t * (3 - 2 * t);
      const leaving = span * t * (1 - t) * (1 - t);
      const arriving = span * t * t * (t - 1);
      for (let k = 0; k < size; k++) {
        out[k] +=
          eased * (values[to + k] - out[k]) + leaving * values[from + size + k] + arriving * values[to - size + k];
      }
    } else if (isRotation) {
      for (let k = 0; k < 4; k++) nextRotation[k] = values[to + k];
      quat.slerp(quat.normalize(out, out as Quat), quat.normalize(nextRotation, nextRotation), t, out as Quat);
    } else {
      for (let k = 0; k < size; k++) out[k] += t * (values[to + k] - out[k]);
    }
  }
  if (isRotation) quat.normalize(out, out as Quat);
}
